package dev.simoom.core.mesh;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.IntHashSet;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Sweeps of diffusion between pairs of cells. They visit only the blocks of cells that an amount has reached, and threads
 * share those. Each cell takes its pairs in their order, so the result depends on neither.
 */
final class Sweeps {
    private static final int BLOCK = 32;
    private static final int BLOCKS_PER_ITEM = CellThreads.BLOCK / BLOCK;

    private final double[] volumes;
    private final int[] sweeps;

    // For each cell's pairs, in their order: the pair, its other cell, and its conductance.
    private final int[] offsets;
    private final int[] pairs;
    private final int[] others;
    private final double[] conductances;

    /** For each block, the first pair that has one of its cells. */
    private final int[] firstPairs;

    /** For each block, those that its cells are paired with. */
    private final int[][] adjacent;

    /** Zero between calls. */
    private double[] densities = {};

    /**
     * @param ends two cells for each pair
     * @param ofPairs the volume exchanged in a sweep for each unit of difference in density
     * @param sweeps for each, how many of the pairs take part
     */
    Sweeps(double[] volumes, int[] ends, double[] ofPairs, int[] sweeps) {
        this.volumes = volumes;
        this.sweeps = sweeps;
        Groups byCell = Groups.of(volumes.length, ends);
        offsets = byCell.offsets();
        pairs = IntStream.of(byCell.items()).map(end -> end / 2).toArray();
        others = IntStream.of(byCell.items()).map(end -> ends[end ^ 1]).toArray();
        conductances = IntStream.of(pairs).mapToDouble(pair -> ofPairs[pair]).toArray();
        firstPairs = new int[(volumes.length + BLOCK - 1) / BLOCK];
        adjacent = new int[firstPairs.length][];
        for (int block = 0; block < firstPairs.length; block++) {
            IntHashSet blocks = new IntHashSet();
            firstPairs[block] = Integer.MAX_VALUE;
            for (int at = offsets[BLOCK * block]; at < offsets[end(block)]; at++) {
                firstPairs[block] = Math.min(firstPairs[block], pairs[at]);
                blocks.add(others[at] / BLOCK);
            }
            adjacent[block] = blocks.toArray();
        }
    }

    /** @param cells outside which the amounts are zero. It gains those that they reach */
    synchronized void run(double[] amounts, int components, BitSet cells, CellThreads threads) {
        if (densities.length < amounts.length) {
            densities = new double[amounts.length];
        }
        IntArrayList active = new IntArrayList();
        boolean[] listed = new boolean[firstPairs.length];
        for (int cell = cells.nextSetBit(0); cell >= 0; cell = cells.nextSetBit(end(cell / BLOCK))) {
            if (hasAmounts(amounts, components, cell / BLOCK)) {
                listed[cell / BLOCK] = true;
                active.add(cell / BLOCK);
            }
        }
        // The blocks that may pass something to one that is not listed yet.
        IntArrayList edge = active.clone();
        for (int count : sweeps) {
            edge = advance(
                    edge, active, listed, block -> firstPairs[block] < count && hasAmounts(amounts, components, block));
            forEach(active, count, threads, block -> setDensities(amounts, components, block, count));
            forEach(active, count, threads, block -> exchange(amounts, components, block, count));
        }
        for (int k = 0; k < active.size(); k++) {
            int block = active.get(k);
            cells.set(BLOCK * block, end(block));
            Arrays.fill(densities, components * BLOCK * block, components * end(block), 0);
        }
    }

    /** Lists the blocks beside those of the edge that pass something on, and returns the new edge. */
    private IntArrayList advance(IntArrayList edge, IntArrayList active, boolean[] listed, IntPredicate passesOn) {
        IntArrayList next = new IntArrayList();
        for (int k = 0; k < edge.size(); k++) {
            int block = edge.get(k);
            if (!passesOn.test(block)) {
                next.add(block);
                continue;
            }
            for (int other : adjacent[block]) {
                if (!listed[other]) {
                    listed[other] = true;
                    active.add(other);
                    next.add(other);
                }
            }
        }
        return next;
    }

    private void forEach(IntArrayList blocks, int count, CellThreads threads, IntConsumer action) {
        threads.forEach((blocks.size() + BLOCKS_PER_ITEM - 1) / BLOCKS_PER_ITEM, item -> {
            for (int k = item * BLOCKS_PER_ITEM; k < Math.min(blocks.size(), (item + 1) * BLOCKS_PER_ITEM); k++) {
                if (firstPairs[blocks.buffer[k]] < count) {
                    action.accept(blocks.buffer[k]);
                }
            }
        });
    }

    private int end(int block) {
        return Math.min(volumes.length, BLOCK * (block + 1));
    }

    private boolean hasAmounts(double[] amounts, int components, int block) {
        for (int at = components * BLOCK * block, end = components * end(block); at < end; at++) {
            if (amounts[at] != 0) {
                return true;
            }
        }
        return false;
    }

    private boolean takesPart(int cell, int count) {
        return offsets[cell] < offsets[cell + 1] && pairs[offsets[cell]] < count;
    }

    private void setDensities(double[] amounts, int components, int block, int count) {
        for (int cell = BLOCK * block, end = end(block); cell < end; cell++) {
            if (takesPart(cell, count)) {
                for (int at = components * cell; at < components * (cell + 1); at++) {
                    densities[at] = amounts[at] / volumes[cell];
                }
            }
        }
    }

    private void exchange(double[] amounts, int components, int block, int count) {
        for (int cell = BLOCK * block, end = end(block); cell < end; cell++) {
            if (!takesPart(cell, count)) {
                continue;
            } else if (components == 3) {
                exchangeVector(amounts, cell, count);
                continue;
            }
            for (int c = 0; c < components; c++) {
                double own = densities[components * cell + c];
                double amount = amounts[components * cell + c];
                for (int at = offsets[cell]; at < offsets[cell + 1] && pairs[at] < count; at++) {
                    amount -= conductances[at] * (own - densities[components * others[at] + c]);
                }
                amounts[components * cell + c] = amount;
            }
        }
    }

    private void exchangeVector(double[] amounts, int cell, int count) {
        double x = amounts[3 * cell];
        double y = amounts[3 * cell + 1];
        double z = amounts[3 * cell + 2];
        for (int at = offsets[cell]; at < offsets[cell + 1] && pairs[at] < count; at++) {
            int other = 3 * others[at];
            x -= conductances[at] * (densities[3 * cell] - densities[other]);
            y -= conductances[at] * (densities[3 * cell + 1] - densities[other + 1]);
            z -= conductances[at] * (densities[3 * cell + 2] - densities[other + 2]);
        }
        amounts[3 * cell] = x;
        amounts[3 * cell + 1] = y;
        amounts[3 * cell + 2] = z;
    }
}
