package org.loopwright.equations.solve;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.function.IntFunction;

/** Tarjan's strongly connected components, without recursion. */
public final class Components {
    private final IntFunction<int[]> needs;
    private final int[][] edges;
    private final int[] nextEdge;
    private final int[] visited;
    private final int[] lowest;
    private final boolean[] placed;
    private final Deque<Integer> waiting = new ArrayDeque<>();
    private final List<List<Integer>> components = new ArrayList<>();
    private int visits;

    private Components(int size, IntFunction<int[]> needs) {
        this.needs = needs;
        edges = new int[size][];
        nextEdge = new int[size];
        visited = new int[size];
        lowest = new int[size];
        placed = new boolean[size];
    }

    /** Groups of items that need each other, each group in rising order and after the groups that it needs. */
    public static List<List<Integer>> of(int size, IntFunction<int[]> needs) {
        Components search = new Components(size, needs);
        for (int item = 0; item < size; item++) {
            if (search.visited[item] == 0) {
                search.explore(item);
            }
        }
        return search.components;
    }

    private void explore(int root) {
        Deque<Integer> path = new ArrayDeque<>(List.of(root));
        while (!path.isEmpty()) {
            int item = path.element();
            if (visited[item] == 0) {
                visited[item] = ++visits;
                lowest[item] = visits;
                edges[item] = needs.apply(item);
                waiting.push(item);
            }
            if (nextEdge[item] == edges[item].length) {
                close(path.pop());
                continue;
            }
            int needed = edges[item][nextEdge[item]];
            if (visited[needed] == 0) {
                path.push(needed);
            } else {
                lowest[item] = placed[needed] ? lowest[item] : Math.min(lowest[item], lowest[needed]);
                nextEdge[item]++;
            }
        }
    }

    private void close(int item) {
        if (lowest[item] == visited[item]) {
            List<Integer> component = new ArrayList<>();
            while (!placed[item]) {
                placed[waiting.element()] = true;
                component.add(waiting.pop());
            }
            Collections.sort(component);
            components.add(component);
        }
    }
}
