package dev.simoom.coupler.packing;

import com.carrotsearch.hppc.IntArrayList;
import dev.simoom.core.geometry.Axis;
import dev.simoom.core.geometry.Box;
import dev.simoom.core.geometry.Domain;
import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.spec.space.Region;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A region in which spheres are placed, with the walls and spheres that are obstacles. */
public final class PlacementRegion {
    private static final int VOLUME_SAMPLES = 1 << 15;
    private static final double[] STRIDES = {0.8191725133961645, 0.6710436067037893, 0.5497004779019703};
    private static final int SCATTER_TRIES = 200;

    /** A tile may hold only a corner of a round region. */
    private static final int TILE_TRIES = 100_000;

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
    private final IntArrayList found = new IntArrayList();
    private final Box bounds;
    private final int endless;
    private @Nullable Window window;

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
        this.endless = endless;
        Box box = region.bounds();
        for (int axis = 0; axis < 3; axis++) {
            open[axis] =
                    axis == endless || (region.runsAlong(axis) && box.size(axis) >= domain.period(axis) * (1 - 1e-9));
        }
        bounds = new Box(
                Vec3.of(axis -> (open[axis] ? domain.box() : box).min().get(axis)),
                Vec3.of(axis -> (open[axis] ? domain.box() : box).max().get(axis)));
    }

    /**
     * The same region and walls with other obstacles, which another thread may use.
     *
     * @param part where the centres must stay, if not in the whole region
     */
    PlacementRegion within(@Nullable Window part, SphereGrid obstacles) {
        PlacementRegion copy = new PlacementRegion(domain, region, walls.copy(), obstacles, endless);
        copy.window = part;
        return copy;
    }

    /** The same region, walls and spheres, for another thread. */
    public PlacementRegion copy() {
        return within(window, spheres);
    }

    /** A tile is scattered as if it were periodic. Otherwise its borders would have more free places than its middle. */
    Domain scatterDomain() {
        return window == null ? domain : window.asPeriodic();
    }

    /** The box around the centres of all spheres of this radius that are inside the region. */
    Box drawBounds(double radius) {
        return new Box(Vec3.of(axis -> lowest(axis, radius)), Vec3.of(axis -> highest(axis, radius)));
    }

    private double lowest(int axis, double radius) {
        double low = bounds.min().get(axis) + (open[axis] ? 0 : radius);
        return window == null ? low : Math.max(low, window.box().min().get(axis));
    }

    private double highest(int axis, double radius) {
        double high = bounds.max().get(axis) - (open[axis] ? 0 : radius);
        return window == null ? high : Math.min(high, window.box().max().get(axis));
    }

    public Domain domain() {
        return domain;
    }

    public Box bounds() {
        return bounds;
    }

    public boolean isOpen(int axis) {
        return open[axis];
    }

    void confine(double[] centre, double radius) {
        if (window != null) {
            window.confine(centre);
        }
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
        return spheres.overlapping(centre, radius, found).isEmpty() && walls.isClear(centre, radius);
    }

    boolean isClearOfWalls(double[] centre, double radius) {
        return walls.isClear(centre, radius);
    }

    /** Draws a centre uniformly from those whose sphere is inside the region. */
    void draw(RandomStream random, double radius, double[] centre) {
        for (int attempt = 0; attempt < (window == null ? SCATTER_TRIES : TILE_TRIES); attempt++) {
            for (int axis = 0; axis < 3; axis++) {
                centre[axis] = random.between(lowest(axis, radius), highest(axis, radius));
            }
            if (holds(centre, radius)) {
                break;
            }
        }
        confine(centre, radius);
    }

    /** The share of the region that lies outside the walls and some spheres, sampled on a Kronecker sequence. */
    public double freeShare(Spheres obstacles) {
        SamplePoints free = new SamplePoints(domain, bounds, VOLUME_SAMPLES);
        double[] point = new double[3];
        double speck = 1e-6 * region.width();
        int inside = 0;
        for (int sample = 1; sample <= VOLUME_SAMPLES; sample++) {
            sample(bounds, sample, point);
            if (holds(point, speck)) {
                inside++;
                if (walls.isOutside(point, speck)) {
                    free.add(point);
                }
            }
        }
        return inside == 0 ? 1 : (double) free.countOutside(obstacles) / inside;
    }

    /** The volume in which a sphere's centre has a free place; 0 if fewer than {@code least} samples find one. */
    double roomForCentres(double radius, int samples, int least) {
        Box box = drawBounds(radius);
        double[] point = new double[3];
        int free = 0;
        for (int sample = 1; sample <= samples; sample++) {
            sample(box, sample, point);
            free += holds(point, radius) && isClear(point, radius) ? 1 : 0;
        }
        double volume = 1;
        for (int axis = 0; axis < 3; axis++) {
            // A region that is one diameter thick holds a layer.
            volume *= Math.max(box.size(axis), 1e-6 * radius);
        }
        return free < least ? 0 : volume * free / samples;
    }

    private static void sample(Box box, int sample, double[] point) {
        for (int axis = 0; axis < 3; axis++) {
            double turns = sample * STRIDES[axis];
            point[axis] = box.min().get(axis) + box.size(axis) * (turns - Math.floor(turns));
        }
    }

    /** Adds the sphere's overlap with each wall and other sphere to the sum. */
    void overlaps(double[] centre, double radius, Overlaps sum) {
        spheres.overlapping(centre, radius, found);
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
