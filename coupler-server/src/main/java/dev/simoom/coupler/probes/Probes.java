package dev.simoom.coupler.probes;

import com.carrotsearch.hppc.LongArrayList;
import dev.simoom.core.mesh.FluidMesh;
import dev.simoom.core.particles.ParticleBatch;
import dev.simoom.core.spec.Case;
import dev.simoom.core.spec.particles.Population;
import dev.simoom.core.spec.probes.ProbeSpec;
import dev.simoom.coupler.results.RunFolder;
import java.nio.LongBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * A case's probes. Here {@code step} is always the number of coupling steps done, so the state is that at {@code
 * schedule.time(step)}. The step loop does this for step 0 and after each step:
 *
 * <pre>{@code
 * probes.readPressure(step, mesh, pressure); // with a fluid on cells
 * probes.readWalls(readings); // with heat
 * if (step > 0) probes.crossed(step, netMass, netCount);
 * if (probes.wantsParticles(step)) {
 *     probes.begin(step);
 *     allParticles.forEach(probes::accept);
 *     probes.end();
 * }
 * }</pre>
 *
 * <p>It calls {@link #write} when the run ends or stops. A resumed run calls {@link #restore} in place of step 0.
 */
public final class Probes implements Consumer<ParticleBatch> {
    private final Case spec;
    private final boolean[] fixed;
    private final List<Probe> all = new ArrayList<>();
    private final List<SampledProbe> sampled = new ArrayList<>();
    private final List<FlowProbe> flows = new ArrayList<>();
    private final List<PressureProbe> pressures = new ArrayList<>();
    private List<SampledProbe> due = List.of();
    private long step;
    private double[] wallReadings = {};

    public Probes(RunFolder folder, Case spec) {
        this.spec = spec;
        List<Population> populations = spec.populations();
        fixed = new boolean[populations.size()];
        IntStream.range(0, fixed.length)
                .forEach(p -> fixed[p] = populations.get(p).isScenery());
        for (ProbeSpec probe : spec.probes()) {
            Sampling sampling = new Sampling(probe, spec.schedule());
            if (probe.measure() instanceof ProbeSpec.MassFlow flow) {
                flows.add(new FlowProbe(probe, flow, sampling, folder));
                all.add(flows.get(flows.size() - 1));
            } else if (probe.measure() instanceof ProbeSpec.PressureDrop drop) {
                pressures.add(new PressureProbe(probe, drop, spec.domain(), sampling, folder));
                all.add(pressures.get(pressures.size() - 1));
            } else {
                sampled.add(sampledProbe(probe, sampling, folder));
                all.add(sampled.get(sampled.size() - 1));
            }
        }
    }

    /** Whether some probe samples the particles after this step. It depends on nothing but the step and the case. */
    public boolean wantsParticles(long step) {
        return sampled.stream().anyMatch(probe -> probe.isDue(step));
    }

    /** Starts a sample, and drops any that did not end. */
    public void begin(long step) {
        this.step = step;
        due = sampled.stream().filter(probe -> probe.isDue(step)).toList();
        due.forEach(probe -> probe.gauge().clear());
    }

    /** Takes the next particles in id order, fixed ones too. The caller may reuse the batch. */
    @Override
    public void accept(ParticleBatch batch) {
        for (SampledProbe probe : due) {
            Gauge gauge = probe.gauge();
            for (int i = 0; i < batch.size(); i++) {
                if (gauge.selection.includeFixed() || !fixed[batch.population(i)]) {
                    gauge.add(batch, i);
                }
            }
        }
    }

    public void end() {
        due.forEach(probe -> probe.record(step));
        due = List.of();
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

    /** Takes the wall-heat probes' readings in the last thermal step; none before the first. */
    public void readWalls(double[] readings) {
        wallReadings = readings;
    }

    /** Takes the fluid's pressure in each cell, for step 0 and after each step. */
    public void readPressure(long step, FluidMesh mesh, double[] pressure) {
        pressures.forEach(probe -> probe.read(step, mesh, pressure));
    }

    /** Brings every table up to date and puts it on disk. */
    public void write() {
        all.forEach(Probe::write);
    }

    /** The state for a checkpoint. It first does a {@link #write}, so the rows that it counts are on disk. */
    public long[] save() {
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
        due = List.of();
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

    /** Checkpoints hold this, so the text of a {@link ProbeSpec} and its parts is fixed. A test holds them to it. */
    private long fingerprint(int probe) {
        return UUID.nameUUIDFromBytes(spec.probes().get(probe).toString().getBytes(StandardCharsets.UTF_8))
                .getLeastSignificantBits();
    }

    private SampledProbe sampledProbe(ProbeSpec probe, Sampling sampling, RunFolder folder) {
        ProbeSpec.Measure measure = probe.measure();
        if (measure instanceof ProbeSpec.VelocityProfile profile) {
            return new ProfileProbe(probe, new SpeedGauge(profile), sampling, folder);
        } else if (measure instanceof ProbeSpec.Opacity opacity) {
            return new ProfileProbe(probe, new OpacityGauge(opacity, spec.domain()), sampling, folder);
        } else if (measure instanceof ProbeSpec.TemperatureProfile profile) {
            return new ProfileProbe(probe, new TemperatureGauge(profile, spec.populations()), sampling, folder);
        } else if (measure instanceof ProbeSpec.MixingCup cup) {
            return new ScalarProbe(probe, new MixingCupGauge(cup, spec), sampling, folder);
        } else if (measure instanceof ProbeSpec.WallHeat heat) {
            int firstSlab = ProbeSpec.wallHeats(spec.probes().subList(0, all.size())).stream()
                    .mapToInt(earlier -> earlier.slabs().count())
                    .sum();
            return new ProfileProbe(
                    probe, new WallHeatGauge(heat, spec, firstSlab, () -> wallReadings), sampling, folder);
        } else if (measure instanceof ProbeSpec.SolidFraction solid) {
            return new ScalarProbe(probe, new SolidFractionGauge(solid.selection(), spec.domain()), sampling, folder);
        }
        return new ScalarProbe(
                probe, new ReposeGauge((ProbeSpec.AngleOfRepose) measure, spec.domain()), sampling, folder);
    }
}
