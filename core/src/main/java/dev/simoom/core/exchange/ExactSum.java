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

    /** The most terms whose counts of a unit are sure to fit in a word. */
    public static final int BATCH = 256;
    /** By how many bits a batch's second unit is finer than its first. */
    private static final int FINE_BITS = 51;

    private final long[] limbs = new long[WORDS];
    private int adds;

    /** Sums of signed mantissas, each for one exponent. A term then changes one word, not three limbs. */
    private final long[] bins = new long[BINS];

    /** The biased exponent of the first bin. */
    private int lowest = 1;
    /** The terms of a batch are expected to be below this power of two. */
    private int batchExponent;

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

    /** Adds the first terms of an array, at most {@link #BATCH}. Their running sums stay in registers. */
    public void addAll(double[] terms, int count) {
        if (addInTwoWords(terms, count)) {
            return;
        }
        double largest = 0;
        for (int k = 0; k < count; k++) {
            add(terms[k]);
            largest = Math.max(largest, Math.abs(terms[k]));
        }
        // The next batch is likely to be similar.
        batchExponent = Math.max(-900, Math.min(900, Math.getExponent(largest) + HEADROOM));
    }

    /**
     * Splits each term into whole numbers of two units. Adding 1.5 times 2^52 units to a number below 2^51 of them rounds it,
     * and leaves their count in the low bits. It adds nothing and returns false if a term is too large or has a remainder.
     */
    private boolean addInTwoWords(double[] terms, int count) {
        double coarse = Math.scalb(1.5, batchExponent + 1);
        double fine = Math.scalb(coarse, -FINE_BITS);
        long coarseBits = Double.doubleToRawLongBits(coarse);
        long high = -count * coarseBits;
        long low = -count * Double.doubleToRawLongBits(fine);
        long changed = 0;
        long left = 0;
        for (int k = 0; k < count; k++) {
            double first = terms[k] + coarse;
            double rest = terms[k] - (first - coarse);
            double second = rest + fine;
            high += Double.doubleToRawLongBits(first);
            low += Double.doubleToRawLongBits(second);
            changed |= Double.doubleToRawLongBits(first) ^ coarseBits;
            left |= Double.doubleToRawLongBits(rest - (second - fine));
        }
        if (changed >>> 52 != 0 || left << 1 != 0) {
            return false;
        }
        int exponent = (int) (coarseBits >>> 52);
        addToLimbs(high, exponent);
        addToLimbs(low, exponent - FINE_BITS);
        return true;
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
