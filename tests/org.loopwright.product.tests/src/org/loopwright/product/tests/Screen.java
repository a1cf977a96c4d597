package org.loopwright.product.tests;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;

/** An X server of its own, which keeps its screen in a file of the folder. */
record Screen(Shell.Running server, Path folder) implements AutoCloseable {
    static final int WIDTH = 1600;
    static final int HEIGHT = 1000;

    static Screen open(Path folder) throws Exception {
        String options = "-displayfd 1 -nolisten tcp -noreset -screen 0 " + WIDTH + "x" + HEIGHT + "x24 -fbdir .";
        Shell.Running server = new Shell(folder).start(("Xvfb " + options).split(" "));
        try {
            server.await("a display", () -> Files.readString(server.out()).endsWith("\n"));
        } catch (AssertionError e) {
            server.close();
            throw e;
        }
        return new Screen(server, folder);
    }

    String display() throws IOException {
        return ":" + Files.readString(server.out()).strip();
    }

    /** The id of the workbench that shows this loop, or empty. */
    String window(String loop) throws Exception {
        return new Shell(folder)
                .with("DISPLAY", display())
                .run("xdotool", "search", "--onlyvisible", "--limit", "1", "--name", "^" + loop + " - Loopwright *$")
                .out()
                .strip();
    }

    /** Row by row. */
    int[] pixels() throws IOException {
        // The file ends with them.
        byte[] dump = Files.readAllBytes(folder.resolve("Xvfb_screen0"));
        int[] pixels = new int[WIDTH * HEIGHT];
        ByteBuffer.wrap(dump, dump.length - 4 * pixels.length, 4 * pixels.length)
                .order(ByteOrder.nativeOrder())
                .asIntBuffer()
                .get(pixels);
        return pixels;
    }

    @Override
    public void close() throws IOException {
        server.close();
    }
}
