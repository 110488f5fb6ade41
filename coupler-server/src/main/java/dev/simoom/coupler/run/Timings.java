package dev.simoom.coupler.run;

import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** Where this process's time went. Unlike the balances, it does not roll back. */
final class Timings {
    /** Exchange is what the steps took beyond the participants' own work: packing, sending and merging. */
    enum Phase {
        SETUP,
        DEM,
        FLUID,
        /** Only the wait for thermal workers: they work beside the DEM. */
        THERMAL,
        EXCHANGE,
        INLETS,
        OUTPUT,
        CHECKPOINT,
        /** Taking snapshots for the dashboard and other monitors. */
        MONITORING,
        PAUSED
    }

    long particleSteps;
    long builds;
    long rebalances;
    long recoveries;
    long checkpoints;
    double thermalSeconds;

    private final Map<Phase, Double> seconds = new EnumMap<>(Phase.class);
    private final long start = System.nanoTime();
    private long last = start;

    Timings() {
        Stream.of(Phase.values()).forEach(phase -> seconds.put(phase, 0.0));
    }

    /** Adds the time since the last call to a phase. */
    void spent(Phase phase) {
        spent(phase, Double.POSITIVE_INFINITY);
    }

    /** Adds the time that a participant worked to its phase, and the rest of the time since the last call to exchange. */
    void spent(Phase phase, double worked) {
        long now = System.nanoTime();
        double elapsed = 1e-9 * (double) (now - last);
        last = now;
        seconds.merge(phase, Math.min(elapsed, worked), Double::sum);
        seconds.merge(Phase.EXCHANGE, Math.max(0, elapsed - worked), Double::sum);
    }

    double wallSeconds() {
        return 1e-9 * (double) (System.nanoTime() - start);
    }

    Map<String, Double> secondsByPhase() {
        Map<String, Double> phases = new LinkedHashMap<>();
        seconds.forEach((phase, value) -> phases.put(phase.name().toLowerCase(Locale.ROOT), value));
        return phases;
    }

    void describe(Map<String, Object> summary) {
        summary.put("wall_seconds", wallSeconds());
        summary.put("seconds_by_phase", secondsByPhase());
        summary.put("particle_steps", particleSteps);
        summary.put("neighbour_builds", builds);
        summary.put("rebalances", rebalances);
        summary.put("recoveries", recoveries);
    }
}
