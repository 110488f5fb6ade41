package dev.simoom.core.spec.materials;

import dev.simoom.core.input.Dimension;
import dev.simoom.core.input.InputException;
import dev.simoom.core.input.Origin;
import dev.simoom.core.input.Value;
import java.util.List;
import java.util.Optional;

/**
 * What a material says about heat. A case needs only those that its models use, and {@code HeatNeeds} checks for them.
 *
 * @param realYoungsModulus of the real material, where the DEM's is softened (Pa)
 */
public record ThermalProperties(
        Optional<Property> givenConductivity,
        Optional<Property> givenHeatCapacity,
        Optional<Double> givenEmissivity,
        Optional<Double> realYoungsModulus,
        Origin origin) {

    static final List<String> KEYS = List.of("conductivity", "heat_capacity", "emissivity", "real_youngs_modulus");

    public static final ThermalProperties NONE = new ThermalProperties(
            Optional.empty(), Optional.empty(), Optional.empty(), Optional.empty(), new Origin("", ""));

    static ThermalProperties read(Value material) {
        return new ThermalProperties(
                material.get("conductivity").optional(PropertyReader.CONDUCTIVITY::read),
                material.get("heat_capacity").optional(PropertyReader.HEAT_CAPACITY::read),
                material.get("emissivity")
                        .optional(value -> value.number(Dimension.NONE, e -> e >= 0 && e <= 1, "from 0 to 1")),
                material.get("real_youngs_modulus").optional(value -> value.positive(Dimension.PRESSURE)),
                material.origin());
    }

    /** In W/(m K). */
    public Property conductivity() {
        return givenConductivity.orElseThrow(() -> missing("conductivity", "conduction", "in W/(m K)"));
    }

    /** In J/(kg K). */
    public Property heatCapacity() {
        return givenHeatCapacity.orElseThrow(() -> missing("heat_capacity", "heat transfer", "in J/(kg K)"));
    }

    public double emissivity() {
        return givenEmissivity.orElseThrow(() -> missing("emissivity", "radiation", "from 0 to 1"));
    }

    private InputException missing(String key, String use, String form) {
        return origin.error("has no " + key + ", which " + use + " needs. Add it, " + form + ".");
    }
}
