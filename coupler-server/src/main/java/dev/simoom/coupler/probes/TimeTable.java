package dev.simoom.coupler.probes;

import com.carrotsearch.hppc.LongArrayList;
import dev.simoom.core.probes.Column;
import dev.simoom.core.probes.Mean;
import dev.simoom.core.spec.probes.ProbeSpec;
import dev.simoom.core.spec.probes.ProbeType;
import dev.simoom.core.spec.probes.SampleTimes;
import dev.simoom.coupler.results.Decimals;
import dev.simoom.coupler.results.RowFile;
import dev.simoom.coupler.results.RunFolder;
import java.nio.LongBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A table with one row for each time. With averaging, each row also has the main column's mean so far, so the last row holds the
 * result.
 */
abstract class TimeTable implements ProbeTable {
    final SampleTimes times;
    /** Of each averaged column. */
    final List<Mean> means;

    /** Of the main column. */
    final Mean mean;

    private final ProbeType type;
    private final Column main;
    private final RowFile file;
    private final Optional<SpectrumTable> spectrum;

    private double time;
    private double latest;

    TimeTable(ProbeSpec probe, SampleTimes times, RunFolder folder) {
        this(probe, times, folder, List.of(probe.type().mainColumn()));
    }

    /** @param averaged the columns that have means, with the main one first */
    TimeTable(ProbeSpec probe, SampleTimes times, RunFolder folder, List<Column> averaged) {
        means = averaged.stream().map(column -> new Mean()).toList();
        mean = means.get(0);
        this.times = times;
        type = probe.type();
        main = type.mainColumn();
        List<String> columns = new ArrayList<>(List.of("time"));
        type.columns().forEach(column -> columns.add(column.name()));
        if (times.averages()) {
            averaged.forEach(column -> columns.addAll(List.of(column.name() + "_mean", column.name() + "_error")));
        }
        file = folder.rows(RunFolder.probeFile(probe.name()), String.join(",", columns) + "\n", "");
        spectrum = probe.spectrum().map(unused -> new SpectrumTable(probe, times, folder, averaged));
    }

    /** Adds the row for the end of a step, with one value for each of the type's columns. */
    final void append(long step, List<? extends Number> values) {
        ProbeTable.checkWidth(type, values);
        time = times.schedule().time(step);
        latest = values.get(type.columns().indexOf(main)).doubleValue();
        List<Number> row = new ArrayList<>(List.of(time));
        row.addAll(values);
        if (times.averages()) {
            means.forEach(each -> row.addAll(List.of(each.value(), each.error())));
        }
        file.append(List.of(Decimals.row(row)));
    }

    @Override
    public void write() {
        file.sync();
        spectrum.ifPresent(SpectrumTable::write);
    }

    @Override
    public void save(LongArrayList words) {
        words.add(file.rows(), Double.doubleToLongBits(time), Double.doubleToLongBits(latest));
        means.forEach(each -> each.save(words));
    }

    @Override
    public void restore(LongBuffer words) {
        file.rewind(words.get());
        time = Double.longBitsToDouble(words.get());
        latest = Double.longBitsToDouble(words.get());
        means.forEach(each -> each.restore(words));
    }

    @Override
    public final String headline() {
        return figures() + spectrum.map(table -> "; " + table.headline()).orElse("");
    }

    /** The headline without the spectrum. */
    String figures() {
        String subject = main.quantity().replace('_', ' ') + " ";
        String unit = ProbeTable.suffix(main);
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
                : Optional.of(new LatestReading(time, main.quantity(), main.unit(), List.of(latest), "", List.of()));
    }
}
