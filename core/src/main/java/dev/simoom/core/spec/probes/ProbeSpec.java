package dev.simoom.core.spec.probes;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A measurement taken during the run.
 *
 * @param every simulated seconds between samples, if the user chose
 * @param average the times over which samples are averaged, if they are
 */
public record ProbeSpec(
        String name, ProbeType type, Measure measure, Optional<Double> every, Optional<Window> average) {
    /** A span of simulated time. {@code to} is infinite if it lasts to the end. */
    public record Window(double from, double to) {}

    /** The gates at which the DEM workers count crossings, in the order of their probes. */
    public static List<Gate> gates(List<ProbeSpec> probes) {
        return probes.stream()
                .flatMap(probe -> probe.measure.countedGate().stream())
                .toList();
    }

    /** The probes for which the thermal workers sum the walls' heat, in their order. */
    public static List<Measure.OfWalls> wallHeats(List<ProbeSpec> probes) {
        return probes.stream()
                .flatMap(probe -> probe.measure instanceof Measure.OfWalls walls ? Stream.of(walls) : Stream.empty())
                .toList();
    }

    /** Checkpoints identify a probe by a hash of this text, so it must not change. */
    @Override
    public String toString() {
        return "ProbeSpec[name=" + name + ", measure=" + measure + ", every=" + every + ", average=" + average + "]";
    }
}
