package org.loopwright.ui.identify.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableItem;
import org.eclipse.swt.widgets.Text;
import org.loopwright.base.Problem;
import org.loopwright.identify.Experiment;
import org.loopwright.identify.Fit;
import org.loopwright.identify.FittedPlant;
import org.loopwright.identify.LagModel;
import org.loopwright.tables.PlantData;
import org.loopwright.ui.Latest;
import org.loopwright.ui.LoopDocument;

/** Chooses columns and a model, and shows the fit. */
final class FitPage {
    private final Consumer<Optional<FittedPlant>> listener;
    private final BiConsumer<String, List<Problem>> status;
    private final Table inputs;
    private final Combo output;
    private final Combo model;
    private final FileModel file;
    private final Text from;
    private final Text to;
    private final Table values;
    private final ChartPane chart;
    private final Latest fitting;
    private Optional<PlantData> data = Optional.empty();

    FitPage(
            Composite page,
            LoopDocument document,
            BiConsumer<String, List<Problem>> status,
            Consumer<Optional<FittedPlant>> listener) {
        this.listener = listener;
        this.status = status;
        var fields = new Fields(page, this::changed);
        inputs = fields.add("Inputs", parent -> new Table(parent, SWT.BORDER | SWT.CHECK));
        ((GridData) inputs.getLayoutData()).heightHint = 60;
        inputs.addListener(SWT.Selection, event -> {
            if (event.detail == SWT.CHECK) {
                changed();
            }
        });
        output = fields.choice("Output", List.of());
        model = fields.choice(
                "Model",
                Stream.concat(Arrays.stream(LagModel.values()).map(LagModel::title), Stream.of("Your own equations"))
                        .toList());
        file = new FileModel(fields, document, this::changed);
        from = fields.text("From", "the first row");
        to = fields.text("To", "the last row, or such as 20min");
        values = fields.table();
        chart = new ChartPane(page, problems -> status.accept("", problems));
        GridDataFactory.fillDefaults().grab(true, true).applyTo(chart.control());
        fitting = new Latest(page);
    }

    /** Keeps what was chosen, as far as the new data have it. */
    void setData(Optional<PlantData> read) {
        data = read;
        read.map(PlantData::signals).ifPresent(signals -> {
            List<String> ticked = ticked().stream().filter(signals::contains).toList();
            int chosen = signals.indexOf(output.getText());
            inputs.removeAll();
            for (String signal : signals) {
                var item = new TableItem(inputs, SWT.NONE);
                item.setText(signal);
                item.setChecked(ticked.isEmpty() ? inputs.getItemCount() == 1 : ticked.contains(signal));
            }
            output.setItems(signals.toArray(String[]::new));
            output.select(chosen >= 0 ? chosen : signals.size() - 1);
        });
        changed();
    }

    private List<String> ticked() {
        return Arrays.stream(inputs.getItems())
                .filter(TableItem::getChecked)
                .map(TableItem::getText)
                .toList();
    }

    private void changed() {
        listener.accept(Optional.empty());
        fitting.cancel();
        chart.clear();
        values.removeAll();
        boolean own = model.getSelectionIndex() == LagModel.values().length;
        file.setVisible(own);
        status.accept(data.isPresent() ? "Fitting..." : "There are no data yet.", List.of());
        data.ifPresent(read -> {
            FileModel.Fitter kind = own ? file.fitter() : LagModel.values()[model.getSelectionIndex()]::fit;
            List<String> moved = ticked();
            String measured = output.getText();
            String first = from.getText();
            String last = to.getText();
            fitting.start(
                    stale -> {
                        var experiment = new Experiment(
                                read,
                                IdentifyDialog.seconds("From", first).orElse(0),
                                IdentifyDialog.seconds("To", last).orElse(Double.POSITIVE_INFINITY));
                        Fit fit = kind.fit(experiment, moved, measured, stale);
                        return () -> show(fit, !own && moved.size() > 1);
                    },
                    problems -> status.accept("", problems));
        });
    }

    private void show(Fit fit, boolean severalInputs) {
        List<List<String>> rows = new ArrayList<>();
        for (Fit.Value value : fit.values()) {
            if (severalInputs && value.name().equals("gain")) {
                rows.add(List.of(value.input() + ":"));
            }
            rows.add(List.of(value.name(), value.shown(), value.interval()));
        }
        Fields.fill(values, List.of("", "Value", "95 % interval"), rows);
        chart.show(fit.chart());
        status.accept(
                fit.quality()
                        + (fit.plant().isPresent()
                                ? " If the plot convinces you, go on to Controller."
                                : " If the plot convinces you, enter the values in the model or its block."),
                fit.warnings());
        listener.accept(fit.plant());
    }
}
