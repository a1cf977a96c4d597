package org.loopwright.equations.graph;

import java.util.List;
import org.loopwright.equations.internal.Chunk;

/**
 * Lists of nodes, compiled to bytecode. All that depends on held symbols alone is computed once after they change.
 * Evaluating allocates nothing. A kernel serves one thread.
 */
public final class Kernel {
    private final int varyingCount;
    private final double[] memory;
    private final Chunk[] preparation;
    private final Chunk[][] routines;
    private final int[] resultSlots;
    private boolean prepared;

    /**
     * @param varying symbols that change between evaluations
     * @param held symbols that change seldom
     * @param results one list for each routine
     */
    public Kernel(List<Node> varying, List<Node> held, List<List<Node>> results) {
        KernelCompiler compiler = new KernelCompiler(varying, held);
        varyingCount = varying.size();
        routines = new Chunk[results.size()][];
        resultSlots = new int[results.size()];
        for (int i = 0; i < routines.length; i++) {
            resultSlots[i] = compiler.reserve(results.get(i).size());
            routines[i] = compiler.routine(results.get(i), resultSlots[i]);
        }
        preparation = compiler.preparation();
        memory = new double[compiler.reserve(0)];
    }

    /** Sets the varying symbols from {@code first} on. */
    public void vary(int first, double[] values) {
        System.arraycopy(values, 0, memory, first, values.length);
    }

    public void vary(int symbol, double value) {
        memory[symbol] = value;
    }

    public void hold(int symbol, double value) {
        if (memory[varyingCount + symbol] != value) {
            memory[varyingCount + symbol] = value;
            prepared = false;
        }
    }

    public double held(int symbol) {
        return memory[varyingCount + symbol];
    }

    public void run(int routine) {
        if (!prepared) {
            run(preparation);
            prepared = true;
        }
        run(routines[routine]);
    }

    private void run(Chunk[] chunks) {
        for (Chunk chunk : chunks) {
            chunk.run(memory);
        }
    }

    /** A result of the routine's last run. */
    public double result(int routine, int index) {
        return memory[resultSlots[routine] + index];
    }

    /** Fills {@code into} with the results of the routine's last run, from {@code first} on. */
    public void results(int routine, int first, double[] into) {
        System.arraycopy(memory, resultSlots[routine] + first, into, 0, into.length);
    }
}
