package dev.simoom.coupler.workers;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/** Finds where to cut the workers' particles into ranges of ids with given sizes, without moving any id. */
final class IdQuantiles {
    /** Ids are below 2 to this power. */
    private static final int ID_BITS = 54;

    /** Each round settles this many bits of every cut. */
    private static final int ROUND_BITS = 3;

    private static final int TRIED = 1 << ROUND_BITS;

    private IdQuantiles() {}

    /**
     * For each worker and each range, how many of the worker's particles belong to that range or to earlier ones.
     *
     * @param countBelow gives for each worker how many of its ids are below each of some values
     */
    static List<long[]> ends(List<Integer> sizes, Function<long[], List<long[]>> countBelow) {
        long[] wanted = sizes.stream().mapToLong(size -> size).toArray();
        Arrays.parallelPrefix(wanted, Long::sum);
        // Each cut becomes the greatest value with no more than the wanted number of ids below it.
        long[] cuts = new long[wanted.length];
        for (int shift = ID_BITS - ROUND_BITS; shift >= 0; shift -= ROUND_BITS) {
            long[] tried = new long[TRIED * cuts.length];
            for (int k = 0; k < tried.length; k++) {
                tried[k] = cuts[k / TRIED] + ((long) (k % TRIED) << shift);
            }
            long[] below = new long[tried.length];
            countBelow.apply(tried).forEach(counts -> Arrays.setAll(below, k -> below[k] + counts[k]));
            for (int k = 0; k < tried.length; k++) {
                cuts[k / TRIED] = below[k] <= wanted[k / TRIED] ? tried[k] : cuts[k / TRIED];
            }
        }
        return countBelow.apply(cuts);
    }
}
