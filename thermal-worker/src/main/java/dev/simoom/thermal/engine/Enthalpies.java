package dev.simoom.thermal.engine;

import dev.simoom.core.exchange.HeatTotals;
import dev.simoom.core.spec.materials.Property;
import dev.simoom.core.spec.particles.ParticleGroup;
import dev.simoom.core.spec.particles.Placement;
import dev.simoom.core.spec.walls.WallSpec;
import dev.simoom.thermal.scene.Scene;
import dev.simoom.thermal.scene.Threads;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.IntToDoubleFunction;
import java.util.function.ObjIntConsumer;

/** The temperatures of one scene's particles, which change only through their enthalpy. */
final class Enthalpies {
    final double[] temperature;

    private final Scene scene;
    private final List<WallSpec> walls;
    /** For each population, the wall whose temperature its spheres have, or -1. */
    private final int[] holder;

    Enthalpies(Scene scene, double[] temperature) {
        this.scene = scene;
        this.temperature = temperature;
        walls = scene.spec().allWalls();
        holder = scene.spec().populations().stream()
                .mapToInt(population -> population instanceof ParticleGroup group
                                && group.placement() instanceof Placement.Cover cover
                                && !cover.wall().heat().isAdiabatic()
                        ? walls.indexOf(cover.wall())
                        : -1)
                .toArray();
    }

    /** Adds heat (J) to each owned particle. For a sphere that is part of a wall, the heat goes to the wall. */
    void add(IntToDoubleFunction heat, HeatTotals totals) {
        forEachOwned(totals, (sums, i) -> add(i, heat.applyAsDouble(i), sums));
    }

    /** As {@link #add}, and counts the heat as the fluid's. */
    void addFromFluid(double[] heat, HeatTotals totals) {
        forEachOwned(totals, (sums, i) -> {
            add(i, heat[i], sums);
            sums.of(HeatTotals.Sum.FLUID).add(heat[i]);
        });
    }

    private void add(int i, double heat, HeatTotals totals) {
        int wall = holder[scene.spheres().population[i]];
        Property capacity = scene.material(i).thermal().heatCapacity();
        if (wall >= 0) {
            totals.ofWall(wall).add(-heat);
        } else if (heat != 0) {
            temperature[i] = capacity.temperatureAt(capacity.integral(temperature[i]) + heat / scene.mass(i));
        }
        // This throws if the case's expression is invalid at the new temperature.
        capacity.at(temperature[i]);
    }

    /** Sets the spheres that represent walls to those walls' temperatures. */
    void hold(double time, HeatTotals totals) {
        if (Arrays.stream(holder).allMatch(wall -> wall < 0)) {
            return;
        }
        double[] x = scene.spheres().position;
        for (int i : scene.owned()) {
            int wall = holder[scene.spheres().population[i]];
            if (wall >= 0) {
                Property capacity = scene.material(i).thermal().heatCapacity();
                double held = walls.get(wall).heat().temperatureAt(x[3 * i], x[3 * i + 1], x[3 * i + 2], time);
                totals.ofWall(wall).add(scene.mass(i) * (capacity.integral(held) - capacity.integral(temperature[i])));
                temperature[i] = held;
            }
        }
    }

    void count(HeatTotals totals) {
        forEachOwned(
                totals,
                (sums, i) -> sums.addParticle(scene.material(i), 2 * scene.spheres().radius[i], temperature[i]));
    }

    /** One thread adds to the totals themselves, and each other to its own, which are then merged. */
    private void forEachOwned(HeatTotals totals, ObjIntConsumer<HeatTotals> work) {
        int[] owned = scene.owned();
        AtomicBoolean taken = new AtomicBoolean();
        Collection<HeatTotals> parts = scene.threads()
                .forEach(
                        owned.length,
                        Threads.LONG_BLOCK,
                        () -> taken.getAndSet(true) ? new HeatTotals(scene.spec()) : totals,
                        (sums, from, to) -> {
                            for (int k = from; k < to; k++) {
                                work.accept(sums, owned[k]);
                            }
                        });
        parts.stream().filter(part -> part != totals).forEach(part -> totals.merge(part.toWords()));
    }
}
