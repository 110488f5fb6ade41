package dev.simoom.coupler.insertion;

import dev.simoom.core.geometry.Domain;
import dev.simoom.core.particles.ParticleBatch;
import dev.simoom.coupler.packing.SphereGrid;

/** The particles inserted in one step. Each becomes an obstacle for the later ones. */
final class InsertedParticles {
    private final Domain domain;
    private final SphereGrid spheres;
    private final ParticleBatch batch = new ParticleBatch();
    private long nextId;

    InsertedParticles(Domain domain, SphereGrid spheres, long nextId) {
        this.domain = domain;
        this.spheres = spheres;
        this.nextId = nextId;
    }

    long newId() {
        return nextId++;
    }

    long nextId() {
        return nextId;
    }

    void add(long id, int population, double[] values) {
        spheres.add(values, 0.5 * values[ParticleBatch.DIAMETER]);
        int i = batch.add(id, population);
        for (int column = 0; column < ParticleBatch.COLUMNS; column++) {
            batch.set(i, column, column <= ParticleBatch.Z ? domain.wrap(column, values[column]) : values[column]);
        }
    }

    ParticleBatch inIdOrder() {
        return batch.inIdOrder();
    }
}
