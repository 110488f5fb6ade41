package dev.simoom.thermal.radiation.trace;

import com.carrotsearch.hppc.LongArrayList;
import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.walls.WallRays;
import java.util.Arrays;
import org.hipparchus.util.FastMath;
import org.jspecify.annotations.Nullable;

/** Traces one ray at a time among {@link Surfaces}, which are identified by their numbers. Not thread-safe. */
public final class Photon {
    /** Returned in place of a surface if the ray is never absorbed. */
    public static final int LOST = -1;

    /** Returned in place of a surface if {@link #nextWorker} must go on with the ray. */
    public static final int ELSEWHERE = -3;

    /** The length of what {@link #write} appends. */
    static final int WORDS = 18;

    /** In place of a surface: the part of a cloud that reaches through a wall. Rays pass through it. */
    private static final int HIDDEN = -2;

    private static final int MAX_WRAPS = 1000;
    private static final int MAX_REFLECTIONS = 10_000;

    private final Surfaces surfaces;
    private final RayRandomStream random;

    /** Null for a wall that is not there at this time. */
    private final @Nullable WallRays[] walls;

    private final double[] at = new double[3];
    private final double[] along = new double[3];
    private final double[] normal = new double[3];
    private final double[] travel = new double[3];
    private final double[] length = new double[1];

    /** The {@link #travel} at which the ray was emitted. */
    private final double[] emitted = new double[3];

    private final CloudFlight flight = new CloudFlight(travel);
    private boolean inCloud;

    /** From the centre of the sphere just hit. */
    private double depth;

    private int reflections;
    /** In this flight. */
    private int wraps;
    /** Whether the point of emission may lie inside a sphere that only another worker knows. */
    private boolean mayBeBuried;
    /** Whether other workers have found no hit on the way from {@link #at} to this worker's region. */
    private boolean entered;

    private int nextWorker;

    public Photon(Surfaces surfaces, RayRandomStream random) {
        this.surfaces = surfaces;
        this.random = random;
        walls = surfaces.walls.stream()
                .map(wall -> wall.isPresent(surfaces.time) ? wall.rays(surfaces.time) : null)
                .toArray(WallRays[]::new);
    }

    /** Emits diffusely from a sphere. Returns false if the starting point lies inside another sphere or a wall. */
    public boolean emit(int sphere) {
        // Sample the direction first, since it matters most. The starting point then follows the cosine law about it.
        onSphere(random.even(0), random.even(1), along);
        onSphere(random.even(2), random.even(3), normal);
        addAndNormalise(normal, along);
        double radius = surfaces.spheres.radius[sphere];
        inCloud = surfaces.clouds[sphere];
        if (inCloud) {
            // Seen along the ray, that point is uniform within the sphere's outline. Move it along its chord.
            double ahead = normal[0] * along[0] + normal[1] * along[1] + normal[2] * along[2];
            double shift = ahead * (CloudFlight.alongChord(random.uniform()) - 1);
            Arrays.setAll(normal, axis -> normal[axis] + shift * along[axis]);
            radius *= normalise(normal);
        }
        for (int axis = 0; axis < 3; axis++) {
            at[axis] = surfaces.spheres.position[3 * sphere + axis];
            travel[axis] = 0;
            emitted[axis] = radius * normal[axis];
        }
        beginRay();
        if (inCloud) {
            flight.leave(normal, 0);
        }
        if (!(radius > 0) || meetsWall(normal, radius)) {
            return false;
        }
        advance(normal, radius);
        wrap();
        mayBeBuried = startsElsewhere();
        return mayBeBuried || !surfaces.grid.isBuried(at);
    }

    /** Starts from a point in a unit direction. From outside the domain, the ray moves up to it. */
    public void launch(Vec3 from, Vec3 direction) {
        double enter = 0;
        for (int axis = 0; axis < 3; axis++) {
            at[axis] = from.get(axis);
            along[axis] = direction.get(axis);
            travel[axis] = 0;
            if (!surfaces.domain.isPeriodic(axis) && along[axis] != 0) {
                enter = Math.max(
                        enter, ((along[axis] > 0 ? surfaces.min : surfaces.max)[axis] - at[axis]) / along[axis]);
            }
        }
        beginRay();
        advance(along, enter);
        wrap();
    }

    /** Follows the ray, through its reflections, to the surface that absorbs it or out of the domain. */
    public int absorb(double[] absorptivity) {
        for (; reflections < MAX_REFLECTIONS; reflections++) {
            int surface = fly();
            if (surface < 0 || surface == surfaces.outside() || random.uniform() < absorptivity[surface]) {
                return surface;
            }
            reflect();
        }
        return LOST;
    }

