package dev.simoom.dem.state;

import dev.simoom.core.particles.ParticleBatch;
import java.util.Arrays;

/**
 * Holds contact history while the neighbour lists are rebuilt, as a linked list for each particle. It is keyed by
 * the partner's id, so it survives sorting, migration and checkpoints. A wall's id is negative.
 *
 * <p>Each thread writes its own arena and may read any. An entry is [link and length, partner, values...].
 */
public final class HistoryStore {
    /** The end of a linked list. */
    public static final long NONE = -1;

    private static final int HEAD = 2;
    private static final int PAGE_BITS = 16;
    private static final int PAGE = 1 << PAGE_BITS;

    private final Arena[] arenas;
    private final ParticleArrays particles;

    public HistoryStore(ParticleArrays particles, int threads) {
        this.particles = particles;
        arenas = new Arena[threads];
        Arrays.setAll(arenas, Arena::new);
    }

    public Arena arena(int thread) {
        return arenas[thread];
    }

    /** Particle i's first entry with this partner. */
    public long find(int i, long partner) {
        return seek(particles.history[i], partner);
    }

    /** The following entry with the same partner: a particle can touch one wall in several places. */
    public long findNext(long entry) {
        return seek(next(entry), word(entry, 1));
    }

    /** How many values an entry has. */
    public int length(long entry) {
        return (int) word(entry, 0) & 0xff;
    }

    public double value(long entry, int index) {
        return Double.longBitsToDouble(word(entry, HEAD + index));
    }

    public int contacts(int i) {
        int count = 0;
        for (long entry = particles.history[i]; entry != NONE; entry = next(entry)) {
            count++;
        }
        return count;
    }

    /** Appends particle i's entries to the batch's last particle, each as [length, partner, values...]. */
    public void carry(ParticleBatch batch, int i) {
        for (long entry = particles.history[i]; entry != NONE; entry = next(entry)) {
            int length = length(entry);
            batch.carry(length);
            for (int word = 1; word < HEAD + length; word++) {
                batch.carry(word(entry, word));
            }
        }
    }

    /** Reads back what {@link #carry} wrote, starting at word {@code from}. The entries keep their order. */
    public void restore(ParticleBatch batch, int k, int from, int i) {
        if (from == batch.carriedCount(k)) {
            return;
        }
        int length = (int) batch.carried(k, from);
        restore(batch, k, from + HEAD + length, i);
        Arena arena = arenas[0];
        int at = arena.open(i, batch.carried(k, from + 1), length);
        for (int word = 0; word < length; word++) {
            arena.page[at + word] = batch.carried(k, from + HEAD + word);
        }
    }

    private long seek(long first, long partner) {
        long entry = first;
        while (entry != NONE && word(entry, 1) != partner) {
            entry = next(entry);
        }
        return entry;
    }

    private long next(long entry) {
        return word(entry, 0) >> 8;
    }

    private long word(long entry, int index) {
        return arenas[(int) (entry >>> 40)]
                .pages[(int) (entry >>> PAGE_BITS) & 0xffffff][((int) entry & (PAGE - 1)) + index];
    }

    /** One thread's entries. They lie in pages, so that growth never copies them. */
    public final class Arena {
        private final long number;
        private long[][] pages = {new long[PAGE]};
        private long[] page = pages[0];
        private int current;
        private int used;

        private Arena(int number) {
            this.number = number;
        }

        public void clear() {
            current = 0;
            used = 0;
            page = pages[0];
        }

        /** Puts one slot of some columns at the head of particle i's linked list. */
        public void push(int i, long partner, double[][] columns, int slot) {
            int at = open(i, partner, columns.length);
            for (int c = 0; c < columns.length; c++) {
                page[at + c] = Double.doubleToRawLongBits(columns[c][slot]);
            }
        }

        private int open(int i, long partner, int length) {
            if (used + HEAD + length > PAGE) {
                if (++current == pages.length) {
                    pages = Arrays.copyOf(pages, current + 1);
                    pages[current] = new long[PAGE];
                }
                page = pages[current];
                used = 0;
            }
            page[used] = particles.history[i] << 8 | length;
            page[used + 1] = partner;
            particles.history[i] = number << 40 | (long) current << PAGE_BITS | used;
            used += HEAD + length;
            return used - length;
        }
    }
}
