package dev.simoom.thermal.radiation.trace;

import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.spec.walls.WallShape;
import org.hipparchus.util.FastMath;

/**
 * Rays that start uniformly over an aperture. Within a cone, their directions follow the cosine law, as from a disc of
 * uniform brightness.
 *
 * @param round whether the aperture is the disc within the sheet
 */
public record Beam(WallShape.Sheet aperture, boolean round, Vec3 direction, double halfAngle) {
    /** Launches one ray. The caller must have called {@link RayRandomStream#start} for it. */
    public void launch(Photon photon, RayRandomStream random) {
        Vec3 along = aperture.along();
        Vec3 across = aperture.normal().cross(along);
        Vec3 offset = round
                ? inDisc(along, across, random.even(0), random.even(1)).times(0.5 * aperture.length())
                : along.times((random.even(0) - 0.5) * aperture.length())
                        .plus(across.times((random.even(1) - 0.5) * aperture.width()));
        photon.launch(aperture.point().plus(offset), halfAngle == 0 ? direction : inCone(random));
    }

    private Vec3 inCone(RayRandomStream random) {
        Vec3 side = direction
                .cross(Math.abs(direction.x()) < 0.5 ? new Vec3(1, 0, 0) : new Vec3(0, 1, 0))
                .unit();
        Vec3 tilt = inDisc(side, direction.cross(side), random.even(2), random.even(3))
                .times(FastMath.sin(halfAngle));
        return tilt.plus(direction.times(Math.sqrt(Math.max(0, 1 - tilt.dot(tilt)))));
    }

    private static Vec3 inDisc(Vec3 u, Vec3 v, double area, double turn) {
        double angle = 2 * Math.PI * turn;
        return u.times(FastMath.cos(angle)).plus(v.times(FastMath.sin(angle))).times(Math.sqrt(area));
    }
}
