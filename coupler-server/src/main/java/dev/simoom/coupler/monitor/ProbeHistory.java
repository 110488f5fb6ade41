package dev.simoom.coupler.monitor;

import dev.simoom.proto.v1.Series;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A live probe's time series. Only its values are counted for downsampling, so a sparse probe loses none to its gaps. */
final class ProbeHistory {
    private record Point(double time, double value) {}

    private final DownsampledSeries<Point> points = new DownsampledSeries<>();
    private final Series empty;
    private long count;
    private @Nullable Point last;
    private double lastTime = Double.NEGATIVE_INFINITY;

    ProbeHistory(String name, String quantity, String unit) {
        empty = Series.newBuilder()
                .setName(name)
                .setQuantity(quantity)
                .setUnit(unit)
                .build();
    }

    /** A sample may be given many times. An earlier time than the last means a roll-back, and replaces what followed. */
    synchronized void add(double time, double value) {
        if (time == lastTime) {
            return;
        } else if (time < lastTime) {
            points.dropLast(point -> point.time >= time);
            last = null;
        }
        lastTime = time;
        if (Double.isFinite(value)) {
            last = new Point(time, value);
            points.offer(count++, last);
        }
    }

    synchronized Series series() {
        List<Point> kept = points.items();
        if (last != null && (kept.isEmpty() || kept.get(kept.size() - 1).time < last.time)) {
            kept.add(last);
        }
        Series.Builder series = empty.toBuilder();
        kept.forEach(point -> series.addTimes(point.time).addValues(point.value));
        return series.build();
    }
}
