package dev.simoom.coupler.probes;

import com.carrotsearch.hppc.LongArrayList;
import dev.simoom.core.probes.Column;
import dev.simoom.core.probes.Estimate;
import dev.simoom.core.probes.Mean;
import dev.simoom.core.probes.Sampler;
import dev.simoom.core.probes.Slabs;
import dev.simoom.core.probes.StepData;
import dev.simoom.core.spec.probes.ProbeSpec;
import dev.simoom.core.spec.probes.SampleTimes;
import dev.simoom.coupler.results.Decimals;
import dev.simoom.coupler.results.RowFile;
import dev.simoom.coupler.results.RunFolder;
import java.math.BigDecimal;
import java.nio.LongBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The table of a {@link Sampler.Profile}. With averaging, it is one block of rows that is rewritten. Otherwise each sample adds
 * a block.
 */
final class ProfileTable implements SampledTable {
    private static final int HEADLINE_SLABS = 4;

    private final ProbeSpec probe;
    private final Sampler.Profile sampler;
    private final Slabs slabs;
    private final SampleTimes times;
    private final RunFolder folder;
    private final Column main;
    /** The indices of the columns whose standard errors the table adds. */
    private final List<Integer> withErrors;

    private final String header;
    private final @Nullable RowFile blocks;
    private final Mean[][] means;
    private double time;

    ProfileTable(ProbeSpec probe, Sampler.Profile sampler, SampleTimes times, RunFolder folder) {
        this.probe = probe;
        this.sampler = sampler;
        this.times = times;
        this.folder = folder;
        slabs = sampler.slabs();
        main = probe.type().mainColumn();
        List<Column> columns = Stream.concat(probe.type().columns().stream(), sampler.extraColumns().stream())
                .toList();
        withErrors = IntStream.range(0, columns.size())
                .filter(column -> times.averages() && columns.get(column).hasError())
                .boxed()
                .toList();
        List<String> names = new ArrayList<>(List.of("time", sampler.coordinate(), "distance"));
        columns.forEach(column -> names.add(column.name()));
        withErrors.forEach(column -> names.add(columns.get(column).name() + "_error"));
        header = String.join(",", names) + "\n";
        blocks = times.averages() ? null : folder.rows(RunFolder.probeFile(probe.name()), header, "");
        means = new Mean[slabs.count()][sampler.meanCount()];
        Arrays.stream(means).forEach(slab -> Arrays.setAll(slab, quantity -> new Mean()));
    }

    @Override
    public boolean isDue(long step) {
        return times.averages()
                ? times.isAveraged(step)
                : times.isLast(step) || (probe.every().isPresent() && times.isRegular(step));
    }

    @Override
    public void record(long step, StepData data) {
        time = times.schedule().time(step);
        if (blocks != null) {
            allMeans().forEach(Mean::clear);
        }
        for (int slab = 0; slab < means.length; slab++) {
            sampler.read(slab, data, means[slab]);
        }
        if (blocks != null) {
            blocks.append(rows());
        }
    }

    @Override
    public void write() {
        if (blocks == null) {
            folder.write(
                    RunFolder.probeFile(probe.name()),
                    header + rows().stream().map(row -> row + "\n").collect(Collectors.joining()));
            return;
        }
        if (blocks.rows() == 0) {
            blocks.rewind(0); // Writes the header.
        }
        blocks.sync();
    }

    @Override
    public void save(LongArrayList words) {
        words.add(blocks == null ? 0 : blocks.rows(), Double.doubleToLongBits(time));
        allMeans().forEach(mean -> mean.save(words));
    }

    @Override
    public void restore(LongBuffer words) {
        long rows = words.get();
        time = Double.longBitsToDouble(words.get());
        allMeans().forEach(mean -> mean.restore(words));
        if (blocks != null) {
            blocks.rewind(rows);
        }
        write();
    }

    @Override
    public String headline() {
        if (samples() == 0) {
            return "no sample yet";
        }
        int[] filled = IntStream.range(0, means.length)
                .filter(slab -> means[slab][0].weight() > 0)
                .toArray();
        if (filled.length == 0) {
            return "no particles in its slabs";
        }
        int shown = Math.min(HEADLINE_SLABS, filled.length);
        int[] picked = IntStream.rangeClosed(1, shown)
                .map(n -> filled[n * filled.length / shown - 1])
                .toArray();
        return main.quantity().replace('_', ' ') + " "
                + IntStream.of(picked)
                        .mapToObj(slab -> means[slab][0].toString())
                        .collect(Collectors.joining(", "))
                + ProbeTable.suffix(main) + " at "
                + IntStream.of(picked)
                        .mapToObj(
                                slab -> ProbeTable.tidy(1000 * centre(slab), 4).toPlainString())
                        .collect(Collectors.joining(", "))
                + " mm "
                + (!sampler.coordinate().equals("z") ? "from " : slabs.to() < slabs.from() ? "below " : "above ")
                + sampler.coordinate() + " = "
                + ProbeTable.tidy(slabs.from(), 6).toPlainString() + " m";
    }

    @Override
    public Optional<LatestReading> latest() {
        if (samples() == 0) {
            return Optional.empty();
        }
        double sign = Math.signum(slabs.to() - slabs.from());
        return Optional.of(new LatestReading(
                time,
                main.quantity(),
                main.unit(),
                Arrays.stream(means).map(slab -> slab[0].value()).toList(),
                sampler.coordinate(),
                IntStream.range(0, means.length)
                        .mapToObj(slab -> slabs.from() + sign * centre(slab))
                        .toList()));
    }

    private List<String> rows() {
        List<String> rows = new ArrayList<>();
        for (int slab = 0; slab < means.length && samples() > 0; slab++) {
            BigDecimal distance = ProbeTable.tidy(centre(slab), 14);
            BigDecimal position =
                    ProbeTable.tidy(slabs.from(), 15).add(slabs.to() > slabs.from() ? distance : distance.negate());
            List<Double> row = new ArrayList<>(List.of(time, position.doubleValue(), distance.doubleValue()));
            List<Estimate> estimates = sampler.row(means[slab]);
            ProbeTable.checkWidth(
                    probe.type(),
                    estimates.subList(
                            0, estimates.size() - sampler.extraColumns().size()));
            estimates.forEach(estimate -> row.add(estimate.value()));
            withErrors.forEach(column -> row.add(estimates.get(column).error()));
            rows.add(Decimals.row(row));
        }
        return rows;
    }

    private long samples() {
        return means[0][0].samples();
    }

    private Stream<Mean> allMeans() {
        return Arrays.stream(means).flatMap(Arrays::stream);
    }

    private double centre(int slab) {
        return 0.5 * (slabs.edge(slab) + slabs.edge(slab + 1));
    }
}
