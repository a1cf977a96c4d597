package org.loopwright.ui.tests;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.loopwright.ui.tests.Window.await;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Text;

/** A real mouse and keyboard, through xdotool. Events arrive some time later, so callers wait for what they cause. */
final class Hands {
    private static final int PATIENCE_SECONDS = 40;

    private Hands() {}

    private static boolean xdotool(Object... words) {
        try {
            Process process = new ProcessBuilder(
                            Stream.concat(Stream.of("xdotool"), Stream.of(words).map(String::valueOf))
                                    .toList())
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .redirectError(ProcessBuilder.Redirect.DISCARD)
                    .start();
            try {
                return process.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS) && process.exitValue() == 0;
            } finally {
                process.destroy();
            }
        } catch (IOException | InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    private static void send(Object... words) {
        CompletableFuture<Boolean> sent = CompletableFuture.supplyAsync(() -> xdotool(words));
        await("xdotool", sent::isDone);
        assertTrue(sent.join(), Arrays.toString(words));
    }

    static void press(String key) {
        send("key", key);
    }

    static void point(Point point) {
        send("mousemove", point.x, point.y);
    }

    static void click(Point point) {
        send("mousemove", point.x, point.y, "click", 1);
    }

    /** Leaves the button down. */
    static void drag(Point from, Point to) {
        send("mousemove", from.x, from.y, "mousedown", 1);
        send("mousemove", (from.x + to.x) / 2, (from.y + to.y) / 2);
        send("mousemove", to.x, to.y);
    }

    static void release() {
        send("mouseup", 1);
    }

    /** Replaces a field's text. It aims anew until the field has the keyboard, since its form may still be settling. */
    static void type(Text field, String text) {
        await("the keyboard", () -> {
            if (!field.isFocusControl()) {
                click(field.toDisplay(field.getSize().x / 2, field.getSize().y / 2));
            }
            return field.isFocusControl();
        });
        press("ctrl+a");
        send("type", text);
        await("the text " + text, () -> field.getText().equals(text));
    }

    /** The file dialog keeps the UI thread, so another one fills it in. It ends by closing the dialog, whatever happens. */
    static void saveAs(Path file) {
        CompletableFuture<Void> filled = CompletableFuture.runAsync(() -> {
            xdotool("key", "ctrl+s");
            xdotool("search", "--sync", "--onlyvisible", "--name", "^Save As$", "windowfocus", "--sync");
            xdotool("key", "ctrl+a", "type", file);
            for (int tries = 0; xdotool("search", "--onlyvisible", "--name", "^Save As$"); tries++) {
                assertTrue(tries < 2 * PATIENCE_SECONDS, "The dialog stays open");
                xdotool("key", tries < PATIENCE_SECONDS ? "Return" : "Escape", "sleep", 0.5);
            }
        });
        await("the dialog", filled::isDone);
        filled.join();
    }
}
