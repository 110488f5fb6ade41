package dev.simoom.core.probes;

import com.carrotsearch.hppc.LongArrayList;
import java.nio.LongBuffer;
import java.util.List;

/**
 * What a {@link ParticleSampler} has gathered. Each thread of each worker fills its own, and the coupler merges them. The result
 * must not depend on the order of the particles or of the merges, and its size must have a bound that does not depend on them.
 */
public interface Tally {
    void clear();

    void write(LongArrayList words);

    /** Adds what a tally of the same shape wrote. */
    void merge(LongBuffer words);

    default long[] toWords() {
        LongArrayList words = new LongArrayList();
        write(words);
        return words.toArray();
    }

    /** Several tallies as one. */
    static Tally of(Tally... parts) {
        List<Tally> all = List.of(parts);
        return new Tally() {
            @Override
            public void clear() {
                all.forEach(Tally::clear);
            }

            @Override
            public void write(LongArrayList words) {
                all.forEach(part -> part.write(words));
            }

            @Override
            public void merge(LongBuffer words) {
                all.forEach(part -> part.merge(words));
            }
        };
    }
}
