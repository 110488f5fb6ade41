package dev.simoom.coupler.initial;

import com.carrotsearch.hppc.IntArrayList;
import dev.simoom.core.geometry.Axis;
import dev.simoom.core.geometry.Domain;
import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.log.Figures;
import dev.simoom.core.particles.ParticleBatch;
import dev.simoom.core.spec.particles.ParticleGroup;
import dev.simoom.core.spec.particles.Placement;
import dev.simoom.coupler.importers.ParticleSource;
import dev.simoom.coupler.packing.PlacementRegion;
import dev.simoom.coupler.packing.RandomStream;
import dev.simoom.coupler.packing.SizeTable;
import dev.simoom.coupler.packing.Spheres;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Locale;

/** A group on a cubic lattice. It keeps one bit for each site. */
final class LatticeFill implements ParticleSource {
    /** Radii are scaled by this, so that round-off does not turn touching into overlapping. */
    private static final double TOUCHING = 1 - 1e-9;

    private final ParticleGroup group;
    private final Placement.LatticeFill fill;
    private final SizeTable sizes;
    private final RandomStream sizeRandom;
    private final RandomStream jitterRandom;

    // The planes of sites along each axis. A centred lattice has two for each cell.
    private final int[] planes = new int[3];
    private final double[] first = new double[3];
    private final double[] pitch = new double[3];
    private final BitSet taken = new BitSet();

    LatticeFill(
            ParticleGroup group,
            Placement.LatticeFill fill,
            PlacementRegion space,
            Spheres obstacles,
            long seed,
            int population) {
        this.group = group;
        this.fill = fill;
        sizes = new SizeTable(fill.sizes());
        sizeRandom = new RandomStream(seed, population, RandomStream.Purpose.SIZE);
        jitterRandom = new RandomStream(seed, population, RandomStream.Purpose.POSITION);
        int sites = layOut(space, cellEdge());
        BitSet blocked = new BitSet();
        obstacles.forEach((centre, radius) -> block(space.domain(), centre, radius, blocked));
        long wanted = fill.count().orElse(Long.MAX_VALUE);
        long count = 0;
        double[] values = new double[ParticleBatch.COLUMNS];
        for (int site = 0; site < sites && count < wanted; site++) {
            if (isSite(site) && !blocked.get(site)) {
                place(site, values);
                double radius = 0.5 * values[ParticleBatch.DIAMETER] * TOUCHING;
                if (space.holds(values, radius) && space.isClear(values, radius)) {
                    taken.set(site);
                    count++;
                }
            }
        }
        if (count < fill.count().orElse(1L)) {
            throw fill.origin()
                    .error("the lattice has " + count + " sites that are in the region and clear of walls and other"
                            + " particles"
                            + fill.count().map(n -> ", but 'count' is " + n).orElse("")
                            + ". Enlarge or move the region, or lower the spacing.");
        }
    }

    /** Marks the sites whose particles an obstacle overlaps. This way round, the obstacles need not be held. */
    private void block(Domain domain, double[] centre, double radius, BitSet blocked) {
        double reach = (radius + 0.5 * fill.sizes().max() + fill.jitter()) * (1 + 1e-6);
        int[][] near = new int[3][];
        Arrays.setAll(near, axis -> planesNear(domain, axis, domain.wrap(axis, centre[axis]), reach));
        double[] values = new double[ParticleBatch.COLUMNS];
        for (int k : near[2]) {
            for (int j : near[1]) {
                for (int i : near[0]) {
                    int site = i + planes[0] * (j + planes[1] * k);
                    if (isSite(site) && !blocked.get(site)) {
                        place(site, values);
                        double square = 0;
                        for (int axis = 0; axis < 3; axis++) {
                            double offset = Domain.nearest(
                                    domain.wrap(axis, values[axis]) - domain.wrap(axis, centre[axis]),
                                    domain.period(axis));
                            square += offset * offset;
                        }
                        double touch = 0.5 * values[ParticleBatch.DIAMETER] * TOUCHING + radius;
                        blocked.set(site, square < touch * touch);
                    }
                }
            }
        }
    }

    /** The planes within reach of a coordinate or of its periodic images. One may be listed twice. */
    private int[] planesNear(Domain domain, int axis, double x, double reach) {
        IntArrayList near = new IntArrayList();
        int images = domain.isPeriodic(axis) ? 1 : 0;
        for (int image = -images; image <= images; image++) {
            double from = x + image * domain.box().size(axis) - first[axis];
            double last = Math.min(planes[axis] - 1, (from + reach) / pitch[axis]);
            for (int plane = (int) Math.max(0, Math.ceil((from - reach) / pitch[axis])); plane <= last; plane++) {
                near.add(plane);
            }
        }
        return near.toArray();
    }

