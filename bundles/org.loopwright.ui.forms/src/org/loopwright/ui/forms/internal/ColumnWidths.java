package org.loopwright.ui.forms.internal;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableItem;

/** Shares a table's width by what its columns hold. Where that is too much, only the widest are cut, and end in dots. */
final class ColumnWidths {
    private static final int PADDING = 14;
    private static final int LEAST = 50;

    private ColumnWidths() {}

    static void fit(Table table) {
        int room = table.getClientArea().width - 2;
        if (room <= 0) {
            shorten(table);
            return;
        }
        int[] needs = needs(table);
        int total = IntStream.of(needs).sum();
        int widest = IntStream.of(needs).max().orElse(0);
        while (widest > LEAST && capped(needs, widest) > room) {
            widest -= Math.max(1, (widest - room) / 2);
        }
        for (int i = 0; i < needs.length; i++) {
            int width = total < room ? needs[i] * room / total : Math.min(needs[i], widest);
            if (table.getColumn(i).getWidth() != width) {
                table.getColumn(i).setWidth(width);
            }
        }
        shorten(table);
    }

    /** Gives a cell its text, which {@link #fit} then shows. */
    static void write(TableItem item, int column, String text) {
        item.setData(Integer.toString(column), text);
    }

    private static String whole(TableItem item, int column) {
        return item.getData(Integer.toString(column)) instanceof String text ? text : "";
    }

    /** A line for each cell of the row that does not show its whole text. */
    static String cutOff(TableItem item) {
        return IntStream.range(0, item.getParent().getColumnCount())
                .filter(i -> !item.getText(i).equals(whole(item, i)))
                .mapToObj(i -> item.getParent().getColumn(i).getText() + ": " + whole(item, i))
                .collect(Collectors.joining("\n"));
    }

    private static void shorten(Table table) {
        GC pen = new GC(table);
        try {
            for (TableItem item : table.getItems()) {
                for (int i = 0; i < table.getColumnCount(); i++) {
                    String shown =
                            within(pen, whole(item, i), table.getColumn(i).getWidth() - PADDING / 2);
                    if (!shown.equals(item.getText(i))) {
                        item.setText(i, shown);
                    }
                }
            }
        } finally {
            pen.dispose();
        }
    }

    /** A table that has no width yet cuts nothing. */
    private static String within(GC pen, String text, int room) {
        String shown = text;
        for (int length = text.length(); room > 0 && length > 1 && pen.stringExtent(shown).x > room; ) {
            length = Math.min(length - 1, (int) ((long) length * room / pen.stringExtent(shown).x) + 1);
            shown = text.substring(0, length).stripTrailing() + "\u2026";
        }
        return shown;
    }

    private static int capped(int[] needs, int widest) {
        return IntStream.of(needs).map(need -> Math.min(need, widest)).sum();
    }

    private static int[] needs(Table table) {
        int[] needs = new int[table.getColumnCount()];
        GC pen = new GC(table);
        try {
            for (int i = 0; i < needs.length; i++) {
                pen.setFont(JFaceResources.getFontRegistry().getBold(JFaceResources.DEFAULT_FONT));
                needs[i] = Math.max(LEAST, pen.stringExtent(table.getColumn(i).getText()).x + PADDING);
                pen.setFont(table.getFont());
                for (TableItem item : table.getItems()) {
                    needs[i] = Math.max(needs[i], pen.stringExtent(whole(item, i)).x + PADDING);
                }
            }
        } finally {
            pen.dispose();
        }
        return needs;
    }
}
