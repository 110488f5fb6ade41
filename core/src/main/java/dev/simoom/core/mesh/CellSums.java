package dev.simoom.core.mesh;

import dev.simoom.core.geometry.Domain;
import dev.simoom.core.threads.ThreadPool;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** The coupler's sums over all nodes of a mesh. It {@link #add adds} the workers' deposits, and may make some itself. */
public final class CellSums extends Deposits {
    private final FluidMesh mesh;

    /** The nodes that workers have deposited on. */
    private final BitSet marks = new BitSet();

    public CellSums(FluidMesh mesh, int components, Domain domain) {
        this(domain, mesh.forDeposits(), components);
    }

    private CellSums(Domain domain, FluidMesh forDeposits, int components) {
        super(ListedWindow.ofAll(forDeposits), components, domain);
        mesh = forDeposits;
    }

    /** @param words from a worker's {@link #drain} */
    public void add(long[] words) {
        add(List.of(words), CellThreads.ONE);
    }

    /** Adds what several workers drained. Each thread takes a part of the nodes. */
    public void add(List<long[]> workers, CellThreads threads) {
        long length = 0;
        for (long[] words : workers) {
            readHead(words);
            length += words.length;
            forEachRun(words, (level, first, end, at) -> {
                use(level);
                marks.set(first, end);
            });
        }
        int parts = threads.useful(length / components);
        int lowest = Math.max(0, marks.nextSetBit(0));
        threads.forEachThread(parts, part -> {
            int from = lowest + ThreadPool.share(marks.length() - lowest, part, parts);
            int to = lowest + ThreadPool.share(marks.length() - lowest, part + 1, parts);
            for (long[] words : workers) {
                forEachRun(words, (level, first, end, at) -> {
                    long[] target = sums[level];
                    int shift = at - components * first;
                    for (int sum = components * Math.max(from, first); sum < components * Math.min(to, end); sum++) {
                        target[sum] += words[shift + sum];
                    }
                });
            }
        });
    }

    /** Returns all components of the sums, for each cell, and clears them. */
    public double[] take() {
        double[] values = new double[components * mesh.cellCount()];
        take(CellRanges.all(mesh.cellCount(), CellThreads.ONE), values);
        return values;
    }

    /**
     * Moves the sums to the cells. Its work grows with the nodes that were deposited on, not with the mesh.
     *
     * @param all the mesh's cells
     * @param parts arrays of zeros over all cells, which take the components in turn
     * @return the cells that may have received something
     */
    public BitSet take(CellRanges all, double[]... parts) {
        Nodes nodes = mesh.nodes();
        if (takeDepositedHere()) {
            marks.set(0, nodes.count());
        }
        CellRanges direct = all.of(marks);
        BitSet reached = new BitSet();
        int first = 0;
        for (double[] part : parts) {
            int width = part.length / mesh.cellCount();
            int component = first;
            direct.forEach((from, to) -> take(from, to, component, width, part, width * from));
            BitSet cells = marks.get(0, mesh.cellCount());
            double[] amounts = new double[width];
            for (int node = marks.nextSetBit(mesh.cellCount()); node >= 0; node = marks.nextSetBit(node + 1)) {
                Arrays.fill(amounts, 0);
                take(node, node + 1, first, width, amounts, 0);
                nodes.share(node, amounts, part, cells);
            }
            nodes.handOver(part, width, cells);
            reached.or(cells);
            first += width;
        }
        marks.clear();
        return reached;
    }

    /** Adds some components of some nodes' sums to an array, from the given place on, and clears them. */
    private void take(int from, int to, int first, int width, double[] into, int place) {
        for (int level = LEVELS - 1; level >= 0; level--) {
            long[] source = sums[level];
            for (int c = 0; c < width && used[level]; c++) {
                double quantum = 1 / perQuanta[first + c] / finer(level);
                for (int node = from, at = place + c; node < to; node++, at += width) {
                    into[at] += (double) source[components * node + first + c] * quantum;
                    source[components * node + first + c] = 0;
                }
            }
        }
    }
}
