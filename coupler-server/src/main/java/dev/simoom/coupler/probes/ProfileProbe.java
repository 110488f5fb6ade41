package dev.simoom.coupler.probes;

import com.carrotsearch.hppc.LongArrayList;
import dev.simoom.core.spec.probes.ProbeSpec;
import dev.simoom.coupler.results.Decimals;
import dev.simoom.coupler.results.RowFile;
import dev.simoom.coupler.results.RunFolder;
import java.math.BigDecimal;
import java.math.MathContext;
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
 * Quantities by slab. Averaged, its table is one block of rows that is rewritten. Otherwise each sample adds a block.
 */
final class ProfileProbe implements SampledProbe {
    private static final int HEADLINE_SLABS = 4;

    private final ProbeSpec probe;
    private final Gauge.Profile gauge;
    private final ProbeSpec.Slabs slabs;
    private final Sampling sampling;
    private final RunFolder folder;
    private final String header;
    private final @Nullable RowFile blocks;
    private final Mean[][] means;
    private double time;

    ProfileProbe(ProbeSpec probe, Gauge.Profile gauge, Sampling sampling, RunFolder folder) {
        this.probe = probe;
        this.gauge = gauge;
        this.sampling = sampling;
        this.folder = folder;
        slabs = gauge.slabs;
        header = "time," + gauge.coordinate() + ",distance," + String.join(",", gauge.columns(sampling.averages()))
                + "\n";
        blocks = sampling.averages() ? null : folder.rows(RunFolder.probeFile(probe.name()), header, "");
        means = new Mean[slabs.count()][gauge.quantities()];
        Arrays.stream(means).forEach(slab -> Arrays.setAll(slab, quantity -> new Mean()));
    }

    @Override
    public boolean isDue(long step) {
        return sampling.averages()
                ? sampling.isAveraged(step)
                : sampling.isLast(step) || (probe.every().isPresent() && sampling.isRegular(step));
    }

    @Override
    public Gauge gauge() {
        return gauge;
    }

    @Override
    public void record(long step) {
        time = sampling.schedule().time(step);
        if (blocks != null) {
            allMeans().forEach(Mean::clear);
        }
        for (int slab = 0; slab < means.length; slab++) {
            gauge.read(slab, means[slab]);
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
        return gauge.quantity.replace('_', ' ') + " "
                + IntStream.of(picked)
                        .mapToObj(slab -> means[slab][0].toString())
                        .collect(Collectors.joining(", "))
                + gauge.unit + " at "
                + IntStream.of(picked)
                        .mapToObj(slab -> tidy(1000 * centre(slab), 4).toPlainString())
                        .collect(Collectors.joining(", "))
                + " mm " + (!gauge.coordinate().equals("z") ? "from " : slabs.to() < slabs.from() ? "below " : "above ")
                + gauge.coordinate() + " = " + tidy(slabs.from(), 6).toPlainString() + " m";
    }

    @Override
    public Optional<LatestReading> latest() {
        if (samples() == 0) {
            return Optional.empty();
        }
        double sign = Math.signum(slabs.to() - slabs.from());
        return Optional.of(new LatestReading(
                gauge.quantity,
                Arrays.stream(means).map(slab -> slab[0].value()).toList(),
                gauge.coordinate(),
                IntStream.range(0, means.length)
                        .mapToObj(slab -> slabs.from() + sign * centre(slab))
                        .toList()));
    }

    private List<String> rows() {
        List<String> rows = new ArrayList<>();
        for (int slab = 0; slab < means.length && samples() > 0; slab++) {
            BigDecimal distance = tidy(centre(slab), 14);
            BigDecimal position = tidy(slabs.from(), 15).add(slabs.to() > slabs.from() ? distance : distance.negate());
            List<Double> row = new ArrayList<>(List.of(time, position.doubleValue(), distance.doubleValue()));
            row.addAll(gauge.row(means[slab], sampling.averages()));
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

    /** Drops round-off, so that a slab at 0.0195 is not labelled 0.019500000000000003. */
    private static BigDecimal tidy(double value, int digits) {
        return new BigDecimal(value, new MathContext(digits)).stripTrailingZeros();
    }
}
