package org.loopwright.ui.identify.internal;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.emf.common.command.Command;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jface.dialogs.Dialog;
import org.eclipse.jface.dialogs.IDialogConstants;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.TabFolder;
import org.eclipse.swt.widgets.TabItem;
import org.loopwright.base.Durations;
import org.loopwright.base.InputException;
import org.loopwright.base.Location;
import org.loopwright.base.Problem;
import org.loopwright.model.loop.Element;
import org.loopwright.ui.Colours;
import org.loopwright.ui.LoopDocument;

/** Three pages, each of which feeds the next: data, fit and controller. Only Apply, on the last, changes the loop. */
public final class IdentifyDialog extends Dialog {
    private final LoopDocument open;
    private final Optional<WatchedModel> watched;
    private Optional<TabFolder> pages = Optional.empty();
    private Optional<TuningEdit> edit = Optional.empty();

    private record Page(Composite body, BiConsumer<String, List<Problem>> status) {}

    /** @param watched stands in for the first two pages */
    IdentifyDialog(Shell parent, LoopDocument open, Optional<WatchedModel> watched) {
        super(parent);
        this.watched = watched;
        this.open = open;
    }

    /** Empty if the text is. */
    static OptionalDouble seconds(String label, String text) {
        return text.isBlank()
                ? OptionalDouble.empty()
                : OptionalDouble.of(
                        Durations.seconds(InputException.at(Location.of(label), () -> Durations.parse(text))));
    }

    @Override
    protected boolean isResizable() {
        return true;
    }

    @Override
    @NonNullByDefault({})
    protected Control createDialogArea(Composite parent) {
        getShell().setText(watched.isPresent() ? "Retune from Model Watch" : "Identify from Data");
        var area = (Composite) super.createDialogArea(parent);
        var folder = new TabFolder(area, SWT.NONE);
        GridDataFactory.fillDefaults()
                .grab(true, true)
                .hint(watched.isPresent() ? 860 : 1080, watched.isPresent() ? 380 : 540)
                .applyTo(folder);
        pages = Optional.of(folder);
        watched.ifPresentOrElse(model -> offer(folder, model), () -> identify(folder));
        return area;
    }

    private ControllerPage tuning(Page page, String lead) {
        return new ControllerPage(
                page.body, open, (text, problems) -> page.status.accept(lead + text, problems), made -> {
                    edit = made;
                    updateButtons();
                });
    }

    private void offer(TabFolder folder, WatchedModel model) {
        ControllerPage tuning = tuning(page(folder, "Controller"), model.description() + "\n");
        tuning.aimAt(model.controller());
        tuning.setPlant(Optional.of(model.plant()));
    }

    private void identify(TabFolder folder) {
        Page data = page(folder, "1. Data");
        Page fit = page(folder, "2. Fit");
        ControllerPage tuning = tuning(page(folder, "3. Controller"), "");
        var fitting = new FitPage(fit.body, open, fit.status, tuning::setPlant);
        new DataPage(data.body, data.status, fitting::setData);
        fitting.setData(Optional.empty());
        folder.addListener(SWT.Selection, event -> updateButtons());
    }

    private static Page page(TabFolder folder, String title) {
        var whole = new Composite(folder, SWT.NONE);
        GridLayoutFactory.swtDefaults().applyTo(whole);
        var body = new Composite(whole, SWT.NONE);
        GridLayoutFactory.fillDefaults().numColumns(2).spacing(10, 0).applyTo(body);
        GridDataFactory.fillDefaults().grab(true, true).applyTo(body);
        var status = new StyledText(whole, SWT.READ_ONLY | SWT.WRAP | SWT.V_SCROLL);
        status.setAlwaysShowScrollBars(false);
        status.setBackground(Colours.PAPER);
        status.setMargins(4, 2, 4, 2);
        GridDataFactory.fillDefaults().hint(100, 3 * status.getLineHeight() + 4).applyTo(status);
        var item = new TabItem(folder, SWT.NONE);
        item.setText(title);
        item.setControl(whole);
        return new Page(body, (text, problems) -> {
            status.setText(Stream.concat(Stream.of(text), problems.stream().map(Problem::toString))
                    .filter(line -> !line.isEmpty())
                    .collect(Collectors.joining("\n")));
            status.setForeground(
                    problems.stream().anyMatch(Problem::isError)
                            ? Colours.ERROR
                            : problems.isEmpty() ? Colours.INK : Colours.WARNING);
        });
    }

    @Override
    @NonNullByDefault({})
    protected void createButtonsForButtonBar(Composite parent) {
        createButton(parent, IDialogConstants.CANCEL_ID, IDialogConstants.CLOSE_LABEL, false);
        createButton(parent, IDialogConstants.OK_ID, "Next", false);
        updateButtons();
    }

    private boolean isOnLastPage() {
        return pages.filter(folder -> folder.getSelectionIndex() == folder.getItemCount() - 1)
                .isPresent();
    }

    private void updateButtons() {
        Optional.ofNullable(getButton(IDialogConstants.OK_ID)).ifPresent(button -> {
            button.setText(isOnLastPage() ? "Apply" : "Next");
            button.setEnabled(!isOnLastPage() || edit.isPresent());
        });
    }

    @Override
    protected void okPressed() {
        if (!isOnLastPage()) {
            pages.ifPresent(folder -> folder.setSelection(folder.getSelectionIndex() + 1));
            updateButtons();
            return;
        }
        Command command = edit.orElseThrow().command();
        open.execute(command);
        open.select(
                (Element) Objects.requireNonNull(command.getResult().iterator().next()));
        super.okPressed();
    }
}
