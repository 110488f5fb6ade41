package dev.simoom.core.spec.space;

import dev.simoom.core.geometry.Axis;
import dev.simoom.core.geometry.Box;
import dev.simoom.core.geometry.Domain;
import dev.simoom.core.input.Dimension;
import dev.simoom.core.input.Value;
import java.util.List;

/** Reads the boxes of a case, and its domain. */
public final class BoxReader {
    private BoxReader() {}

    /** Reads {@code {min: [...], max: [...]}}. */
    public static Box read(Value value) {
        return readCorners(value.allow("min", "max"));
    }

    /** Reads min and max from a mapping that has other keys too. */
    public static Box readCorners(Value value) {
        Box box = new Box(
                value.get("min").vector(Dimension.LENGTH), value.get("max").vector(Dimension.LENGTH));
        for (int axis = 0; axis < 3; axis++) {
            if (!(box.size(axis) > 0)) {
                throw value.get("max").mustBe("above min " + value.get("min") + " in " + Axis.label(axis));
            }
        }
        return box;
    }

    public static Domain readDomain(Value value) {
        value.allow("min", "max", "periodic");
        List<Axis> axes = value.get("periodic").or(List.of()).list().stream()
                .map(axis -> axis.choice(Axis.class))
                .toList();
        return new Domain(readCorners(value), axes.contains(Axis.X), axes.contains(Axis.Y), axes.contains(Axis.Z));
    }
}
