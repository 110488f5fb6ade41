package dev.simoom.core.probes;

import com.carrotsearch.hppc.LongArrayList;
import java.nio.LongBuffer;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A table of sums that do not depend on the order or grouping of their terms. A row takes memory only once it has a term.
 *
 * <p>Each term is cut into digits of 24 bits, at places that are the same for all terms. A sum keeps the four highest places that
 * any of its terms reached, and never carries between them. So it keeps at least 72 bits below its largest term. This is the idea of
 * Demmel and Nguyen's binned sums. Checkpoints hold these words.
 */
public final class Sums implements Tally {
    private static final int BITS = 24;
    private static final long DIGIT = (1L << BITS) - 1;
    private static final int PLACES = 4;

    /** For each sum: its highest place, or 0 if it is empty, and then its digits from that place down. */
    private static final int WORDS = 1 + PLACES;

    /** The highest place of a sum that has had a term that is not finite. */
    private static final long NOT_FINITE = 1000;

    private final long[] @Nullable [] rows;
    private final int width;

    /** One row. */
    public Sums(int width) {
        this(1, width);
    }

    public Sums(int rows, int width) {
        this.rows = new long[rows][];
        this.width = width;
    }

    public void add(int column, double term) {
        add(0, column, term);
    }

    public void add(int row, int column, double term) {
        if (term == 0) {
            return;
        }
        long[] words = row(row);
        int at = WORDS * column;
        long bits = Double.doubleToRawLongBits(term);
        int exponent = (int) (bits >>> 52) & 0x7ff;
        long mantissa = (bits & ((1L << 52) - 1)) | (exponent == 0 ? 0 : 1L << 52);
        // The mantissa's last bit, counted from that of the smallest double.
        int lowest = Math.max(exponent - 1, 0);
        raise(words, at, exponent == 0x7ff ? NOT_FINITE : (lowest + 52) / BITS);
        long sign = (bits >> 63) | 1;
        int shift = (int) words[at] * BITS - lowest;
        for (int place = 1; place <= PLACES; place++, shift -= BITS) {
            long digit = shift > 52 || shift <= -BITS ? 0 : shift >= 0 ? mantissa >>> shift : mantissa << -shift;
            words[at + place] = Math.addExact(words[at + place], sign * (digit & DIGIT));
        }
    }

    public double get(int column) {
        return get(0, column);
    }

    /** NaN if a term was not finite. */
    public double get(int row, int column) {
        long[] words = rows[row];
        if (words == null) {
            return 0;
        }
        int at = WORDS * column;
        double sum = 0;
        for (int place = 1; place <= PLACES; place++) {
            sum = sum * (1L << BITS) + (double) words[at + place];
        }
        return words[at] == NOT_FINITE ? Double.NaN : Math.scalb(sum, ((int) words[at] + 1 - PLACES) * BITS - 1074);
    }

    @Override
    public void clear() {
        Arrays.fill(rows, null);
    }

    @Override
    public void write(LongArrayList words) {
        int used = (int) Arrays.stream(rows).filter(Objects::nonNull).count();
        words.ensureCapacity(words.size() + 1 + used * (1 + WORDS * width));
        words.add(used);
        for (int row = 0; row < rows.length; row++) {
            long[] own = rows[row];
            if (own != null) {
                words.add(row);
                words.add(own, 0, own.length);
            }
        }
    }

    @Override
    public void merge(LongBuffer words) {
        for (long left = words.get(); left > 0; left--) {
            long[] own = row((int) words.get());
            for (int at = 0; at < own.length; at += WORDS) {
                long top = words.get();
                raise(own, at, top);
                for (long place = 1 + own[at] - top, end = place + PLACES; place < end; place++) {
                    long digit = words.get();
                    if (place <= PLACES) {
                        own[at + (int) place] = Math.addExact(own[at + (int) place], digit);
                    }
                }
            }
        }
    }

    private long[] row(int row) {
        long[] words = rows[row];
        if (words == null) {
            words = new long[WORDS * width];
            rows[row] = words;
        }
        return words;
    }

    /** Makes a sum's highest place at least this one, and drops the digits that then lie too low. */
    private static void raise(long[] words, int at, long top) {
        int by = (int) (top - words[at]);
        if (by > 0) {
            for (int place = PLACES; place > 0; place--) {
                words[at + place] = place > by ? words[at + place - by] : 0;
            }
            words[at] = top;
        }
    }
}
