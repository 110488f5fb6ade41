package dev.simoom.core.probes;

/** What the thermal workers sum in each slab of a probe of walls: mean powers (W), then the covered area and its temperature. */
public enum WallReading {
    CONTACT,
    GAP,
    RADIATION,
    IMPOSED,
    AREA,
    AREA_TIMES_TEMPERATURE
}
