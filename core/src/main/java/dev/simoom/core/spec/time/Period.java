package dev.simoom.core.spec.time;

import dev.simoom.core.input.Dimension;
import dev.simoom.core.input.Value;

/** The times between which an inlet or a sink works, or a wall moves. The end may be infinite. */
public record Period(double start, double end) {
    public static Period read(Value owner) {
        double start = owner.get("start").or(0).nonNegative(Dimension.TIME);
        return new Period(
                start,
                owner.get("end")
                        .optional(
                                end -> end.number(Dimension.TIME, t -> t > start, "after start " + owner.get("start")))
                        .orElse(Double.POSITIVE_INFINITY));
    }

    /** How much of the period has passed at a time. */
    public double elapsed(double time) {
        return Math.max(0, Math.min(time, end) - start);
    }
}
