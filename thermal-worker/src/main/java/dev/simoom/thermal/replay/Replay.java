package dev.simoom.thermal.replay;

import dev.simoom.core.exchange.Partition;
import dev.simoom.core.exchange.ThermalParticles;
import dev.simoom.core.geometry.Axis;
import dev.simoom.core.geometry.Box;
import dev.simoom.core.geometry.Domain;
import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.input.FileRef;
import dev.simoom.core.input.InputException;
import dev.simoom.core.particles.ParticleBatch;
import dev.simoom.core.spec.Case;
import dev.simoom.core.spec.particles.InletSpec;
import dev.simoom.core.spec.particles.ParticleGroup;
import dev.simoom.core.spec.particles.Population;
import dev.simoom.core.walls.Wall;
import dev.simoom.thermal.engine.HeatTransfer;
import dev.simoom.thermal.scene.Threads;
import dev.simoom.thermal.scene.Workers;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Heat transfer over stored frames, on the case's schedule. Each step uses the latest frame at or before its start. */
public final class Replay {
    /** The particles that entered and left at a change of frame. Those that left have their last temperatures. */
    public record Turnover(ParticleBatch arrived, ParticleBatch left) {}

    private final Case spec;
    private final List<Wall> walls;
    private final List<Population> populations;
    private final StoredFrames frames;
    private final Optional<Axis> resetAcross;
    private final Consumer<String> warn;

    private ParticleBatch particles = new ParticleBatch();
    private int frame = -1;
    private double largestRadius;
    private @Nullable HeatTransfer heat;
    private boolean arranged;

    /** @param resetAcross an axis: a particle that passes through its periodic faces starts again as a new one */
    public Replay(Case spec, List<Wall> walls, StoredFrames frames, Optional<Axis> resetAcross, Consumer<String> warn) {
        this.spec = spec;
        this.walls = walls;
        this.frames = frames;
        this.resetAcross = resetAcross;
        this.warn = warn;
        populations = spec.populations();
    }

    /** In id order, with their present temperatures. */
    public ParticleBatch particles() {
        return particles;
    }

    /** Takes the frame for the time after this many coupling steps. */
    public Turnover moveTo(long step) {
        double time = spec.schedule().time(step) + 1e-6 * spec.schedule().couplingStep();
        int wanted = Math.max(0, frame);
        while (wanted + 1 < frames.count() && frames.time(wanted + 1) <= time) {
            wanted++;
        }
        Turnover turnover = new Turnover(new ParticleBatch(), new ParticleBatch());
        if (wanted != frame) {
            ReplayFrame next = frames.read(wanted, populations);
            if (!next.hasIds() && frame >= 0 && next.particles().size() != particles.size()) {
                throw new InputException(
                        next.file() + " has " + next.particles().size() + " particles, and the frame" + " before had "
                                + particles.size() + ". Without ids, every frame must list the same ones.");
            }
            wrap(next);
            carryOver(next, frames.time(wanted) - frames.time(Math.max(0, frame)), turnover);
            particles = next.particles();
            frame = wanted;
            arranged = false;
        }
        return turnover;
    }

    /** Takes the thermal step that ends with this coupling step. One must be due. */
    public HeatTransfer.Result step(long step) {
        double largest = IntStream.range(0, particles.size())
                .mapToDouble(i -> 0.5 * particles.get(i, ParticleBatch.DIAMETER))
                .reduce(0.5 * 1e-9, Math::max);
        if (heat == null || largest > largestRadius) {
            largestRadius = largest;
            heat = new HeatTransfer(spec, walls, FileRef::readBytes, largest, Workers.alone(), Threads.ONE);
            heat.divide(Partition.WHOLE);
        }
        if (!arranged || !spec.hasStillWalls()) {
            heat.arrange(
                    ThermalParticles.of(spec, particles),
                    spec.isStill() || (frames.count() == 1 && spec.hasStillWalls()) ? 0 : step,
                    false);
            arranged = true;
        }
        HeatTransfer.Result result = heat.step(step, Optional.empty());
        heat.takeWarnings().forEach(warn);
        for (int i = 0; i < particles.size(); i++) {
            particles.set(i, ParticleBatch.TEMPERATURE, heat.temperatureOf(i));
        }
        return result;
    }

