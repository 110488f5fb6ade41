package dev.simoom.core.walls;

import dev.simoom.core.geometry.Domain;
import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.input.Origin;
import dev.simoom.core.spec.walls.WallShape;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** A plate about z = 0 with rows of holes along x. A plate with edges has only the holes that fit in it whole. */
final class PerforatedPlate implements Shape {

    private final Frame frame;
    private final double holeRadius;
    private final double pitch;
    private final double rowPitch;
    private final double stagger;

    PerforatedPlate(WallShape.PerforatedPlate spec, Domain domain, Origin origin) {
        frame = Frame.of(spec.sheet(), spec.thickness()).joinedUp(domain, 0, 1);
        holeRadius = spec.holeDiameter() / 2;
        int rows = spec.staggered() ? 2 : 1;
        pitch = PeriodicFit.repeat(spec.pitch(), frame, 0, domain, origin);
        rowPitch = PeriodicFit.repeat(rows * spec.rowPitch(), frame, 1, domain, origin) / rows;
        stagger = spec.staggered() ? pitch / 2 : 0;
        if (!isDrilled(0, 0)) {
            throw origin.error("has no room for a hole of " + spec.holeDiameter() + " m. Raise its length or width.");
        }
    }

    @Override
    public Frame frame() {
        return frame;
    }

    @Override
    public void touch(double x, double y, double z, double reach, ContactPoints into) {
        double halfThickness = frame.half().z();
        if (Math.abs(z) - halfThickness >= reach) {
            return;
        }
        double row = nearestRow(x, y);
        double r = Math.sqrt(squaredToHole(x, y, row));
        double inHole = holeRadius - r;
        if (inHole
                <= Math.max(
                        Math.abs(x) - frame.half().x(),
                        Math.abs(y) - frame.half().y())) {
            Cuboid.touchBlock(x, y, z, frame.half(), reach, into);
            return;
        }
        double nx = r > 0 ? (holeX(x, row) - x) / r : 1;
        double ny = r > 0 ? (row * rowPitch - y) / r : 0;
        into.addPrism(inHole, nx, ny, z, halfThickness, reach);
        if (inHole > 0) {
            // A sphere too large for the hole needs a second contact across the rim, or it would rattle.
            into.addPrism(holeRadius + r, -nx, -ny, z, halfThickness, reach);
        }
    }

    private double nearestRow(double x, double y) {
        double below = Math.floor(y / rowPitch);
        return squaredToHole(x, y, below) <= squaredToHole(x, y, below + 1) ? below : below + 1;
    }

    /** The centre of the nearest hole in a row. */
    private double holeX(double x, double row) {
        double shift = ((long) row & 1) * stagger;
        return Math.rint((x - shift) / pitch) * pitch + shift;
    }

    private double squaredToHole(double x, double y, double row) {
        double holeX = holeX(x, row);
        double holeY = row * rowPitch;
        return isDrilled(holeX, holeY)
                ? (x - holeX) * (x - holeX) + (y - holeY) * (y - holeY)
                : Double.POSITIVE_INFINITY;
    }

    private boolean isDrilled(double holeX, double holeY) {
        return Math.abs(holeX) + holeRadius < frame.half().x()
                && Math.abs(holeY) + holeRadius < frame.half().y();
    }

    @Override
    public void cast(Ray ray) {
        if (!ray.clip(frame.half())) {
            return;
        }
        // Unless it stops at once, the ray is in a hole where it enters the plate's box.
        double x = ray.at(0, ray.enter);
        double y = ray.at(1, ray.enter);
        double row = nearestRow(x, y);
        if (squaredToHole(x, y, row) < holeRadius * holeRadius) {
            ray.tryTube(holeX(x, row), row * rowPitch, holeRadius, frame.half().z());
            return;
        }
        for (int face = 0; face < 6; face++) {
            ray.tryFace(face, frame.half());
        }
    }

    @Override
    public void cover(SphereCover cover) {
        double inset = cover.radius();
        double ring = holeRadius + inset;
        forEachHole(
                cover.from(0, 0),
                cover.to(0, 0),
                cover.from(1, 0),
                cover.to(1, 0),
                hole -> cover.along(2, inset, z -> cover.ring(hole.x(), hole.y(), z, ring)));
        double face = SphereCover.shrunk(frame.half().z(), inset);
        cover.along(
                0,
                inset,
                x -> cover.along(1, inset, y -> {
                    double below = Math.floor(y / rowPitch);
                    if (Math.min(squaredToHole(x, y, below), squaredToHole(x, y, below + 1)) < ring * ring) {
                        return;
                    }
                    if (Math.abs(x) + 1.01 * inset > frame.half().x()
                            || Math.abs(y) + 1.01 * inset > frame.half().y()) {
                        cover.along(2, inset, z -> cover.offer(x, y, z));
                    } else {
                        cover.offer(x, y, face);
                        cover.offer(x, y, -face);
                    }
                }));
    }

    @Override
    public void tessellation(Tessellation tessellation) {
        if ((1 + tessellation.span(0) / pitch) * (1 + tessellation.span(1) / rowPitch) > Tessellation.MOST_REPEATS) {
            tessellation.face(2, 0);
            return;
        }
        List<Vec3> holes = new ArrayList<>();
        forEachHole(tessellation.from(0), tessellation.to(0), tessellation.from(1), tessellation.to(1), holes::add);
        new PlateTessellation(tessellation, holes, holeRadius, frame.half().z()).draw();
    }

    /** Gives the centres of the holes in and next to a rectangle. */
    private void forEachHole(double fromX, double toX, double fromY, double toY, Consumer<Vec3> each) {
        for (long row = (long) Math.floor(fromY / rowPitch); (row - 1) * rowPitch < toY; row++) {
            double first = holeX(fromX, (double) row);
            for (long column = 0; first + (column - 1) * pitch < toX; column++) {
                Vec3 hole = new Vec3(first + column * pitch, row * rowPitch, 0);
                if (isDrilled(hole.x(), hole.y())) {
                    each.accept(hole);
                }
            }
        }
    }
}
