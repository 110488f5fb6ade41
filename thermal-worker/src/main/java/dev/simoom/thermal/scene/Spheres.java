package dev.simoom.thermal.scene;

import dev.simoom.core.exchange.ThermalParticles;
import dev.simoom.core.geometry.Domain;

/** Particles as flat arrays. Positions lie within the domain along its periodic axes. */
public final class Spheres {
    public final long[] id;
    /** Indices into the case's populations. */
    public final int[] population;
    /** x, y and z for each. */
    public final double[] position;

    public final double[] radius;

    public Spheres(int count) {
        id = new long[count];
        population = new int[count];
        position = new double[3 * count];
        radius = new double[count];
    }

    private Spheres(Spheres other, double[] radius) {
        id = other.id;
        population = other.population;
        position = other.position;
        this.radius = radius;
    }

    /** The same particles with other radii. */
    public Spheres withRadii(double[] radii) {
        return new Spheres(this, radii);
    }

    public static Spheres of(ThermalParticles particles, Domain domain, Threads threads) {
        Spheres spheres = new Spheres(particles.size());
        threads.forEach(spheres.count(), Threads.LONG_BLOCK, (from, to) -> {
            for (int i = from; i < to; i++) {
                spheres.id[i] = particles.id(i);
                spheres.population[i] = particles.population(i);
                spheres.radius[i] = particles.radius(i);
                for (int axis = 0; axis < 3; axis++) {
                    spheres.position[3 * i + axis] = domain.wrap(axis, particles.position(i, axis));
                }
            }
        });
        return spheres;
    }

    /** A copy of the spheres with these indices, in that order. */
    public Spheres select(int[] indices, Threads threads) {
        Spheres chosen = new Spheres(indices.length);
        threads.forEach(indices.length, Threads.LONG_BLOCK, (from, to) -> {
            for (int k = from; k < to; k++) {
                int i = indices[k];
                chosen.id[k] = id[i];
                chosen.population[k] = population[i];
                chosen.radius[k] = radius[i];
                for (int axis = 0; axis < 3; axis++) {
                    chosen.position[3 * k + axis] = position[3 * i + axis];
                }
            }
        });
        return chosen;
    }

    /** 0 if there are none. */
    public double largestRadius() {
        double largest = 0;
        for (double each : radius) {
            largest = Math.max(largest, each);
        }
        return largest;
    }

    public int count() {
        return id.length;
    }
}
