package dev.simoom.core.spec.fluid;

import dev.simoom.core.geometry.Axis;
import dev.simoom.core.geometry.Domain;
import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.input.Dimension;
import dev.simoom.core.input.Value;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What the fluid meets at one face of the domain.
 *
 * @param velocities of a wall, or the superficial one at an inlet, in order of time; zero for the other types
 * @param temperature of a wall, or of the fluid that enters (K)
 * @param eddies in the fluid that enters, if the case has a turbulence model
 */
public record FluidBoundary(
        Type type, List<Setting> velocities, Optional<Double> temperature, Optional<Eddies> eddies) {
    /** The kinds of face; docs/fluid.md defines them. */
    public enum Type {
        WALL,
        SLIP,
        INLET,
        OUTLET,
        OPEN,
        PERIODIC
    }

    /** One row of a table of velocities. */
    public record Setting(double time, Vec3 velocity) {}

    /**
     * The turbulence of a stream.
     *
     * @param intensity the root mean square of a velocity component's fluctuation, over the stream's speed
     * @param length of the large eddies (m)
     */
    public record Eddies(double intensity, double length) {
        /** The usual guess for developed flow in a duct of this hydraulic diameter. */
        public static Eddies inDuct(double diameter) {
            return new Eddies(0.05, new BigDecimal(0.07 * diameter, new MathContext(3)).doubleValue());
        }
    }

    /** Whether the face sets the pressure, and leaves the flow through it to the solution. */
    public boolean setsPressure() {
        return type == Type.OUTLET || type == Type.OPEN;
    }

    /** Linear between the table's rows, and steady before and after them. */
    public Vec3 velocity(double time) {
        Setting before = velocities.get(0);
        for (Setting after : velocities) {
            if (time > before.time && time < after.time) {
                double share = (time - before.time) / (after.time - before.time);
                return before.velocity.plus(
                        after.velocity.minus(before.velocity).times(share));
            } else if (time >= after.time) {
                before = after;
            }
        }
        return before.velocity;
    }

    /** The largest magnitude of one component of the velocity over a span of time. */
    public double fastest(int axis, double from, double to) {
        double fastest = Math.max(
                Math.abs(velocity(from).get(axis)), Math.abs(velocity(to).get(axis)));
        for (Setting setting : velocities) {
            if (setting.time > from && setting.time < to) {
                fastest = Math.max(fastest, Math.abs(setting.velocity.get(axis)));
            }
        }
        return fastest;
    }

    static FluidBoundary read(Value value, int axis, int side, Domain domain, boolean turbulent, boolean heated) {
        value.or(Map.of()).allow("type", "velocity", "temperature", "turbulence_intensity", "turbulence_length");
        Type type = readType(value, axis, domain.isPeriodic(axis));
        boolean moves = type == Type.WALL || type == Type.INLET;
        boolean admits = type == Type.INLET || type == Type.OUTLET || type == Type.OPEN;
        refuse(value.get("velocity"), !moves, "only a wall or an inlet has a velocity.", "change the type");
        refuse(
                value.get("temperature"),
                !moves && !admits,
                "only a wall, or a face that fluid can enter by, has a temperature.",
                "change the type");
        refuse(value.get("temperature"), !heated, "the fluid has no energy equation.", "give fluid.temperature");
        Stream.of("turbulence_intensity", "turbulence_length")
                .forEach(key -> refuse(value.get(key), !admits, "no fluid enters by this face.", "change the type"));
        boolean stirred = value.get("turbulence_intensity").isPresent()
                || value.get("turbulence_length").isPresent();
        return new FluidBoundary(
                type,
                moves ? readVelocities(value.get("velocity"), type, axis, side) : List.of(new Setting(0, Vec3.ZERO)),
                value.get("temperature").optional(given -> given.positive(Dimension.TEMPERATURE)),
                admits && (turbulent || stirred) ? Optional.of(readEddies(value, axis, domain)) : Optional.empty());
    }

    private static void refuse(Value value, boolean unused, String reason, String remedy) {
        if (unused && value.isPresent()) {
            throw value.error(reason + " Remove this, or " + remedy + ".");
        }
    }

    private static Type readType(Value value, int axis, boolean periodic) {
        Type type = value.get("type").or(periodic ? Type.PERIODIC : Type.WALL).choice(Type.class);
        String label = Axis.label(axis);
        if (periodic && type != Type.PERIODIC) {
            throw value.error("the domain is periodic in " + label + ", so the fluid has no boundary here. Remove"
                    + " this, or take " + label + " out of domain.periodic.");
        }
        if (!periodic && type == Type.PERIODIC) {
            throw value.error("the fluid is periodic only where the domain is. Add " + label
                    + " to domain.periodic, or choose another type.");
        }
        return type;
    }

    private static List<Setting> readVelocities(Value value, Type type, int axis, int side) {
        if (!value.isList() || value.list().stream().noneMatch(Value::isMapping)) {
            Value given = type == Type.WALL ? value.or(Vec3.ZERO) : value;
            return List.of(new Setting(0, readVelocity(given, type, axis, side, false)));
        }
        List<Setting> table = new ArrayList<>();
        for (Value row : value.list()) {
            row.allow("time", "value");
            double last = table.isEmpty() ? -1 : table.get(table.size() - 1).time;
            double time = row.get("time")
                    .number(
                            Dimension.TIME,
                            t -> t >= 0 && t > last,
                            table.isEmpty() ? "0 or more" : "later than the row before, at " + last + " s");
            table.add(new Setting(time, readVelocity(row.get("value"), type, axis, side, true)));
        }
        return List.copyOf(table);
    }

    private static Vec3 readVelocity(Value given, Type type, int axis, int side, boolean mayStop) {
        Vec3 velocity = given.vector(Dimension.SPEED);
        double inward = side == 0 ? velocity.get(axis) : -velocity.get(axis);
        String label = Axis.label(axis);
        if (type == Type.WALL && inward != 0) {
            throw given.mustBe("along the wall, with 0 for " + label + " (type: inlet lets fluid in)");
        }
        if (type == Type.INLET && (inward < 0 || (inward == 0 && !mayStop))) {
            throw given.mustBe("into the domain, with " + label + (side == 0 ? " above 0" : " below 0"));
        }
        return velocity;
    }

    private static Eddies readEddies(Value value, int axis, Domain domain) {
        double[] sides = IntStream.of((axis + 1) % 3, (axis + 2) % 3)
                .filter(across -> !domain.isPeriodic(across))
                .mapToDouble(domain.box()::size)
                .toArray();
        double diameter =
                switch (sides.length) {
                    case 2 -> 2 * sides[0] * sides[1] / (sides[0] + sides[1]);
                    case 1 -> 2 * sides[0];
                    default ->
                        Math.max(domain.box().size((axis + 1) % 3), domain.box().size((axis + 2) % 3));
                };
        Eddies usual = Eddies.inDuct(diameter);
        return new Eddies(
                value.get("turbulence_intensity")
                        .or(usual.intensity)
                        .number(Dimension.NONE, share -> share >= 0 && share <= 1, "from 0 to 1 (5% is 0.05)"),
                value.get("turbulence_length").or(usual.length).positive(Dimension.LENGTH));
    }
}
