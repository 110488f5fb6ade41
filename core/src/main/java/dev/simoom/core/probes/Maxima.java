package dev.simoom.core.probes;

import com.carrotsearch.hppc.LongArrayList;
import java.nio.LongBuffer;
import java.util.Arrays;

/** The greatest value that each of several slots was given. */
public final class Maxima implements Tally {
    /** The values' bits, changed so that they rise with the values as unsigned numbers. An empty slot is 0. */
    private final long[] codes;

    public Maxima(int slots) {
        codes = new long[slots];
    }

    public int size() {
        return codes.length;
    }

    public void add(int slot, double value) {
        long bits = Double.doubleToLongBits(value);
        keep(slot, bits < 0 ? ~bits : bits ^ Long.MIN_VALUE);
    }

    /** Negative infinity if the slot was given nothing. */
    public double get(int slot) {
        long code = codes[slot];
        return code == 0 ? Double.NEGATIVE_INFINITY : Double.longBitsToDouble(code < 0 ? code ^ Long.MIN_VALUE : ~code);
    }

    @Override
    public void clear() {
        Arrays.fill(codes, 0);
    }

    @Override
    public void write(LongArrayList words) {
        SparseWords.write(codes, words);
    }

    @Override
    public void merge(LongBuffer words) {
        long[] other = SparseWords.read(words);
        for (int slot = 0; slot < other.length; slot++) {
            keep(slot, other[slot]);
        }
    }

    private void keep(int slot, long code) {
        if (Long.compareUnsigned(code, codes[slot]) > 0) {
            codes[slot] = code;
        }
    }
}
