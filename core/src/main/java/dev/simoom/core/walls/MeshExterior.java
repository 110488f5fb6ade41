package dev.simoom.core.walls;

import dev.simoom.core.geometry.Domain;
import dev.simoom.core.geometry.Vec3;

/** The space outside the fluid's mesh, as a solid without a surface. It keeps the centres of new particles inside. */
final class MeshExterior implements Shape {
    private final MeshBoundary boundary;
    private final Domain domain;
    private final Frame frame;

    MeshExterior(MeshBoundary boundary, Domain domain) {
        this.boundary = boundary;
        this.domain = domain;
        frame = Frame.upright(boundary.bounds());
    }

    @Override
    public Frame frame() {
        return frame;
    }

    /** Placement needs only the sign, so this is not a true depth. */
    @Override
    public double shutOut(double x, double y, double z) {
        Vec3 at = frame.toWorld(x, y, z);
        return boundary.contains(at.x(), at.y(), at.z(), domain)
                ? 0
                : boundary.bounds().diagonal();
    }

    @Override
    public void touch(double x, double y, double z, double reach, ContactPoints into) {}

    @Override
    public void cast(Ray ray) {}

    @Override
    public void tessellation(Tessellation tessellation) {}

    @Override
    public void cover(SphereCover cover) {}
}
