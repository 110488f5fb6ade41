package dev.simoom.core.mesh;

import java.util.Locale;

/** An array of the fluid's state, over cells or points. A vector's components lie together. */
public enum FluidField {
    VELOCITY(3, "m/s"),
    PRESSURE(1, "Pa"),
    PRESSURE_GRADIENT(3, "Pa/m"),
    TEMPERATURE(1, "K"),
    K(1, "m2/s2"),
    EPSILON(1, "m2/s3"),
    DENSITY(1, "kg/m3"),
    VISCOSITY(1, "Pa s"),
    /** Made by the coupler; the others come from the solver. */
    VOID_FRACTION(1, "1");

    private final int components;
    private final String units;

    FluidField(int components, String units) {
        this.components = components;
        this.units = units;
    }

    /** Its name on the wire and in frames. */
    public String array() {
        return name().toLowerCase(Locale.ROOT);
    }

    public int components() {
        return components;
    }

    public String units() {
        return units;
    }
}
