package dev.simoom.coupler.monitor;

import dev.simoom.coupler.probes.LatestReading;
import dev.simoom.coupler.results.Units;
import dev.simoom.proto.v1.ProbeReading;
import dev.simoom.proto.v1.Reading;
import dev.simoom.proto.v1.StepStatistics;
import java.util.HashMap;
import java.util.Map;

/** Converts a run's totals and probe readings to monitoring messages, with their units. */
public final class Readings {
    private final Map<String, String> units = new HashMap<>();

    /** @param totals by their names in history.csv */
    public StepStatistics of(
            long step, double time, long particles, Map<String, Double> totals, Map<String, LatestReading> probes) {
        StepStatistics.Builder statistics =
                StepStatistics.newBuilder().setStep(step).setTime(time).setParticles(particles);
        totals.forEach((name, value) -> statistics.addTotals(Reading.newBuilder()
                .setName(name)
                .setUnit(units.computeIfAbsent(name, Units::of))
                .setValue(value)));
        probes.forEach((name, latest) -> statistics.addProbes(ProbeReading.newBuilder()
                .setName(name)
                .setQuantity(latest.quantity())
                .setUnit(latest.unit())
                .addAllValues(latest.values())
                .setCoordinate(latest.coordinate())
                .addAllPositions(latest.positions())));
        return statistics.build();
    }
}
