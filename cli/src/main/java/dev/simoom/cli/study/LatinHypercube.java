package dev.simoom.cli.study;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.UUID;
import java.util.stream.IntStream;

/**
 * A Latin hypercube that can be doubled: the first half of a design of 2n points is the design of n points. Doubling
 * halves every stratum, and assigns the empty halves to the new points.
 */
final class LatinHypercube {
    private LatinHypercube() {}

    /** One coordinate of every point, from 0 up to 1. It depends on nothing but the arguments. */
    static double[] coordinate(int points, long seed, int dimension) {
        // Random's algorithm is fixed by its specification. Hashing the seed decorrelates consecutive seeds.
        Random random = new Random(UUID.nameUUIDFromBytes((seed + "/" + dimension).getBytes(StandardCharsets.UTF_8))
                .getLeastSignificantBits());
        double[] values = new double[points];
        int placed = 0;
        for (int strata = points / Integer.lowestOneBit(points); placed < points; strata *= 2) {
            boolean[] taken = new boolean[strata];
            for (int i = 0; i < placed; i++) {
                taken[(int) (values[i] * strata)] = true;
            }
            List<Integer> empty = new ArrayList<>(IntStream.range(0, strata)
                    .filter(stratum -> !taken[stratum])
                    .boxed()
                    .toList());
            Collections.shuffle(empty, random);
            for (int stratum : empty) {
                values[placed++] = (stratum + random.nextDouble()) / strata;
            }
        }
        return values;
    }
}
