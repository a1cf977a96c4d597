package org.loopwright.ui.identify.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.Text;
import org.loopwright.base.Durations;
import org.loopwright.base.InputException;
import org.loopwright.base.Location;
import org.loopwright.base.Problem;
import org.loopwright.identify.FittedPlant;
import org.loopwright.identify.Tuning;
import org.loopwright.model.loop.Controller;
import org.loopwright.ui.editors.OpenLoop;

/** Chooses a controller, and shows the settings that it would get. */
final class ControllerPage {
    private final OpenLoop open;
    private final Consumer<Optional<TuningEdit>> listener;
    private final BiConsumer<String, List<Problem>> status;
    private final List<Controller> candidates;
    private final Combo target;
    private final Combo kind;
    private final Combo moves;
    private final Text period;
    private final Text response;
    private final Table settings;
    private final Text equations;
    private Optional<FittedPlant> plant = Optional.empty();

    ControllerPage(
            Composite page,
            OpenLoop open,
            BiConsumer<String, List<Problem>> status,
            Consumer<Optional<TuningEdit>> listener) {
        this.open = open;
        this.listener = listener;
        this.status = status;
        List<Controller> found = TuningEdit.candidates(open);
        candidates = found;
        var fields = new Fields(page, this::changed);
        target = fields.choice(
                "Controller",
                Stream.concat(found.stream().map(Controller::getName), Stream.of("a new one"))
                        .toList());
        kind = fields.choice(
                "Law", Arrays.stream(Tuning.values()).map(Tuning::name).toList());
        moves = fields.choice("Moves", List.of());
        period = fields.text("Period", "as it is, or from the fit");
        response = fields.text("Response", "time to 95 %; empty is robust");
        var right = new Composite(page, SWT.NONE);
        GridLayoutFactory.fillDefaults().applyTo(right);
        GridDataFactory.fillDefaults().grab(true, true).applyTo(right);
        settings = new Table(right, SWT.BORDER | SWT.FULL_SELECTION);
        equations = new Text(right, SWT.BORDER | SWT.MULTI | SWT.READ_ONLY | SWT.V_SCROLL | SWT.H_SCROLL);
        equations.setFont(JFaceResources.getTextFont());
        GridDataFactory.fillDefaults().grab(true, true).hint(100, 100).applyTo(settings);
        GridDataFactory.fillDefaults().grab(true, true).hint(100, 100).applyTo(equations);
        int selected = found.indexOf(open.selection());
        // Only an obvious choice is made for the user.
        target.select(selected >= 0 ? selected : found.size() == 1 ? 0 : found.size());
        kind.select(
                target.getSelectionIndex() < found.size()
                                && found.get(target.getSelectionIndex())
                                        .getType()
                                        .equals(Tuning.PFC.type())
                        ? 1
                        : 0);
    }

    /** Chooses this controller with its own law, or else a new one. */
    void aimAt(Optional<Controller> controller) {
        target.select(controller.map(candidates::indexOf).orElse(candidates.size()));
        kind.select(
                controller
                                .filter(block -> block.getType().equals(Tuning.PFC.type()))
                                .isPresent()
                        ? 1
                        : 0);
    }

    void setPlant(Optional<FittedPlant> fitted) {
        plant = fitted;
        fitted.ifPresent(known -> {
            List<String> names =
                    known.inputs().stream().map(FittedPlant.Input::name).toList();
            int chosen = names.indexOf(moves.getText());
            moves.setItems(names.toArray(String[]::new));
            moves.select(Math.max(0, chosen));
        });
        changed();
    }

    private void changed() {
        Optional<TuningEdit> edit = Optional.empty();
        try {
            edit = plant.map(known -> new TuningEdit(
                    open,
                    candidates.stream().skip(target.getSelectionIndex()).findFirst(),
                    Tuning.values()[kind.getSelectionIndex()],
                    known.moving(moves.getSelectionIndex()),
                    positive("Period", period),
                    positive("Response", response)));
            status.accept(
                    edit.map(TuningEdit::description).orElse("There is no fit of first or second order yet."),
                    List.of());
        } catch (InputException e) {
            status.accept("", e.problems());
        }
        Fields.fill(
                settings,
                List.of("Setting", "Now", "From the fit"),
                edit.map(TuningEdit::changes).orElse(List.of()));
        equations.setText(edit.map(TuningEdit::equations).orElse(""));
        equations.setVisible(equations.getCharCount() > 0);
        listener.accept(edit);
    }

    private static OptionalDouble positive(String label, Text field) {
        if (!field.getText().isBlank()) {
            InputException.at(Location.of(label), () -> Durations.parsePositive(field.getText()));
        }
        return IdentifyDialog.seconds(label, field.getText());
    }
}
