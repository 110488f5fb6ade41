package dev.simoom.thermal.convection;

import dev.simoom.core.exchange.ConvectedFluid;
import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.mesh.FluidMesh;
import dev.simoom.core.mesh.Stencil;
import dev.simoom.core.spec.Case;
import dev.simoom.core.spec.fluid.FluidSpec;
import dev.simoom.core.spec.materials.Property;
import dev.simoom.thermal.scene.Scene;
import java.util.Arrays;
import java.util.function.Consumer;
import org.hipparchus.util.FastMath;

/**
 * Convection between particles and the cells of a solved fluid, over one coupling step.
 *
 * <p>A gas in a bed takes on the particles' temperature within a fraction of a step, so an explicit exchange would
 * overshoot. Instead each cell relaxes exponentially towards its particles, and each particle towards the cells' means
 * over the step. Heat is rounded to whole quanta, so that what the particles gain the cells lose, in any order.
 */
public final class CellConvection {
    /** What each cell receives from this worker's particles, in units of a quantum (J) that all workers share. */
    @SuppressWarnings("ArrayRecordComponent")
    public record Deposit(long[] quanta, double quantum) {}

    private final FluidMesh mesh;
    private final Stencil stencil;
    private final Film film;
    private final FluidSpec properties;
    private final Consumer<String> warn;

    public CellConvection(Case spec, FluidMesh mesh, Consumer<String> warn) {
        this.mesh = mesh;
        this.warn = warn;
        stencil = mesh.newStencil();
        film = new Film(spec, warn);
        properties = spec.fluid().orElseThrow();
    }

    /**
     * @param velocity x, y and z for each particle
     * @param gained takes each owned particle's heat (J)
     */
    public Deposit exchange(
            Scene scene,
            double[] velocity,
            double[] temperature,
            ConvectedFluid fluid,
            double duration,
            double[] gained) {
        double[] uptake = uptake(scene, velocity, temperature, fluid, duration);
        double[] most = scene.workers()
                .max(
                        Arrays.stream(uptake).max().orElse(0),
                        Arrays.stream(scene.owned())
                                .mapToDouble(i -> temperature[i])
                                .reduce(Arrays.stream(fluid.temperature()).max().orElse(0), Math::max));
        // Even if every particle put its most into one cell, the sum would fit.
        double bound = most[0] * (double) scene.workers().sum(scene.owned().length)[0];
        double uptakeQuantum = quantumBelow(bound);
        double quantum = quantumBelow(bound * most[1]);

        int cells = mesh.cellCount();
        long[] sums = new long[2 * cells];
        for (int i : scene.owned()) {
            moveTo(scene, i);
            for (int k = 0; k < Stencil.SIZE; k++) {
                int cell = stencil.cells[k];
                double share = stencil.weights[k] * uptake[i];
                sums[cell] += Math.round(share / uptakeQuantum);
                sums[cells + cell] += Math.round(share * (temperature[i] - fluid.temperature()[cell]) / quantum);
            }
        }
        double[] mean = meanTemperatures(scene.workers().sum(sums), uptakeQuantum, quantum, fluid, duration);

        long[] quanta = new long[cells];
        for (int i : scene.owned()) {
            moveTo(scene, i);
            long own = 0;
            for (int k = 0; k < Stencil.SIZE; k++) {
                int cell = stencil.cells[k];
                long part = Math.round(stencil.weights[k] * uptake[i] * (mean[cell] - temperature[i]) / quantum);
                quanta[cell] -= part;
                own += part;
            }
            gained[i] = (double) own * quantum;
        }
        return new Deposit(quanta, quantum);
    }

    /** The heat that each particle would take over the step from a steady fluid one kelvin warmer (J/K). */
    private double[] uptake(
            Scene scene, double[] velocity, double[] temperature, ConvectedFluid fluid, double duration) {
        boolean averaged = fluid.voidFraction().length > 0;
        double[] solid = averaged ? new double[0] : film.solidFraction(scene);
        double[] uptake = new double[scene.count()];
        for (int i : scene.owned()) {
            if (!scene.population(i).drag()) {
                continue;
            }
            moveTo(scene, i);
            double slip = Vec3.of(axis -> stencil.interpolate(fluid.velocity(), 3, axis) - velocity[3 * i + axis])
                    .length();
            double voids = averaged ? stencil.interpolate(fluid.voidFraction()) : 1 - solid[i];
            double conductance = film.conductance(scene, i, slip, voids, temperature[i]);
            Property heatCapacity = scene.material(i).thermal().heatCapacity();
            double mass = scene.mass(i);
            uptake[i] = uptake(conductance * duration, mass * heatCapacity.at(temperature[i]));
            if (!heatCapacity.isConstant()) {
                // No more than would bring it to the temperature of any of its cells.
                for (int cell : stencil.cells) {
                    uptake[i] =
                            Math.min(uptake[i], mass * heatCapacity.mean(temperature[i], fluid.temperature()[cell]));
                }
            }
        }
        return uptake;
    }

    private static double uptake(double explicit, double capacity) {
        return -capacity * FastMath.expm1(-explicit / capacity);
    }

    private double[] meanTemperatures(
            long[] sums, double uptakeQuantum, double quantum, ConvectedFluid fluid, double duration) {
        double[] mean = fluid.temperature().clone();
        for (int cell = 0; cell < mean.length; cell++) {
            double uptake = (double) sums[cell] * uptakeQuantum;
            if (uptake > 0) {
                double capacity = fluid.capacity(properties, mesh, cell);
                double lead = (double) sums[mean.length + cell] * quantum / uptake;
                mean[cell] += lead * (1 - uptake(uptake, capacity) / uptake);
                double path = duration * Vec3.at(fluid.velocity(), 3 * cell).length();
                if (uptake > 0.5 * capacity && path * path * path > mesh.volume(cell)) {
                    warn.accept("heat.convection: within one coupling step the fluid both crosses a cell and takes on"
                            + " much of its particles' temperature, so too little heat passes. Lower"
                            + " time.coupling_step.");
                }
            }
        }
        return mean;
    }

    private void moveTo(Scene scene, int i) {
        double[] x = scene.spheres().position;
        stencil.moveTo(x[3 * i], x[3 * i + 1], x[3 * i + 2]);
    }

    private static double quantumBelow(double bound) {
        return Math.scalb(1.0, Math.max(Math.getExponent(bound), -900) - 60);
    }
}
