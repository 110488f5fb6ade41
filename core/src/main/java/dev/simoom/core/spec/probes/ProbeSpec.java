package dev.simoom.core.spec.probes;

import dev.simoom.core.spec.particles.Population;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A measurement taken during the run.
 *
 * @param every simulated seconds between samples, if the user chose
 * @param average the times over which samples are averaged, if they are
 * @param groups the names of the populations that it measures; none for all
 */
public record ProbeSpec(
        String name,
        ProbeType type,
        Measure measure,
        Optional<Double> every,
        Optional<Window> average,
        List<String> groups,
        Optional<Welch> spectrum) {
    /** @param segment the duration of the pieces whose spectra are averaged, if the user chose */
    public record Welch(Optional<Double> segment) {}

    /** A span of simulated time. {@code to} is infinite if it lasts to the end. */
    public record Window(double from, double to) {}

    /** A probe of all groups, without a spectrum. */
    public ProbeSpec(String name, ProbeType type, Measure measure, Optional<Double> every, Optional<Window> average) {
        this(name, type, measure, every, average, List.of(), Optional.empty());
    }

    /** The indices of the populations whose particles it measures. */
    public BitSet selects(List<Population> populations) {
        BitSet chosen = new BitSet();
        for (int p = 0; p < populations.size(); p++) {
            Population population = populations.get(p);
            chosen.set(
                    p,
                    groups.isEmpty()
                            ? measure.includesFixed() || !population.isScenery()
                            : groups.contains(population.name()));
        }
        return chosen;
    }

    /** For each of the {@link #gates}, the populations that it counts. */
    public static List<BitSet> countedAtGates(List<ProbeSpec> probes, List<Population> populations) {
        return probes.stream()
                .filter(probe -> probe.measure.countedGate().isPresent())
                .map(probe -> probe.selects(populations))
                .toList();
    }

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

    /** Checkpoints identify a probe by a hash of this text, so it must not change. A spectrum has no state, and is left out. */
    @Override
    public String toString() {
        return "ProbeSpec[name=" + name + ", measure=" + measure + ", every=" + every + ", average=" + average
                + (groups.isEmpty() ? "" : ", groups=" + groups) + "]";
    }
}
