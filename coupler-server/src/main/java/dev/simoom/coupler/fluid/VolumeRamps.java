package dev.simoom.coupler.fluid;

import dev.simoom.core.exchange.PartialVolumes;
import dev.simoom.core.geometry.Domain;
import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.mesh.CellSums;
import dev.simoom.core.mesh.FluidMesh;
import dev.simoom.core.mesh.Stencil;
import dev.simoom.core.particles.ParticleBatch;
import dev.simoom.core.spec.Case;
import dev.simoom.core.spec.particles.Population;
import dev.simoom.coupler.checkpoint.Sections;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Lets the fluid see a particle's volume come and go smoothly. To make room for it in one step would need a pressure in
 * proportion to 1/step^2.
 *
 * <p>A new particle's volume grows where the particle is. The volume of a removed one shrinks while it coasts to rest. Either
 * takes about the time that the particle needs to cross a cell, whatever the step.
 */
public final class VolumeRamps {
    private static final String IDS = "fluid.ramps.ids";
    private static final String GROWING = "fluid.ramps.growing";
    private static final String SHRINKING = "fluid.ramps.shrinking";

    /** For a particle that nothing moves (s). */
    private static final double LONGEST = 0.1;
    /** Above this solid fraction ramps are shorter, so that a dense stream changes a cell's by no more than half of it. */
    private static final double CROWDED = 0.1;
    /** Particles that are denser than the fluid by more than this ratio disturb it less, and have shorter ramps. */
    private static final double HEAVY = 16;

    /** A smooth rise from 0 to 1. Its progress goes from 0 to 1 at a constant rate (1/s). */
    private record Ramp(double progress, double rate) {
        static final Ramp DONE = new Ramp(1, 0);

        Ramp after(double time) {
            return new Ramp(Math.min(1, progress + rate * time), rate);
        }

        /** Its first two derivatives are 0 at both ends, so the pressure does not jump. */
        double value() {
            return progress * progress * progress * (10 + progress * (6 * progress - 15));
        }

        boolean isDone() {
            return progress == 1;
        }
    }

    /** A particle that has left, perhaps before it had grown. */
    private record Removed(Vec3 position, Vec3 velocity, double radius, Ramp growth, Ramp decay) {
        static final int VALUES = 11;

        static Removed at(double[] values, int at) {
            return new Removed(
                    Vec3.at(values, at),
                    Vec3.at(values, at + 3),
                    values[at + 6],
                    new Ramp(values[at + 7], values[at + 8]),
                    new Ramp(values[at + 9], values[at + 10]));
        }

        DoubleStream values() {
            return DoubleStream.of(
                    position.x(),
                    position.y(),
                    position.z(),
                    velocity.x(),
                    velocity.y(),
                    velocity.z(),
                    radius,
                    growth.progress,
                    growth.rate,
                    decay.progress,
                    decay.rate);
        }
    }

    /** The fluid at the mesh's nodes. */
    @SuppressWarnings("ArrayRecordComponent") // Handed over, never compared.
    public record Surroundings(double[] velocity, double[] voids) {}

    private final FluidMesh mesh;
    private final Stencil stencil;
    private final Domain domain;
    private final List<Population> populations;
    private final double fluidDensity;
    private final double gravity;
    /** At each node; empty until a particle comes or goes. */
    private double[] widths = {};

    private final Map<Long, Ramp> growing = new TreeMap<>();
    private final List<Removed> shrinking = new ArrayList<>();

    public VolumeRamps(Case spec, FluidMesh mesh) {
        this.mesh = mesh;
        stencil = mesh.newStencil();
        domain = spec.domain();
        populations = spec.populations();
        fluidDensity = spec.fluid().orElseThrow().density();
        gravity = spec.gravity().length();
    }

    /** Whether the fluid is known at all of these particles. */
    public boolean isKnown(ParticleBatch batch, Surroundings fluid) {
        return IntStream.range(0, batch.size())
                .mapToObj(i -> batch.vector(i, ParticleBatch.X))
                .allMatch(at -> {
                    stencil.moveTo(at.x(), at.y(), at.z());
                    return !Double.isNaN(Vec3.of(axis -> stencil.interpolate(fluid.velocity, 3, axis))
                                    .length()
                            + stencil.interpolate(fluid.voids));
                });
    }

    /** Takes the particles that are inserted at the start of a step. */
    public void insert(ParticleBatch batch, Surroundings fluid) {
        for (int i = 0; i < batch.size(); i++) {
            if (populations.get(batch.population(i)).drag()) {
                growing.put(batch.id(i), new Ramp(0, rate(batch, i, fluid)));
            }
        }
    }

