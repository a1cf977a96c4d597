package org.loopwright.engine.live;

import java.util.Map;

/**
 * What the controllers must remember over a restart. It is stored, so its names are a file format.
 *
 * @param controllers by name
 */
public record Memory(Map<String, Memory.Kept> controllers) {
    public static final Memory NONE = new Memory(Map.of());

    /**
     * @param shape its type and ports; memory of another shape is ignored
     * @param outputs the values in force
     */
    public record Kept(String shape, double[] outputs, Map<String, double[]> memory) {}
}
