package dev.simoom.coupler.probes;

import dev.simoom.core.spec.probes.ProbeSpec;
import dev.simoom.coupler.results.RunFolder;

/** A gauge's one number, followed through time. */
final class ScalarProbe extends SeriesProbe implements SampledProbe {
    private final Gauge.Scalar gauge;

    ScalarProbe(ProbeSpec probe, Gauge.Scalar gauge, Sampling sampling, RunFolder folder) {
        super(probe, sampling, folder, gauge.quantity, gauge.unit);
        this.gauge = gauge;
    }

    @Override
    public boolean isDue(long step) {
        return sampling.hasRow(step);
    }

    @Override
    public Gauge gauge() {
        return gauge;
    }

    @Override
    public void record(long step) {
        sample(step, gauge.read(), gauge.weight());
    }
}
