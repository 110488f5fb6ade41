package dev.simoom.dem.force;

import static dev.simoom.core.contact.ContactBlock.*;

import com.carrotsearch.hppc.IntArrayList;
import dev.simoom.core.contact.ContactBlock;
import dev.simoom.core.contact.Stage;
import dev.simoom.core.geometry.Domain;
import dev.simoom.dem.contact.Interaction;
import dev.simoom.dem.state.HistoryStore;
import java.util.Arrays;

/**
 * Nearby pairs that share an interaction. The first of a pair has the lower id, or is the moving one beside a fixed
 * particle, so every thread and worker that evaluates the pair gets identical results.
 */
final class PairList {
    /** In place of an anchor (a fixed group), for pairs in which both particles move. */
    static final int FREE = -1;

    private final ThreadScratch scratch;
    private final Stage geometry;
    private final Interaction interaction;
    private final int anchor;
    private final ContactHistory history;
    private final boolean crossesGap;
    private final double reachRadii;
    private final double reachLength;
    private final double periodX;
    private final double periodY;
    private final double periodZ;
    /** Below this squared distance an offset is already the nearest image. */
    private final double unwrapped;

    private int[] firsts = {};
    private int[] seconds = {};
    /** The slot that each pair last had. */
    private int[] slots = {};

    private final IntArrayList chunkEnds = new IntArrayList();
    private int size;
    // How far the evaluation under way has come, in pairs and in slots.
    private int tested;
    private int evaluated;

    PairList(ThreadScratch scratch, Domain domain, Stage geometry, Interaction interaction, int anchor) {
        this.scratch = scratch;
        this.geometry = geometry;
        this.interaction = interaction;
        this.anchor = anchor;
        history = new ContactHistory(interaction.historySize());
        crossesGap = interaction.reach().crossesGap();
        reachRadii = interaction.reach().radii();
        reachLength = interaction.reach().length();
        periodX = domain.period(0);
        periodY = domain.period(1);
        periodZ = domain.period(2);
        double half = 0.5 * domain.shortestPeriod();
        unwrapped = half * half;
    }

    /** The widest gap across which a pair acts, in m. */
    double reach(double smallerRadius) {
        return interaction.reach().gap(smallerRadius);
    }

    int size() {
        return size;
    }

    /**
     * Adds a pair, of which this thread owns i.
     *
     * @param inContact whether it is within the reach of a contact law, and so may have a history
     */
    void add(int i, int j, boolean inContact) {
        if (size == firsts.length) {
            firsts = Arrays.copyOf(firsts, size + size / 4 + 8);
            seconds = Arrays.copyOf(seconds, firsts.length);
            slots = Arrays.copyOf(slots, firsts.length);
        }
        long[] id = scratch.particles.id;
        boolean ordered = anchor != FREE || id[i] < id[j];
        firsts[size] = ordered ? i : j;
        seconds[size] = ordered ? j : i;
        if (inContact) {
            long entry = scratch.store.find(i, id[j]);
            if (entry != HistoryStore.NONE) {
                slots[size] = history.end;
                history.restore(size, scratch.store, entry, 0);
            }
        }
        size++;
    }

    /** Empties the list, and leaves its history with this thread's particles. */
    void storeHistory(HistoryStore.Arena arena) {
        long[] id = scratch.particles.id;
        for (int slot = ContactHistory.FIRST; slot < history.end && history.columns.length > 0; slot++) {
            int i = firsts[history.keys[slot]];
            int j = seconds[history.keys[slot]];
            if (scratch.owns(i)) {
                arena.push(i, id[j], history.columns, slot);
            }
            if (scratch.owns(j)) {
                arena.push(j, id[i], history.columns, slot);
            }
        }
        size = 0;
        chunkEnds.elementsCount = 0;
        clearHistory();
    }

    /** Counts each pair that overlaps for its moving particles, if this thread owns them. */
    void countTouching(int[] counts) {
        double[] x = scratch.particles.position();
        for (int pair = 0; pair < size; pair++) {
            int i = firsts[pair];
            int j = seconds[pair];
            double dx = Domain.nearest(x[4 * i] - x[4 * j], periodX);
            double dy = Domain.nearest(x[4 * i + 1] - x[4 * j + 1], periodY);
            double dz = Domain.nearest(x[4 * i + 2] - x[4 * j + 2], periodZ);
            double touch = x[4 * i + 3] + x[4 * j + 3];
            if (dx * dx + dy * dy + dz * dz < touch * touch) {
                if (scratch.owns(i)) {
                    counts[i]++;
                }
                if (anchor == FREE && scratch.owns(j)) {
                    counts[j]++;
                }
            }
        }
    }