    /** Moves to the next surface, and returns it. */
    public int fly() {
        if (mayBeBuried) {
            if (startsElsewhere()) {
                return ELSEWHERE;
            }
            mayBeBuried = false;
            if (surfaces.grid.isBuried(at)) {
                return LOST;
            }
        }
        for (; wraps < MAX_WRAPS; wraps++) {
            int face = 0;
            length[0] = Double.POSITIVE_INFINITY;
            for (int axis = 0; axis < 3; axis++) {
                double distance = ((along[axis] > 0 ? surfaces.max : surfaces.min)[axis] - at[axis]) / along[axis];
                if (along[axis] != 0 && distance < length[0]) {
                    length[0] = distance;
                    face = axis;
                }
            }
            double toFace = length[0];
            // A little further, so that a wall in a periodic face is met before the ray wraps.
            length[0] += surfaces.tolerance;
            int surface = surfaces.regions.isDivided() ? strikeInRegion() : strike(Double.POSITIVE_INFINITY);
            if (surface == HIDDEN) {
                continue;
            } else if (surface != LOST) {
                return surface;
            } else if (!surfaces.domain.isPeriodic(face)) {
                return surfaces.outside();
            }
            advance(along, toFace);
            at[face] = (along[face] > 0 ? surfaces.min : surfaces.max)[face];
        }
        return LOST;
    }

    /** Leaves the last surface in a direction that follows the cosine law. */
    public void reflect() {
        beginFlight();
        if (inCloud) {
            flight.leave(normal, depth);
            // The ray has hit one of the small spheres, anywhere on the side that faces it.
            Arrays.setAll(normal, axis -> -along[axis]);
            aimAboutNormal();
            System.arraycopy(along, 0, normal, 0, 3);
        }
        aimAboutNormal();
    }

    private void aimAboutNormal() {
        double a;
        double b;
        double square;
        do {
            a = 2 * random.uniform() - 1;
            b = 2 * random.uniform() - 1;
            square = a * a + b * b;
        } while (square >= 1);
        // Marsaglia's uniform point on a unit sphere. Adding the normal to it gives a direction with the cosine law.
        double scale = 2 * Math.sqrt(1 - square);
        along[0] = a * scale;
        along[1] = b * scale;
        along[2] = 1 - 2 * square;
        addAndNormalise(along, normal);
    }

    public double position(int axis) {
        return at[axis];
    }

    public double direction(int axis) {
        return along[axis];
    }

    /** The distance between the centres of the emitting sphere and of the sphere (or periodic image) just hit. */
    public double separation(int struck) {
        double radius = surfaces.spheres.radius[struck];
        double x = travel[0] - radius * normal[0];
        double y = travel[1] - radius * normal[1];
        double z = travel[2] - radius * normal[2];
        return Math.sqrt(x * x + y * y + z * z);
    }

    /** The squared distance from where the ray was emitted. */
    public double squaredPath() {
        double x = travel[0] - emitted[0];
        double y = travel[1] - emitted[1];
        double z = travel[2] - emitted[2];
        return x * x + y * y + z * z;
    }

    /** Rounds up or down with this ray's random numbers, so that the mean is the value. */
    public int roundAtRandom(double value) {
        return (int) (value + random.uniform());
    }

    /** Whether the ray's position belongs to another worker, which is then the {@link #nextWorker}. */
    public boolean startsElsewhere() {
        nextWorker = surfaces.regions.owner(at);
        return nextWorker != surfaces.regions.rank;
    }

    public int nextWorker() {
        return nextWorker;
    }

    /** Appends the state of a ray in flight, for another worker. */
    void write(LongArrayList message) {
        for (int axis = 0; axis < 3; axis++) {
            message.add(Double.doubleToRawLongBits(at[axis]), Double.doubleToRawLongBits(along[axis]));
            message.add(Double.doubleToRawLongBits(travel[axis]), Double.doubleToRawLongBits(emitted[axis]));
        }
        message.add(
                random.state(),
                (long) reflections << 32 | (long) wraps << 2 | (mayBeBuried ? 2 : 0) | (entered ? 1 : 0));
        flight.write(message);
    }

