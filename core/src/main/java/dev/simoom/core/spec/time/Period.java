package dev.simoom.core.spec.time;

import dev.simoom.core.input.Dimension;
import dev.simoom.core.keys.Key;
import dev.simoom.core.keys.Mapping;
import dev.simoom.core.keys.Section;
import dev.simoom.core.keys.Types;
import java.util.Optional;

/** The times between which an inlet or a sink works, or a wall moves. The end may be infinite. */
public record Period(double start, double end) {
    private static final Key<Double> START = Key.of("start", Types.nonNegative(Dimension.TIME), "When it starts.")
            .orElse(0);
    private static final Key<Optional<Double>> END = Key.of(
                    "end", Types.number(Dimension.TIME), "When it ends. It must be after `start`.")
            .optional("Never");

    public static final Section KEYS = Section.of(START, END);

    /** Reads the period of a section that includes {@link #KEYS}. */
    public static Period read(Mapping owner) {
        double start = owner.get(START);
        double end = owner.get(END).orElse(Double.POSITIVE_INFINITY);
        owner.check(END, end > start, "after start " + owner.value(START));
        return new Period(start, end);
    }

    /** How much of the period has passed at a time. */
    public double elapsed(double time) {
        return Math.max(0, Math.min(time, end) - start);
    }
}
