package dev.simoom.core.probes;

import com.carrotsearch.hppc.LongArrayList;
import java.nio.LongBuffer;
import java.util.BitSet;

/** The pixels of a picture that any particle covers. */
public final class CoveredPixels implements Tally {
    private final BitSet covered = new BitSet();

    /** Covers the pixels from {@code from} up to, but without, {@code to}. */
    public void cover(int from, int to) {
        covered.set(from, to);
    }

    public int count() {
        return covered.cardinality();
    }

    @Override
    public void clear() {
        covered.clear();
    }

    @Override
    public void write(LongArrayList words) {
        SparseWords.write(covered.toLongArray(), words);
    }

    @Override
    public void merge(LongBuffer words) {
        covered.or(BitSet.valueOf(SparseWords.read(words)));
    }
}
