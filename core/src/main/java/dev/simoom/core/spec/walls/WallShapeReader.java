package dev.simoom.core.spec.walls;

import dev.simoom.core.geometry.Axis;
import dev.simoom.core.geometry.Box;
import dev.simoom.core.geometry.Domain;
import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.input.Dimension;
import dev.simoom.core.input.Value;
import dev.simoom.core.spec.space.BoxReader;
import dev.simoom.core.spec.space.Region;
import dev.simoom.core.spec.walls.WallShape.Sheet;
import dev.simoom.core.spec.walls.WallShape.Side;
import dev.simoom.core.spec.walls.WallShape.Turn;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.DoublePredicate;
import java.util.function.Function;

/** Reads the one shape that a wall has. */
public final class WallShapeReader {
    private static final Map<String, BiFunction<Value, Domain, WallShape>> READERS = new TreeMap<>(Map.of(
            "plane", WallShapeReader::plane,
            "box", (value, domain) -> box(value),
            "cylinder", (value, domain) -> cylinder(value),
            "perforated_plate", (value, domain) -> plate(value),
            "wire_mesh", (value, domain) -> wireMesh(value),
            "stl", (value, domain) -> stl(value)));

    static final List<String> KEYS = List.copyOf(READERS.keySet());

    private static final List<String> ENDS = List.of("from", "to");
    private static final Vec3 UP = new Vec3(0, 0, 1);

    /** The cosine that directions typed with four digits may have, and still be meant as a right angle. */
    private static final double SQUARE = 1e-3;

    private WallShapeReader() {}

    static WallShape read(Value wall, Domain domain) {
        String key = wall.oneOf(KEYS.toArray(String[]::new));
        return Objects.requireNonNull(READERS.get(key)).apply(wall.get(key), domain);
    }

    private static WallShape plane(Value value, Domain domain) {
        value.allow("point", "normal");
        Vec3 normal = value.get("normal").direction();
        for (int axis = 0; axis < 3; axis++) {
            if (domain.isPeriodic(axis) && Math.abs(normal.get(axis)) > 1e-9) {
                throw value.get("normal")
                        .error("is " + value.get("normal") + ", so the plane does not repeat along the periodic axis "
                                + Axis.label(axis) + ". Make that component 0; for a slope, tilt gravity instead.");
            }
        }
        return new WallShape.Plane(value.get("point").vector(Dimension.LENGTH), normal);
    }

    private static WallShape box(Value value) {
        value.allow("min", "max", "rotate", "side", "open");
        Box box = BoxReader.readCorners(value);
        Side side = side(value, "open");
        List<Integer> open = value.get("open").list().stream()
                .map(face -> Box.FACES.indexOf(face.choice(Box.FACES)))
                .distinct()
                .toList();
        if (open.size() == Box.FACES.size()) {
            throw value.get("open").error("leaves the box no face. Keep at least one.");
        }
        return new WallShape.Cuboid(
                box, turn(value.get("rotate"), box.min().plus(box.max()).times(0.5)), side, open);
    }

    private static WallShape cylinder(Value value) {
        value.allow("from", "to", "radius", "diameter", "side", "caps");
        Vec3 from = value.get("from").vector(Dimension.LENGTH);
        Vec3 to = value.get("to").vector(Dimension.LENGTH);
        if (!(to.minus(from).length() > 0)) {
            throw value.get("to").mustBe("the other end of the axis, away from " + value.get("from"));
        }
        double radius = Region.Cylinder.readRadius(value);
        Side side = side(value, "caps");
        List<String> caps =
                value.get("caps").list().stream().map(end -> end.choice(ENDS)).toList();
        return new WallShape.Cylinder(from, to, radius, side, caps.contains("from"), caps.contains("to"));
    }

