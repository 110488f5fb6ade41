package dev.simoom.core.spec.walls;

import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.input.Dimension;
import dev.simoom.core.keys.Choice;
import dev.simoom.core.keys.Key;
import dev.simoom.core.keys.Mapping;
import dev.simoom.core.keys.Option;
import dev.simoom.core.keys.Section;
import dev.simoom.core.keys.Type;
import dev.simoom.core.keys.Types;
import dev.simoom.core.spec.walls.WallShape.Sheet;
import java.util.List;
import java.util.Optional;

/** Reads the flat walls with holes: a perforated plate and a wire mesh. */
public final class SheetReader {
    /** The largest cosine that counts as a right angle. It allows for directions that were typed with four digits. */
    private static final double RIGHT_ANGLE_COSINE = 1e-3;

    /** The default of {@link #along}, in words. */
    public static final String USUAL_ALONG = "x, projected on the plane; y if the normal is x";

    private static final Type<Double> SIZE = Types.positive(Dimension.LENGTH);

    private static final Key<Vec3> POINT =
            Key.of("point", Types.vector(Dimension.LENGTH), "The centre. A hole, or a crossing of wires, lies there.");
    private static final Key<Vec3> NORMAL =
            Key.of("normal", Types.DIRECTION, "The normal of the sheet.").orElse(new Vec3(0, 0, 1));
    private static final Key<Optional<Vec3>> ALONG = Key.of(
                    "along",
                    Types.DIRECTION,
                    "The direction of the rows of holes, or of one set of wires. It is at right angles to `normal`.")
            .optional(USUAL_ALONG);
    private static final Key<Optional<Double>> LENGTH =
            Key.of("length", SIZE, "The size in the direction of `along`.").optional("Infinite");
    private static final Key<Optional<Double>> WIDTH =
            Key.of("width", SIZE, "The size across `along`.").optional("Infinite");
    private static final Section SHEET = Section.of(POINT, NORMAL, ALONG, LENGTH, WIDTH);

    private static final Key<Double> THICKNESS = Key.of("thickness", SIZE, "The thickness of the plate.");
    private static final Key<Double> HOLE_DIAMETER = Key.of("hole_diameter", SIZE, "The diameter of the holes.");
    private static final Key<Double> HOLE_PITCH = Key.of(
            "pitch", SIZE, "The distance between the centres of holes in a row. It must be above `hole_diameter`.");
    private static final Key<Optional<Double>> ROW_PITCH = Key.of(
                    "row_pitch", SIZE, "The distance between rows. It must keep the holes apart.")
            .optional("`pitch` times \u221a3/2, for a 60\u00b0 pattern; `pitch` if `square`");
    private static final Key<Boolean> STAGGERED = Key.of(
                    "pattern",
                    Choice.of(List.of(
                            Option.of("staggered", "Every second row is shifted by half a pitch.", true),
                            Option.of("square", "The rows are not shifted.", false))),
                    "How the holes are arranged.")
            .orElse("staggered");

    private static final Key<Double> WIRE_DIAMETER = Key.of("wire_diameter", SIZE, "The diameter of the wires.");
    private static final Key<Double> WIRE_PITCH =
            Key.of("pitch", SIZE, "The distance between the centres of wires. It must be above `wire_diameter`.");
    private static final Key<Double> OPENING = Key.of("opening", SIZE, "The clear gap between wires.");
    private static final Key<Boolean> WOVEN = Key.of(
                    "weave",
                    Choice.of(List.of(
                            Option.of(
                                    "plain",
                                    "Wires go over and under one another, and are straight between crossings. The mesh"
                                            + " is two diameters thick.",
                                    true),
                            Option.of("flat", "All wires lie in one plane.", false))),
                    "How the wires cross.")
            .orElse("plain");

    static final Type<WallShape> PLATE = SHEET.and(THICKNESS, HOLE_DIAMETER, HOLE_PITCH, ROW_PITCH, STAGGERED)
            .map(SheetReader::plate);
    static final Type<WallShape> WIRE_MESH = SHEET.and(WIRE_DIAMETER)
            .andOneOf(List.of(WIRE_PITCH, OPENING))
            .and(WOVEN)
            .map(SheetReader::wireMesh);

    private SheetReader() {}

    /** Reads a direction in a plane, and makes it exactly perpendicular to the normal, which has been read before. */
    public static Vec3 along(Mapping owner, Key<Optional<Vec3>> alongKey, Key<Vec3> normalKey) {
        Vec3 normal = owner.get(normalKey);
        Vec3 along = owner.get(alongKey).orElseGet(() -> {
            Vec3 axis = Math.abs(normal.x()) < 0.999 ? new Vec3(1, 0, 0) : new Vec3(0, 1, 0);
            return axis.minus(normal.times(axis.dot(normal))).unit();
        });
        owner.check(
                alongKey,
                Math.abs(along.dot(normal)) <= RIGHT_ANGLE_COSINE,
                "at right angles to normal " + owner.value(normalKey));
        return along.minus(normal.times(along.dot(normal))).unit();
    }

    private static WallShape plate(Mapping plate) {
        double hole = plate.get(HOLE_DIAMETER);
        double pitch = plate.get(HOLE_PITCH);
        plate.check(HOLE_PITCH, pitch > hole, "above hole_diameter, " + hole + " m");
        boolean staggered = plate.get(STAGGERED);
        Optional<Double> given = plate.get(ROW_PITCH);
        given.ifPresent(row -> plate.check(
                ROW_PITCH,
                row > hole || (staggered && 2 * row > hole && row * row + pitch * pitch / 4 > hole * hole),
                "large enough to keep the holes apart"));
        double rowPitch = given.orElse(staggered ? pitch * Math.sqrt(0.75) : pitch);
        return new WallShape.PerforatedPlate(sheet(plate), plate.get(THICKNESS), hole, pitch, rowPitch, staggered);
    }

    private static WallShape wireMesh(Mapping mesh) {
        double wire = mesh.get(WIRE_DIAMETER);
        Optional<Double> given = mesh.find(WIRE_PITCH);
        given.ifPresent(pitch -> mesh.check(WIRE_PITCH, pitch > wire, "above wire_diameter, " + wire + " m"));
        double pitch = given.orElseGet(() -> mesh.get(OPENING) + wire);
        boolean woven = mesh.get(WOVEN);
        return new WallShape.WireMesh(sheet(mesh), wire, pitch, woven);
    }

    private static Sheet sheet(Mapping sheet) {
        return new Sheet(
                sheet.get(POINT),
                sheet.get(NORMAL),
                along(sheet, ALONG, NORMAL),
                sheet.get(LENGTH).orElse(Double.POSITIVE_INFINITY),
                sheet.get(WIDTH).orElse(Double.POSITIVE_INFINITY));
    }
}
