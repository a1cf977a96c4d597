package org.loopwright.study;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.loopwright.base.Numbers;
import org.loopwright.engine.Column;
import org.loopwright.engine.Margin;

/** A study's rows as cells, each a number or a text. A number that is missing is an empty text. */
public final class RunTable {
    private static final int DIGITS = 10;

    /** @param brief whether it is worth its room on a screen */
    private record Field(String heading, boolean brief, Function<Results.Row, Object> cell, Predicate<Outcome> bad) {
        Field(String heading, boolean brief, Function<Results.Row, Object> cell) {
            this(heading, brief, cell, outcome -> false);
        }
    }

    private final List<Field> fields = new ArrayList<>();

    /** @param brief whether to leave out seeds, the signals' statistics, and the verdicts that the margins imply */
    public RunTable(Study study, boolean brief) {
        fields.add(new Field("run", true, row -> row.run().number()));
        // On a screen, many inputs would push the result out of sight.
        boolean resultFirst = brief && study.method() != Method.DRILL;
        if (!resultFirst) {
            addInputs(study, true);
        }
        fields.add(new Field("result", true, row -> row.outcome().result(), outcome -> !outcome.passed()));
        if (!study.design().cost().orElse("").isBlank()) {
            addNumber("cost", true, Outcome::cost);
        }
        if (resultFirst) {
            addInputs(study, true);
        }
        IntStream.range(0, study.requirements().size()).forEach(i -> {
            Margin requirement = study.requirements().get(i);
            fields.add(new Field(
                    requirement.requirement(),
                    false,
                    row -> verdict(row.outcome().margin(i))));
            fields.add(new Field(
                    heading(requirement.requirement() + ": margin", requirement.unit()),
                    true,
                    row -> number(row.outcome().margin(i)),
                    outcome -> outcome.margin(i) < 0));
        });
        IntStream.range(0, study.signals().size()).forEach(i -> {
            Column signal = study.signals().get(i);
            for (String statistic : Outcome.STATISTICS) {
                addNumber(
                        heading(signal.name() + " " + statistic, signal.unit()),
                        study.requirements().isEmpty() && statistic.equals("final"),
                        outcome -> outcome.statistic(i, statistic));
            }
        });
        addInputs(study, false);
        fields.add(new Field("cause", true, row -> row.outcome().cause()));
        fields.add(new Field("warnings", true, row -> row.outcome().notes()));
        fields.removeIf(field -> brief && !field.brief);
    }

    private void addInputs(Study study, boolean factors) {
        IntStream.range(0, study.inputs().size()).forEach(i -> {
            Study.Input input = study.inputs().get(i);
            if (input.factor() == factors) {
                fields.add(new Field(heading(input.name(), input.unit()), factors, row -> {
                    String cell = row.run().cells().get(i);
                    return cell.matches(Numbers.PATTERN) ? (Object) Double.valueOf(cell) : cell;
                }));
            }
        });
    }

    private void addNumber(String heading, boolean brief, ToDoubleFunction<Outcome> value) {
        fields.add(new Field(heading, brief, row -> number(value.applyAsDouble(row.outcome()))));
    }

    private static Object number(double value) {
        return Math.abs(value) < Double.MAX_VALUE ? (Object) Double.valueOf(Numbers.format(value, DIGITS)) : "";
    }

    private static String verdict(double margin) {
        return Double.isNaN(margin) ? "skipped" : margin < 0 ? "failed" : "passed";
    }

    static String heading(String name, String unit) {
        return unit.isEmpty() ? name : name + " [" + unit + "]";
    }

    static String amount(String number, String unit) {
        return unit.isEmpty() || unit.equals("1") ? number : number + " " + unit;
    }

    public List<String> headings() {
        return fields.stream().map(Field::heading).toList();
    }

    public List<Object> cells(Results.Row row) {
        return fields.stream().map(field -> field.cell.apply(row)).toList();
    }

    /** Whether the cell shows a failure. */
    public boolean isBad(Results.Row row, int column) {
        return fields.get(column).bad.test(row.outcome());
    }

    /** A cell for the eye. */
    public static String text(Object cell) {
        return cell instanceof Double number ? Numbers.format(number, 5) : cell.toString();
    }

    /** The headings, and then each row. Rows are made as they are asked for. */
    public List<List<?>> all(Results results) {
        return new java.util.AbstractList<>() {
            @Override
            public List<?> get(int index) {
                return index == 0 ? headings() : cells(results.rows().get(index - 1));
            }

            @Override
            public int size() {
                return results.rows().size() + 1;
            }
        };
    }
}
