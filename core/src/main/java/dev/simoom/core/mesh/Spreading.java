package dev.simoom.core.mesh;

import com.carrotsearch.hppc.DoubleArrayList;
import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.sorting.IndirectSort;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Where cells are narrower than two particle diameters, diffuses deposits between neighbours until they are as widely
 * spread as on cells of that size. It conserves, keeps signs, leaves an even density even, and crosses no boundary.
 */
public final class Spreading {
    /** The variance of trilinear weights on cells two diameters wide, in squared diameters. */
    private static final double VARIANCE = 4.0 / 6;

    private static final int MAX_EQUAL_SWEEPS = 32;
    /** A pair of thin cells takes part in up to 2^8 - 1 sweeps. */
    private static final int MAX_LEVEL = 8;

    private final double[] volumes;
    private final int sweepCount;

    /** Null if there is nothing to do. */
    private final @Nullable Sweeps sweeps;

    private final CellThreads threads;

    /**
     * @param pairs neighbours, two entries a pair. Those that take part in more sweeps come first
     * @param counts for each sweep, how many of the pairs take part. It reads the same backwards, so the whole is symmetric
     */
    private Spreading(double[] volumes, int[] pairs, double[] conductances, int[] counts) {
        this(
                volumes,
                counts.length,
                counts.length == 0 ? null : new Sweeps(volumes, pairs, conductances, counts),
                CellThreads.ONE);
    }

    private Spreading(double[] volumes, int sweepCount, @Nullable Sweeps sweeps, CellThreads threads) {
        this.volumes = volumes;
        this.sweepCount = sweepCount;
        this.sweeps = sweeps;
        this.threads = threads;
    }

    /** The same spreading, on these threads. */
    public Spreading on(CellThreads others) {
        return new Spreading(volumes, sweepCount, sweeps, others);
    }

    /** @param diameter for which deposits are spread */
    public static Spreading of(FluidMesh mesh, double diameter) {
        double[] volumes =
                IntStream.range(0, mesh.cellCount()).mapToDouble(mesh::volume).toArray();
        if (mesh instanceof PolyhedralMesh) {
            return graded(mesh, diameter, volumes);
        }
        // Checkpoints of format 1 hold a void fraction from equal sweeps, which must not jump when they resume.
        Spreading equal = equal(mesh, diameter, volumes);
        boolean tooFew = equal.sweepCount == MAX_EQUAL_SWEEPS;
        return tooFew && mesh.spreadsSources() ? graded(mesh, diameter, volumes) : equal;
    }

    /** For drag and heat. It does nothing unless the mesh {@link FluidMesh#spreadsSources}. */
    public static Spreading ofSources(FluidMesh mesh, double diameter) {
        return mesh.spreadsSources()
                ? of(mesh, diameter)
                : new Spreading(new double[0], new int[0], new double[0], new int[0]);
    }

    /** The share of a cell to pass to each side. A share s adds 2 s distance^2 to the variance. */
    private static double share(double diameter, double distance) {
        return Math.max(0, VARIANCE * diameter * diameter / (distance * distance) - 1.0 / 6) / 2;
    }

    /** All pairs take part in every sweep. */
    private static Spreading equal(FluidMesh mesh, double diameter, double[] volumes) {
        int[] degrees = new int[volumes.length];
        IntArrayList ends = new IntArrayList();
        DoubleArrayList shares = new DoubleArrayList();
        mesh.forEachNeighbours((cell, other, distance) -> {
            degrees[cell]++;
            degrees[other]++;
            if (share(diameter, distance) > 0) {
                ends.add(cell, other);
                shares.add(share(diameter, distance));
            }
        });
        int[] pairs = ends.toArray();
        double[] stable = new double[shares.size()];
        Arrays.setAll(stable, pair -> 1.0 / (2 + Math.max(degrees[pairs[2 * pair]], degrees[pairs[2 * pair + 1]])));
        double needed = IntStream.range(0, stable.length)
                .mapToDouble(pair -> shares.get(pair) / stable[pair] - 1e-9)
                .max()
                .orElse(0);
        int[] sweeps = new int[(int) Math.min(MAX_EQUAL_SWEEPS, Math.ceil(needed))];
        Arrays.fill(sweeps, stable.length);
        double[] conductances = new double[stable.length];
        Arrays.setAll(
                conductances,
                pair -> Math.min(shares.get(pair) / sweeps.length, stable[pair])
                        * Math.min(volumes[pairs[2 * pair]], volumes[pairs[2 * pair + 1]]));
        return new Spreading(volumes, pairs, conductances, sweeps);
    }

