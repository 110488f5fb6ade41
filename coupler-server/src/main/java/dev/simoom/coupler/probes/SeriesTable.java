package dev.simoom.coupler.probes;

import dev.simoom.core.probes.Sampler;
import dev.simoom.core.probes.StepData;
import dev.simoom.core.spec.probes.ProbeSpec;
import dev.simoom.coupler.results.RunFolder;
import java.util.List;

/** The table of a {@link Sampler.Series}. */
final class SeriesTable extends TimeTable implements SampledTable {
    private final Sampler.Series sampler;

    SeriesTable(ProbeSpec probe, Sampler.Series sampler, SampleTimes times, RunFolder folder) {
        super(probe, times, folder);
        this.sampler = sampler;
    }

    @Override
    public boolean isDue(long step) {
        return times.hasRow(step);
    }

    @Override
    public void record(long step, StepData data) {
        List<Double> values = sampler.read(data);
        double value = mainValue(values);
        if (times.isAveraged(step) && !Double.isNaN(value)) {
            mean.add(value * sampler.weight(), sampler.weight());
        }
        append(step, values);
    }
}
