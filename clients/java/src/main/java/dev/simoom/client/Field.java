package dev.simoom.client;

import java.util.Locale;

/**
 * An array that the solver writes: over its cells, or inside a sampler over the points. A vector's components are
 * adjacent. {@link Participant#requires} says which of them a case needs.
 */
public enum Field {
    /** The interstitial velocity, not the superficial one. Three values (m/s). */
    VELOCITY(3),
    /** Without the hydrostatic part (Pa). */
    PRESSURE(1),
    /** The gradient of that pressure. Three values (Pa/m). */
    PRESSURE_GRADIENT(3),
    /** In K. */
    TEMPERATURE(1),
    /** Turbulent kinetic energy (m2/s2). */
    K(1),
    /** Its rate of dissipation (m2/s3). */
    EPSILON(1),
    /** Optional. It replaces the case's constant in the drag laws (kg/m3). */
    DENSITY(1),
    /** Optional, like the density. Dynamic, and without the turbulent part (Pa s). */
    VISCOSITY(1),
    /** Optional, and only in a sampler: 1 for a point in this rank's part, else 0. Left out, all are found. */
    FOUND(1);

    final String array = name().toLowerCase(Locale.ROOT);
    final int components;

    Field(int components) {
        this.components = components;
    }

    boolean hasBoundaryValues() {
        return this != PRESSURE_GRADIENT && this != FOUND;
    }

    boolean isOptional() {
        return this == DENSITY || this == VISCOSITY || this == FOUND;
    }
}
