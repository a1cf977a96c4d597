package org.loopwright.equations.graph;

import java.lang.reflect.Constructor;
import java.nio.IntBuffer;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.loopwright.equations.internal.Chunk;

/**
 * Keeps compiled chunks for later kernels, so that the runs of a study share code that HotSpot has already optimised. A
 * constant stands in the code until the same instructions come with another value for it. From then on it is data.
 */
final class ChunkClasses {
    /** Room for some 700,000 operations. */
    private static final int MOST = 2048;

    /** @param varying the constants that the code reads from its instance; it holds the others itself */
    private record Compiled(double[] constants, BitSet varying, Constructor<?> constructor) {}

    private static final Map<IntBuffer, Compiled> RECENT = new LinkedHashMap<>(64, 0.75f, true);

    private ChunkClasses() {}

    /** Any thread may call this. */
    static Chunk instantiate(Listing listing, ChunkWriter.Loader loader) {
        double[] constants = listing.constants();
        try {
            return (Chunk) Objects.requireNonNull(
                    find(listing.code(), constants, loader).constructor.newInstance(listing.sites(), constants));
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("Compiled equations did not load", e);
        }
    }

    private static synchronized Compiled find(int[] code, double[] constants, ChunkWriter.Loader loader)
            throws ReflectiveOperationException {
        IntBuffer key = IntBuffer.wrap(code);
        Compiled known = RECENT.get(key);
        BitSet varying = new BitSet();
        if (known != null) {
            varying.or(known.varying);
            for (int i = 0; i < constants.length; i++) {
                if (Double.compare(constants[i], known.constants[i]) != 0) {
                    varying.set(i);
                }
            }
            if (varying.equals(known.varying)) {
                return known;
            }
        }
        Compiled made = new Compiled(constants, varying, new ChunkWriter(constants, varying).write(code, loader));
        RECENT.put(key, made);
        if (RECENT.size() > MOST) {
            RECENT.remove(RECENT.keySet().iterator().next());
        }
        return made;
    }
}