    /** Each pair takes part in as many sweeps as it needs, so that a thin boundary layer does not slow the rest. */
    private static Spreading graded(FluidMesh mesh, double diameter, double[] volumes) {
        IntArrayList ends = new IntArrayList();
        DoubleArrayList totals = new DoubleArrayList();
        double[] claims = new double[volumes.length];
        mesh.forEachSharedFace((cell, other, distance, area) -> {
            double total = share(diameter, distance) * distance * area;
            // Cells of just two diameters should not differ by round-off.
            if (total > 1e-6 * distance * area) {
                ends.add(cell, other);
                totals.add(total);
                claims[cell] += Math.sqrt(total);
                claims[other] += Math.sqrt(total);
            }
        });
        int[] levels = new int[totals.size()];
        double[] each = new double[totals.size()];
        for (int pair = 0; pair < levels.length; pair++) {
            int a = ends.get(2 * pair);
            int b = ends.get(2 * pair + 1);
            // A cell passes on at most half of itself in a sweep, so no pattern changes its sign.
            double most = 0.5 * Math.sqrt(totals.get(pair)) * Math.min(volumes[a] / claims[a], volumes[b] / claims[b]);
            do {
                levels[pair]++;
                each[pair] = totals.get(pair) / ((1 << levels[pair]) - 1);
            } while (each[pair] > most && levels[pair] < MAX_LEVEL);
            each[pair] = Math.min(each[pair], most);
        }
        int[] order = IndirectSort.mergesort(0, levels.length, (a, b) -> levels[b] - levels[a]);
        int top = order.length == 0 ? 0 : levels[order[0]];
        int[] atLeast = IntStream.rangeClosed(0, top)
                .map(level ->
                        (int) IntStream.of(levels).filter(own -> own >= level).count())
                .toArray();
        return new Spreading(
                volumes,
                IntStream.range(0, 2 * order.length)
                        .map(at -> ends.get(2 * order[at / 2] + at % 2))
                        .toArray(),
                IntStream.of(order).mapToDouble(pair -> each[pair]).toArray(),
                IntStream.range(1, 1 << top)
                        .map(sweep -> atLeast[top - Integer.numberOfTrailingZeros(sweep)])
                        .toArray());
    }

    /** Whether any cells are small enough for it to do something. */
    public boolean isActive() {
        return sweeps != null;
    }

    /** Spreads amounts, such as volumes or impulses, in place. Returns the array. */
    public double[] spread(double[] amounts, int components) {
        BitSet all = new BitSet();
        all.set(0, volumes.length);
        spread(amounts, components, all);
        return amounts;
    }

    /** @param cells outside which the amounts are zero. It gains those that they reach */
    public void spread(double[] amounts, int components, BitSet cells) {
        if (sweeps != null) {
            sweeps.run(amounts, components, cells, threads);
        }
    }

    /** The transpose of {@link #spread}: for each cell, a field's mean over the cells that its deposits reach. */
    public double[] average(double[] field, int components) {
        if (!isActive()) {
            return field;
        }
        double[] amounts = new double[field.length];
        threads.forRanges(volumes.length, (from, to) -> {
            for (int at = components * from; at < components * to; at++) {
                amounts[at] = field[at] * volumes[at / components];
            }
        });
        spread(amounts, components);
        threads.forRanges(volumes.length, (from, to) -> {
            for (int at = components * from; at < components * to; at++) {
                amounts[at] /= volumes[at / components];
            }
        });
        return amounts;
    }
}
