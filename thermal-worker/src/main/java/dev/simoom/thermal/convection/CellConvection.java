package dev.simoom.thermal.convection;

import dev.simoom.core.exchange.CellCapacity;
import dev.simoom.core.exchange.ConvectedFluid;
import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.mesh.Stencil;
import dev.simoom.core.spec.materials.Property;
import dev.simoom.thermal.scene.Scene;
import dev.simoom.thermal.scene.Threads;
import java.util.Arrays;
import java.util.Collection;

/**
 * The particles' side of convection in a solved fluid, over one coupling step.
 *
 * <p>A gas in a bed takes on the particles' temperature within a fraction of a step, so an explicit exchange would
 * overshoot. Instead the coupler relaxes each cell exponentially towards its particles, and each particle then relaxes towards
 * the cells' means over the step. The cells' heat is rounded to whole quanta, so that it adds up in any order. A particle's own
 * heat is not rounded, since the quantum suits the largest particle and may exceed the heat capacity of the smallest.
 */
public final class CellConvection {
    private final Scene scene;
    private final Film film;
    private final NearbyFluid fluid;
    private final ConvectedFluid fields;
    private final double[] temperature;

    /** The heat that each particle would take over the step from a steady fluid one kelvin warmer (J/K). */
    private final double[] uptake;

    /** Work on one owned particle, whose stencil is in place. */
    private interface Visit {
        void accept(int i, Stencil stencil, long[] sums);
    }

    /** One thread's stencil, and its sums by node. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Scratch(Stencil stencil, long[] sums) {}

    public CellConvection(Scene scene, Film film, NearbyFluid fluid, double[] temperature) {
        this.scene = scene;
        this.film = film;
        this.fluid = fluid;
        this.temperature = temperature;
        fields = fluid.fields();
        uptake = new double[scene.count()];
    }

    /**
     * Returns the quanta of heat that each node of the window receives. All workers must call it together.
     *
     * @param velocity x, y and z for each particle
     * @param gained takes each owned particle's heat (J)
     */
    public long[] exchange(double[] velocity, double duration, double[] gained) {
        // The case decides, since the fields of a worker without particles are all empty.
        boolean averaged = scene.spec().fluid().orElseThrow().isVolumeAveraged();
        double[] solid = averaged ? new double[0] : film.solidFraction(scene);
        visit(0, (i, stencil, none) -> uptake[i] = uptake(i, stencil, velocity, solid, duration));
        double[] most = scene.workers()
                .max(
                        scene.greatestOfOwned(i -> uptake[i]),
                        Math.max(fluid.hottest(), scene.greatestOfOwned(i -> temperature[i])));
        // Even if every particle put its most into one cell, the sum would fit.
        double bound = most[0] * (double) scene.workers().sum(scene.owned().length)[0];
        double uptakeQuantum = quantumBelow(bound);
        double quantum = quantumBelow(bound * most[1]);

        long[] pulls = visit(2, (i, stencil, sums) -> {
            for (int k = 0; k < stencil.size(); k++) {
                int node = stencil.nodes[k];
                double share = stencil.weights[k] * uptake[i];
                sums[2 * node] += Math.round(share / uptakeQuantum);
                sums[2 * node + 1] += Math.round(share * (temperature[i] - fields.temperature()[node]) / quantum);
            }
        });
        double[] felt = fluid.relaxation().felt(pulls, uptakeQuantum, quantum);
        return visit(1, (i, stencil, sums) -> {
            double own = 0;
            for (int k = 0; k < stencil.size(); k++) {
                int node = stencil.nodes[k];
                double part = stencil.weights[k] * uptake[i] * (felt[node] - temperature[i]);
                sums[node] -= Math.round(part / quantum);
                own += part;
            }
            gained[i] = own;
        });
    }

    /** Visits the owned particles that feel the fluid, on all threads. Returns what they add up, so many sums for each node. */
    private long[] visit(int components, Visit work) {
        int[] owned = scene.owned();
        double[] x = scene.spheres().position;
        int length = components * fluid.window().size();
        Collection<Scratch> parts = scene.threads()
                .forEach(
                        owned.length,
                        Threads.BLOCK,
                        () -> new Scratch(fluid.window().newStencil(), new long[length]),
                        (scratch, from, to) -> {
                            for (int k = from; k < to; k++) {
                                int i = owned[k];
                                if (scene.population(i).drag()) {
                                    scratch.stencil.moveTo(x[3 * i], x[3 * i + 1], x[3 * i + 2]);
                                    work.accept(i, scratch.stencil, scratch.sums);
                                }
                            }
                        });
        long[] total = new long[length];
        parts.forEach(part -> Arrays.setAll(total, at -> total[at] + part.sums[at]));
        return total;
    }

    /** @param solid empty if the fluid has a void fraction */
    private double uptake(int i, Stencil stencil, double[] velocity, double[] solid, double duration) {
        double slip = Vec3.of(axis -> stencil.interpolate(fields.velocity(), 3, axis) - velocity[3 * i + axis])
                .length();
        double voids = solid.length == 0 ? stencil.interpolate(fields.voidFraction()) : 1 - solid[i];
        double conductance = film.conductance(scene, i, film.medium(fields, stencil), slip, voids, temperature[i]);
        Property heatCapacity = scene.material(i).thermal().heatCapacity();
        double mass = scene.mass(i);
        double taken = CellCapacity.uptake(conductance * duration, mass * heatCapacity.at(temperature[i]));
        // No more than would bring it to the temperature of any of its cells.
        for (int k = 0; k < stencil.size() && !heatCapacity.isConstant(); k++) {
            taken = Math.min(taken, mass * heatCapacity.mean(temperature[i], fields.temperature()[stencil.nodes[k]]));
        }
        return taken;
    }

    private static double quantumBelow(double bound) {
        return Math.scalb(1.0, Math.max(Math.getExponent(bound), -900) - 60);
    }
}
