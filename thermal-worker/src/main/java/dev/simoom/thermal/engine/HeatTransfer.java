package dev.simoom.thermal.engine;

import dev.simoom.core.exchange.HeatTotals;
import dev.simoom.core.exchange.Partition;
import dev.simoom.core.exchange.ThermalParticles;
import dev.simoom.core.input.FileRef;
import dev.simoom.core.spec.Case;
import dev.simoom.core.spec.materials.Material;
import dev.simoom.core.spec.particles.Population;
import dev.simoom.core.spec.time.Schedule;
import dev.simoom.core.walls.Wall;
import dev.simoom.thermal.convection.CellConvection;
import dev.simoom.thermal.convection.NearbyFluid;
import dev.simoom.thermal.scene.Ghosts;
import dev.simoom.thermal.scene.RowGrid;
import dev.simoom.thermal.scene.Scene;
import dev.simoom.thermal.scene.Spheres;
import dev.simoom.thermal.scene.Threads;
import dev.simoom.thermal.scene.Workers;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One thermal worker's part of a run. With several, all must make the same calls to {@link #arrange} and {@link #step}.
 *
 * <p>The particles bring their temperatures with them. No other state lasts between steps, so a checkpoint needs only those.
 */
public final class HeatTransfer {
    /** @param deposit the quanta of heat for each node of a {@link NearbyFluid}; empty without one */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    public record Result(HeatTotals totals, int substeps, long[] deposit) {}

    /** The particles at their current positions. */
    private static final class Arrangement {
        final Scene scene;
        final Enthalpies enthalpies;
        final double[] velocity;
        /** For each particle as it was given, its index in the scene. */
        final int[] places;

        @Nullable
        ThermalIntegrator integrator;

        Arrangement(Scene scene, Enthalpies enthalpies, double[] velocity, int[] places) {
            this.places = places;
            this.scene = scene;
            this.enthalpies = enthalpies;
            this.velocity = velocity;
        }
    }

    private final Case spec;
    private final List<Wall> walls;
    private final Workers workers;
    private final Models models;
    private final Threads threads;
    private final Set<String> warned = ConcurrentHashMap.newKeySet();
    private final Set<String> untold = new ConcurrentSkipListSet<>();
    private @Nullable Decomposition decomposition;
    private @Nullable Arrangement arrangement;

    /**
     * @param files gives the bytes of a file that the case names
     * @param largestRadius of all particles that the run can hold
     */
    public HeatTransfer(
            Case spec,
            List<Wall> walls,
            Function<FileRef, byte[]> files,
            double largestRadius,
            Workers workers,
            Threads threads) {
        this.threads = threads;
        this.spec = spec;
        this.walls = walls;
        this.workers = workers;
        models = new Models(spec, walls, files, largestRadius, this::warn);
    }

    /** Sets the division of space among the workers. It must be called before the first {@link #arrange}. */
    public void divide(Partition partition) {
        decomposition = new Decomposition(partition, spec.domain(), workers, models.range());
    }

    /** Frees the memory of the last arrangement. */
    public void clear() {
        arrangement = null;
    }

    /**
     * Takes the particles whose centres lie in this worker's region.
     *
     * @param particles in any order. Ghosts are appended to them
     * @param step the coupling steps done, which sets the walls' positions
     * @param convectionOnly whether no thermal step will be taken on these positions
     */
    public void arrange(ThermalParticles particles, long step, boolean convectionOnly) {
        clear();
        Decomposition division = Objects.requireNonNull(decomposition);
        boolean separate = convectionOnly && !models.convectionNeedsNeighbours();
        List<Ghosts.Border> borders = separate ? List.of() : division.addGhosts(particles);
        Spheres given = Spheres.of(particles, spec.domain(), threads);
        int[] order =
                separate ? inOrder(given.count()) : new RowGrid(spec.domain(), given, workers).order(given, threads);
        int[] places = new int[order.length];
        double[] temperature = new double[order.length];
        double[] velocity = new double[particles.hasVelocities() ? 3 * order.length : 0];
        threads.forEach(order.length, Threads.LONG_BLOCK, (from, to) -> {
            for (int i = from; i < to; i++) {
                places[order[i]] = i;
                temperature[i] = particles.temperature(order[i]);
                for (int axis = 0; axis < 3 && velocity.length > 0; axis++) {
                    velocity[3 * i + axis] = particles.velocity(order[i], axis);
                }
            }
        });
        borders.forEach(border -> border.renumber(places));
        Scene scene = new Scene(
                spec,
                walls,
                separate ? given : given.select(order, threads),
                new Ghosts(workers, division.partition, order.length, borders),
                threads,
                step,
                spec.schedule().time(step));
        arrangement = new Arrangement(scene, new Enthalpies(scene, temperature), velocity, places);
    }

    /**
     * Does what is due during a coupling step, on the particles as last arranged.
     *
     * @param fluid needed if the case has convection in cells
     */
    public Result step(long step, Optional<NearbyFluid> fluid) {
        Arrangement now = Objects.requireNonNull(arrangement);
        HeatTotals totals = new HeatTotals(spec);
        long[] deposit = fluid.map(nearby -> convect(now, nearby, step, totals)).orElse(new long[0]);
        int substeps = 0;
        Optional<Schedule.Span> span = spec.thermalStep(step);
        if (span.isPresent()) {
            if (now.integrator == null) {
                now.integrator = new ThermalIntegrator(now.scene, models, now.enthalpies, now.velocity);
            }
            substeps = now.integrator.advance(span.get(), totals);
        }
        now.enthalpies.count(totals);
        return new Result(totals, substeps, deposit);
    }

    /** Takes no step: its totals have only the particles' mass and enthalpy. */
    public Result count(ThermalParticles particles) {
        HeatTotals totals = new HeatTotals(spec);
        List<Population> populations = spec.populations();
        for (int i = 0; i < particles.size(); i++) {
            Material material = populations.get(particles.population(i)).material();
            totals.addParticle(material, 2 * particles.radius(i), particles.temperature(i));
        }
        return new Result(totals, 0, new long[0]);
    }

    /** The present temperature of a particle, by its index among those last arranged. */
    public double temperatureOf(int index) {
        Arrangement now = Objects.requireNonNull(arrangement);
        return now.enthalpies.temperature[now.places[index]];
    }

    /** The warnings since the last call. */
    public List<String> takeWarnings() {
        List<String> fresh = List.copyOf(untold);
        untold.clear();
        return fresh;
    }

    private int[] inOrder(int count) {
        int[] order = new int[count];
        threads.forEach(count, Threads.LONG_BLOCK, (from, to) -> {
            for (int i = from; i < to; i++) {
                order[i] = i;
            }
        });
        return order;
    }

    /** Any thread may call it, for every particle. */
    private void warn(String text) {
        if (!warned.contains(text) && warned.add(text)) {
            untold.add(text);
        }
    }

    private long[] convect(Arrangement now, NearbyFluid fluid, long step, HeatTotals totals) {
        double[] gained = new double[now.scene.count()];
        now.enthalpies.hold(spec.schedule().time(step), totals);
        long[] deposit = new CellConvection(now.scene, models.film.orElseThrow(), fluid, now.enthalpies.temperature)
                .exchange(now.velocity, spec.schedule().duration(step), gained);
        now.enthalpies.addFromFluid(gained, totals);
        return deposit;
    }
}
