package dev.simoom.fluid.flow;

import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** The indices of a field that meet a condition, as contiguous stretches. Its loops have the rules of {@link Block}. */
final class Stretches {
    /** The start and the end of each. None crosses from one chunk of the whole field into the next. */
    private final int[][] byChunk;

    private final Block whole;

    Stretches(Grid grid, IntPredicate condition) {
        whole = grid.whole();
        byChunk = new int[whole.chunks()][];
        for (int chunk = 0; chunk < byChunk.length; chunk++) {
            IntStream.Builder bounds = IntStream.builder();
            int end = Math.min(grid.size(), (chunk + 1) * Block.CHUNK);
            boolean inside = false;
            for (int c = chunk * Block.CHUNK; c <= end; c++) {
                if (inside != (c < end && condition.test(c))) {
                    bounds.add(c);
                    inside = !inside;
                }
            }
            byChunk[chunk] = bounds.build().toArray();
        }
    }

    /** The sum of the stretches' results. */
    double sum(Block.RowValue body) {
        return whole.sumByChunk(chunk -> {
            int[] bounds = byChunk[chunk];
            double part = 0;
            for (int at = 0; at < bounds.length; at += 2) {
                part += body.of(bounds[at], bounds[at + 1]);
            }
            return part;
        });
    }

    void forRows(Block.Row body) {
        whole.forChunks(chunk -> {
            int[] bounds = byChunk[chunk];
            for (int at = 0; at < bounds.length; at += 2) {
                body.run(bounds[at], bounds[at + 1]);
            }
        });
    }
}
