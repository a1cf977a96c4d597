package org.loopwright.ui.analysis.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.loopwright.base.Durations;
import org.loopwright.base.Numbers;
import org.loopwright.equations.model.FlatModel;
import org.loopwright.equations.model.Variable;
import org.loopwright.numerics.linear.Analysis;

/** Findings as text for a font of fixed width. Headings begin at the margin, and all else is indented. */
public final class Report {
    private static final int LINE = 72;
    private static final int DIGITS = 4;
    private static final String INDENT = "  ";

    private final Findings findings;
    private final Analysis analysis;
    private final StringBuilder text = new StringBuilder();

    private Report(Findings findings) {
        this.findings = findings;
        analysis = findings.analysis();
    }

    public static String of(Findings findings) {
        Report report = new Report(findings);
        report.point();
        report.gains();
        report.poles();
        report.relativeGains();
        report.reach();
        return report.text.toString();
    }

    private void point() {
        heading(findings.choice().steady() ? "Steady state" : "Start values (the plant need not rest there)");
        Map<String, String> values = new LinkedHashMap<>();
        double[] outputs = findings.point().output();
        for (int i = 0; i < outputs.length; i++) {
            values.put(
                    findings.outputs().get(i).name(),
                    findings.outputs().get(i).unit().format(outputs[i]));
        }
        double[] states = findings.point().state();
        for (FlatModel.State state : findings.plant().model().states()) {
            values.putIfAbsent(
                    state.name(),
                    state.unit()
                            .format(states[
                                    findings.point().model().stateSymbols().indexOf(state.symbol())]));
        }
        table(values.entrySet().stream()
                .map(entry -> List.of(entry.getKey(), entry.getValue()))
                .toList());
    }

    private void poles() {
        heading("Poles and time constants");
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("Pole [1/s]", "Time constant", ""));
        analysis.poles().stream().filter(pole -> pole.imaginary() >= 0).forEach(pole -> rows.add(row(pole)));
        table(rows);
        if (analysis.isStable()) {
            sentence("Stable. Every step response is 90 % complete within " + time(analysis.responseTime()) + ".");
        } else if (analysis.poles().get(0).real() > 0) {
            sentence("Unstable: without control, the plant leaves this point.");
        } else {
            sentence("Not every mode decays: one integrates, swings undamped, or is a conserved amount.");
        }
        int added = findings.point().model().states().size()
                - findings.plant().model().states().size();
        if (added > 0) {
            sentence(added + " of the poles come from the Pad\u00e9 approximation of dead time.");
        }
    }

    private static List<String> row(Analysis.Pole pole) {
        String place = number(pole.real()) + (pole.imaginary() > 0 ? " \u00b1 " + number(pole.imaginary()) + " i" : "");
        String constant =
                pole.real() == 0 ? "none" : time(Math.abs(pole.timeConstant())) + (pole.real() > 0 ? ", grows" : "");
        return List.of(place, constant, pole.imaginary() > 0 ? "period " + time(2 * Math.PI / pole.imaginary()) : "");
    }

    private void gains() {
        heading("Steady gains");
        double[][] gains = analysis.gains();
        matrix((i, j) -> Double.isInfinite(gains[i][j])
                ? (gains[i][j] > 0 ? "integrates upwards" : "integrates downwards")
                : number(gains[i][j])
                        + unit(findings.outputs().get(i), " ")
                        + unit(findings.inputs().get(j), " per "));
    }

    private static String unit(Variable variable, String before) {
        String unit = variable.unit().difference().toString();
        return unit.isEmpty() || unit.equals("1") ? "" : before + unit;
    }

    private void relativeGains() {
        heading("Relative gain array");
        int inputs = findings.inputs().size();
        int outputs = findings.outputs().size();
        Optional<double[][]> array = analysis.relativeGains();
        if (array.isPresent()) {
            matrix((i, j) -> number(Math.abs(array.get()[i][j]) < 1e-9 ? 0 : array.get()[i][j]));
            sentence(
                    inputs == 1
                            ? "A single loop has nothing to interact with."
                            : "Pair where it is near 1, and not where it is negative.");
        } else if (inputs != outputs) {
            sentence("None: it needs as many inputs as outputs, but " + inputs + " and " + outputs + " are chosen.");
        } else if (Arrays.stream(analysis.gains())
                .flatMapToDouble(Arrays::stream)
                .anyMatch(Double::isInfinite)) {
            sentence("None: an output integrates, and so has no steady gain.");
        } else {
            sentence("None: the gains are singular, so these inputs cannot set the outputs independently.");
        }
    }

    private void reach() {
        heading("Controllability and observability");
        int states = findings.point().model().states().size();
        int controllable = analysis.controllable();
        int observable = analysis.observable();
        sentence((controllable == states ? "Controllable" : "Not controllable") + ": the inputs reach " + controllable
                + " of " + Numbers.count(states, "direction") + " of the state.");
        sentence((observable == states ? "Observable" : "Not observable") + ": the outputs show " + observable + " of "
                + states + ".");
    }

    private void matrix(BiFunction<Integer, Integer, String> cell) {
        List<List<String>> rows = new ArrayList<>();
        rows.add(Stream.concat(Stream.of(""), findings.inputs().stream().map(Variable::name))
                .toList());
        for (int i = 0; i < findings.outputs().size(); i++) {
            List<String> row = new ArrayList<>(List.of(findings.outputs().get(i).name()));
            for (int j = 0; j < findings.inputs().size(); j++) {
                row.add(cell.apply(i, j));
            }
            rows.add(row);
        }
        table(rows);
    }

    private void heading(String title) {
        text.append(text.isEmpty() ? "" : "\n").append(title).append('\n');
    }

    private void sentence(String words) {
        text.append(INDENT).append(wrapped(words)).append('\n');
    }

    private static String wrapped(String words) {
        int space = words.length() > LINE ? words.lastIndexOf(' ', LINE) : -1;
        return space < 0 ? words : words.substring(0, space) + "\n" + INDENT + wrapped(words.substring(space + 1));
    }

    private void table(List<List<String>> rows) {
        int[] widths = new int[rows.get(0).size()];
        Arrays.setAll(
                widths,
                column -> rows.stream()
                        .mapToInt(row -> row.get(column).length())
                        .max()
                        .orElse(0));
        for (List<String> row : rows) {
            StringBuilder line = new StringBuilder(INDENT);
            for (int column = 0; column < widths.length; column++) {
                line.append(row.get(column))
                        .append(" ".repeat(widths[column] + 3 - row.get(column).length()));
            }
            text.append(line.toString().stripTrailing()).append('\n');
        }
    }

    private static String number(double value) {
        return Numbers.format(value, DIGITS);
    }

    /** To four digits, in the unit that reads best. */
    static String time(double seconds) {
        String[] parts = Durations.format(seconds).split(" ");
        return number(Double.parseDouble(parts[0])) + " " + parts[1];
    }
}
