package dev.simoom.coupler.monitor;

import dev.simoom.proto.v1.Series;
import java.util.List;

/** A live probe's time series. Only its values are counted for downsampling, so a sparse probe loses none to its gaps. */
final class ProbeHistory {
    private record Point(long step, double time, double value) {}

    private final DownsampledSeries<Point> points = new DownsampledSeries<>();
    private final Series empty;
    private long count;
    private Point last = new Point(-1, 0, Double.NaN);
    private long lastStep = -1;

    ProbeHistory(String name, String quantity, String unit) {
        empty = Series.newBuilder()
                .setName(name)
                .setQuantity(quantity)
                .setUnit(unit)
                .build();
    }

    /** An earlier step than the last means a roll-back, and replaces what followed it. */
    synchronized void add(long step, double time, double value) {
        if (step == lastStep) {
            return;
        } else if (step < lastStep) {
            points.dropLast(point -> point.step >= step);
            last = new Point(-1, 0, Double.NaN);
        }
        lastStep = step;
        if (Double.isFinite(value)) {
            last = new Point(step, time, value);
            points.offer(count++, last);
        }
    }

    synchronized Series series() {
        List<Point> kept = points.items();
        if (last.step >= 0 && (kept.isEmpty() || kept.get(kept.size() - 1).step < last.step)) {
            kept.add(last);
        }
        Series.Builder series = empty.toBuilder();
        kept.forEach(point -> series.addTimes(point.time).addValues(point.value));
        return series.build();
    }
}
