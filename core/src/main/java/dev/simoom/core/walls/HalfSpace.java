package dev.simoom.core.walls;

import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.spec.walls.WallShape;

/** The solid below z = 0. */
final class HalfSpace implements Shape {
    private final Frame frame;

    HalfSpace(WallShape.Plane plane) {
        frame = Frame.around(
                plane.point(), plane.normal(), new Vec3(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, 0));
    }

    @Override
    public Frame frame() {
        return frame;
    }

    @Override
    public void touch(double x, double y, double z, double reach, ContactPoints into) {
        if (z < reach) {
            into.add(z, 0, 0, 1);
        }
    }

    @Override
    public void cast(Ray ray) {
        ray.crossPlane(2, ray.toPlane(2, 0));
    }

    @Override
    public void cover(SphereCover cover) {
        cover.along(0, 0, x -> cover.along(1, 0, y -> cover.offer(x, y, 0)));
    }

    @Override
    public void tessellation(Tessellation tessellation) {
        tessellation.face(2, 0);
    }
}
