package dev.simoom.coupler.packing;

import com.carrotsearch.hppc.IntArrayList;
import dev.simoom.core.geometry.Axis;
import dev.simoom.core.geometry.Box;
import dev.simoom.core.geometry.Domain;
import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.spec.space.Region;
import java.util.List;

/** A region in which spheres are placed, with the walls and spheres that are obstacles. */
public final class PlacementRegion {
    private static final int VOLUME_SAMPLES = 1 << 15;
    private static final int SCATTER_TRIES = 200;
    private static final int NUDGED_TRIES = 30;
    private static final int NUDGES = 24;

    /**
     * A nudge aims for a gap of this fraction of a radius. Otherwise the overlap would approach zero but never reach
     * it.
     */
    private static final double NUDGE_MARGIN = 0.02;

    private final Domain domain;
    private final Region region;
    private final PresentWalls walls;
    private final SphereGrid spheres;
    private final boolean[] open = new boolean[3];
    private final double[] scratch = new double[3];
    private final double[] push = new double[3];
    private final Box bounds;

    /** A region that spans a periodic axis has no ends along it. */
    public PlacementRegion(Domain domain, Region region, PresentWalls walls, SphereGrid spheres) {
        this(domain, region, walls, spheres, -1);
    }

    /** @param endless an axis along which the region's ends are ignored, or -1 */
    public PlacementRegion(Domain domain, Region region, PresentWalls walls, SphereGrid spheres, int endless) {
        this.domain = domain;
        this.region = region;
        this.walls = walls;
        this.spheres = spheres;
        Box box = region.bounds();
        for (int axis = 0; axis < 3; axis++) {
            open[axis] =
                    axis == endless || (region.runsAlong(axis) && box.size(axis) >= domain.period(axis) * (1 - 1e-9));
        }
        bounds = new Box(
                Vec3.of(axis -> (open[axis] ? domain.box() : box).min().get(axis)),
                Vec3.of(axis -> (open[axis] ? domain.box() : box).max().get(axis)));
    }

    Domain domain() {
        return domain;
    }

    public Box bounds() {
        return bounds;
    }

    public boolean isOpen(int axis) {
        return open[axis];
    }

    void confine(double[] centre, double radius) {
        region.confine(centre, radius, open);
    }

    /** Whether a sphere is inside the region, to within round-off. */
    public boolean holds(double[] centre, double radius) {
        System.arraycopy(centre, 0, scratch, 0, 3);
        confine(scratch, radius);
        double moved = 0;
        for (int axis = 0; axis < 3; axis++) {
            moved += Math.abs(scratch[axis] - centre[axis]);
        }
        return moved <= 1e-9 * radius;
    }

    public boolean isClear(double[] centre, double radius) {
        return spheres.overlapping(centre, radius).isEmpty() && walls.isClear(centre, radius);
    }

    boolean isClearOfWalls(double[] centre, double radius) {
        return walls.isClear(centre, radius);
    }

    /** Draws a centre uniformly from those whose sphere is inside the region. */
    void draw(RandomStream random, double radius, double[] centre) {
        for (int attempt = 0; attempt < SCATTER_TRIES; attempt++) {
            for (int axis = 0; axis < 3; axis++) {
                double inset = open[axis] ? 0 : radius;
                centre[axis] = random.between(
                        bounds.min().get(axis) + inset, bounds.max().get(axis) - inset);
            }
            if (holds(centre, radius)) {
                break;
            }
        }
        confine(centre, radius);
    }

    /** The share of the region that lies outside the walls and the spheres, sampled on a Kronecker sequence. */
    public double freeShare() {
        if (spheres.size() == 0 && walls.isEmpty()) {
            return 1;
        }
        double[] strides = {0.8191725133961645, 0.6710436067037893, 0.5497004779019703};
        double[] point = new double[3];
        double speck = 1e-6 * region.width();
        int inside = 0;
        int free = 0;
        for (int sample = 1; sample <= VOLUME_SAMPLES; sample++) {
            for (int axis = 0; axis < 3; axis++) {
                double turns = sample * strides[axis];
                point[axis] = bounds.min().get(axis) + bounds.size(axis) * (turns - Math.floor(turns));
            }
            if (holds(point, speck)) {
                inside++;
                free += walls.isOutside(point, speck)
                                && spheres.overlapping(point, 0).isEmpty()
                        ? 1
                        : 0;
            }
        }
        return inside == 0 ? 1 : (double) free / inside;
    }

    /** Adds the sphere's overlap with each wall and other sphere to the sum. */
    void overlaps(double[] centre, double radius, Overlaps sum) {
        IntArrayList found = spheres.overlapping(centre, radius);
        for (int k = 0; k < found.size(); k++) {
            int other = found.buffer[k];
            double distance = spheres.offset(centre, other, scratch);
            sum.add(radius + spheres.radius(other) - distance, scratch, distance);
        }
        walls.overlaps(centre, radius, sum);
    }

    /**
     * Pushes a sphere out of what it overlaps, and returns whether it ends free of overlap.
     *
     * @param drift added to every push, in radii
     */
    public boolean nudge(double[] centre, double radius, Vec3 drift) {
        Overlaps sum = new Overlaps(push);
        for (int round = 0; round < NUDGES; round++) {
            confine(centre, radius);
            sum.clear();
            overlaps(centre, radius * (1 + NUDGE_MARGIN), sum);
            if (sum.deepest() <= NUDGE_MARGIN * radius * (1 + 1e-6) && isClear(centre, radius)) {
                return true;
            }
            for (int axis = 0; axis < 3; axis++) {
                centre[axis] += push[axis] + drift.get(axis) * radius * round / NUDGES;
            }
        }
        return false;
    }

    /** Looks for a free position at random, and returns whether it found one. */
    public boolean scatter(RandomStream random, double radius, double[] centre) {
        return scatter(random, radius, centre, List.of(), Vec3.ZERO);
    }

    /** The same, but along the kept axes it stays as near to a point as possible. */
    public boolean scatter(RandomStream random, double radius, double[] centre, List<Axis> kept, Vec3 point) {
        for (int attempt = 0; attempt < SCATTER_TRIES + NUDGED_TRIES; attempt++) {
            draw(random, radius, centre);
            for (Axis axis : kept) {
                centre[axis.index()] = point.get(axis.index());
            }
            confine(centre, radius);
            if (attempt < SCATTER_TRIES ? isClear(centre, radius) : nudge(centre, radius, Vec3.ZERO)) {
                return true;
            }
        }
        return false;
    }
}
