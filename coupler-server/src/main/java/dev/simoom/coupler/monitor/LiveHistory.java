package dev.simoom.coupler.monitor;

import dev.simoom.coupler.probes.LatestReading;
import dev.simoom.proto.v1.Reading;
import dev.simoom.proto.v1.RunHistory;
import dev.simoom.proto.v1.Series;
import dev.simoom.proto.v1.StepStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The history of a live run: the steps that this process has taken, preceded by the stored ones if it was resumed. */
final class LiveHistory {
    private final DownsampledSeries<StepStatistics> seen = new DownsampledSeries<>();
    private final List<ProbeHistory> probesInOrder = new CopyOnWriteArrayList<>();
    /** Only the run's thread uses it. */
    private final Map<String, ProbeHistory> probesByName = new HashMap<>();

    private final Supplier<RunHistory> stored;
    private @Nullable RunHistory earlier;

    LiveHistory(Supplier<RunHistory> stored) {
        this.stored = stored;
    }

    boolean wants(long step) {
        return seen.wants(step);
    }

    void add(StepStatistics statistics) {
        seen.offer(statistics.getStep(), statistics.toBuilder().clearProbes().build());
    }

    /** Takes every step, since a sparse probe may have its values only in steps that the totals skip. */
    void add(Map<String, LatestReading> readings) {
        readings.forEach((name, reading) -> {
            if (reading.coordinate().isEmpty() && !probesByName.containsKey(name)) {
                ProbeHistory probe = new ProbeHistory(name, reading.quantity(), reading.unit());
                probesByName.put(name, probe);
                probesInOrder.add(probe);
            }
        });
        // After a roll-back, a probe may again have no reading.
        probesByName.forEach((name, probe) -> {
            LatestReading reading = readings.get(name);
            if (reading == null) {
                probe.add(Double.NEGATIVE_INFINITY, Double.NaN);
            } else {
                probe.add(reading.time(), reading.values().get(0));
            }
        });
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
        }
        for (ProbeHistory probe : probesInOrder) {
            Series own = probe.series();
            // After a resume, its first sample is also the last stored one.
            double start = own.getTimesCount() > 0 ? own.getTimes(0) : Double.POSITIVE_INFINITY;
            Series old = named(probes, own.getName(), own.getUnit()).build();
            probes.put(own.getName(), before(old, start).mergeFrom(own));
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
