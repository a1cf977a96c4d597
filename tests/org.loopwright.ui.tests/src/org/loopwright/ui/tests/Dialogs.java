package org.loopwright.ui.tests;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.loopwright.ui.tests.Window.await;
import static org.loopwright.ui.tests.Window.find;

import java.time.Duration;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableItem;
import org.eclipse.swt.widgets.Text;

/** Works dialogs that do not block, and tables whose rows are found by their first cell. */
final class Dialogs {
    private static final int PATIENCE = 4;

    private Dialogs() {}

    /** For what makes keys or opens sessions, which takes long on a busy machine. */
    static void awaitLong(String what, BooleanSupplier condition) {
        long end = System.nanoTime() + Duration.ofMinutes(PATIENCE).toNanos();
        while (!condition.getAsBoolean()) {
            assertTrue(
                    System.nanoTime() < end,
                    () -> "Waited in vain for " + what + ": "
                            + Stream.of(Window.shell().getShells())
                                    .map(Window::words)
                                    .toList());
            long pause = System.nanoTime() + Duration.ofSeconds(1).toNanos();
            await(what, () -> System.nanoTime() > pause || condition.getAsBoolean());
        }
    }

    static Shell titled(String title) {
        Supplier<Optional<Shell>> dialog = () -> Stream.of(Window.shell().getShells())
                .filter(shell -> shell.getText().equals(title) && shell.isVisible())
                .findFirst();
        awaitLong("the dialog " + title, () -> dialog.get().isPresent());
        return dialog.get().orElseThrow();
    }

    /** Presses the button once it can be, and waits for the dialog to close. */
    static void finish(Shell dialog, String label) {
        awaitLong(
                "the button " + label,
                () -> find(dialog, Button.class)
                        .anyMatch(button -> button.getText().equals(label) && button.isEnabled()));
        Desk.press(dialog, label);
        awaitLong("the dialog to close", dialog::isDisposed);
    }

    static Text field(Control within, int place) {
        return find(within, Text.class).toList().get(place);
    }

    static String all(Control within) {
        return Window.words(within) + "\n"
                + find(within, StyledText.class).map(StyledText::getText).collect(Collectors.joining("\n"));
    }

    static Optional<TableItem> row(Table table, String name) {
        return Stream.of(table.getItems())
                .filter(item -> item.getText().strip().equals(name))
                .findFirst();
    }

    static void select(Table table, String name) {
        awaitLong("the row " + name, () -> row(table, name).isPresent());
        table.setSelection(row(table, name).orElseThrow());
        table.notifyListeners(SWT.Selection, new Event());
    }
}
