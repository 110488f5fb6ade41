package dev.simoom.core.mesh;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/** Numbers some of a range of indices from 0, in their order. */
final class Renumbering {
    private final int[] kept;

    /** @param indices in any order, and perhaps repeated */
    Renumbering(IntStream indices) {
        BitSet marks = new BitSet();
        indices.forEach(marks::set);
        kept = marks.stream().toArray();
    }

    /** The old index of each new one. */
    int[] kept() {
        return kept;
    }

    /** -1 for an index that was not kept. */
    int of(int index) {
        return Math.max(-1, Arrays.binarySearch(kept, index));
    }
}
