package dev.simoom.core.spec.walls;

import dev.simoom.core.geometry.Box;
import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.input.FileRef;
import dev.simoom.core.input.Origin;
import java.util.List;
import java.util.Optional;

/** A wall's geometry, as the case gives it. */
public sealed interface WallShape {
    /** Handles every shape, so that a new one does not compile until it is handled. Java 17 cannot switch on types. */
    interface Visitor<T> {
        T plane(Plane plane);

        T cuboid(Cuboid cuboid);

        T cylinder(Cylinder cylinder);

        T plate(PerforatedPlate plate);

        T wireMesh(WireMesh wireMesh);

        T patches(FluidPatches patches);

        T stl(Stl stl);
    }

    <T> T accept(Visitor<T> visitor);

    /** Where the particles are: in a thin container, around a solid body, or on both sides of a thin shell. */
    enum Side {
        INSIDE,
        OUTSIDE,
        BOTH;

        /** Whether the wall is a solid body, and not a shell of no thickness. */
        public boolean isSolid() {
            return switch (this) {
                case OUTSIDE -> true;
                case INSIDE, BOTH -> false;
            };
        }

        /** Whether particles may start or be inserted only within the wall, or beyond its openings. */
        public boolean isContainer() {
            return switch (this) {
                case INSIDE -> true;
                case OUTSIDE, BOTH -> false;
            };
        }
    }

    /** A rotation by the right-hand rule, in radians, that places a shape. */
    record Turn(Vec3 point, Vec3 axis, double angle) {}

    /**
     * The rectangle that a plate or a wire mesh fills.
     *
     * @param along the unit direction of its length, at right angles to the normal
     * @param length infinite if it has no ends; the same goes for width
     */
    record Sheet(Vec3 point, Vec3 normal, Vec3 along, double length, double width) {}

    /** The face of a solid half-space. The normal points to the particles. */
    record Plane(Vec3 point, Vec3 normal) implements WallShape {
        @Override
        public <T> T accept(Visitor<T> visitor) {
            return visitor.plane(this);
        }
    }

    /**
     * A box.
     *
     * @param open the faces left out, each as 2 * axis, plus 1 for the upper one
     */
    record Cuboid(Box box, Turn turn, Side side, List<Integer> open) implements WallShape {
        @Override
        public <T> T accept(Visitor<T> visitor) {
            return visitor.cuboid(this);
        }
    }

    /** A circular cylinder between two points of its axis. */
    record Cylinder(Vec3 from, Vec3 to, double radius, Side side, boolean capAtFrom, boolean capAtTo)
            implements WallShape {
        @Override
        public <T> T accept(Visitor<T> visitor) {
            return visitor.cylinder(this);
        }
    }

    /**
     * A plate with rows of round holes, one of them at the sheet's point.
     *
     * @param staggered whether every second row is shifted by half a pitch
     */
    record PerforatedPlate(
            Sheet sheet, double thickness, double holeDiameter, double pitch, double rowPitch, boolean staggered)
            implements WallShape {
        @Override
        public <T> T accept(Visitor<T> visitor) {
            return visitor.plate(this);
        }
    }

    /**
     * A square mesh of round wires, two of which cross at the sheet's point.
     *
     * @param woven whether the wires pass over and under one another, rather than lie in one plane
     */
    record WireMesh(Sheet sheet, double wireDiameter, double pitch, boolean woven) implements WallShape {
        @Override
        public <T> T accept(Visitor<T> visitor) {
            return visitor.wireMesh(this);
        }
    }

    /**
     * Boundary patches of the fluid solver's mesh.
     *
     * @param names of patches, or {@code all} for every wall patch that no other wall names
     */
    record FluidPatches(List<String> names, Origin origin) implements WallShape {
        @Override
        public <T> T accept(Visitor<T> visitor) {
            return visitor.patches(this);
        }
    }

    /** Triangles from a file: scaled, then rotated, then shifted. */
    record Stl(FileRef file, Optional<Double> scale, Turn turn, Vec3 shift) implements WallShape {
        @Override
        public <T> T accept(Visitor<T> visitor) {
            return visitor.stl(this);
        }
    }
}
