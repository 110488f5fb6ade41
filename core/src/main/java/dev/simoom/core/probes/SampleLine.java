package dev.simoom.core.probes;

import dev.simoom.core.geometry.Vec3;

/** A straight line through an averaged field, along which it is written as a table. */
public record SampleLine(String name, Vec3 from, Vec3 to) {}
