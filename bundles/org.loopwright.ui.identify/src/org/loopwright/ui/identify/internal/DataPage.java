package org.loopwright.ui.identify.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.FileDialog;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.Text;
import org.loopwright.base.Durations;
import org.loopwright.base.Folder;
import org.loopwright.base.InputException;
import org.loopwright.base.Location;
import org.loopwright.base.Names;
import org.loopwright.base.Numbers;
import org.loopwright.base.Problem;
import org.loopwright.charts.Chart;
import org.loopwright.charts.Panel;
import org.loopwright.charts.Points;
import org.loopwright.charts.Trace;
import org.loopwright.tables.DataColumn;
import org.loopwright.tables.DataOptions;
import org.loopwright.tables.PlantData;
import org.loopwright.tables.Sheet;
import org.loopwright.tables.SheetRow;
import org.loopwright.ui.Latest;

/** Chooses a file, and shows it as it was understood. While it is not understood, its cells are shown as they are. */
final class DataPage {
    private static final int SHOWN_ROWS = 100;
    private static final int SHOWN_COLUMNS = 30;
    private static final int PLOTTED = 4;
    private static final String AUTOMATIC = "from the file";

    private final Consumer<Optional<PlantData>> listener;
    private final BiConsumer<String, List<Problem>> status;
    private final Text file;
    private final Text time;
    private final Text timeUnit;
    private final Text zone;
    private final Combo decimal;
    private final Combo dates;
    private final Text sheet;
    private final Table preview;
    private final ChartPane chart;
    private final Latest reading;

    DataPage(Composite page, BiConsumer<String, List<Problem>> status, Consumer<Optional<PlantData>> listener) {
        this.listener = listener;
        this.status = status;
        var fields = new Fields(page, this::changed);
        file = fields.text("File", "a CSV or xlsx file");
        Button browse = fields.add("", parent -> new Button(parent, SWT.PUSH));
        browse.setText("Browse...");
        browse.addListener(SWT.Selection, event -> browse());
        time = fields.text("Time", "its column, if it is not found");
        timeUnit = fields.text("Time-unit", "of plain numbers, such as min");
        zone = fields.text("Zone", "of dates, such as Europe/Berlin");
        decimal = fields.choice("Decimal", List.of(AUTOMATIC, "point", "comma"));
        dates = fields.choice("Dates", List.of(AUTOMATIC, "dmy", "mdy", "ymd"));
        sheet = fields.text("Sheet", "the longest");
        var right = new Composite(page, SWT.NONE);
        GridLayoutFactory.fillDefaults().applyTo(right);
        GridDataFactory.fillDefaults().grab(true, true).applyTo(right);
        preview = new Table(right, SWT.BORDER | SWT.FULL_SELECTION);
        GridDataFactory.fillDefaults().grab(true, false).hint(100, 150).applyTo(preview);
        chart = new ChartPane(right, problems -> status.accept("", problems));
        GridDataFactory.fillDefaults().grab(true, true).applyTo(chart.control());
        reading = new Latest(page);
        status.accept("Choose a file with a time, an input and an output in each row.", List.of());
    }

    private void browse() {
        var dialog = new FileDialog(file.getShell(), SWT.OPEN);
        dialog.setFilterExtensions(new String[] {"*.csv;*.CSV;*.xlsx;*.XLSX;*.txt;*.TXT;*.tsv;*.dat", "*"});
        dialog.openDialog().ifPresent(file::setText);
    }

    private void changed() {
        listener.accept(Optional.empty());
        status.accept("Reading...", List.of());
        chart.clear();
        String path = file.getText().strip();
        Map<String, String> options = Map.of(
                "time",
                time.getText(),
                "time-unit",
                timeUnit.getText(),
                "zone",
                zone.getText(),
                "decimal",
                decimal.getText().replace(AUTOMATIC, ""),
                "dates",
                dates.getText().replace(AUTOMATIC, ""),
                "sheet",
                sheet.getText());
        reading.start(stale -> read(path, options), problems -> refuse(List.of(), problems));
    }

    private Runnable read(String path, Map<String, String> options) {
        if (path.isEmpty()) {
            throw new InputException("No file is named. Choose one.");
        }
        List<Sheet> sheets = Sheet.read(Folder.onDisk(Path.of("")).bytes(path), path.replaceFirst(".*[/\\\\]", ""));
        try {
            PlantData data = PlantData.of(sheets, DataOptions.of(options));
            List<Problem> problems = new ArrayList<>(data.warnings());
            List<DataColumn> columns = new ArrayList<>();
            for (String signal : data.signals().stream().limit(SHOWN_COLUMNS).toList()) {
                try {
                    columns.add(data.column(signal));
                } catch (InputException e) {
                    problems.addAll(e.problems()); // The other columns are still of use.
                }
            }
            columns.forEach(column -> problems.addAll(column.warnings()));
            if (columns.isEmpty()) {
                problems.add(Problem.error(Location.of(data.label()), "No column beside the time can be read."));
                throw new InputException(problems);
            }
            return () -> show(data, columns, problems);
        } catch (InputException e) {
            return () -> refuse(sheets.get(0).rows(), e.problems());
        }
    }

    private void refuse(List<SheetRow> rows, List<Problem> problems) {
        List<List<String>> cells = rows.stream()
                .limit(SHOWN_ROWS)
                .map(row -> Stream.concat(
                                Stream.of(Integer.toString(row.number())),
                                row.texts().stream().limit(SHOWN_COLUMNS))
                        .toList())
                .toList();
        int width = cells.stream().mapToInt(List::size).max().orElse(0);
        Fields.fill(
                preview,
                IntStream.range(0, width)
                        .mapToObj(i -> i == 0 ? "Row" : Integer.toString(i))
                        .toList(),
                cells);
        status.accept("", problems);
    }

    private void show(PlantData data, List<DataColumn> columns, List<Problem> problems) {
        double[] seconds = data.seconds();
        List<String> header = new ArrayList<>(List.of("time [s]"));
        columns.forEach(
                column -> header.add(column.name() + (column.unit().isAbsent() ? "" : " [" + column.unit() + "]")));
        Fields.fill(
                preview,
                header,
                IntStream.range(0, Math.min(SHOWN_ROWS, seconds.length))
                        .mapToObj(i -> DoubleStream.concat(
                                        DoubleStream.of(seconds[i]),
                                        columns.stream().mapToDouble(column -> column.values()[i]))
                                .mapToObj(value -> Double.isNaN(value) ? "" : Numbers.format(value, 7))
                                .toList())
                        .toList());
        double span = seconds[seconds.length - 1];
        chart.show(new Chart(
                "",
                span,
                columns.stream()
                        .limit(PLOTTED)
                        .map(column -> new Panel(
                                column.name(),
                                List.of(new Trace(
                                        column.name(),
                                        column.unit().toString(),
                                        true,
                                        new Points(seconds, column.held()))),
                                List.of()))
                        .toList()));
        status.accept(
                Numbers.count(seconds.length, "row") + " over " + Durations.format(span) + ", from "
                        + Names.quote(data.start()) + ". Go on to Fit.",
                problems);
        listener.accept(Optional.of(data));
    }
}
