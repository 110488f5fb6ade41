package dev.simoom.core.spec.walls;

import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.input.Dimension;
import dev.simoom.core.input.Value;
import dev.simoom.core.spec.time.Period;
import java.util.Optional;

/**
 * A steady turn about an axis, and a steady translation that carries the axis along. Each has its own period.
 *
 * @param pivot a point of the axis at time 0
 * @param angularSpeed in rad/s, by the right-hand rule
 */
public record WallMotion(
        Vec3 velocity, Period translating, Vec3 pivot, Vec3 axis, double angularSpeed, Period rotating) {
    private static final Period NEVER = new Period(0, 0);

    public static final WallMotion NONE = new WallMotion(Vec3.ZERO, NEVER, Vec3.ZERO, new Vec3(0, 0, 1), 0, NEVER);

    static WallMotion read(Value value) {
        value.allow("translate", "rotate");
        Optional<Value> translate = value.get("translate").optional(v -> v.allow("velocity", "start", "end"));
        Optional<Value> rotate = value.get("rotate").optional(v -> v.allow("point", "axis", "speed", "start", "end"));
        if (translate.isEmpty() && rotate.isEmpty()) {
            throw value.error("is empty. Give it translate, rotate or both, or remove it.");
        }
        return new WallMotion(
                translate.map(v -> v.get("velocity").vector(Dimension.SPEED)).orElse(NONE.velocity),
                translate.map(Period::read).orElse(NEVER),
                rotate.map(v -> v.get("point").vector(Dimension.LENGTH)).orElse(NONE.pivot),
                rotate.map(v -> v.get("axis").direction()).orElse(NONE.axis),
                rotate.map(v -> v.get("speed").number(Dimension.ANGULAR_SPEED)).orElse(0.0),
                rotate.map(Period::read).orElse(NEVER));
    }

    /** Whether it translates at any time from one to another, both included. */
    public boolean translates(double from, double to) {
        return translating.start() <= to && from < translating.end();
    }

    public boolean rotates(double from, double to) {
        return rotating.start() <= to && from < rotating.end();
    }

    public boolean moves() {
        return angularSpeed != 0 || velocity.length() > 0;
    }
}
