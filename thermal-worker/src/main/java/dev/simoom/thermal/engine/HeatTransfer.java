package dev.simoom.thermal.engine;

import com.carrotsearch.hppc.LongArrayList;
import com.carrotsearch.hppc.LongDoubleHashMap;
import dev.simoom.core.exchange.ConvectedFluid;
import dev.simoom.core.exchange.HeatTotals;
import dev.simoom.core.exchange.Partition;
import dev.simoom.core.input.FileRef;
import dev.simoom.core.mesh.FluidMesh;
import dev.simoom.core.particles.ParticleBatch;
import dev.simoom.core.spec.Case;
import dev.simoom.core.spec.heat.HeatSpec;
import dev.simoom.core.spec.time.Schedule;
import dev.simoom.core.walls.Wall;
import dev.simoom.thermal.convection.CellConvection;
import dev.simoom.thermal.scene.Scene;
import dev.simoom.thermal.scene.Spheres;
import dev.simoom.thermal.scene.Workers;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One thermal worker's part of a run. With several, all must make the same calls to {@link #arrange} and {@link #step}.
 *
 * <p>Between steps, a particle's temperature is stored by a worker that depends only on its id. No other state lasts
 * between steps, so a checkpoint needs only the temperatures.
 */
public final class HeatTransfer {
    /** The result of one step. The deposit is present if there is convection in a solved fluid. */
    public record Result(HeatTotals totals, int substeps, Optional<CellConvection.Deposit> deposit) {}

    /** The particles at their current positions. */
    private static final class Arrangement {
        final Scene scene;
        final Enthalpies enthalpies;
        final double[] velocity;

        @Nullable
        ThermalIntegrator integrator;

        Arrangement(Scene scene, Enthalpies enthalpies, double[] velocity) {
            this.scene = scene;
            this.enthalpies = enthalpies;
            this.velocity = velocity;
        }
    }

    private final Case spec;
    private final List<Wall> walls;
    private final Workers workers;
    private final Models models;
    private final Optional<CellConvection> cells;
    private final LongDoubleHashMap kept = new LongDoubleHashMap();
    private final Set<String> warnings = new LinkedHashSet<>();
    private int warningsTaken;
    private @Nullable Arrangement arrangement;

    /**
     * @param files gives the bytes of a file that the case names
     * @param largestRadius of all particles that the run can hold
     * @param mesh the fluid's, if the case has convection in its cells
     */
    public HeatTransfer(
            Case spec,
            List<Wall> walls,
            Function<FileRef, byte[]> files,
            double largestRadius,
            Optional<FluidMesh> mesh,
            Workers workers) {
        this.spec = spec;
        this.walls = walls;
        this.workers = workers;
        models = new Models(spec, walls, files, largestRadius, warnings::add);
        cells = mesh.map(grid -> new CellConvection(spec, grid, 2 * largestRadius, warnings::add));
    }

    /**
     * Sets the positions of the particles whose temperatures this worker stores. A new particle's temperature is taken
     * from the batch.
     *
     * @param step the coupling steps done, which sets the walls' positions
     */
    public void arrange(ParticleBatch particles, long step) {
        arrangement = null;
        for (int i = 0; i < particles.size(); i++) {
            double brought = particles.get(i, ParticleBatch.TEMPERATURE);
            particles.set(i, ParticleBatch.TEMPERATURE, kept.getOrDefault(particles.id(i), brought));
        }
        Decomposition.View view = Decomposition.divide(particles, spec.domain(), workers, models.range());
        ParticleBatch seen = view.particles();
        Scene scene = new Scene(
                spec,
                walls,
                Spheres.of(seen, spec.domain()),
                view.ghosts(),
                step,
                spec.schedule().time(step));
        double[] temperature = new double[seen.size()];
        Arrays.setAll(temperature, i -> seen.get(i, ParticleBatch.TEMPERATURE));
        double[] velocity = new double[models.heat.convection() == HeatSpec.Convection.NONE ? 0 : 3 * seen.size()];
        Arrays.setAll(velocity, k -> seen.get(k / 3, ParticleBatch.VX + k % 3));
        arrangement = new Arrangement(scene, new Enthalpies(scene, temperature), velocity);
    }

    /**
     * Does what is due during a coupling step, on the particles as last arranged.
     *
     * @param fluid needed if the case has convection in cells
     */
    public Result step(long step, Optional<ConvectedFluid> fluid) {
        Arrangement now = Objects.requireNonNull(arrangement);
        HeatTotals totals = new HeatTotals(spec);
        Optional<CellConvection.Deposit> deposit =
                cells.map(convection -> convect(now, convection, fluid.orElseThrow(), step, totals));
        int substeps = 0;
        Optional<Schedule.Span> span = spec.thermalStep(step);
        if (span.isPresent()) {
            if (now.integrator == null) {
                now.integrator = new ThermalIntegrator(now.scene, models, now.enthalpies, now.velocity);
            }
            substeps = now.integrator.advance(span.get(), totals);
        }
        now.enthalpies.count(totals);
        returnTemperatures(now);
        return new Result(totals, substeps, deposit);
    }

    /** The temperature of a particle that this worker keeps; NaN if it has been in no step yet. */
    public double temperatureOf(long id) {
        return kept.getOrDefault(id, Double.NaN);
    }

    /** Forgets a removed particle. If it is recycled, its temperature is taken from the batch again. */
    public void release(long id) {
        kept.remove(id);
    }

    /** The warnings since the last call. */
    public List<String> takeWarnings() {
        List<String> fresh = warnings.stream().skip(warningsTaken).toList();
        warningsTaken = warnings.size();
        return fresh;
    }

    private CellConvection.Deposit convect(
            Arrangement now, CellConvection convection, ConvectedFluid fluid, long step, HeatTotals totals) {
        double[] gained = new double[now.scene.count()];
        now.enthalpies.hold(spec.schedule().time(step), totals);
        CellConvection.Deposit deposit = convection.exchange(
                now.scene,
                now.velocity,
                now.enthalpies.temperature,
                fluid,
                spec.schedule().duration(step),
                gained);
        for (int i : now.scene.owned()) {
            now.enthalpies.add(i, gained[i], totals);
            totals.of(HeatTotals.Sum.FLUID).add(gained[i]);
        }
        return deposit;
    }

    private void returnTemperatures(Arrangement now) {
        List<LongArrayList> outgoing =
                Stream.generate(LongArrayList::new).limit(workers.count()).toList();
        for (int i : now.scene.owned()) {
            long id = now.scene.spheres().id[i];
            outgoing.get(Partition.keeper(id, workers.count()))
                    .add(id, Double.doubleToLongBits(now.enthalpies.temperature[i]));
        }
        for (long[] pairs :
                workers.swap(outgoing.stream().map(LongArrayList::toArray).toArray(long[][]::new))) {
            for (int k = 0; k < pairs.length; k += 2) {
                kept.put(pairs[k], Double.longBitsToDouble(pairs[k + 1]));
            }
        }
    }
}
