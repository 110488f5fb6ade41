package dev.simoom.coupler.probes;

import com.carrotsearch.hppc.LongArrayList;
import dev.simoom.core.spec.probes.ProbeSpec;
import dev.simoom.coupler.results.Decimals;
import dev.simoom.coupler.results.RowFile;
import dev.simoom.coupler.results.RunFolder;
import java.nio.LongBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A probe whose table has a row for each time and one main quantity. If that is averaged, each row also has the mean so
 * far, so the last row holds the result.
 */
abstract class SeriesProbe implements Probe {
    final Sampling sampling;
    final Mean mean = new Mean();

    private final RowFile file;
    private final String quantity;
    private final String unit;
    private final boolean averaged;

    private double time;
    private double latest;

    /** @param others the columns that follow the main quantity */
    SeriesProbe(ProbeSpec probe, Sampling sampling, RunFolder folder, String quantity, String unit, String... others) {
        this.sampling = sampling;
        this.unit = unit;
        this.quantity = quantity;
        averaged = probe.average().isPresent();
        List<String> columns = new ArrayList<>(List.of("time", quantity));
        columns.addAll(List.of(others));
        if (averaged) {
            columns.addAll(List.of(quantity + "_mean", quantity + "_error"));
        }
        file = folder.rows(RunFolder.probeFile(probe.name()), String.join(",", columns) + "\n", "");
    }

    /** Takes the value at the instant after a step, with what it counts for in the mean. */
    final void sample(long step, double value, double weight) {
        if (sampling.isAveraged(step) && !Double.isNaN(value)) {
            mean.add(value * weight, weight);
        }
        append(sampling.schedule().time(step), value);
    }

    final void append(double time, double value, Number... others) {
        List<Number> row = new ArrayList<>(List.of(time, value));
        row.addAll(List.of(others));
        if (averaged) {
            row.addAll(List.of(mean.value(), mean.error()));
        }
        file.append(List.of(Decimals.row(row)));
        this.time = time;
        latest = value;
    }

    @Override
    public void write() {
        file.sync();
    }

    @Override
    public void save(LongArrayList words) {
        words.add(file.rows(), Double.doubleToLongBits(time), Double.doubleToLongBits(latest));
        mean.save(words);
    }

    @Override
    public void restore(LongBuffer words) {
        file.rewind(words.get());
        time = Double.longBitsToDouble(words.get());
        latest = Double.longBitsToDouble(words.get());
        mean.restore(words);
    }

    @Override
    public String headline() {
        String subject = quantity.replace('_', ' ') + " ";
        if (mean.weight() > 0) {
            return subject + mean + unit + " on average";
        }
        if (file.rows() == 0) {
            return "no sample yet";
        }
        return subject + (Double.isNaN(latest) ? "not measurable" : Mean.rounded(latest, 4) + unit) + " at t = "
                + Decimals.text(time) + " s";
    }

    @Override
    public Optional<LatestReading> latest() {
        return file.rows() == 0
                ? Optional.empty()
                : Optional.of(new LatestReading(quantity, List.of(latest), "", List.of()));
    }
}
