package org.loopwright.ui.forms.internal;

import java.util.stream.IntStream;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableItem;

/** Shares a table's width by what its columns hold. Where that is too much, only the widest are cut. */
final class ColumnWidths {
    private static final int PADDING = 14;
    private static final int LEAST = 50;

    private ColumnWidths() {}

    static void fit(Table table) {
        int room = table.getClientArea().width - 2;
        if (room <= 0) {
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
                    needs[i] = Math.max(needs[i], pen.stringExtent(item.getText(i)).x + PADDING);
                }
            }
        } finally {
            pen.dispose();
        }
        return needs;
    }
}
