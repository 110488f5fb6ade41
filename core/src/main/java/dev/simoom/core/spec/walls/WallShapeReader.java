package dev.simoom.core.spec.walls;

import dev.simoom.core.geometry.Axis;
import dev.simoom.core.geometry.Box;
import dev.simoom.core.geometry.Domain;
import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.input.Dimension;
import dev.simoom.core.input.FileRef;
import dev.simoom.core.input.Value;
import dev.simoom.core.keys.Choice;
import dev.simoom.core.keys.Key;
import dev.simoom.core.keys.Mapping;
import dev.simoom.core.keys.Option;
import dev.simoom.core.keys.Range;
import dev.simoom.core.keys.Section;
import dev.simoom.core.keys.Type;
import dev.simoom.core.keys.Types;
import dev.simoom.core.spec.space.BoxReader;
import dev.simoom.core.spec.space.CylinderReader;
import dev.simoom.core.spec.walls.WallShape.Side;
import dev.simoom.core.spec.walls.WallShape.Turn;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Reads the one shape that a wall has. */
final class WallShapeReader {
    private static final Key<Vec3> POINT = Key.of("point", Types.vector(Dimension.LENGTH), "A point on the plane.");
    private static final Key<Vec3> NORMAL = Key.of(
            "normal",
            Types.DIRECTION,
            "It points to the particles, and the other side is solid. It can have no component along a periodic axis.");

    private static final Key<Vec3> TURN_POINT = Key.of("point", Types.vector(Dimension.LENGTH), "A point on the axis.")
            .orComputed("The centre of a `box`; the origin for an `stl`");
    private static final Key<Vec3> TURN_AXIS =
            Key.of("axis", Types.DIRECTION, "The direction of the axis. The rotation follows the right-hand rule.");
    private static final double FULL_TURN = 2 * Math.PI + 1e-3;
    private static final Key<Double> TURN_ANGLE = Key.of(
            "angle",
            Types.number(
                    Dimension.ANGLE,
                    Range.atLeast(-FULL_TURN)
                            .atMost(FULL_TURN)
                            .worded("at most a full turn; a bare number is in radians, so write degrees as '30 deg'")),
            "The angle of the rotation.");
    private static final Key<Optional<Mapping>> ROTATE = Key.of(
                    "rotate", Section.of(TURN_POINT, TURN_AXIS, TURN_ANGLE), "A rotation that puts the shape in place.")
            .optional("None");

    private static final Key<Side> SIDE = Key.of(
                    "side", Choice.of(Side.class, WallShapeReader::option), "Where the particles are.")
            .orElse(Side.INSIDE);
    private static final Key<List<Integer>> OPEN = Key.of(
                    "open", Types.listOf(Choice.ofWords(Box.FACES).map(Box.FACES::indexOf)), "The faces to leave out.")
            .orImplied(List.of());
    private static final Key<List<String>> CAPS = Key.of(
                    "caps", Types.listOf(Choice.ofWords(List.of("from", "to"))), "The ends to close.")
            .orImplied(List.of());

    private static final Key<FileRef> FILE =
            Key.of("file", Types.PATH, "An ASCII or binary STL file, within the [limits](case.md#limits).");
    private static final Key<Optional<Double>> SCALE = Key.of(
                    "scale",
                    Types.positive(Dimension.LENGTH),
                    "The length of the file's unit, such as `1e-3` or `1 mm`.")
            .optional("1 m");
    private static final Key<Vec3> TRANSLATE = Key.of(
                    "translate", Types.vector(Dimension.LENGTH), "A shift, after scaling and rotating.")
            .orImplied(Vec3.ZERO);

    private static final Type<String> ALL = Choice.ofWords(List.of("all"));
    private static final String PATCHES_RULE = "all, or a list of one or more patch names, as [a, b]";
    private static final Type<List<String>> PATCH_NAMES = Types.listOf(Types.TEXT, 1, Integer.MAX_VALUE, PATCHES_RULE);

    /** Reads a shape, once the domain is known. */
    private interface Reader extends Function<Domain, WallShape> {}

