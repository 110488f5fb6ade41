package dev.simoom.core.spec.heat;

import dev.simoom.core.input.Dimension;
import dev.simoom.core.input.Origin;
import dev.simoom.core.input.Value;
import dev.simoom.core.spec.fluid.FluidSpec;
import dev.simoom.core.spec.materials.Property;
import dev.simoom.core.spec.materials.PropertyReader;
import dev.simoom.core.spec.time.Schedule;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * How heat moves.
 *
 * @param stride coupling steps in a thermal step
 * @param gasConductivity in W/(m K), for the gaps
 * @param solidFraction absent if it is measured around each particle
 * @param lensRadius in particle radii
 * @param leastGap between two surfaces, for the lens model (m)
 * @param frozen whether all particles are held where they start
 */
public record HeatSpec(
        long stride,
        Contact contact,
        Gap gap,
        Convection convection,
        Optional<RadiationSpec> radiation,
        Property gasConductivity,
        Optional<SolidFraction> solidFraction,
        double lensRadius,
        double leastGap,
        boolean frozen,
        Origin origin) {

    /** Conduction through the circle where two bodies touch. */
    public enum Contact {
        BATCHELOR,
        AREA,
        NONE
    }

    /** Conduction through the still gas between two bodies. */
    public enum Gap {
        CONE,
        LENS,
        NONE
    }

    /** The Nusselt number of a particle in the fluid. */
    public enum Convection {
        RANZ_MARSHALL,
        GUNN,
        NONE
    }

    /** Solid fractions that the user gives. */
    public record SolidFraction(double bulk, double nearWall) {
        static Optional<SolidFraction> read(Value value) {
            if (value.isMapping()) {
                value.allow("bulk", "near_wall");
                return Optional.of(new SolidFraction(fraction(value.get("bulk")), fraction(value.get("near_wall"))));
            } else if (value.isNumber(Dimension.NONE)) {
                return Optional.of(new SolidFraction(fraction(value), fraction(value)));
            } else if (!value.toString().equals("local")) {
                throw value.mustBe("local, a number, or {bulk: ..., near_wall: ...}");
            }
            return Optional.empty();
        }

        private static double fraction(Value value) {
            return value.number(Dimension.NONE, x -> x > 0 && x < 1, "above 0 and below 1");
        }
    }

    private static final List<String> KEYS = List.of(
            "step",
            "contact",
            "gap",
            "convection",
            "gas_conductivity",
            "solid_fraction",
            "lens_radius",
            "least_gap",
            "frozen");

    public static HeatSpec read(Value value, Schedule schedule, Optional<FluidSpec> fluid) {
        value.allow(Stream.concat(KEYS.stream(), RadiationSpec.KEYS.stream()).toArray(String[]::new));
        double step = value.get("step").or(schedule.couplingStep()).positive(Dimension.TIME);
        double stride = Math.rint(step / schedule.couplingStep());
        if (stride < 1 || Math.abs(stride * schedule.couplingStep() - step) > 1e-9 * step) {
            throw value.get("step").mustBe("a whole multiple of time.coupling_step, " + schedule.couplingStep() + " s");
        }
        Gap gap = value.get("gap").or(Gap.CONE).choice(Gap.class);
        for (String key : List.of("lens_radius", "least_gap")) {
            if (gap != Gap.LENS && value.get(key).isPresent()) {
                throw value.get(key).error("applies only to gap: lens. Remove it.");
            }
        }
        Value gas = value.get("gas_conductivity").or("air");
        return new HeatSpec(
                (long) stride,
                value.get("contact").or(Contact.BATCHELOR).choice(Contact.class),
                gap,
                convection(value.get("convection"), fluid),
                RadiationSpec.read(value),
                gas.toString().equals("air") ? air(gas.origin()) : PropertyReader.CONDUCTIVITY.read(gas),
                SolidFraction.read(value.get("solid_fraction").or("local")),
                gap == Gap.LENS
                        ? value.get("lens_radius")
                                .or(1.2)
                                .number(Dimension.NONE, r -> r > 1 && r <= 2, "above 1 and at most 2 (radii)")
                        : 0,
                gap == Gap.LENS ? value.get("least_gap").or(2.75e-8).positive(Dimension.LENGTH) : 0,
                value.get("frozen").or(false).bool(),
                value.origin());
    }

    public boolean conducts() {
        return contact != Contact.NONE || gap != Gap.NONE;
    }

    private static Convection convection(Value value, Optional<FluidSpec> fluid) {
        Optional<Convection> usual = fluid.filter(given -> given.thermal().isPresent())
                .map(given -> given.isVolumeAveraged() ? Convection.GUNN : Convection.RANZ_MARSHALL);
        Convection model = value.or(usual.orElse(Convection.NONE)).choice(Convection.class);
        if (model != Convection.NONE && usual.isEmpty()) {
            throw value.error("'" + value + "' needs a fluid with a temperature, a conductivity and a heat_capacity."
                    + " Add them under fluid, or use convection: none.");
        }
        return model;
    }

    /** At one atmosphere, from Incropera and DeWitt, Fundamentals of Heat and Mass Transfer, table A.4. */
    private static Property air(Origin origin) {
        return new Property(
                new double[] {200, 250, 300, 400, 500, 600, 700, 800, 900, 1000, 1100, 1200, 1300},
                new double[] {
                    0.0181, 0.0223, 0.0263, 0.0338, 0.0407, 0.0469, 0.0524, 0.0573, 0.0620, 0.0667, 0.0715, 0.0763,
                    0.082
                },
                origin);
    }
}
