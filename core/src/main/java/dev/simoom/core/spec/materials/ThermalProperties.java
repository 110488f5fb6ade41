package dev.simoom.core.spec.materials;

import dev.simoom.core.input.Dimension;
import dev.simoom.core.input.InputException;
import dev.simoom.core.input.Origin;
import dev.simoom.core.keys.Key;
import dev.simoom.core.keys.Mapping;
import dev.simoom.core.keys.Range;
import dev.simoom.core.keys.Section;
import dev.simoom.core.keys.Types;
import java.util.Optional;

/**
 * A material's thermal properties. A case needs only those that its models use, and {@code HeatNeeds} checks for them.
 *
 * @param realYoungsModulus of the real material, where the DEM's is softened (Pa)
 */
public record ThermalProperties(
        Optional<Property> givenConductivity,
        Optional<Property> givenHeatCapacity,
        Optional<Double> givenEmissivity,
        Optional<Double> realYoungsModulus,
        Origin origin) {

    private static final Key<Optional<Property>> CONDUCTIVITY = Key.of(
                    "conductivity",
                    PropertyReader.CONDUCTIVITY.type(),
                    "The thermal conductivity, in [one of four forms](heat.md#properties). Particles need it if they"
                            + " conduct. A wall with a temperature needs it for `heat.contact`.")
            .optional("None");
    private static final Key<Optional<Property>> HEAT_CAPACITY = Key.of(
                    "heat_capacity",
                    PropertyReader.HEAT_CAPACITY.type(),
                    "The specific heat capacity, in the same forms. Particles need it in a case with `heat`.")
            .optional("None");
    private static final Key<Optional<Double>> EMISSIVITY = Key.of(
                    "emissivity",
                    Types.number(Dimension.NONE, Range.atLeast(0).atMost(1)),
                    "The emissivity of the surface. Radiation needs it.")
            .optional("None");
    private static final Key<Optional<Double>> REAL_YOUNGS_MODULUS = Key.of(
                    "real_youngs_modulus",
                    Types.positive(Dimension.PRESSURE),
                    "The modulus of the real material. It corrects conduction for a softened `youngs_modulus`.")
            .optional("`youngs_modulus`");

    static final Section KEYS = Section.of(CONDUCTIVITY, HEAT_CAPACITY, EMISSIVITY, REAL_YOUNGS_MODULUS);

    public static final ThermalProperties NONE = new ThermalProperties(
            Optional.empty(), Optional.empty(), Optional.empty(), Optional.empty(), new Origin("", ""));

    static ThermalProperties read(Mapping material) {
        return new ThermalProperties(
                material.get(CONDUCTIVITY),
                material.get(HEAT_CAPACITY),
                material.get(EMISSIVITY),
                material.get(REAL_YOUNGS_MODULUS),
                material.origin());
    }

    /** In W/(m K). */
    public Property conductivity() {
        return givenConductivity.orElseThrow(() -> missing(CONDUCTIVITY, "conduction", "in W/(m K)"));
    }

    /** In J/(kg K). */
    public Property heatCapacity() {
        return givenHeatCapacity.orElseThrow(() -> missing(HEAT_CAPACITY, "heat transfer", "in J/(kg K)"));
    }

    public double emissivity() {
        return givenEmissivity.orElseThrow(() -> missing(EMISSIVITY, "radiation", "from 0 to 1"));
    }

    private InputException missing(Key<?> key, String use, String form) {
        return origin.error("has no " + key + ", which " + use + " needs. Add it, " + form + ".");
    }
}
