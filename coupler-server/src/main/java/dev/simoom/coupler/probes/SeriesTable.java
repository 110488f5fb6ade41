package dev.simoom.coupler.probes;

import dev.simoom.core.probes.Column;
import dev.simoom.core.probes.Sampler;
import dev.simoom.core.probes.StepData;
import dev.simoom.core.spec.probes.ProbeSpec;
import dev.simoom.core.spec.probes.ProbeType;
import dev.simoom.core.spec.probes.SampleTimes;
import dev.simoom.coupler.results.RunFolder;
import java.util.List;
import java.util.stream.Stream;

/** The table of a {@link Sampler.Series}. */
final class SeriesTable extends TimeTable implements SampledTable {
    private final Sampler.Series sampler;
    private final List<Integer> averagedColumns;

    SeriesTable(ProbeSpec probe, Sampler.Series sampler, SampleTimes times, RunFolder folder) {
        super(probe, times, folder, averaged(probe.type()));
        averagedColumns = averaged(probe.type()).stream()
                .map(probe.type().columns()::indexOf)
                .toList();
        this.sampler = sampler;
    }

    private static List<Column> averaged(ProbeType type) {
        return Stream.concat(
                        Stream.of(type.mainColumn()), type.columns().stream().filter(Column::hasError))
                .distinct()
                .toList();
    }

    @Override
    public boolean isDue(long step) {
        return times.hasRow(step);
    }

    @Override
    public void record(long step, StepData data) {
        List<Double> values = sampler.read(data);
        for (int k = 0; k < means.size() && times.isAveraged(step); k++) {
            double value = values.get(averagedColumns.get(k));
            if (!Double.isNaN(value)) {
                means.get(k).add(value * sampler.weight(), sampler.weight());
            }
        }
        append(step, values);
    }
}
