package org.loopwright.ui.analysis.internal;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.eclipse.emf.common.command.Command;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jface.action.LegacyActionTools;
import org.eclipse.jface.dialogs.Dialog;
import org.eclipse.jface.dialogs.IDialogConstants;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Text;
import org.loopwright.engine.Project;
import org.loopwright.model.loop.Element;
import org.loopwright.ui.Colours;
import org.loopwright.ui.LoopDocument;

/** Asks what an MPC is to move and control. It can only be confirmed while the result is known to be sound. */
public final class AddMpcDialog extends Dialog implements PlantChooser.Client {
    private final LoopDocument document;
    private final List<String> compartments;
    private final Supplier<Project> frozen;
    private volatile String period = "";
    private Optional<Label> outcome = Optional.empty();
    private Optional<MpcDraft> draft = Optional.empty();

    AddMpcDialog(Shell parent, LoopDocument document, List<String> compartments) {
        super(parent);
        this.document = document;
        this.compartments = compartments;
        frozen = document.snapshot();
    }

    @Override
    protected boolean isResizable() {
        return true;
    }

    @Override
    @NonNullByDefault({})
    protected Control createDialogArea(Composite parent) {
        getShell().setText("Add MPC");
        Composite area = (Composite) super.createDialogArea(parent);
        PlantChooser chooser = new PlantChooser(area, document, compartments, true, this);
        int height = Math.min(560, Math.max(300, parent.getMonitor().getClientArea().height - 350));
        GridDataFactory.fillDefaults().grab(true, true).hint(720, height).applyTo(chooser);
        Composite line = new Composite(area, SWT.NONE);
        GridLayoutFactory.fillDefaults().numColumns(2).applyTo(line);
        new Label(line, SWT.NONE).setText("Period");
        Text field = new Text(line, SWT.BORDER);
        field.setMessage("from the plant's response");
        field.addListener(SWT.Modify, event -> {
            period = field.getText();
            chooser.changed();
        });
        GridDataFactory.swtDefaults().hint(200, SWT.DEFAULT).applyTo(field);
        Label label = new Label(area, SWT.WRAP);
        label.setText("Working...");
        GridDataFactory.fillDefaults()
                .hint(640, convertHeightInCharsToPixels(4))
                .applyTo(label);
        outcome = Optional.of(label);
        return area;
    }

    @Override
    @NonNullByDefault({})
    protected void createButtonsForButtonBar(Composite parent) {
        createButton(parent, IDialogConstants.CANCEL_ID, IDialogConstants.CANCEL_LABEL, false);
        createButton(parent, IDialogConstants.OK_ID, "Add", true).setEnabled(false);
    }

    @Override
    public Runnable work(Findings findings) {
        MpcDraft made = new MpcDraft(findings, period);
        made.check(frozen.get(), document.library());
        String description = made.describe();
        return () -> show(Optional.of(made), description);
    }

    @Override
    public void invalid(String failure) {
        show(Optional.empty(), failure.isEmpty() ? "Working..." : failure);
        outcome.orElseThrow().setForeground(failure.isEmpty() ? null : Colours.ERROR);
    }

    private void show(Optional<MpcDraft> made, String text) {
        draft = made;
        outcome.orElseThrow().setText(LegacyActionTools.escapeMnemonics(text));
        outcome.orElseThrow().setToolTipText(LegacyActionTools.escapeMnemonics(text));
        outcome.orElseThrow().setForeground(null);
        getButton(IDialogConstants.OK_ID).setEnabled(made.isPresent());
    }

    @Override
    protected void okPressed() {
        Command command = draft.orElseThrow().command(document.domain(), document.loop());
        document.execute(command);
        document.select(command.getResult().stream()
                .filter(Element.class::isInstance)
                .map(Element.class::cast)
                .toList());
        super.okPressed();
    }
}
