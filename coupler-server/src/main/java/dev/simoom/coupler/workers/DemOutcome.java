package dev.simoom.coupler.workers;

import dev.simoom.core.exchange.StepTotals;
import dev.simoom.core.particles.ParticleBatch;

/**
 * The workers' reports on one coupling step, merged.
 *
 * @param removed in id order
 * @param watched the particles in the inlets' boxes, in id order
 * @param busySeconds the time of the slowest worker, with its waits for the others
 * @param builds of the neighbour lists
 */
public record DemOutcome(
        StepTotals totals,
        long particles,
        ParticleBatch removed,
        ParticleBatch watched,
        double busySeconds,
        long builds,
        boolean rebalanced) {}