    private void wrap(ReplayFrame next) {
        ParticleBatch batch = next.particles();
        Box box = spec.domain().box();
        Box near = box.grow(box.diagonal());
        for (int i = 0; i < batch.size(); i++) {
            Vec3 given = batch.vector(i, ParticleBatch.X);
            Vec3 x = Vec3.of(axis -> spec.domain().wrap(axis, given.get(axis)));
            if (!near.contains(x.x(), x.y(), x.z())) {
                throw new InputException(
                        next.file() + ": particle " + batch.id(i) + " is at " + x + ", far outside the domain, " + box
                                + ". Check the domain, and that the frames are in metres.");
            }
            batch.set(i, ParticleBatch.X, x);
        }
    }

    /**
     * Merges both frames in id order. A particle whose size or group changes counts as removed and inserted, and keeps
     * its temperature.
     */
    private void carryOver(ReplayFrame frameAfter, double elapsed, Turnover turnover) {
        ParticleBatch next = frameAfter.particles();
        int old = 0;
        for (int i = 0; i < next.size(); i++) {
            for (; old < particles.size() && particles.id(old) < next.id(i); old++) {
                turnover.left.add(particles, old);
            }
            if (old == particles.size() || particles.id(old) != next.id(i)) {
                next.set(i, ParticleBatch.TEMPERATURE, firstTemperature(next, i));
                turnover.arrived.add(next, i);
                continue;
            }
            Vec3 jump = next.vector(i, ParticleBatch.X).minus(particles.vector(old, ParticleBatch.X));
            if (!frameAfter.hasVelocities()) {
                next.set(
                        i,
                        ParticleBatch.VX,
                        Vec3.of(axis ->
                                Domain.nearest(jump.get(axis), spec.domain().period(axis)) / elapsed));
            }
            Optional<Double> reset = resetTemperature(jump, next, i);
            next.set(i, ParticleBatch.TEMPERATURE, reset.orElse(particles.get(old, ParticleBatch.TEMPERATURE)));
            if (reset.isPresent()
                    || next.population(i) != particles.population(old)
                    || next.get(i, ParticleBatch.DIAMETER) != particles.get(old, ParticleBatch.DIAMETER)) {
                turnover.left.add(particles, old);
                turnover.arrived.add(next, i);
            }
            old++;
        }
        for (; old < particles.size(); old++) {
            turnover.left.add(particles, old);
        }
    }

    private double firstTemperature(ParticleBatch batch, int i) {
        Population population = populations.get(batch.population(i));
        double stored = batch.get(i, ParticleBatch.TEMPERATURE);
        return population instanceof ParticleGroup group
                ? group.temperature().orElse(stored > 0 ? stored : ParticleGroup.DEFAULT_TEMPERATURE)
                : ((InletSpec) population).temperature();
    }

    /** Frames do not record recycling, so detect it as a jump across more than half of the domain. */
    private Optional<Double> resetTemperature(Vec3 jump, ParticleBatch next, int i) {
        Domain domain = spec.domain();
        IntPredicate leaps =
                axis -> Math.abs(jump.get(axis)) > 0.5 * domain.box().size(axis);
        if (resetAcross.isPresent() && leaps.test(resetAcross.get().index())) {
            return Optional.of(firstTemperature(next, i));
        }
        return spec.recycling().isEmpty()
                        || IntStream.range(0, 3).noneMatch(leaps.and(axis -> !domain.isPeriodic(axis)))
                ? Optional.empty()
                : spec.recycling().stream()
                        .flatMap(entry -> entry.temperature().stream())
                        .findFirst();
    }
}
