package dev.simoom.coupler.probes;

import java.util.List;

/**
 * A probe's main quantity, as last measured.
 *
 * @param time of the sample
 * @param values one, or one for each slab of a profile
 * @param coordinate the name of the slabs' position in a profile; empty for a time series
 */
public record LatestReading(
        double time, String quantity, String unit, List<Double> values, String coordinate, List<Double> positions) {}
