package dev.simoom.coupler.insertion;

/**
 * What an inlet has fed so far.
 *
 * @param mass in kg
 * @param shortfallCount how many particles the rate called for that found no room
 * @param shortfallMass their mass, in kg
 */
public record InletReport(String name, long count, double mass, long shortfallCount, double shortfallMass) {}
