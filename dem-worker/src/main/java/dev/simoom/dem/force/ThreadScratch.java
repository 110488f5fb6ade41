package dev.simoom.dem.force;

import static dev.simoom.core.contact.ContactBlock.*;

import com.carrotsearch.hppc.IntLongHashMap;
import dev.simoom.core.contact.ContactBlock;
import dev.simoom.core.contact.Stage;
import dev.simoom.core.exchange.StepTotals;
import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.log.Figures;
import dev.simoom.dem.contact.Laws;
import dev.simoom.dem.state.ForceSums;
import dev.simoom.dem.state.HistoryStore;
import dev.simoom.dem.state.InstabilityException;
import dev.simoom.dem.state.ParticleArrays;
import dev.simoom.dem.state.Quanta;
import java.util.Arrays;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * What one thread's lists share: its particles, a block, and the code that sums a block's forces and torques. A
 * thread evaluates every contact of its own particles, and writes to no others.
 */
final class ThreadScratch {
    static final String TOO_SOFT = "The contact is likely too soft for the speed or load, or the DEM step too long:"
            + " raise youngs_modulus or stiffness, or lower time.dem_step.";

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

    @Nullable
    ContactListener listener;

    private final StepTotals totals;
    private final Quanta quanta;
    /** By word. */
    private final Stage[] quantise;
    /** By particle, the quanta of its large contacts in the evaluation under way. Nearly always empty. */
    private final IntLongHashMap largeSums = new IntLongHashMap();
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
        quantise = new Stage[quanta.words()];
        Arrays.setAll(quantise, word -> laws.quantise(quanta, word));
    }

    /** Starts an evaluation. */
    void begin(double dt) {
        block.dt = dt;
        renumbered();
    }

    /** Forgets what is kept by index. */
    void renumbered() {
        if (!largeSums.isEmpty()) {
            largeSums.clear();
        }
    }

    boolean owns(int i) {
        return i >= from && i < to;
    }

    /** Reads a word from each cache line of some particles, in order: that is far faster than random access later. */
    void prefetch(int begin, int end) {
        double[] x = particles.position();
        double[] v = particles.velocity();
        double[] w = particles.spin();
        long[] forceAndTorque = particles.forces.word(0);
        long sum = 0;
        for (int at = 4 * begin; at < 4 * end; at += 8) {
            sum += Double.doubleToRawLongBits(x[at] + v[at] + w[at]);
        }
        for (int at = ForceSums.STRIDE * begin; at < ForceSums.STRIDE * end; at += 8) {
            sum += forceAndTorque[at];
        }
        fetched = sum;
    }

    /**
     * Adds the block's results to both particles of each pair. With an anchor, it adds them to the first particle and
     * to the total force of that wall or fixed group.
     *
     * @return the first contact that has gone unstable, and then nothing is added; or -1
     */
    int sum(int anchor) {
        if (listener != null) {
            report(listener, anchor);
        }
        for (int word = 0; word < quantise.length; word++) {
            if (word > 0) {
                keepRemainders(word - 1);
            }
            quantise[word].apply(block);
            int fault = word > 0 || block.stable ? -1 : firstFault(anchor);
            if (fault >= 0) {
                return fault;
            }
            scatter(word, first, IX, 1);
            if (anchor == PairList.FREE) {
                scatter(word, second, JX, -1);
            } else {
                addToAnchor(word, anchor);
            }
        }
        return -1;
    }

    private void report(ContactListener target, int anchor) {
        double[] d = block.data;
        for (int k = 0; k < block.size; k++) {
            Vec3 normal = new Vec3(d[ContactBlock.NX + k], d[ContactBlock.NY + k], d[ContactBlock.NZ + k]);
            Vec3 force = new Vec3(d[FX + k], d[FY + k], d[FZ + k]);
            if (owns(first[k])) {
                target.accept(first[k], normal.times(d[ContactBlock.LEVER_I + k]), force);
            }
            if (anchor == PairList.FREE && owns(second[k])) {
                target.accept(second[k], normal.times(-d[ContactBlock.LEVER_J + k]), force.times(-1));
            }
        }
    }

    /** Subtracts what a word has taken from each force and torque. The difference is exact. */
    private void keepRemainders(int word) {
        double[] d = block.data;
        for (int column = IX; column <= FZ; column += STRIDE) {
            double quantum = column < FX ? quanta.torque(word) : quanta.force(word);
            for (int k = 0, n = block.size; k < n; k++) {
                d[column + k] -= (double) block.quanta[column + k] * quantum;
            }
        }
    }

    private int firstFault(int anchor) {
        double[] d = block.data;
        for (int k = 0; k < block.size; k++) {
            if (!(d[OVERLAP + k] < Math.min(d[RADIUS_I + k], d[RADIUS_J + k]))
                    || overflows(first[k], IX, k)
                    || (anchor == PairList.FREE && overflows(second[k], JX, k))) {
                return k;
            }
        }
        return -1;
    }

    /** Whether particle i's sums could overflow with contact k. It adds up magnitudes, so their order does not matter. */
    private boolean overflows(int i, int torque, int k) {
        double size = magnitude(FX, k) / quanta.force() + magnitude(torque, k) / quanta.torque();
        if (size < Quanta.LARGE) {
            return false;
        }
        return !(size < (double) Quanta.LIMIT) || (owns(i) && largeSums.addTo(i, (long) size) >= Quanta.LIMIT);
    }

    private double magnitude(int column, int k) {
        double[] d = block.data;
        return Math.abs(d[column + k]) + Math.abs(d[column + STRIDE + k]) + Math.abs(d[column + 2 * STRIDE + k]);
    }

    private void addToAnchor(int word, int anchor) {
        for (int axis = 0; axis < 3; axis++) {
            long high = 0;
            long low = 0;
            for (int k = 0, n = block.size; k < n; k++) {
                long force = block.quanta[FX + axis * STRIDE + k];
                high += force >> 32;
                low += force & 0xffffffffL;
            }
            totals.addQuanta(StepTotals.anchorForce(anchor) + axis, high, low, quanta.force(word));
        }
    }

    private void scatter(int word, int[] targets, int torque, long sign) {
        long[] q = block.quanta;
        long[] forceAndTorque = particles.forces.word(word);
        boolean[] hasForce = particles.hasForce;
        int low = from;
        int high = to;
        for (int k = 0, n = block.size; k < n; k++) {
            int i = targets[k];
            if (i >= low && i < high) {
                int at = ForceSums.STRIDE * i;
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
            return new InstabilityException(particle + " feels a force or torque without bound from " + partner
                    + ". The DEM step is likely too long for the damping: lower time.dem_step.");
        }
        return new InstabilityException(String.format(
                Locale.ROOT,
                "%s overlaps %s by %s m, past its radius of %s m. %s%s",
                particle,
                partner,
                Figures.of(d[OVERLAP + k], radius),
                Figures.of(radius, d[OVERLAP + k]),
                TOO_SOFT,
                advice));
    }
}
