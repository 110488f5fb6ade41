package dev.simoom.core.spec.heat;

import dev.simoom.core.input.Dimension;
import dev.simoom.core.input.Value;
import dev.simoom.core.keys.Choice;
import dev.simoom.core.keys.Key;
import dev.simoom.core.keys.Mapping;
import dev.simoom.core.keys.Option;
import dev.simoom.core.keys.Range;
import dev.simoom.core.keys.Section;
import dev.simoom.core.keys.Type;
import dev.simoom.core.keys.Types;
import dev.simoom.core.spec.fluid.FluidSpec;
import dev.simoom.core.spec.heat.HeatSpec.Contact;
import dev.simoom.core.spec.heat.HeatSpec.Convection;
import dev.simoom.core.spec.heat.HeatSpec.Gap;
import dev.simoom.core.spec.heat.HeatSpec.SofteningCorrection;
import dev.simoom.core.spec.heat.HeatSpec.SolidFraction;
import dev.simoom.core.spec.materials.Air;
import dev.simoom.core.spec.materials.Property;
import dev.simoom.core.spec.materials.PropertyReader;
import dev.simoom.core.spec.time.Schedule;
import java.util.List;
import java.util.Optional;

/** Reads the case's {@code heat}. */
public final class HeatReader {

    private static final String LOCAL = "local";

    private static final Key<Double> STEP = Key.of(
                    "step",
                    Types.positive(Dimension.TIME),
                    "The thermal time step. It must be a whole multiple of `time.coupling_step`.")
            .orComputed("`time.coupling_step`");
    private static final Key<Contact> CONTACT = Key.of(
                    "contact",
                    Choice.of(Contact.class, HeatReader::contactOption),
                    "Conduction through the circle where two bodies touch.")
            .orElse(Contact.BATCHELOR);
    private static final Key<SofteningCorrection> SOFTENING_CORRECTION = Key.of(
                    "softening_correction",
                    Choice.of(SofteningCorrection.class, HeatReader::softeningOption),
                    "How a contact's radius is [corrected](heat.md#conduction) from `youngs_modulus` to `real_youngs_modulus`.")
            .orImplied(SofteningCorrection.IMPACT);
    private static final Key<Double> LENS_RADIUS = Key.of(
                    "lens_radius",
                    Types.number(Dimension.NONE, Range.above(1).atMost(2).noting("(radii)")),
                    "The radius of the lens of gas around a particle.")
            .orElse(1.2);
    private static final Key<Double> LEAST_GAP = Key.of(
                    "least_gap", Types.positive(Dimension.LENGTH), "A narrower gap conducts as if it were this wide.")
            .orElse(2.75e-8);
    private static final Key<Gap> GAP = Key.of(
                    "gap",
                    Choice.of(Gap.class, HeatReader::gapOption),
                    "Conduction through the still gas between two bodies. That gas needs no `fluid` section.")
            .orElse(Gap.CONE);
    private static final Key<Convection> CONVECTION = Key.of(
                    "convection",
                    Choice.of(Convection.class, HeatReader::convectionOption),
                    "The correlation for a particle's Nusselt number. It needs a fluid with a temperature.")
            .orComputed("With `fluid.temperature`, `ranz-marshall`, or `gunn` if volume-averaged; otherwise `none`");
    private static final Key<Property> GAS_CONDUCTIVITY = Key.of(
                    "gas_conductivity",
                    PropertyReader.CONDUCTIVITY.typeOrAir(),
                    "The conductivity of the gas in the gaps, in [one of four forms](heat.md#properties). `air` is known"
                            + " from 200 to 1300 K.")
            .orElse(Air.WORD);

    private static final Type<Double> FRACTION =
            Types.number(Dimension.NONE, Range.above(0).below(1));
    private static final Key<Double> BULK = Key.of("bulk", FRACTION, "The solid fraction away from walls.");
    private static final Key<Double> NEAR_WALL = Key.of(
            "near_wall", FRACTION, "The solid fraction for a particle whose centre is within 3 radii of a wall.");
    private static final Section FRACTIONS = Section.of(BULK, NEAR_WALL);
    private static final Key<Optional<SolidFraction>> SOLID_FRACTION = Key.of(
                    "solid_fraction",
                    Types.anyOf(HeatReader::solidFraction, Choice.ofWords(List.of(LOCAL)), FRACTION, FRACTIONS),
                    "The solid fraction that the models use. `local` measures it around each particle.")
            .orElse(LOCAL);
    private static final Key<Boolean> FROZEN = Key.of(
                    "frozen",
                    Types.FLAG,
                    "Holds every particle where it starts. The case then needs no `contacts`, and can have no inlets.")
            .orElse(false);

