package dev.simoom.coupler.monitor;

import dev.simoom.proto.v1.ProbeReading;
import dev.simoom.proto.v1.Reading;
import dev.simoom.proto.v1.RunHistory;
import dev.simoom.proto.v1.Series;
import dev.simoom.proto.v1.StepStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The history of a live run: the steps that this process has taken, preceded by the stored ones if it was resumed. */
final class LiveHistory {
    private final DownsampledSeries<StepStatistics> seen = new DownsampledSeries<>();
    private final Supplier<RunHistory> stored;
    private @Nullable RunHistory earlier;

    LiveHistory(Supplier<RunHistory> stored) {
        this.stored = stored;
    }

    boolean wants(long step) {
        return seen.wants(step);
    }

    void add(StepStatistics statistics) {
        StepStatistics.Builder slim = statistics.toBuilder().clearProbes();
        statistics.getProbesList().stream()
                .filter(probe -> probe.getCoordinate().isEmpty())
                .forEach(slim::addProbes);
        seen.offer(statistics.getStep(), slim.build());
    }

    /** The run's thread never takes this lock. */
    synchronized RunHistory upTo(StepStatistics latest) {
        List<StepStatistics> steps = seen.items();
        steps.removeIf(step -> step.getStep() >= latest.getStep());
        steps.add(latest);
        Map<String, Series.Builder> totals = new LinkedHashMap<>();
        Map<String, Series.Builder> probes = new LinkedHashMap<>();
        if (steps.get(0).getStep() > 0) {
            earlier = earlier != null ? earlier : stored.get();
            double start = steps.get(0).getTime();
            earlier.getTotalsList().forEach(series -> totals.put(series.getName(), before(series, start)));
            earlier.getProbesList().forEach(series -> probes.put(series.getName(), before(series, start)));
        }
        for (StepStatistics step : steps) {
            for (Reading total : step.getTotalsList()) {
                named(totals, total.getName(), total.getUnit())
                        .addTimes(step.getTime())
                        .addValues(total.getValue());
            }
            for (ProbeReading probe : step.getProbesList()) {
                if (probe.getCoordinate().isEmpty()) {
                    named(probes, probe.getName(), probe.getUnit())
                            .setQuantity(probe.getQuantity())
                            .addTimes(step.getTime())
                            .addValues(probe.getValues(0));
                }
            }
        }
        RunHistory.Builder history = RunHistory.newBuilder();
        totals.values().forEach(history::addTotals);
        probes.values().forEach(history::addProbes);
        return history.build();
    }

    private static Series.Builder named(Map<String, Series.Builder> all, String name, String unit) {
        return all.computeIfAbsent(
                name, unused -> Series.newBuilder().setName(name).setUnit(unit));
    }

    private static Series.Builder before(Series series, double time) {
        int count = (int) series.getTimesList().stream().filter(t -> t < time).count();
        return series.toBuilder()
                .clearTimes()
                .clearValues()
                .addAllTimes(series.getTimesList().subList(0, count))
                .addAllValues(series.getValuesList().subList(0, count));
    }
}