    private static final List<Key<Reader>> SHAPES = List.of(
            shape("box", BoxReader.CORNERS.and(ROTATE, SIDE, OPEN).map(WallShapeReader::box), "A box."),
            shape(
                    "cylinder",
                    CylinderReader.KEYS.and(SIDE, CAPS).map(WallShapeReader::cylinder),
                    "A circular cylinder."),
            Key.of(
                    "plane",
                    Section.of(POINT, NORMAL).map(plane -> domain -> plane(plane, domain)),
                    "An infinite plane."),
            shape("perforated_plate", SheetReader.PLATE, "A plate with rows of round holes."),
            shape("wire_mesh", SheetReader.WIRE_MESH, "A square mesh of round wires."),
            shape(
                    "stl",
                    Section.of(FILE, SCALE, ROTATE, TRANSLATE).map(WallShapeReader::stl),
                    "Triangles from a file. They are scaled, then rotated, then shifted."),
            shape(
                    "fluid_patches",
                    Types.anyOf(WallShapeReader::patches, ALL, PATCH_NAMES),
                    "The patches of the fluid solver's mesh that make up this wall. `all` takes every wall patch that no"
                            + " other wall names. It cannot be combined with `motion` or `as_spheres`."));

    static final Section KEYS = Section.of().andOneOf(SHAPES);

    private WallShapeReader() {}

    static WallShape read(Mapping wall, Domain domain) {
        return wall.get(wall.oneOf(SHAPES)).apply(domain);
    }

    private static Key<Reader> shape(String name, Type<WallShape> type, String description) {
        return Key.of(name, type.map(shape -> domain -> shape), description);
    }

    private static Option<Side> option(Side side) {
        return Option.of(
                side,
                switch (side) {
                    case INSIDE ->
                        "The wall is a container with faces of no thickness. Particles may start or be inserted within"
                                + " it, or beyond an opening. One that spills out meets the faces from outside.";
                    case OUTSIDE ->
                        "The wall is a solid block or rod, with no `open` or `caps`. Particles are around it.";
                    case BOTH -> "The same faces as `inside`. Particles may start or be inserted on either side.";
                });
    }

    private static WallShape plane(Mapping plane, Domain domain) {
        Vec3 normal = plane.get(NORMAL);
        for (int axis = 0; axis < 3; axis++) {
            if (domain.isPeriodic(axis) && Math.abs(normal.get(axis)) > 1e-9) {
                throw plane.error(
                        NORMAL,
                        "is " + plane.value(NORMAL) + ", so the plane does not repeat along the periodic axis "
                                + Axis.label(axis) + ". Make that component 0; for a slope, tilt gravity instead.");
            }
        }
        return new WallShape.Plane(plane.get(POINT), normal);
    }

    private static WallShape box(Mapping wall) {
        Box box = BoxReader.corners(wall);
        Side side = side(wall, OPEN);
        List<Integer> open = wall.get(OPEN).stream().distinct().toList();
        if (open.size() == Box.FACES.size()) {
            throw wall.error(OPEN, "leaves the box no face. Keep at least one.");
        }
        return new WallShape.Cuboid(box, turn(wall, box.min().plus(box.max()).times(0.5)), side, open);
    }

    private static WallShape cylinder(Mapping wall) {
        CylinderReader.Ends ends = CylinderReader.read(wall);
        Side side = side(wall, CAPS);
        List<String> caps = wall.get(CAPS);
        return new WallShape.Cylinder(
                ends.from(), ends.to(), ends.radius(), side, caps.contains("from"), caps.contains("to"));
    }

    private static WallShape stl(Mapping wall) {
        return new WallShape.Stl(wall.get(FILE), wall.get(SCALE), turn(wall, Vec3.ZERO), wall.get(TRANSLATE));
    }

    private static WallShape patches(Value value) {
        List<String> names = value.toString().equals("all") ? List.of(ALL.read(value)) : PATCH_NAMES.read(value);
        return new WallShape.FluidPatches(names, value.origin());
    }

    private static Side side(Mapping wall, Key<?> shellKey) {
        Side side = wall.get(SIDE);
        if (side.isSolid()) {
            wall.refuse(shellKey, "does not apply to a solid body (side: outside). Remove it, or use side: both.");
        }
        return side;
    }

    private static Turn turn(Mapping wall, Vec3 usualPoint) {
        return wall.get(ROTATE)
                .map(turn -> new Turn(turn.getOr(TURN_POINT, usualPoint), turn.get(TURN_AXIS), turn.get(TURN_ANGLE)))
                .orElse(new Turn(Vec3.ZERO, new Vec3(0, 0, 1), 0));
    }
}
