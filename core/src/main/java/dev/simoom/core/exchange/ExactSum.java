package dev.simoom.core.exchange;

import com.carrotsearch.hppc.LongArrayList;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** A sum of doubles without round-off, so that it does not depend on the order or grouping of its terms. */
public final class ExactSum {
    /** Limbs of 32 bits that span every double, with room for carries. */
    private static final int WORDS = 68;

    private static final long LIMB = 0xffffffffL;
    private static final int ADDS_BETWEEN_CARRIES = 1 << 29;

    /** Terms within this many powers of two of one another take the fast way. */
    private static final int BINS = 64;

    /** The bins above the term that places them. */
    private static final int HEADROOM = 8;

    private final long[] limbs = new long[WORDS];
    private int adds;

    /** Sums of signed mantissas, each for one exponent. A term then changes one word, not three limbs. */
    private final long[] bins = new long[BINS];

    /** The biased exponent of the first bin. */
    private int lowest = 1;

    public void add(double term) {
        long bits = Double.doubleToRawLongBits(term);
        int bin = ((int) (bits >>> 52) & 0x7ff) - lowest;
        if (bin < 0 || bin >= BINS) {
            if (term != 0) {
                addOutsideBins(bits);
            }
            return;
        }
        long sum = bins[bin] + signed((bits & ((1L << 52) - 1)) | 1L << 52, bits);
        bins[bin] = sum;
        // The two highest bits differ from a magnitude of 2^62 on.
        if ((sum ^ sum << 1) < 0) {
            empty(bin);
        }
    }

    private static long signed(long magnitude, long sign) {
        return (magnitude ^ sign >> 63) - (sign >> 63);
    }

    private void addOutsideBins(long bits) {
        int exponent = (int) (bits >>> 52) & 0x7ff;
        long mantissa = (bits & ((1L << 52) - 1)) | (exponent == 0 ? 0 : 1L << 52);
        addToLimbs(signed(mantissa, bits), Math.max(exponent, 1));
        if (exponent >= lowest + BINS) {
            emptyBins();
            lowest = exponent + HEADROOM - BINS;
        }
    }

    private void emptyBins() {
        for (int bin = 0; bin < BINS; bin++) {
            if (bins[bin] != 0) {
                empty(bin);
            }
        }
    }

    private void empty(int bin) {
        addToLimbs(bins[bin], lowest + bin);
        bins[bin] = 0;
    }

    private void addToLimbs(long mantissa, int exponent) {
        int limb = (exponent - 1) >>> 5;
        int shift = (exponent - 1) & 31;
        long upper = mantissa >> (32 - shift);
        limbs[limb] += (mantissa << shift) & LIMB;
        limbs[limb + 1] += upper & LIMB;
        limbs[limb + 2] += upper >> 32;
        if (++adds == ADDS_BETWEEN_CARRIES) {
            carry();
        }
    }

    /** The sum, rounded once. */
    public double value() {
        emptyBins();
        carry();
        ByteBuffer bytes = ByteBuffer.allocate(4 * WORDS);
        for (int limb = WORDS - 1; limb >= 0; limb--) {
            bytes.putInt((int) limbs[limb]);
        }
        BigInteger whole = new BigInteger(bytes.array());
        int dropped = Math.max(0, whole.bitLength() - 128);
        return Math.scalb(whole.shiftRight(dropped).doubleValue(), dropped - 1074);
    }

    static long[] toWords(ExactSum[] sums) {
        LongArrayList words = new LongArrayList();
        for (ExactSum sum : sums) {
            sum.write(words);
        }
        return words.toArray();
    }

    /** Returns where their words end. */
    static int merge(long[] words, ExactSum[] into) {
        int at = 0;
        for (ExactSum sum : into) {
            at = sum.add(words, at);
        }
        return at;
    }

    /** Writes where the limbs that matter begin and end, and then those. Every worker sends its sums in every step. */
    private void write(LongArrayList words) {
        emptyBins();
        carry();
        long sign = limbs[WORDS - 1] >> 63;
        int last = WORDS - 1;
        long top = limbs[last];
        // Leading limbs that only repeat the sign are folded into the one below.
        while (last > 0 && top == sign) {
            top = limbs[--last] + (sign << 32);
        }
        int first = 0;
        while (first < last && limbs[first] == 0) {
            first++;
        }
        words.add((long) first << 32 | last);
        words.add(limbs, first, last - first);
        words.add(top);
    }

    private int add(long[] words, int from) {
        int at = from + 1;
        for (int limb = (int) (words[from] >> 32); limb <= (int) words[from]; limb++) {
            limbs[limb] += words[at++];
        }
        if (++adds == ADDS_BETWEEN_CARRIES) {
            carry();
        }
        return at;
    }

    void clear() {
        Arrays.fill(limbs, 0);
        Arrays.fill(bins, 0);
        lowest = 1;
    }

    private void carry() {
        for (int limb = 0; limb < WORDS - 1; limb++) {
            limbs[limb + 1] += limbs[limb] >> 32;
            limbs[limb] &= LIMB;
        }
        adds = 0;
    }
}
