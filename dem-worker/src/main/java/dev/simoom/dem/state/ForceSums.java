package dev.simoom.dem.state;

import dev.simoom.core.particles.ParticleBatch;
import java.util.Arrays;

/** The contact force and torque on each particle, as whole {@link Quanta}, so that they add exactly in any order. */
public final class ForceSums {
    /** The values of one particle in a word's array: its force, and then its torque. */
    public static final int STRIDE = 6;

    private final Quanta quanta;
    private final long[][] words;

    ForceSums(Quanta quanta) {
        this.quanta = quanta;
        words = new long[quanta.words()][0];
    }

    /** One word of every particle's sums. Growth replaces the array. */
    public long[] word(int word) {
        return words[word];
    }

    /** One component of the force on particle i, in N. */
    public double force(int i, int axis) {
        double force = 0;
        for (int word = 0; word < words.length; word++) {
            force += quanta.force(word) * (double) words[word][STRIDE * i + axis];
        }
        return force;
    }

    /** Whether the force on particle i is not zero. */
    public boolean isTouched(int i) {
        int at = STRIDE * i;
        for (long[] word : words) {
            if ((word[at] | word[at + 1] | word[at + 2]) != 0) {
                return true;
            }
        }
        return false;
    }

    int columns() {
        return STRIDE * words.length;
    }

    void clear(int i) {
        for (long[] word : words) {
            Arrays.fill(word, STRIDE * i, STRIDE * (i + 1), 0);
        }
    }

    void copy(int from, int to) {
        for (long[] word : words) {
            System.arraycopy(word, STRIDE * from, word, STRIDE * to, STRIDE);
        }
    }

    void grow(int capacity) {
        Arrays.setAll(words, word -> Arrays.copyOf(words[word], STRIDE * capacity));
    }

    /**
     * Appends particle i's sums to the carried words of the batch's last particle. Any finer words follow the first, after
     * their number with a minus sign. The contact history that comes next never starts with a negative number, so a
     * checkpoint that has no finer words can be told apart.
     */
    void carry(ParticleBatch batch, int i) {
        for (int word = 0; word < words.length; word++) {
            if (word == 1) {
                batch.carry(1L - words.length);
            }
            for (int c = 0; c < STRIDE; c++) {
                batch.carry(words[word][STRIDE * i + c]);
            }
        }
    }

    /** Reads back what {@link #carry} wrote, from the given carried word on. Returns where it ends. */
    int restore(ParticleBatch batch, int k, int from, int i) {
        int at = restore(batch, k, from, 0, i);
        if (at < batch.carriedCount(k) && batch.carried(k, at) < 0) {
            long finer = -batch.carried(k, at++);
            for (int word = 1; word <= finer; word++) {
                at = restore(batch, k, at, word, i);
            }
        }
        return at;
    }

    private int restore(ParticleBatch batch, int k, int from, int word, int i) {
        for (int c = 0; c < STRIDE && word < words.length; c++) {
            words[word][STRIDE * i + c] = batch.carried(k, from + c);
        }
        return from + STRIDE;
    }
}
