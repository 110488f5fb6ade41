package dev.simoom.core.probes;

import com.carrotsearch.hppc.LongArrayList;
import java.nio.LongBuffer;

/** Writes an array without its runs of zeros. A worker's particles cover only its own part of a picture. */
final class SparseWords {
    private SparseWords() {}

    /** Writes the length, and then the start, count and values of each run. The last run ends the array, and may be empty. */
    static void write(long[] values, LongArrayList words) {
        words.add(values.length);
        for (int end = 0; end < values.length; ) {
            int start = end;
            while (start < values.length && values[start] == 0) {
                start++;
            }
            end = start;
            while (end < values.length && values[end] != 0) {
                end++;
            }
            words.add(start, end - start);
            words.add(values, start, end - start);
        }
    }

    static long[] read(LongBuffer words) {
        long[] values = new long[(int) words.get()];
        for (int end = 0; end < values.length; ) {
            int start = (int) words.get();
            end = start + (int) words.get();
            words.get(values, start, end - start);
        }
        return values;
    }
}
