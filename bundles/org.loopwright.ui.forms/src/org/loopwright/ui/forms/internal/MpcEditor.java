package org.loopwright.ui.forms.internal;

import java.util.List;
import org.loopwright.base.Numbers;
import org.loopwright.model.loop.Row;

/** The MPC in the order in which one is designed: model, horizon, decisions, costs, limits, and the solver last. */
public final class MpcEditor extends DescribedEditor {

    @Override
    void arrange(TypeForm parts) {
        parts.model();
        parts.parameters("Horizon", "steps"::equals);
        parts.tables().forEach(table -> {
            RowListing rows = parts.rows(table);
            if (table.name().equals("decision")) {
                rows.nameFrom(
                        "input",
                        () -> parts.names().inputs().stream()
                                .map(name -> name.contains(".") ? name : name.replaceFirst("\\[.*", ""))
                                .distinct()
                                .toList());
                rows.summarise(row -> around("", Values.text(row, "input"), ", ")
                        + (Values.text(row, "blocks").isEmpty()
                                ? "a move each step"
                                : "moves of " + Numbers.count(Values.text(row, "blocks"), "step")));
            } else if (table.name().equals("cost")) {
                rows.summarise(MpcEditor::cost);
            } else if (table.name().equals("limit")) {
                rows.summarise(MpcEditor::limit);
            }
            parts.form().table(rows);
        });
        parts.parameters("Robustness", List.of("robustness", "ball")::contains);
        parts.parameters("Solver", name -> true);
        parts.rest();
    }

    private static String around(String before, String text, String after) {
        return text.isEmpty() ? "" : before + text + after;
    }

    private static String subject(Row row) {
        String expression = Values.text(row, "expression");
        return Values.text(row, "on").equals("move") ? around("change of ", expression, "") : expression;
    }

    private static String cost(Row row) {
        return subject(row)
                + around(" \u2192 ", Values.text(row, "target"), "")
                + around(", weight ", Values.text(row, "weight"), "");
    }

    private static String limit(Row row) {
        return around("", Values.text(row, "low"), " \u2264 ")
                + subject(row)
                + around(" \u2264 ", Values.text(row, "high"), "")
                + around(", penalty ", Values.text(row, "penalty"), "");
    }
}