    void clearHistory() {
        history.end = ContactHistory.FIRST;
    }

    /** Marks the end of the pairs that a chunk of particles has added. */
    void endChunk() {
        chunkEnds.add(size);
    }

    /** Starts an evaluation. */
    void begin() {
        history.swap();
        tested = 0;
        evaluated = ContactHistory.FIRST;
    }

    /** Tests the pairs up to the end of a chunk of particles, and evaluates the blocks that this fills. */
    void advance(int chunk) {
        int stop = chunkEnds.buffer[chunk];
        if (stop == tested) {
            return;
        }
        history.reserve(stop - tested);
        history.end = select(tested, stop, history.keys, history.end);
        tested = stop;
        while (history.end - evaluated >= (stop < size ? CAPACITY : 1)) {
            int count = Math.min(CAPACITY, history.end - evaluated);
            evaluateBlock(evaluated, count);
            evaluated += count;
        }
    }

    /** Appends the pairs that are in range. It has no branch on the result, which would be mispredicted often. */
    private int select(int from, int to, int[] keys, int end) {
        double[] x = scratch.particles.position();
        int[] first = firsts;
        int[] second = seconds;
        int found = end;
        for (int pair = from; pair < to; pair++) {
            int i = 4 * first[pair];
            int j = 4 * second[pair];
            double dx = x[i] - x[j];
            double dy = x[i + 1] - x[j + 1];
            double dz = x[i + 2] - x[j + 2];
            double squared = dx * dx + dy * dy + dz * dz;
            if (squared > unwrapped) {
                dx = Domain.nearest(dx, periodX);
                dy = Domain.nearest(dy, periodY);
                dz = Domain.nearest(dz, periodZ);
                squared = dx * dx + dy * dy + dz * dz;
            }
            double ri = x[i + 3];
            double rj = x[j + 3];
            double range = crossesGap ? ri + rj + reachRadii * (ri < rj ? ri : rj) + reachLength : ri + rj;
            keys[found] = pair;
            found += (int) (Double.doubleToRawLongBits(squared - range * range) >>> 63);
        }
        return found;
    }

    private void evaluateBlock(int firstSlot, int count) {
        ContactBlock block = scratch.block;
        block.size = count;
        match(firstSlot, count);
        gather(count);
        history.copyTo(block, scratch.slots, interaction.historySize());
        geometry.apply(block);
        interaction.apply(block);
        history.copyFrom(block, firstSlot);
        int fault = scratch.sum(anchor);
        if (fault >= 0) {
            throw scratch.fault(fault, scratch.particles.describe(scratch.second[fault]), "");
        }
    }

    /** Finds each contact's particles and its slot in the last evaluation. Bit masks give slot 0 to a new contact. */
    private void match(int firstSlot, int count) {
        int[] keys = history.keys;
        int[] oldKeys = history.oldKeys;
        int oldEnd = history.oldEnd;
        for (int k = 0; k < count; k++) {
            int pair = keys[firstSlot + k];
            int slot = slots[pair];
            slot &= (slot - oldEnd) >> 31;
            scratch.slots[k] = slot & ((oldKeys[slot] ^ pair) - 1) >> 31;
            scratch.first[k] = firsts[pair];
            scratch.second[k] = seconds[pair];
            slots[pair] = firstSlot + k;
        }
    }

    private void gather(int count) {
        double[] d = scratch.block.data;
        double[] x = scratch.particles.position();
        double[] v = scratch.particles.velocity();
        double[] w = scratch.particles.spin();
        int[] first = scratch.first;
        int[] second = scratch.second;
        for (int k = 0; k < count; k++) {
            int i = 4 * first[k];
            int j = 4 * second[k];
            d[NX + k] = x[i] - x[j];
            d[NY + k] = x[i + 1] - x[j + 1];
            d[NZ + k] = x[i + 2] - x[j + 2];
            d[RADIUS_I + k] = x[i + 3];
            d[RADIUS_J + k] = x[j + 3];
            d[UX + k] = v[i] - v[j];
            d[UY + k] = v[i + 1] - v[j + 1];
            d[UZ + k] = v[i + 2] - v[j + 2];
            d[MASS + k] = v[i + 3] + v[j + 3];
            d[IX + k] = w[i];
            d[IY + k] = w[i + 1];
            d[IZ + k] = w[i + 2];
            d[JX + k] = w[j];
            d[JY + k] = w[j + 1];
            d[JZ + k] = w[j + 2];
        }
    }
}
