package dev.simoom.core.mesh;

import java.util.stream.IntStream;

/** Union-find over the numbers from 0. A set is known by its lowest member. */
public final class DisjointSets {
    private final int[] parents;

    public DisjointSets(int count) {
        parents = IntStream.range(0, count).toArray();
    }

    public int find(int member) {
        int at = member;
        while (parents[at] != at) {
            parents[at] = parents[parents[at]];
            at = parents[at];
        }
        return at;
    }

    public void join(int one, int other) {
        int a = find(one);
        int b = find(other);
        parents[Math.max(a, b)] = Math.min(a, b);
    }
}
