package dev.simoom.coupler.run;

import dev.simoom.core.exchange.HeatTotals;
import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.input.InputException;
import dev.simoom.core.log.RunLog;
import dev.simoom.core.particles.ParticleBatch;
import dev.simoom.core.sampling.TallySource;
import dev.simoom.core.spec.Case;
import dev.simoom.core.spec.particles.Population;
import dev.simoom.core.spec.particles.RealCount;
import dev.simoom.coupler.plan.CaseFile;
import dev.simoom.coupler.probes.Probes;
import dev.simoom.coupler.report.Report;
import dev.simoom.coupler.results.Frames;
import dev.simoom.coupler.results.History;
import dev.simoom.coupler.results.LogFile;
import dev.simoom.coupler.results.ResultException;
import dev.simoom.coupler.results.RunFolder;
import dev.simoom.coupler.results.StateDigest;
import dev.simoom.coupler.results.StoredWarnings;
import dev.simoom.coupler.results.Summary;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.slf4j.event.Level;

/** The run folder of a replay: the history, frames, probes and summary of a run, from particles held in one batch. */
public final class ReplayResults implements AutoCloseable {
    private final Case spec;
    private final RunFolder folder;
    private final RunLog log;
    private final HeatBalances balances;
    private final History history;
    private final Frames frames;
    private final Probes probes;
    private final TallySource samples;
    private ParticleBatch latest;
    private final long start = System.nanoTime();
    private long inserted;
    private long removed;
    private long step;

    /** @param first the particles at the start */
    public ReplayResults(CaseFile file, Path path, boolean force, ParticleBatch first, RunLog log) {
        this.log = log;
        spec = file.spec();
        balances = new HeatBalances(spec);
        balances.open(action -> action.accept(first));
        folder = RunFolder.open(path, force, false);
        Preparation.writeCase(file, folder);
        log.writeTo(new LogFile(folder));
        writeRunning();
        history = new History(folder, List.copyOf(balances.columns().keySet()));
        frames = new Frames(folder, spec);
        if (!spec.output().included().isEmpty()) {
            RunLog.warnOnce("output.include: is ignored, because a replay's frames hold only the particles' state.");
        }
        probes = new Probes(folder, spec);
        latest = first;
        samples = TallySource.of(spec, () -> latest);
        history.rewind(0);
        frames.rewind(0);
        probes.restore(new long[0]);
    }

    /** Takes the thermal step that ended with a coupling step. */
    public void heated(long step, HeatTotals totals, int substeps) {
        balances.step(step, totals, substeps);
    }

    public void exchanged(ParticleBatch arrived, ParticleBatch left) {
        inserted += arrived.size();
        removed += left.size();
        balances.insert(arrived);
        balances.remove(left);
    }

    /** Records the state after this many coupling steps. */
    public void record(long step, ParticleBatch particles) {
        this.step = step;
        if (log.takeNews()) {
            writeRunning();
        }
        List<Population> populations = spec.populations();
        Vec3 momentum = Vec3.ZERO;
        double kinetic = 0;
        for (int i = 0; i < particles.size(); i++) {
            double mass =
                    populations.get(particles.population(i)).material().mass(particles.get(i, ParticleBatch.DIAMETER));
            Vec3 velocity = particles.vector(i, ParticleBatch.VX);
            momentum = momentum.plus(velocity.times(mass));
            kinetic += 0.5 * mass * velocity.dot(velocity);
        }
        double[] heat = balances.columns().values().stream().mapToDouble(x -> x).toArray();
        history.append(
                spec.schedule().time(step),
                count(particles).ofAll(particles.size()),
                kinetic,
                momentum,
                Vec3.ZERO,
                heat);
        if (spec.isFrameDue(step)) {
            frames.begin(step, particles.size());
            frames.accept(particles);
            frames.end();
        }
        probes.readWalls(balances.readings(), List.of());
        probes.readReceiver(step, balances.takeReceiverHeat());
        latest = particles;
        probes.sample(step, samples);
    }

    /** Writes the summary, and returns the lines to print. */
    public List<String> finish(ParticleBatch particles, Optional<String> failure) {
        history.sync();
        probes.collectFields();
        probes.write();
        StateDigest digest = new StateDigest();
        digest.accept(particles);
        double seconds = 1e-9 * (double) (System.nanoTime() - start);
        Map<String, Object> summary = new LinkedHashMap<>();
        summary.put("status", failure.isPresent() ? "failed" : "completed");
        failure.ifPresent(why -> summary.put("error", why));
        summary.put(StoredWarnings.KEY, log.warnings());
        summary.put("time", spec.schedule().time(step));
        summary.put("coupling_steps", step);
        summary.put("state_digest", digest.finish());
        RealCount count = count(particles);
        summary.put(
                "particles",
                new TreeMap<>(Map.of(
                        "present",
                        count.ofAll(particles.size()),
                        "inserted",
                        count.ofMoving(inserted),
                        "removed",
                        count.ofMoving(removed))));
        balances.describe(summary);
        summary.put("wall_seconds", seconds);
        summary.put("versions", RunReport.versions());
        Summary.write(folder, summary);
        try {
            folder.write(Report.FILE, Report.html(folder.path()));
        } catch (InputException | ResultException e) {
            RunLog.warnOnce("there is no " + Report.FILE + ": " + e.getMessage());
        }
        List<String> lines = new ArrayList<>();
        lines.add(String.format(
                Locale.ROOT,
                "Replayed to t = %s s, with %s, in %.1f s.",
                spec.schedule().time(step),
                count.inWords(particles.size()),
                seconds));
        lines.addAll(probes.headlines());
        lines.addAll(balances.headlines());
        RunReport.reminder(log.warnings().size()).ifPresent(lines::add);
        failure.ifPresentOrElse(
                why -> log.add(Level.ERROR, why), () -> lines.forEach(line -> log.add(Level.INFO, line)));
        return lines;
    }

    private RealCount count(ParticleBatch particles) {
        List<Population> populations = spec.populations();
        double factor = spec.coarseGraining();
        return new RealCount(
                factor,
                IntStream.range(0, particles.size())
                        .filter(i -> populations.get(particles.population(i)).coarseGraining() != factor)
                        .count());
    }

    private void writeRunning() {
        Summary.write(folder, new TreeMap<>(Map.of("status", "running", StoredWarnings.KEY, log.warnings())));
    }

    @Override
    public void close() {
        folder.close();
    }
}
