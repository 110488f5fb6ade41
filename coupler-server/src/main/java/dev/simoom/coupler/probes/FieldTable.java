package dev.simoom.coupler.probes;

import com.carrotsearch.hppc.LongArrayList;
import dev.simoom.core.probes.SampleGrid;
import dev.simoom.core.probes.Sampler;
import dev.simoom.core.spec.probes.ProbeSpec;
import dev.simoom.core.spec.probes.SampleTimes;
import dev.simoom.coupler.results.RunFolder;
import java.nio.LongBuffer;
import java.util.Arrays;
import java.util.Optional;

/**
 * The files of a {@link Sampler.Field}. The workers add to their own tallies for many samples. The coupler collects those only for a
 * checkpoint and at the end, and the sums do not depend on when it does.
 */
final class FieldTable implements ProbeTable {
    private final ProbeSpec probe;
    private final Sampler.Field sampler;
    private final SampleTimes times;
    private final RunFolder folder;

    /** The samples in the coupler's tally, and the time of the last. */
    private long samples;

    private double time;

    /** The same for the samples that are still on the workers. */
    private long pending;

    private double pendingTime;

    private boolean written;

    FieldTable(ProbeSpec probe, Sampler.Field sampler, SampleTimes times, RunFolder folder) {
        this.probe = probe;
        this.sampler = sampler;
        this.times = times;
        this.folder = folder;
    }

    boolean isDue(long step) {
        return times.isInField(step);
    }

    /** The workers have added a sample to their tallies. */
    void sampled(long step) {
        pending++;
        pendingTime = times.schedule().time(step);
    }

    boolean hasPending() {
        return pending > 0;
    }

    /** All the workers' tallies have been merged into the sampler's. */
    void collected() {
        samples += pending;
        time = pendingTime;
        pending = 0;
        written = false;
    }

    @Override
    public void write() {
        if (written) {
            return;
        }
        SampleGrid grid = sampler.grid();
        double[][] cells = new double[grid.cellCount()][];
        Arrays.setAll(cells, cell -> sampler.read(cell, samples));
        FieldFiles files = new FieldFiles(grid, probe.type().columns(), cells, samples == 0 ? Double.NaN : time);
        folder.write(RunFolder.probeFile(probe.name()), files.table());
        folder.write(imageName(), files.image());
        sampler.lines()
                .forEach(
                        line -> folder.write(RunFolder.probeFile(probe.name() + "." + line.name()), files.table(line)));
        written = true;
    }

    @Override
    public void save(LongArrayList words) {
        words.add(samples, Double.doubleToLongBits(time));
        sampler.tally().write(words);
    }

    @Override
    public void restore(LongBuffer words) {
        samples = words.get();
        time = Double.longBitsToDouble(words.get());
        sampler.tally().clear();
        sampler.tally().merge(words);
        pending = 0;
        written = false;
        write();
    }

    @Override
    public String headline() {
        return samples == 0
                ? "no sample yet"
                : "the mean of " + samples + (samples == 1 ? " sample" : " samples") + " is in " + imageName();
    }

    @Override
    public Optional<LatestReading> latest() {
        return Optional.empty();
    }

    private String imageName() {
        return RunFolder.probeFile(probe.name()).replaceFirst("csv$", "vti");
    }
}