    public static final Section KEYS = Section.of(
                    STEP, CONTACT, SOFTENING_CORRECTION, GAP, CONVECTION, GAS_CONDUCTIVITY, SOLID_FRACTION, FROZEN)
            .and(RadiationReader.KEYS);

    private HeatReader() {}

    public static HeatSpec read(Mapping heat, Schedule schedule, Optional<FluidSpec> fluid, boolean hasInlets) {
        double step = heat.getOr(STEP, schedule.couplingStep());
        double stride = Math.rint(step / schedule.couplingStep());
        heat.check(
                STEP,
                stride >= 1 && Math.abs(stride * schedule.couplingStep() - step) <= 1e-9 * step,
                "a whole multiple of time.coupling_step, " + schedule.couplingStep() + " s");
        Gap gap = heat.get(GAP);
        Property gasConductivity = heat.get(GAS_CONDUCTIVITY);
        HeatSpec spec = new HeatSpec(
                (long) stride,
                heat.get(CONTACT),
                heat.get(SOFTENING_CORRECTION),
                gap,
                convection(heat, fluid),
                RadiationReader.read(heat),
                gasConductivity,
                heat.get(SOLID_FRACTION),
                gap == Gap.LENS ? heat.get(LENS_RADIUS) : 0,
                gap == Gap.LENS ? heat.get(LEAST_GAP) : 0,
                heat.get(FROZEN),
                heat.origin());
        if (spec.frozen() && hasInlets) {
            throw heat.error(FROZEN, "a frozen packing takes no new particles. Remove the inlets.");
        }
        return spec;
    }

    private static Option<Contact> contactOption(Contact model) {
        return switch (model) {
            case BATCHELOR -> Option.of(model, "The conductance of a circular contact, from its radius.");
            case AREA ->
                Option.of(model, "The conductance from the contact's area. It is \u221a\u03c0 times `batchelor`.");
            case NONE -> Option.of(model, "No conduction through contacts.");
        };
    }

    private static Option<SofteningCorrection> softeningOption(SofteningCorrection correction) {
        return switch (correction) {
            case IMPACT -> Option.of(correction, "The radius at the same speed of impact. For particles that collide.");
            case LOAD ->
                Option.of(correction, "The radius under the same force. For a bed that rests or moves slowly.");
        };
    }

    private static Option<Gap> gapOption(Gap model) {
        return switch (model) {
            case CONE -> Option.of(model, "Conduction within a double cone between the two centres.");
            case LENS ->
                Option.of(model, "Conduction within a lens of gas around each particle.", LENS_RADIUS, LEAST_GAP);
            case NONE -> Option.of(model, "No conduction through gas, as in a vacuum.");
        };
    }

    private static Option<Convection> convectionOption(Convection model) {
        return switch (model) {
            case RANZ_MARSHALL -> Option.of(model, "For single spheres, at Reynolds numbers up to 200.");
            case GUNN -> Option.of(model, "For void fractions from 0.35 to 1, at Reynolds numbers up to 1e5.");
            case NONE -> Option.of(model, "The particles and the fluid exchange no heat.");
        };
    }

    private static Convection convection(Mapping heat, Optional<FluidSpec> fluid) {
        Optional<Convection> usual = fluid.filter(given -> given.thermal().isPresent())
                .map(given -> given.isVolumeAveraged() ? Convection.GUNN : Convection.RANZ_MARSHALL);
        Convection model = heat.getOr(CONVECTION, usual.orElse(Convection.NONE));
        if (model != Convection.NONE && usual.isEmpty()) {
            throw heat.error(
                    CONVECTION,
                    "'" + heat.value(CONVECTION) + "' needs a fluid with a temperature, a conductivity and a"
                            + " heat_capacity. Add them under fluid, or use convection: none.");
        }
        return model;
    }

    private static Optional<SolidFraction> solidFraction(Value value) {
        if (value.isMapping()) {
            Mapping fractions = FRACTIONS.read(value);
            return Optional.of(new SolidFraction(fractions.get(BULK), fractions.get(NEAR_WALL)));
        } else if (value.isNumber(Dimension.NONE)) {
            double fraction = FRACTION.read(value);
            return Optional.of(new SolidFraction(fraction, fraction));
        } else if (!value.toString().equals(LOCAL)) {
            throw value.mustBe("local, a number, or {bulk: ..., near_wall: ...}");
        }
        return Optional.empty();
    }
}
