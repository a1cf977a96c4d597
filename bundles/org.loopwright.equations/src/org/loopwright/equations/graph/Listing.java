package org.loopwright.equations.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.loopwright.equations.internal.CallSite;
import org.loopwright.equations.internal.Chunk;

/**
 * The instructions of one {@link Chunk}, with its constants and call sites set apart, so that chunks which differ only in
 * those can share their code.
 */
final class Listing {
    /** Each is followed by one number. */
    enum Instruction {
        /** Pushes the local value with that number. */
        LOCAL,
        /** Pushes the constant with that number. */
        CONSTANT,
        /** Pushes what that slot holds. */
        SLOT,
        /** Pushes the call site with that number. */
        SITE,
        /** Announces that argument of a call; its value and {@link #PASS} follow. */
        ARGUMENT,
        PASS,
        VALUE,
        /** Pushes a call's derivative by that argument. */
        PARTIAL,
        /** Applies the {@link Op} with that ordinal. */
        OPERATE,
        /** Pops into the local value with that number. */
        KEEP,
        /** Announces a store into that slot; the value and {@link #STORE} follow. */
        TARGET,
        STORE
    }

    private final Map<Node, Integer> inMemory;
    private final Function<Node, CallSite> siteOf;
    private final Map<Node, Integer> locals = new HashMap<>();
    private final List<CallSite> sites = new ArrayList<>();
    private final List<Double> constants = new ArrayList<>();
    private int[] code = new int[64];
    private int length;

    Listing(Map<Node, Integer> inMemory, Function<Node, CallSite> siteOf) {
        this.inMemory = inMemory;
        this.siteOf = siteOf;
    }

    void compute(Node node) {
        switch (node.op()) {
            case CALL -> {
                loadSite(node);
                for (int i = 0; i < node.operands().size(); i++) {
                    add(Instruction.ARGUMENT, i);
                    load(node.operand(i));
                    add(Instruction.PASS, 0);
                }
                add(Instruction.VALUE, 0);
            }
            case PARTIAL -> {
                loadSite(node.operand(0));
                add(Instruction.PARTIAL, (int) node.value());
            }
            default -> {
                node.operands().forEach(this::load);
                add(Instruction.OPERATE, node.op().ordinal());
            }
        }
        add(Instruction.KEEP, locals.size());
        locals.put(node, locals.size());
    }

    void store(Node node, int slot) {
        add(Instruction.TARGET, slot);
        load(node);
        add(Instruction.STORE, 0);
    }

    /** Pairs of an instruction's ordinal and its number. */
    int[] code() {
        return Arrays.copyOf(code, length);
    }

    double[] constants() {
        double[] values = new double[constants.size()];
        for (int i = 0; i < values.length; i++) {
            values[i] = constants.get(i);
        }
        return values;
    }

    CallSite[] sites() {
        return sites.toArray(new CallSite[0]);
    }

    private void load(Node node) {
        Integer local = locals.get(node);
        if (local != null) {
            add(Instruction.LOCAL, local);
        } else if (node.isConstant()) {
            add(Instruction.CONSTANT, constants.size());
            constants.add(node.value());
        } else {
            add(Instruction.SLOT, Objects.requireNonNull(inMemory.get(node), "The value has no slot"));
        }
    }

    private void loadSite(Node call) {
        add(Instruction.SITE, sites.size());
        sites.add(siteOf.apply(call));
    }

    private void add(Instruction instruction, int number) {
        if (length == code.length) {
            code = Arrays.copyOf(code, 2 * length);
        }
        code[length++] = instruction.ordinal();
        code[length++] = number;
    }
}
