package dev.simoom.core.walls;

import dev.simoom.core.geometry.Domain;
import dev.simoom.core.spec.walls.WallMotion;

/** Casts rays at a wall and its periodic images, as they lie at one time. For one thread; it allocates nothing. */
public final class WallRays {
    private final Shape shape;
    private final Pose pose;
    private final Ray ray = new Ray();

    /** The distance between the wall's images along each axis; 0 where it has none. */
    private final double[] period = new double[3];

    private final double[] halfSize = new double[3];
    private final double[] facing = new double[3];

    WallRays(Shape shape, WallMotion motion, Domain domain, double time) {
        this.shape = shape;
        pose = new Pose(shape.frame(), motion);
        pose.moveTo(time);
        for (int axis = 0; axis < 3; axis++) {
            period[axis] = shape.frame().imagePeriod(axis, domain);
            halfSize[axis] = pose.halfSize(axis);
        }
    }

    /**
     * The distance to the first surface that a ray crosses, from either side, or the limit if there is none before it.
     *
     * @param along of length 1
     * @param limit finite
     */
    public double cast(double[] from, double[] along, double limit) {
        ray.length = limit;
        for (int index = 0; index < 3; index++) {
            ray.along[index] = pose.toLocal(index, along[0], along[1], along[2]);
        }
        double x = from[0] - pose.centre[0];
        double y = from[1] - pose.centre[1];
        double z = from[2] - pose.centre[2];
        for (long i = -lastImage(0, -x, -along[0]); i <= lastImage(0, x, along[0]); i++) {
            for (long j = -lastImage(1, -y, -along[1]); j <= lastImage(1, y, along[1]); j++) {
                for (long k = -lastImage(2, -z, -along[2]); k <= lastImage(2, z, along[2]); k++) {
                    for (int index = 0; index < 3; index++) {
                        ray.from[index] = pose.toLocal(index, x - i * period[0], y - j * period[1], z - k * period[2]);
                    }
                    shape.cast(ray);
                }
            }
        }
        if (ray.length < limit) {
            face();
        }
        return ray.length;
    }

    /** A component of the unit normal at the last crossing, on the side that the ray came from. */
    public double normal(int axis) {
        return facing[axis];
    }

    /** The highest-numbered image whose box starts before what is left of the ray ends, along an axis. */
    private long lastImage(int axis, double offset, double along) {
        return period[axis] == 0
                ? 0
                : (long) Math.floor((offset + Math.max(0, along * ray.length) + halfSize[axis]) / period[axis]);
    }

    private void face() {
        double[] n = ray.normal;
        double towards = n[0] * ray.along[0] + n[1] * ray.along[1] + n[2] * ray.along[2];
        double scale = (towards > 0 ? -1 : 1) / Math.sqrt(n[0] * n[0] + n[1] * n[1] + n[2] * n[2]);
        for (int axis = 0; axis < 3; axis++) {
            facing[axis] = scale * pose.toWorld(axis, n[0], n[1], n[2]);
        }
    }
}