    /** Goes on to the end of a step, and returns how much of each growing particle the fluid sees then. */
    public PartialVolumes advance(double duration) {
        growing.replaceAll((id, ramp) -> ramp.after(duration));
        growing.values().removeIf(Ramp::isDone);
        shrinking.replaceAll(particle -> coast(particle, duration));
        shrinking.removeIf(particle -> particle.decay.isDone());
        return new PartialVolumes(
                ids(), growing.values().stream().mapToDouble(Ramp::value).toArray());
    }

    /** Takes the particles that were removed at the end of a step. */
    public void remove(ParticleBatch batch, Surroundings fluid) {
        for (int i = 0; i < batch.size(); i++) {
            if (populations.get(batch.population(i)).drag()) {
                Ramp growth = growing.remove(batch.id(i));
                shrinking.add(new Removed(
                        batch.vector(i, ParticleBatch.X),
                        batch.vector(i, ParticleBatch.VX),
                        0.5 * batch.get(i, ParticleBatch.DIAMETER),
                        growth == null ? Ramp.DONE : growth,
                        new Ramp(0, rate(batch, i, fluid))));
            }
        }
    }

    /** Adds what remains of the removed particles to the volume that the workers have deposited. */
    public void deposit(CellSums solid) {
        for (Removed particle : shrinking) {
            Vec3 at = particle.position;
            double share = particle.growth.value() * (1 - particle.decay.value());
            solid.depositSphere(at.x(), at.y(), at.z(), particle.radius, share);
        }
    }

    /** Whether the fluid sees just the particles that are present, and all of each. */
    public boolean isEmpty() {
        return growing.isEmpty() && shrinking.isEmpty();
    }

    public void save(Sections state) {
        if (!isEmpty()) {
            state.putLongs(IDS, ids())
                    .putDoubles(
                            GROWING,
                            growing.values().stream()
                                    .flatMapToDouble(ramp -> DoubleStream.of(ramp.progress, ramp.rate))
                                    .toArray())
                    .putDoubles(
                            SHRINKING,
                            shrinking.stream().flatMapToDouble(Removed::values).toArray());
        }
    }

    public void restore(Sections state) {
        if (!state.has(IDS)) {
            return;
        }
        long[] ids = state.longs(IDS);
        double[] ramps = state.doubles(GROWING);
        for (int k = 0; k < ids.length; k++) {
            growing.put(ids[k], new Ramp(ramps[2 * k], ramps[2 * k + 1]));
        }
        double[] removed = state.doubles(SHRINKING);
        for (int at = 0; at < removed.length; at += Removed.VALUES) {
            shrinking.add(Removed.at(removed, at));
        }
    }

    private long[] ids() {
        return growing.keySet().stream().mapToLong(id -> id).toArray();
    }

    private Removed coast(Removed particle, double duration) {
        Ramp decay = particle.decay.after(duration);
        Vec3 moved = particle.position.plus(particle.velocity.times(duration * (1 - decay.value())));
        Vec3 next = Vec3.of(axis -> domain.wrap(axis, moved.get(axis)));
        return new Removed(
                mesh.isSolid(next) ? particle.position : next,
                particle.velocity,
                particle.radius,
                particle.growth.after(duration),
                decay);
    }

    /** One over the ramp's time. The particle crosses a cell by its own speed, by the flow's drag, or by falling. */
    private double rate(ParticleBatch batch, int i, Surroundings fluid) {
        if (widths.length == 0) {
            double[] cells = new double[mesh.cellCount()];
            Arrays.setAll(cells, cell -> StrictMath.cbrt(mesh.wholeVolume(cell)));
            widths = mesh.nodes().means(cells);
        }
        Vec3 at = batch.vector(i, ParticleBatch.X);
        stencil.moveTo(at.x(), at.y(), at.z());
        double width = Math.max(stencil.interpolate(widths), 2 * batch.get(i, ParticleBatch.DIAMETER));
        double length = width * CROWDED / Math.max(CROWDED, 1 - stencil.interpolate(fluid.voids));
        double lightness =
                fluidDensity / populations.get(batch.population(i)).material().density();
        double flow =
                Vec3.of(axis -> stencil.interpolate(fluid.velocity, 3, axis)).length();
        double speed = batch.vector(i, ParticleBatch.VX).length()
                + flow * Math.sqrt(Math.min(1, lightness))
                + Math.sqrt(0.5 * gravity * length);
        return Math.max(1 / LONGEST, speed / length / Math.sqrt(Math.min(1, HEAVY * lightness)));
    }
}
