package dev.simoom.core.spec.space;

import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.input.Dimension;
import dev.simoom.core.keys.Key;
import dev.simoom.core.keys.Mapping;
import dev.simoom.core.keys.Section;
import dev.simoom.core.keys.Types;
import java.util.List;

/** Reads the axis and the radius of a cylinder, for a region or a wall. */
public final class CylinderReader {
    private static final Key<Vec3> FROM = Key.of("from", Types.vector(Dimension.LENGTH), "One end of the axis.");
    private static final Key<Vec3> TO = Key.of("to", Types.vector(Dimension.LENGTH), "The other end of the axis.");
    private static final Key<Double> RADIUS = Key.of("radius", Types.positive(Dimension.LENGTH), "The radius.");
    private static final Key<Double> DIAMETER = Key.of("diameter", Types.positive(Dimension.LENGTH), "The diameter.");

    public static final Section KEYS = Section.of(FROM, TO).andOneOf(List.of(RADIUS, DIAMETER));

    /** A cylinder as the case gives it. */
    public record Ends(Vec3 from, Vec3 to, double radius) {
        Region region() {
            Vec3 span = to.minus(from);
            return new Region.Cylinder(from, span.unit(), span.length(), radius);
        }
    }

    private CylinderReader() {}

    /** Reads the cylinder of a section that includes {@link #KEYS}. */
    public static Ends read(Mapping cylinder) {
        Vec3 from = cylinder.get(FROM);
        Vec3 to = cylinder.get(TO);
        double length = to.minus(from).length();
        cylinder.check(
                TO,
                length > 0 && Double.isFinite(length),
                "the other end of the axis: another point than 'from', " + cylinder.value(FROM));
        return new Ends(from, to, cylinder.find(RADIUS).orElseGet(() -> cylinder.get(DIAMETER) * 0.5));
    }
}