    void read(long[] words, int first) {
        for (int axis = 0; axis < 3; axis++) {
            at[axis] = Double.longBitsToDouble(words[first + 4 * axis]);
            along[axis] = Double.longBitsToDouble(words[first + 4 * axis + 1]);
            travel[axis] = Double.longBitsToDouble(words[first + 4 * axis + 2]);
            emitted[axis] = Double.longBitsToDouble(words[first + 4 * axis + 3]);
        }
        random.resume(words[first + 12]);
        long progress = words[first + 13];
        reflections = (int) (progress >>> 32);
        wraps = (int) progress >>> 2;
        mayBeBuried = (progress & 2) != 0;
        entered = (progress & 1) != 0;
        flight.read(words, first + 14);
    }

    private void beginRay() {
        reflections = 0;
        mayBeBuried = false;
        beginFlight();
    }

    /** Draws no random number unless there are clouds. */
    private void beginFlight() {
        wraps = 0;
        entered = false;
        if (surfaces.hasClouds) {
            flight.begin(Double.doubleToRawLongBits(random.uniform()));
        }
    }

    private boolean isCutOffFromCentre() {
        return depth > 0 && meetsWall(new double[] {-normal[0], -normal[1], -normal[2]}, depth);
    }

    private boolean meetsWall(double[] direction, double within) {
        for (WallRays wall : walls) {
            if (wall != null && wall.cast(at, direction, within) < within) {
                return true;
            }
        }
        return false;
    }

    /** As {@link #strike}, but only as far as this worker knows every sphere that the ray could hit. */
    private int strikeInRegion() {
        RayRegions regions = surfaces.regions;
        double lastSphere = regions.lastSphere(at, along, length[0]);
        if (lastSphere >= 0 && !entered && startsElsewhere()) {
            return ELSEWHERE;
        }
        double exit = regions.exit(at, along);
        int surface = strike(lastSphere >= 0 && exit < lastSphere ? exit : Double.POSITIVE_INFINITY);
        entered = surface == ELSEWHERE;
        if (entered) {
            nextWorker = regions.beyond(at, along);
        }
        return surface;
    }

    /**
     * Moves to the nearest surface within the length, if there is one.
     *
     * @param known beyond this distance, the ray is another worker's
     */
    private int strike(double known) {
        int image = surfaces.grid.cast(at, along, length, flight);
        int surface = image < 0 ? LOST : surfaces.grid.owner(image);
        WallRays struck = null;
        for (int number = 0; number < walls.length; number++) {
            WallRays wall = walls[number];
            double distance = wall == null ? length[0] : wall.cast(at, along, length[0]);
            if (distance < length[0]) {
                length[0] = distance;
                struck = wall;
                surface = surfaces.spheres.count() + number;
            }
        }
        if (length[0] > known) {
            return ELSEWHERE;
        }
        if (surface != LOST) {
            advance(along, length[0]);
            inCloud = struck == null && surfaces.hasClouds && surfaces.clouds[surface];
            for (int axis = 0; axis < 3; axis++) {
                normal[axis] = struck != null ? struck.normal(axis) : at[axis] - surfaces.grid.centre(image, axis);
            }
            depth = normalise(normal);
            if (struck != null) {
                advance(normal, surfaces.tolerance);
            } else if (inCloud && isCutOffFromCentre()) {
                return HIDDEN;
            }
        }
        return surface;
    }

    private void advance(double[] direction, double distance) {
        for (int axis = 0; axis < 3; axis++) {
            at[axis] += distance * direction[axis];
            travel[axis] += distance * direction[axis];
        }
    }

    private void wrap() {
        for (int axis = 0; axis < 3; axis++) {
            at[axis] = surfaces.domain.wrap(axis, at[axis]);
        }
    }

    private static void onSphere(double height, double turn, double[] into) {
        double cosine = FastMath.cos(2 * Math.PI * turn);
        double ring = 2 * Math.sqrt(height * (1 - height));
        into[0] = ring * cosine;
        into[1] = ring * Math.copySign(Math.sqrt(1 - cosine * cosine), 0.5 - turn);
        into[2] = 1 - 2 * height;
    }

    /** The second vector is scaled up slightly, so that the sum of two opposite unit vectors is not zero. */
    private static void addAndNormalise(double[] vector, double[] unit) {
        for (int axis = 0; axis < 3; axis++) {
            vector[axis] += (1 + 1e-9) * unit[axis];
        }
        normalise(vector);
    }

    /** Returns the length that it had. */
    private static double normalise(double[] vector) {
        double size = Math.sqrt(vector[0] * vector[0] + vector[1] * vector[1] + vector[2] * vector[2]);
        double scale = 1 / size;
        for (int axis = 0; axis < 3; axis++) {
            vector[axis] *= scale;
        }
        return size;
    }
}
