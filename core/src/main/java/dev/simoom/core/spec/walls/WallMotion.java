package dev.simoom.core.spec.walls;

import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.input.Dimension;
import dev.simoom.core.keys.Key;
import dev.simoom.core.keys.Mapping;
import dev.simoom.core.keys.Section;
import dev.simoom.core.keys.Type;
import dev.simoom.core.keys.Types;
import dev.simoom.core.spec.time.Period;
import java.util.Optional;

/**
 * A steady rotation about an axis, and a steady translation that carries the axis along. Each has its own period.
 *
 * @param pivot a point of the axis at time 0
 * @param angularSpeed in rad/s, by the right-hand rule
 */
public record WallMotion(
        Vec3 velocity, Period translating, Vec3 pivot, Vec3 axis, double angularSpeed, Period rotating) {
    private static final Period NEVER = new Period(0, 0);

    public static final WallMotion NONE = new WallMotion(Vec3.ZERO, NEVER, Vec3.ZERO, new Vec3(0, 0, 1), 0, NEVER);

    private static final Key<Vec3> VELOCITY = Key.of("velocity", Types.vector(Dimension.SPEED), "The wall's velocity.");
    private static final Key<Vec3> POINT =
            Key.of("point", Types.vector(Dimension.LENGTH), "A point on the axis at time 0.");
    private static final Key<Vec3> AXIS =
            Key.of("axis", Types.DIRECTION, "The direction of the axis. The rotation follows the right-hand rule.");
    private static final Key<Double> SPEED = Key.of(
            "speed", Types.number(Dimension.ANGULAR_SPEED), "The angular speed. It may be written as in `20 rpm`.");
    private static final Key<Optional<Mapping>> TRANSLATE = Key.of(
                    "translate", Section.of(VELOCITY).and(Period.KEYS), "A translation at constant speed.")
            .optional("None");
    private static final Key<Optional<Mapping>> ROTATE = Key.of(
                    "rotate",
                    Section.of(POINT, AXIS, SPEED).and(Period.KEYS),
                    "A rotation at constant speed. Its axis travels with the translation.")
            .optional("None");

    static final Type<WallMotion> TYPE = Section.of(TRANSLATE, ROTATE).map(WallMotion::read);

    private static WallMotion read(Mapping motion) {
        Optional<Mapping> translate = motion.get(TRANSLATE);
        Optional<Mapping> rotate = motion.get(ROTATE);
        if (translate.isEmpty() && rotate.isEmpty()) {
            throw motion.error("is empty. Give it translate, rotate or both, or remove it.");
        }
        return new WallMotion(
                translate.map(given -> given.get(VELOCITY)).orElse(NONE.velocity),
                translate.map(Period::read).orElse(NEVER),
                rotate.map(given -> given.get(POINT)).orElse(NONE.pivot),
                rotate.map(given -> given.get(AXIS)).orElse(NONE.axis),
                rotate.map(given -> given.get(SPEED)).orElse(0.0),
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
