package dev.simoom.coupler.probes;

import com.carrotsearch.hppc.LongArrayList;
import dev.simoom.core.probes.Sampler;
import dev.simoom.core.probes.StepData;
import dev.simoom.core.spec.probes.ProbeSpec;
import dev.simoom.core.spec.probes.SampleTimes;
import dev.simoom.coupler.results.Decimals;
import dev.simoom.coupler.results.RowFile;
import dev.simoom.coupler.results.RunFolder;
import java.nio.LongBuffer;
import java.util.List;
import java.util.Optional;

/** The table of a {@link Sampler.Listing}. Each sample adds a row for each particle. */
final class ListingTable implements SampledTable {
    private final ProbeSpec probe;
    private final Sampler.Listing sampler;
    private final SampleTimes times;
    private final RowFile file;

    ListingTable(ProbeSpec probe, Sampler.Listing sampler, SampleTimes times, RunFolder folder) {
        this.probe = probe;
        this.sampler = sampler;
        this.times = times;
        file = folder.rows(
                RunFolder.probeFile(probe.name()),
                ProbeTable.header("time", probe.type().columns()),
                "");
    }

    @Override
    public boolean isDue(long step) {
        return times.hasRow(step);
    }

    @Override
    public void record(long step, StepData data) {
        String time = Decimals.text(times.schedule().time(step));
        List<List<Number>> rows = sampler.rows();
        rows.forEach(row -> ProbeTable.checkWidth(probe.type(), row));
        file.append(rows.stream().map(row -> time + "," + Decimals.row(row)).toList());
    }

    @Override
    public void write() {
        file.sync();
    }

    @Override
    public void save(LongArrayList words) {
        words.add(file.rows());
    }

    @Override
    public void restore(LongBuffer words) {
        file.rewind(words.get());
    }

    @Override
    public String headline() {
        return file.rows() == 0
                ? "no particle was found"
                : file.rows() + " positions in " + RunFolder.probeFile(probe.name());
    }

    @Override
    public Optional<LatestReading> latest() {
        return Optional.empty();
    }
}
