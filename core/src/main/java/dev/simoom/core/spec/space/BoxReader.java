package dev.simoom.core.spec.space;

import dev.simoom.core.geometry.Axis;
import dev.simoom.core.geometry.Box;
import dev.simoom.core.geometry.Domain;
import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.input.Dimension;
import dev.simoom.core.input.Value;
import dev.simoom.core.keys.Choice;
import dev.simoom.core.keys.Key;
import dev.simoom.core.keys.Mapping;
import dev.simoom.core.keys.Section;
import dev.simoom.core.keys.Type;
import dev.simoom.core.keys.Types;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads the boxes of a case, and its domain. */
public final class BoxReader {
    private static final Key<Vec3> MIN = Key.of("min", Types.vector(Dimension.LENGTH), "The lower corner.");
    private static final Key<Vec3> MAX =
            Key.of("max", Types.vector(Dimension.LENGTH), "The upper corner. It must be above `min` on every axis.");
    private static final Key<List<Axis>> PERIODIC = Key.of(
                    "periodic",
                    Types.listOf(Choice.of(Axis.class)),
                    "The periodic axes. A particle that leaves by another face is removed and counted. A period must"
                            + " be a little more than twice the distance at which particles act on each other.")
            .orElse(List.of());

    public static final Section CORNERS = Section.of(MIN, MAX);
    public static final Type<Box> BOX =
            CORNERS.describedAs("A box, for any region or probe.").map(BoxReader::corners);
    public static final Type<Domain> DOMAIN = CORNERS.and(PERIODIC).map(BoxReader::domain);

    private BoxReader() {}

    /** Reads the box of a section that includes {@link #CORNERS}. */
    public static Box corners(Mapping mapping) {
        Box box = new Box(mapping.get(MIN), mapping.get(MAX));
        for (int axis = 0; axis < 3; axis++) {
            mapping.check(MAX, box.size(axis) > 0, "above min " + mapping.value(MIN) + " in " + Axis.label(axis));
        }
        return box;
    }

    /** A box as a case would give it, to serve as a default. */
    static Map<String, Vec3> written(Box box) {
        Map<String, Vec3> corners = new LinkedHashMap<>();
        corners.put(MIN.name(), box.min());
        corners.put(MAX.name(), box.max());
        return corners;
    }

    private static Domain domain(Mapping domain) {
        List<Axis> axes = domain.get(PERIODIC);
        return new Domain(corners(domain), axes.contains(Axis.X), axes.contains(Axis.Y), axes.contains(Axis.Z));
    }

    /** Reads {@code {min: [...], max: [...]}}. */
    public static Box read(Value value) {
        return BOX.read(value);
    }
}