    private static WallShape plate(Value value) {
        value.allow(
                "point",
                "normal",
                "along",
                "length",
                "width",
                "thickness",
                "hole_diameter",
                "pitch",
                "row_pitch",
                "pattern");
        double hole = value.get("hole_diameter").positive(Dimension.LENGTH);
        double pitch =
                value.get("pitch").number(Dimension.LENGTH, p -> p > hole, "above hole_diameter, " + hole + " m");
        boolean staggered = value.get("pattern")
                .or("staggered")
                .choice(List.of("staggered", "square"))
                .equals("staggered");
        DoublePredicate holesApart =
                row -> row > hole || (staggered && 2 * row > hole && row * row + pitch * pitch / 4 > hole * hole);
        double rowPitch = value.get("row_pitch")
                .optional(row -> row.number(Dimension.LENGTH, holesApart, "large enough to keep the holes apart"))
                .orElse(staggered ? pitch * Math.sqrt(0.75) : pitch);
        return new WallShape.PerforatedPlate(
                sheet(value), value.get("thickness").positive(Dimension.LENGTH), hole, pitch, rowPitch, staggered);
    }

    private static WallShape wireMesh(Value value) {
        value.allow("point", "normal", "along", "length", "width", "wire_diameter", "pitch", "opening", "weave");
        double wire = value.get("wire_diameter").positive(Dimension.LENGTH);
        double pitch = value.oneOf("pitch", "opening").equals("pitch")
                ? value.get("pitch").number(Dimension.LENGTH, p -> p > wire, "above wire_diameter, " + wire + " m")
                : value.get("opening").positive(Dimension.LENGTH) + wire;
        String weave = value.get("weave").or("plain").choice(List.of("plain", "flat"));
        return new WallShape.WireMesh(sheet(value), wire, pitch, weave.equals("plain"));
    }

    private static WallShape stl(Value value) {
        value.allow("file", "scale", "rotate", "translate");
        return new WallShape.Stl(
                value.get("file").file(),
                value.get("scale").optional(scale -> scale.positive(Dimension.LENGTH)),
                turn(value.get("rotate"), Vec3.ZERO),
                value.get("translate")
                        .optional(by -> by.vector(Dimension.LENGTH))
                        .orElse(Vec3.ZERO));
    }

    private static Side side(Value value, String shellKey) {
        Side side = value.get("side").or(Side.INSIDE).choice(Side.class);
        if (side == Side.OUTSIDE && value.get(shellKey).isPresent()) {
            throw value.get(shellKey)
                    .error("does not apply to a solid body (side: outside). Remove it, or use side: both.");
        }
        return side;
    }

    private static Turn turn(Value value, Vec3 usualPoint) {
        if (!value.isPresent()) {
            return new Turn(Vec3.ZERO, UP, 0);
        }
        value.allow("point", "axis", "angle");
        return new Turn(
                value.get("point").or(usualPoint).vector(Dimension.LENGTH),
                value.get("axis").direction(),
                value.get("angle")
                        .number(
                                Dimension.ANGLE,
                                angle -> Math.abs(angle) <= 2 * Math.PI + 1e-3,
                                "at most a full turn; a bare number is in radians, so write degrees as '30 deg'"));
    }

    private static Sheet sheet(Value value) {
        return sheet(value, UP);
    }

    public static Sheet sheet(Value value, Vec3 usualNormal) {
        Vec3 normal = value.get("normal").or(usualNormal).direction();
        Vec3 along = value.get("along").optional(Value::direction).orElseGet(() -> {
            Vec3 axis = Math.abs(normal.x()) < 0.999 ? new Vec3(1, 0, 0) : new Vec3(0, 1, 0);
            return axis.minus(normal.times(axis.dot(normal))).unit();
        });
        if (Math.abs(along.dot(normal)) > SQUARE) {
            throw value.get("along").mustBe("at right angles to normal " + value.get("normal"));
        }
        Function<String, Double> size = key ->
                value.get(key).optional(v -> v.positive(Dimension.LENGTH)).orElse(Double.POSITIVE_INFINITY);
        return new Sheet(
                value.get("point").vector(Dimension.LENGTH),
                normal,
                along.minus(normal.times(along.dot(normal))).unit(),
                size.apply("length"),
                size.apply("width"));
    }
}
