package dev.simoom.coupler.probes;

import com.carrotsearch.hppc.LongArrayList;
import dev.simoom.core.mesh.FluidField;
import dev.simoom.core.mesh.FluidMesh;
import dev.simoom.core.particles.ParticleBatch;
import dev.simoom.core.probes.ParticleSampler;
import dev.simoom.core.probes.ReceiverHeat;
import dev.simoom.core.probes.Sampler;
import dev.simoom.core.probes.StepData;
import dev.simoom.core.probes.Tally;
import dev.simoom.core.probes.WallPower;
import dev.simoom.core.sampling.TallySource;
import dev.simoom.core.spec.Case;
import dev.simoom.core.spec.ProbeReader;
import dev.simoom.core.spec.probes.ProbeSpec;
import dev.simoom.core.spec.probes.SampleTimes;
import dev.simoom.coupler.results.RunFolder;
import java.nio.LongBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A case's probes. Here {@code step} is always the number of coupling steps done, so the state is that at {@code
 * schedule.time(step)}. The step loop does this for step 0 and after each step:
 *
 * <pre>{@code
 * probes.readFluid(step, mesh, fields); // with a fluid on cells
 * probes.readWalls(readings, toFluid); // with heat
 * probes.readReceiver(step, heat);      // with heat
 * if (step > 0) probes.crossed(step, netMass, netCount);
 * if (step > 0) probes.exchanged(step, inserted, removed);
 * probes.sample(step, workers);
 * }</pre>
 *
 * <p>It calls {@link #write} when the run ends or stops. A resumed run calls {@link #restore} in place of step 0.
 */
public final class Probes {
    private final Case spec;

    private final List<ProbeTable> all = new ArrayList<>();
    private final List<FlowTable> flows = new ArrayList<>();
    private final List<ReceiverTable> receivers = new ArrayList<>();
    private final List<OfParticles> ofParticles = new ArrayList<>();
    private final List<OfFluid> ofFluid = new ArrayList<>();
    private final LatestStep latestStep = new LatestStep();
    private final List<ResidenceTable> residences = new ArrayList<>();

    /** By the probe's index, as are the tallies into which the workers' are merged. */
    private final Map<Integer, FieldTable> averagedFields = new TreeMap<>();

    private final Map<Integer, Tally> tallies = new HashMap<>();

    /** Where the last sample was taken, and so where the fields' pending samples are. */
    private @Nullable TallySource source;

    private record OfParticles(int index, SampledTable table, StepData data, Tally tally) {}

    /** A probe that needs no particles, so its sample is complete once the fluid is known. */
    private record OfFluid(SampledTable table, StepData data) {}

    public Probes(RunFolder folder, Case spec) {
        this.spec = spec;

        for (ProbeSpec probe : spec.probes()) {
            all.add(open(probe, folder));
        }
    }

    private ProbeTable open(ProbeSpec probe, RunFolder folder) {
        SampleTimes times = new SampleTimes(probe, spec.schedule());
        Sampler sampler = probe.measure().sampler(ProbeReader.context(spec, probe));
        if (sampler instanceof Sampler.Crossings crossings) {
            FlowTable table = new FlowTable(probe, crossings, times, folder, spec.coarseGraining());
            flows.add(table);
            return table;
        }
        if (sampler instanceof Sampler.SunlightShares) {
            ReceiverTable table = new ReceiverTable(probe, times, folder, spec);
            receivers.add(table);
            return table;
        }
        if (sampler instanceof Sampler.Exits exits) {
            ResidenceTable table = new ResidenceTable(probe, exits, times, folder, spec);
            residences.add(table);
            return table;
        }
        if (sampler instanceof ParticleSampler particles) {
            tallies.put(all.size(), particles.tally());
        }
        if (sampler instanceof Sampler.Field field) {
            FieldTable table = new FieldTable(probe, field, times, folder);
            averagedFields.put(all.size(), table);
            return table;
        }
        SampledTable table = sampler instanceof Sampler.Profile profile
                ? new ProfileTable(probe, profile, times, folder)
                : sampler instanceof Sampler.Listing listing
                        ? new ListingTable(probe, listing, times, folder)
                        : new SeriesTable(probe, (Sampler.Series) sampler, times, folder);
        StepData data = latestStep.seenBy(probe, spec.probes().subList(0, all.size()));
        if (sampler instanceof ParticleSampler particles) {
            ofParticles.add(new OfParticles(all.size(), table, data, particles.tally()));
        } else if (!probe.measure().fields().isEmpty()) {
            ofFluid.add(new OfFluid(table, data));
        } else {
            throw new IllegalStateException(probe.type().word() + " samples neither particles nor fluid fields");
        }
        return table;
    }

    /** Takes the samples of particles that are due after this step. If none is, the source is not asked. */
    public void sample(long step, TallySource particles) {
        source = particles;
        List<OfParticles> due =
                ofParticles.stream().filter(probe -> probe.table.isDue(step)).toList();
        List<Integer> collect = due.stream().map(OfParticles::index).toList();
        List<Integer> add = new ArrayList<>(collect);
        averagedFields.forEach((index, table) -> {
            if (table.isDue(step)) {
                add.add(index);
                table.sampled(step);
            }
        });
        if (!add.isEmpty()) {
            due.forEach(probe -> probe.tally.clear());
            particles.sample(add, collect, this::merge);
            due.forEach(probe -> probe.table.record(step, probe.data));
        }
        if (step == spec.schedule().steps()) {
            collectFields();
        }
    }

    /** Fetches the samples that the workers hold for the averaged fields. */
    public void collectFields() {
        averagedFields.forEach((index, table) -> {
            if (table.hasPending()) {
                Objects.requireNonNull(source).sample(List.of(), List.of(index), this::merge);
                table.collected();
            }
        });
    }

    private void merge(int probe, long[] words) {
        Objects.requireNonNull(tallies.get(probe)).merge(LongBuffer.wrap(words));
    }

    /** Takes, in id order, the particles that the step just done inserted and removed. */
    public void exchanged(long step, ParticleBatch inserted, ParticleBatch removed) {
        residences.forEach(table -> table.exchanged(step, inserted, removed));
    }

    /**
     * Takes what crossed the gates during the step just done, and only during that step: an entry for each of {@link
     * ProbeSpec#gates}, positive along the gate's axis.
     */
    public void crossed(long step, double[] netMass, long[] netCount) {
        for (int gate = 0; gate < flows.size(); gate++) {
            flows.get(gate).crossed(step, netMass[gate], netCount[gate]);
        }
    }

    /** Takes the wall-heat probes' readings in the last thermal step; none before the first.
     *
     * @param toFluid what the walls gave the fluid in the last coupling step
     */
    public void readWalls(double[] readings, List<WallPower> toFluid) {
        latestStep.setWalls(readings, toFluid);
    }

    /** Takes where the sunlight went during the step just done. */
    public void readReceiver(long step, ReceiverHeat heat) {
        if (step > 0) {
            receivers.forEach(table -> table.add(step, heat));
        }
    }

    /** Takes the fluid's fields in each cell, for step 0 and after each step. */
    public void readFluid(long step, FluidMesh mesh, Map<FluidField, double[]> fields) {
        latestStep.setFluid(mesh, fields);
        ofFluid.stream()
                .filter(probe -> probe.table.isDue(step))
                .forEach(probe -> probe.table.record(step, probe.data));
    }

    /** Writes what the tables' files do not hold yet, and syncs them. */
    public void write() {
        all.forEach(ProbeTable::write);
    }

    /** The state for a checkpoint. It first does a {@link #write}, so the rows that it counts are on disk. */
    public long[] save() {
        collectFields();
        write();
        LongArrayList words = new LongArrayList();
        for (int p = 0; p < all.size(); p++) {
            LongArrayList own = new LongArrayList();
            all.get(p).save(own);
            words.add(fingerprint(p), own.size());
            words.addAll(own);
        }
        return words.toArray();
    }

    /**
     * Goes back to a saved state, and rewinds the tables to it. A probe that has since been added or changed starts
     * afresh, as all do if {@code saved} is empty.
     */
    public void restore(long[] saved) {
        Map<Long, LongBuffer> states = new HashMap<>();
        for (int at = 0; at < saved.length; at += 2 + (int) saved[at + 1]) {
            states.put(saved[at], LongBuffer.wrap(saved, at + 2, (int) saved[at + 1]));
        }
        for (int p = 0; p < all.size(); p++) {
            LongBuffer state = states.get(fingerprint(p));
            if (state == null) {
                // All zeros are the state at the start.
                LongArrayList shape = new LongArrayList();
                all.get(p).save(shape);
                state = LongBuffer.allocate(shape.size());
            }
            all.get(p).restore(state);
        }
    }

    /** One line for each probe, with its name and its main figures. */
    public List<String> headlines() {
        return IntStream.range(0, all.size())
                .mapToObj(p -> labelled(spec.probes().get(p).name(), all.get(p).headline()))
                .toList();
    }

    /** What each probe that has a sample last measured, by its name. */
    public Map<String, LatestReading> latest() {
        Map<String, LatestReading> latest = new LinkedHashMap<>();
        for (int p = 0; p < all.size(); p++) {
            String name = spec.probes().get(p).name();
            all.get(p).latest().ifPresent(reading -> latest.put(name, reading));
        }
        return latest;
    }

    /** A probe is often named for its quantity, which need not be said twice. */
    private static String labelled(String name, String headline) {
        return name + ": " + (headline.startsWith(name + " ") ? headline.substring(name.length() + 1) : headline);
    }

    /** Checkpoints hold this, so the text of a {@link ProbeSpec} must not change. FingerprintTest checks that. */
    private long fingerprint(int probe) {
        return UUID.nameUUIDFromBytes(spec.probes().get(probe).toString().getBytes(StandardCharsets.UTF_8))
                .getLeastSignificantBits();
    }
}
