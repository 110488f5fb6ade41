package dev.simoom.dem.engine;

import dev.simoom.core.exchange.ExactSum;
import dev.simoom.core.exchange.StepTotals;
import dev.simoom.dem.state.ForceSums;
import dev.simoom.dem.state.ParticleArrays;
import dev.simoom.dem.state.Quanta;

/** Adds one thread's particles to a step's totals of mass, momentum and energy, a batch at a time. */
final class ParticleTotals {

    private final ParticleArrays particles;
    private final StepTotals totals;
    private final Quanta quanta;
    private final boolean inFluid;
    // By place in the batch.
    private final double[] masses = new double[ExactSum.BATCH];
    private final double[] terms = new double[ExactSum.BATCH];
    private final double[] moreTerms = new double[ExactSum.BATCH];

    ParticleTotals(ParticleArrays particles, StepTotals totals, Quanta quanta, boolean inFluid) {
        this.particles = particles;
        this.totals = totals;
        this.quanta = quanta;
        this.inFluid = inFluid;
    }

    /** Adds the contact forces of any number of particles, times a sign. */
    void addForces(int from, int to, double sign) {
        for (int word = 0; word < quanta.words(); word++) {
            for (int first = from; first < to; first += 1 << 12) {
                addForces(
                        particles.forces.word(word), first, Math.min(to, first + (1 << 12)), sign * quanta.force(word));
            }
        }
    }

    private void addForces(long[] forceAndTorque, int from, int to, double quantum) {
        boolean[] hasForce = particles.hasForce;
        long[] high = new long[3];
        long[] low = new long[3];
        for (int i = from; i < to; i++) {
            for (int axis = 0; axis < 3 && hasForce[i]; axis++) {
                long force = forceAndTorque[ForceSums.STRIDE * i + axis];
                high[axis] += force >> 32;
                low[axis] += force & 0xffffffffL;
            }
        }
        for (int axis = 0; axis < 3; axis++) {
            totals.addQuanta(StepTotals.CARRIED_FORCE + axis, high[axis], low[axis], quantum);
        }
    }

    /** Starts a batch, whose particles are all moving or all fixed. */
    void weigh(int from, int to) {
        for (int i = from; i < to; i++) {
            masses[i - from] = particles.mass(i);
        }
    }

    /** Adds what gravity and the fluid did to the batch during the step. */
    void addImpulses(int from, int to) {
        boolean moving = from < particles.moving;
        if (!inFluid) {
            totals.addAll(StepTotals.BUOYANT_MASS, masses, moving ? to - from : 0);
            return;
        } else if (moving) {
            addProducts(StepTotals.BUOYANT_MASS, masses, particles.dragGain(), from, to, 3);
        }
        double[] dragged = moreTerms;
        for (int i = from; i < to; i++) {
            dragged[i - from] = particles.hasDrag(i) ? masses[i - from] : 0;
        }
        for (int axis = 0; axis < 3; axis++) {
            addProducts(
                    (moving ? StepTotals.DRAG : StepTotals.FIXED_DRAG) + axis,
                    dragged,
                    particles.dragGain(),
                    from,
                    to,
                    axis);
        }
    }

    /** Keeps a particle out of {@link #addMotion}. */
    void leaveOut(int placeInBatch) {
        masses[placeInBatch] = 0;
    }

    /** Adds the energy and momentum of a batch of moving particles. */
    void addMotion(int from, int to) {
        double[] v = particles.velocity();
        for (int k = 0, at = 4 * from; k < to - from; k++, at += 4) {
            double squared = v[at] * v[at] + v[at + 1] * v[at + 1] + v[at + 2] * v[at + 2];
            terms[k] = 0.5 * masses[k] * squared;
            moreTerms[k] = masses[k] * Math.sqrt(squared);
        }
        totals.addAll(StepTotals.KINETIC_ENERGY, terms, to - from);
        totals.addAll(StepTotals.MOMENTUM_SCALE, moreTerms, to - from);
        for (int axis = 0; axis < 3; axis++) {
            addProducts(StepTotals.MOMENTUM + axis, masses, v, from, to, axis);
        }
    }

    private void addProducts(int slot, double[] factors, double[] rows, int from, int to, int column) {
        for (int k = 0; k < to - from; k++) {
            terms[k] = factors[k] * rows[4 * (from + k) + column];
        }
        totals.addAll(slot, terms, to - from);
    }
}
