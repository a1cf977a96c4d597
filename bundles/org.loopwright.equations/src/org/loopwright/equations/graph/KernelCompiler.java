package org.loopwright.equations.graph;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.loopwright.equations.internal.CallSite;
import org.loopwright.equations.internal.Chunk;

/** Decides where each value of a {@link Kernel} is kept, and cuts the work into methods that HotSpot will compile. */
final class KernelCompiler {
    /** Operands in one method. At some 12 bytes each this stays far below HotSpot's limit of 8,000 bytes. */
    private static final int CHUNK_OPERANDS = 360;

    /** Computes the node or, if there is a slot, copies it there. */
    private record Step(Node node, int slot) {
        List<Node> reads() {
            return slot < 0 ? node.operands() : List.of(node);
        }
    }

    private final Dependence varying;
    private final Map<Node, Integer> slots = new HashMap<>();
    private final Map<Node, CallSite> sites = new HashMap<>();
    private final List<Step> heldResults = new ArrayList<>();
    private final ChunkWriter.Loader loader = new ChunkWriter.Loader();
    private final Set<Node> symbols = new HashSet<>();
    private int size;

    KernelCompiler(List<Node> varyingSymbols, List<Node> heldSymbols) {
        varying = new Dependence(varyingSymbols);
        Stream.concat(varyingSymbols.stream(), heldSymbols.stream()).forEach(symbol -> slots.put(symbol, size++));
        symbols.addAll(slots.keySet());
    }

    /** Sets aside slots, and returns the first. */
    int reserve(int count) {
        size += count;
        return size - count;
    }

    Chunk[] routine(List<Node> results, int firstSlot) {
        List<Step> copies = new ArrayList<>();
        for (int i = 0; i < results.size(); i++) {
            (varying.occursIn(results.get(i)) ? copies : heldResults).add(new Step(results.get(i), firstSlot + i));
        }
        List<Step> steps = steps(copies, node -> !varying.occursIn(node));
        for (Step step : steps) {
            for (Node read : step.reads()) {
                if (!read.isConstant() && !varying.occursIn(read) && !slots.containsKey(read)) {
                    slots.put(read, reserve(1));
                    heldResults.add(new Step(read, size - 1));
                }
            }
        }
        return compile(steps, new HashMap<>(slots));
    }

    /** The work on held symbols that the routines so far rely on. */
    Chunk[] preparation() {
        Map<Node, Integer> symbolSlots = new HashMap<>(slots);
        symbolSlots.keySet().retainAll(symbols);
        return compile(steps(heldResults, Node::isConstant), symbolSlots);
    }

    private List<Step> steps(List<Step> copies, Predicate<Node> given) {
        List<Step> steps = new ArrayList<>();
        Set<Node> done = new HashSet<>();
        for (Step copy : copies) {
            for (Node node : Node.order(List.of(copy.node), n -> done.contains(n) || given.test(n))) {
                done.add(node);
                if (node.op() != Op.SYMBOL) {
                    steps.add(new Step(node, -1));
                } else if (!symbols.contains(node)) {
                    throw new IllegalArgumentException("A result depends on a symbol that the kernel was not given");
                }
            }
            steps.add(copy);
        }
        return steps;
    }

    private Chunk[] compile(List<Step> steps, Map<Node, Integer> inMemory) {
        List<List<Step>> pieces = cut(steps);
        for (List<Step> piece : pieces) {
            Set<Node> local = new HashSet<>();
            for (Step step : piece) {
                step.reads().stream()
                        .filter(read -> !read.isConstant() && !local.contains(read))
                        .forEach(read -> inMemory.computeIfAbsent(read, crossing -> reserve(1)));
                if (step.slot < 0) {
                    local.add(step.node);
                }
            }
        }
        return pieces.stream().map(piece -> write(piece, inMemory)).toArray(Chunk[]::new);
    }

    private Chunk write(List<Step> piece, Map<Node, Integer> inMemory) {
        Listing listing =
                new Listing(inMemory, call -> sites.computeIfAbsent(call, first -> new CallSite(call.function())));
        for (Step step : piece) {
            if (step.slot >= 0) {
                listing.store(step.node, step.slot);
                continue;
            }
            listing.compute(step.node);
            Integer slot = inMemory.get(step.node);
            if (slot != null) {
                listing.store(step.node, slot);
            }
        }
        return ChunkClasses.instantiate(listing, loader);
    }

    private static List<List<Step>> cut(List<Step> steps) {
        List<List<Step>> pieces = new ArrayList<>();
        int operands = CHUNK_OPERANDS;
        for (Step step : steps) {
            if (operands >= CHUNK_OPERANDS) {
                pieces.add(new ArrayList<>());
                operands = 0;
            }
            pieces.get(pieces.size() - 1).add(step);
            operands += step.reads().size();
        }
        return pieces;
    }
}
