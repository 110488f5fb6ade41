package dev.simoom.coupler.packing;

import dev.simoom.core.geometry.Box;
import dev.simoom.core.input.Origin;
import dev.simoom.core.log.Figures;
import java.util.Arrays;
import java.util.Locale;

/**
 * Packs spheres at random with no overlap, up to nearly the jamming density.
 *
 * <p>The spheres start at random positions. {@link OverlapRelaxation} then pushes them apart, slightly enlarged and
 * without friction, until none overlaps at its true size.
 */
final class Packer {
    /** The working memory for each sphere. */
    static final int BYTES = 260;

    private static final int CLEAR_TRIES = 20_000;
    private static final int LOOSE_TRIES = 30;

    /** Below this solid fraction most spheres find a free place by chance, and need no pushing. */
    private static final double LOOSE = 0.25;

    // The enlargement, as a fraction of the radius.
    private static final double SWELL = 0.008;
    private static final double MIN_SWELL = 0.002;

    /** The packing has jammed if WINDOW rounds leave more than the fraction JAMMED of its energy. */
    private static final int WINDOW = 60;

    private static final double JAMMED = 0.9;

    private final PlacementRegion space;
    private final int count;
    private final double[] radii;
    private final double[] centres;
    private final double[] point = new double[3];
    private double squeeze;

    Packer(PlacementRegion space, double[] diameters) {
        this(
                space,
                new double[3 * diameters.length],
                Arrays.stream(diameters).map(d -> 0.5 * d).toArray());
    }

    /** For spheres that have been scattered already. */
    Packer(PlacementRegion space, double[] centres, double[] radii) {
        this.space = space;
        this.centres = centres;
        this.radii = radii;
        count = radii.length;
    }

    /** Three coordinates a sphere. They may lie beyond periodic faces. */
    double[] centres() {
        return centres;
    }

    double[] radii() {
        return radii;
    }

    /** After a failure, roughly the share of the spheres' volume that would have fitted. */
    double fittingShare() {
        return (1 - squeeze) * (1 - squeeze) * (1 - squeeze);
    }

    /**
     * Gives every sphere a place clear of the walls and obstacles, and returns whether that succeeded.
     *
     * @param evenAxis an axis along which to spread the spheres' volume evenly, or -1
     */
    boolean scatter(RandomStream random, double solidFraction, int evenAxis) {
        double[] upTo = new double[count + 1];
        long[] bySize = new long[count];
        for (int i = 0; i < count; i++) {
            upTo[i + 1] = upTo[i] + SizeTable.volume(2 * radii[i]);
            bySize[i] = ((long) -Float.floatToIntBits((float) radii[i]) << 32) | i;
        }
        // The largest go first, while there is room for them.
        Arrays.sort(bySize);
        SphereGrid grid = new SphereGrid(space.scatterDomain());
        double taken = 0;
        for (long entry : bySize) {
            int i = (int) entry;
            double radius = radii[i];
            // Once free places are rare, require only that the centre is outside other spheres.
            double clearance = taken / upTo[count] * solidFraction < LOOSE ? radius : 0;
            random.of(i);
            for (int tries = LOOSE_TRIES, misses = 0; tries > 0; ) {
                space.draw(random, radius, point);
                if (evenAxis >= 0) {
                    point[evenAxis] = 0.5
                            * (upTo[i] + upTo[i + 1])
                            / upTo[count]
                            * space.bounds().size(evenAxis);
                }
                if (space.isClear(point, radius)) {
                    misses = 0;
                    tries = grid.overlapping(point, clearance).isEmpty() ? 0 : tries - 1;
                } else if (++misses == CLEAR_TRIES) {
                    return false;
                }
            }
            System.arraycopy(point, 0, centres, 3 * i, 3);
            grid.add(point, radius);
            taken += upTo[i + 1] - upTo[i];
        }
        sortByPlace();
        return true;
    }

    /** Sorts the spheres by position, for cache locality. */
    private void sortByPlace() {
        Box bounds = space.drawBounds(0);
        double cell = 3 * StrictMath.cbrt(bounds.volume() / Math.max(1, count));
        long[] order = new long[count];
        for (int i = 0; i < count; i++) {
            long key = 0;
            for (int axis = 2; axis >= 0; axis--) {
                double width = Math.max(cell, bounds.size(axis) / 1000);
                key = (key << 10)
                        | (long) Math.max(
                                0, (centres[3 * i + axis] - bounds.min().get(axis)) / width);
            }
            order[i] = (key << 32) | i;
        }
        Arrays.sort(order);
        double[] oldCentres = centres.clone();
        double[] oldRadii = radii.clone();
        for (int i = 0; i < count; i++) {
            radii[i] = oldRadii[(int) order[i]];
            System.arraycopy(oldCentres, 3 * (int) order[i], centres, 3 * i, 3);
        }
    }

    /**
     * Removes every overlap, and returns whether that succeeded.
     *
     * @param gap the least gap to leave if space allows, as a fraction of the diameter
     */
    boolean relax(double gap) {
        OverlapRelaxation relaxation =
                new OverlapRelaxation(space, new SphereGrid(space.domain()), centres, radii, 2 * gap + SWELL);
        // The fraction of the enlargement that must be free of overlap.
        double enough = Math.max(0.01, gap / relaxation.swell());
        double before = Double.POSITIVE_INFINITY;
        for (int round = 1; ; round++) {
            relaxation.findForces();
            if (relaxation.worst() <= (1 - enough) * relaxation.swell()) {
                return true;
            }
            if (round % WINDOW == 0) {
                boolean jammed = relaxation.energy() > JAMMED * before;
                before = relaxation.energy();
                if (jammed) {
                    squeeze = Math.min(1, relaxation.meanOverlap());
                    if (relaxation.worst() < 0.99 * relaxation.swell()) {
                        return true;
                    }
                    if (relaxation.swell() <= MIN_SWELL || relaxation.meanOverlap() > 2 * relaxation.swell() + 0.01) {
                        return false;
                    }
                    relaxation.shrink();
                    before = Double.POSITIVE_INFINITY;
                    continue;
                }
            }
            relaxation.move();
        }
    }

    /** Refuses a packing or a tile that cannot fit in this process. */
    static void requireMemory(double spheres, Origin origin) {
        double limit = Math.min((double) Runtime.getRuntime().maxMemory(), BYTES * 1e8);
        if (spheres * BYTES > limit) {
            throw origin.error(String.format(
                    Locale.ROOT,
                    "packing %.3g particles at random needs about %s GB, and %s GB can be used. Check the units,"
                            + " narrow the range of sizes, use a lattice, or give Java more memory (-Xmx).",
                    spheres,
                    Figures.of(spheres * BYTES / 1e9, limit / 1e9),
                    Figures.of(limit / 1e9, spheres * BYTES / 1e9)));
        }
    }
}
