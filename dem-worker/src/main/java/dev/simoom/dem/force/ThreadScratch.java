package dev.simoom.dem.force;

import static dev.simoom.core.contact.ContactBlock.*;

import dev.simoom.core.contact.ContactBlock;
import dev.simoom.core.contact.Stage;
import dev.simoom.core.exchange.StepTotals;
import dev.simoom.dem.contact.Laws;
import dev.simoom.dem.state.HistoryStore;
import dev.simoom.dem.state.InstabilityException;
import dev.simoom.dem.state.ParticleArrays;
import dev.simoom.dem.state.Quanta;
import java.util.Locale;

/**
 * What one thread's lists share: its particles, a block, and the code that sums a block's forces and torques. A
 * thread evaluates every contact of its own particles, and writes to no others.
 */
final class ThreadScratch {
    final ParticleArrays particles;
    final HistoryStore store;
    final ContactBlock block;
    /** The two particles of each contact in the block, and its slot in the last evaluation. */
    final int[] first = new int[CAPACITY];

    final int[] second = new int[CAPACITY];
    final int[] slots = new int[CAPACITY];

    /** The thread's particles. */
    int from;

    int to;

    private final StepTotals totals;
    private final Quanta quanta;
    private final Stage quantise;
    /** Keeps the reads of {@link #prefetch} from being optimised away. */
    @SuppressWarnings("UnusedVariable")
    private long fetched;

    ThreadScratch(
            ParticleArrays particles,
            HistoryStore store,
            Laws laws,
            Quanta quanta,
            StepTotals totals,
            int historyColumns) {
        block = new ContactBlock(historyColumns);
        this.particles = particles;
        this.store = store;
        this.totals = totals;
        this.quanta = quanta;
        quantise = laws.quantise(quanta);
    }

    boolean owns(int i) {
        return i >= from && i < to;
    }

    /** Reads a word from each cache line of some particles, in order: that is far faster than random access later. */
    void prefetch(int begin, int end) {
        double[] x = particles.position();
        double[] v = particles.velocity();
        double[] w = particles.spin();
        long[] forceAndTorque = particles.forceAndTorque;
        long sum = 0;
        for (int at = 4 * begin; at < 4 * end; at += 8) {
            sum += Double.doubleToRawLongBits(x[at] + v[at] + w[at]);
        }
        for (int at = ParticleArrays.FORCE_STRIDE * begin; at < ParticleArrays.FORCE_STRIDE * end; at += 8) {
            sum += forceAndTorque[at];
        }
        fetched = sum;
    }

    /** Rounds the block's results. Returns the first contact that has gone unstable, or -1. */
    int quantise() {
        quantise.apply(block);
        return block.stable ? -1 : Laws.firstFault(block, quanta);
    }

    /** Adds the results to both particles of each pair. */
    void scatterToBoth() {
        scatter(first, IX, 1);
        scatter(second, JX, -1);
    }

    /** Adds the results to the first particle of each contact, and to the total force of the wall or fixed group. */
    void scatterToFirst(int anchor) {
        scatter(first, IX, 1);
        for (int axis = 0; axis < 3; axis++) {
            long high = 0;
            long low = 0;
            for (int k = 0, n = block.size; k < n; k++) {
                long force = block.quanta[FX + axis * STRIDE + k];
                high += force >> 32;
                low += force & 0xffffffffL;
            }
            totals.addQuanta(StepTotals.anchorForce(anchor) + axis, high, low, quanta.force());
        }
    }

    private void scatter(int[] targets, int torque, long sign) {
        long[] q = block.quanta;
        long[] forceAndTorque = particles.forceAndTorque;
        boolean[] hasForce = particles.hasForce;
        int low = from;
        int high = to;
        for (int k = 0, n = block.size; k < n; k++) {
            int i = targets[k];
            if (i >= low && i < high) {
                int at = ParticleArrays.FORCE_STRIDE * i;
                forceAndTorque[at + 5] += q[torque + k + 2 * STRIDE];
                forceAndTorque[at] += sign * q[FX + k];
                forceAndTorque[at + 1] += sign * q[FY + k];
                forceAndTorque[at + 2] += sign * q[FZ + k];
                forceAndTorque[at + 3] += q[torque + k];
                forceAndTorque[at + 4] += q[torque + k + STRIDE];
                hasForce[i] = true;
            }
        }
    }

    InstabilityException fault(int k, String partner, String advice) {
        double[] d = block.data;
        double radius = Math.min(d[RADIUS_I + k], d[RADIUS_J + k]);
        String particle = particles.describe(first[k]);
        if (d[OVERLAP + k] < radius) {
            return new InstabilityException(particle + " feels a force without bound from " + partner
                    + ". The DEM step is likely too long for the damping: lower time.dem_step.");
        }
        return new InstabilityException(String.format(
                Locale.ROOT,
                "%s overlaps %s by %.3g m, past its radius of %.3g m. The contact is likely too soft for the speed or load, "
                        + "or the DEM step too long: raise youngs_modulus or stiffness, or lower time.dem_step.%s",
                particle,
                partner,
                d[OVERLAP + k],
                radius,
                advice));
    }
}