    private double cellEdge() {
        int perCell =
                switch (fill.lattice()) {
                    case SIMPLE -> 1;
                    case BODY_CENTRED -> 2;
                    case FACE_CENTRED -> 4;
                };
        double nearest =
                switch (fill.lattice()) {
                    case SIMPLE -> 1;
                    case BODY_CENTRED -> Math.sqrt(0.75);
                    case FACE_CENTRED -> Math.sqrt(0.5);
                };
        double edge = fill.spacing()
                .map(spacing -> spacing / nearest)
                .orElseGet(() -> StrictMath.cbrt(
                        perCell * sizes.meanVolume() / fill.solidFraction().orElseThrow()));
        double needed = fill.sizes().max() + 2 * fill.jitter();
        if (!group.fixed() && edge * nearest < needed * TOUCHING) {
            double tightest = needed / nearest;
            throw fill.origin()
                    .error(String.format(
                            Locale.ROOT,
                            "sites %s m apart would make particles overlap: the largest diameter and twice the"
                                    + " jitter come to %s m. Use at least that spacing, or a solid fraction below %.3f.",
                            Figures.of(edge * nearest, needed),
                            Figures.of(needed, edge * nearest),
                            Math.floor(1000 * perCell * sizes.meanVolume() / (tightest * tightest * tightest)) / 1000));
        }
        return edge;
    }

    /** Centres the lattice in the region. Along a periodic axis it is stretched to a whole number of cells. */
    private int layOut(PlacementRegion space, double edge) {
        int perEdge =
                switch (fill.lattice()) {
                    case SIMPLE -> 1;
                    case BODY_CENTRED, FACE_CENTRED -> 2;
                };
        double total = 1;
        for (int axis = 0; axis < 3; axis++) {
            double size = space.bounds().size(axis);
            double count;
            if (space.isOpen(axis)) {
                count = perEdge * Math.floor(size / edge + 1e-9);
                if (count == 0) {
                    throw fill.origin()
                            .error("one cell of the lattice is longer than the periodic domain in " + Axis.label(axis)
                                    + ". Lower the spacing, or widen the domain.");
                }
                pitch[axis] = size / count;
            } else {
                pitch[axis] = edge / perEdge;
                count = Math.max(
                        0, Math.floor((size - fill.sizes().max() - 2 * fill.jitter()) / pitch[axis] + 1e-9) + 1);
            }
            first[axis] = space.bounds().min().get(axis) + 0.5 * (size - (count - 1) * pitch[axis]);
            planes[axis] = (int) count;
            total *= count;
        }
        if (total > Integer.MAX_VALUE) {
            throw fill.origin()
                    .error(String.format(
                            Locale.ROOT,
                            "the lattice has %s points, and the limit for a group is 2.1e9. Check the units, or"
                                    + " split the region.",
                            Figures.of(total, 2.1e9)));
        }
        return (int) total;
    }

    private boolean isSite(int site) {
        int i = site % planes[0];
        int j = site / planes[0] % planes[1];
        int k = site / planes[0] / planes[1];
        return switch (fill.lattice()) {
            case SIMPLE -> true;
            case BODY_CENTRED -> i % 2 == j % 2 && j % 2 == k % 2;
            case FACE_CENTRED -> (i + j + k) % 2 == 0;
        };
    }

    private void place(int site, double[] values) {
        Vec3 shift = Vec3.ZERO;
        if (fill.jitter() > 0) {
            jitterRandom.of(site);
            do {
                shift = Vec3.of(axis -> jitterRandom.between(-1, 1));
            } while (shift.dot(shift) > 1);
        }
        for (int axis = 0, rest = site; axis < 3; rest /= planes[axis++]) {
            values[axis] = first[axis] + (rest % planes[axis]) * pitch[axis] + fill.jitter() * shift.get(axis);
        }
        // Use random sizes: the low-discrepancy sequence would make stripes on a lattice.
        values[ParticleBatch.DIAMETER] = sizes.diameter(sizeRandom.of(site).uniform());
    }

    @Override
    public void forEach(Visitor visitor) {
        double[] values = ParticleSource.defaults(group);
        for (int site = taken.nextSetBit(0); site >= 0; site = taken.nextSetBit(site + 1)) {
            place(site, values);
            visitor.accept(NO_ID, values, site);
        }
    }

    @Override
    public String describe(long place) {
        return group.origin() + ".fill";
    }
}
