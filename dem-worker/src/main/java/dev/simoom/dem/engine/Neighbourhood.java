package dev.simoom.dem.engine;

import dev.simoom.core.exchange.Region;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** The workers whose regions are within a range of one another. Every worker computes the same. */
final class Neighbourhood {
    private final BitSet[] near;
    private final int hops;

    Neighbourhood(List<Region> regions, double range) {
        int count = regions.size();
        near = new BitSet[count];
        for (int a = 0; a < count; a++) {
            near[a] = new BitSet(count);
            near[a].set(a);
            for (int b = 0; b < a; b++) {
                if (regions.get(a).distance(regions.get(b)) <= range) {
                    near[a].set(b);
                    near[b].set(a);
                }
            }
        }
        hops = diameter();
    }

    int[] of(int rank) {
        return near[rank].stream().filter(peer -> peer != rank).toArray();
    }

    /** How many exchanges between neighbours carry news from any worker to all others. */
    int hops() {
        return hops;
    }

    /** The regions tile space, so every worker is reached in the end. */
    private int diameter() {
        BitSet[] reached = near;
        for (int steps = 1; steps < near.length; steps++) {
            BitSet[] before = reached;
            if (IntStream.range(0, near.length).allMatch(rank -> before[rank].cardinality() == near.length)) {
                return steps;
            }
            reached = new BitSet[near.length];
            for (int rank = 0; rank < near.length; rank++) {
                BitSet further = new BitSet(near.length);
                near[rank].stream().forEach(peer -> further.or(before[peer]));
                reached[rank] = further;
            }
        }
        throw new IllegalStateException("the workers' regions do not join up");
    }
}
