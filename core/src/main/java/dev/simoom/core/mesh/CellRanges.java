package dev.simoom.core.mesh;

import com.carrotsearch.hppc.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.IntPredicate;
import java.util.function.Supplier;

/**
 * Some of a mesh's cells as ranges, and loops over them on several threads. A sum over cells is the same on any number of
 * threads, and the same for any ranges that hold all its terms other than zero.
 */
public final class CellRanges {
    /** Works on the cells from one number up to another. */
    public interface Task {
        void run(int from, int to);
    }

    /** Adds some cells to a partial result. */
    public interface Collector<T> {
        void add(int from, int to, T result);
    }

    private final int cellCount;
    private final CellThreads threads;
    private final int size;

    /** The first cell and the end of each range. No range crosses from one block into the next. */
    private final int[] bounds;

    /** Where each block that has cells begins in the bounds, with their length at the end. */
    private final int[] blocks;

    private CellRanges(int cellCount, CellThreads threads, BitSet cells) {
        this.cellCount = cellCount;
        this.threads = threads;
        IntArrayList ends = new IntArrayList();
        IntArrayList starts = new IntArrayList();
        int total = 0;
        int blockEnd = 0;
        for (int first = cells.nextSetBit(0); first >= 0 && first < cellCount; ) {
            int end = Math.min(cellCount, cells.nextClearBit(first));
            total += end - first;
            for (int from = first; from < end; from = blockEnd) {
                if (from >= blockEnd) {
                    starts.add(ends.size());
                    blockEnd = (from / CellThreads.BLOCK + 1) * CellThreads.BLOCK;
                }
                ends.add(from, Math.min(end, blockEnd));
            }
            first = cells.nextSetBit(end);
        }
        starts.add(ends.size());
        size = total;
        bounds = ends.toArray();
        blocks = starts.toArray();
    }

    public static CellRanges all(int cellCount, CellThreads threads) {
        BitSet cells = new BitSet();
        cells.set(0, cellCount);
        return new CellRanges(cellCount, threads, cells);
    }

    /** Other cells of the same mesh. Numbers beyond the last cell are left out. */
    public CellRanges of(BitSet cells) {
        return new CellRanges(cellCount, threads, cells);
    }

    public CellThreads threads() {
        return threads;
    }

    public int size() {
        return size;
    }

    public boolean isAll() {
        return size == cellCount;
    }

    public void forEach(Task task) {
        threads.forEach(blocks.length - 1, block -> {
            for (int at = blocks[block]; at < blocks[block + 1]; at += 2) {
                task.run(bounds[at], bounds[at + 1]);
            }
        });
    }

    /** Returns a partial result for each block of cells, in their order. */
    public <T> List<T> collect(Supplier<T> empty, Collector<T> collector) {
        AtomicReferenceArray<T> results = new AtomicReferenceArray<>(blocks.length - 1);
        threads.forEach(results.length(), block -> {
            T result = empty.get();
            for (int at = blocks[block]; at < blocks[block + 1]; at += 2) {
                collector.add(bounds[at], bounds[at + 1], result);
            }
            results.set(block, result);
        });
        List<T> list = new ArrayList<>();
        for (int block = 0; block < results.length(); block++) {
            list.add(results.get(block));
        }
        return list;
    }

    /** @param collector must add its terms one by one to the sums that it is given */
    public double[] sum(int count, Collector<double[]> collector) {
        double[] total = new double[count];
        for (double[] part : collect(() -> new double[count], collector)) {
            for (int k = 0; k < count; k++) {
                total[k] += part[k];
            }
        }
        return total;
    }

    /** Those of these cells that pass a test. */
    public BitSet where(IntPredicate test) {
        long[] words = new long[(cellCount + 63) / 64];
        // No two blocks share a word.
        forEach((from, to) -> {
            for (int cell = from; cell < to; cell++) {
                words[cell >> 6] |= (test.test(cell) ? 1L : 0) << cell;
            }
        });
        return BitSet.valueOf(words);
    }

    /** Sets these cells' values in an array over all cells. */
    public void fill(double[] values, int components, double value) {
        forEach((from, to) -> Arrays.fill(values, components * from, components * to, value));
    }
}
