package dev.simoom.core.particles;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.LongArrayList;
import com.carrotsearch.hppc.sorting.IndirectSort;
import dev.simoom.core.geometry.Vec3;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * A growable run of particles. Large sets pass from module to module as a stream of batches.
 *
 * <p>A particle may carry words that only a DEM worker understands: its last forces and its contact history.
 */
public final class ParticleBatch {
    /** How many particles a batch in a stream should hold. */
    public static final int STREAM_SIZE = 1 << 16;

    // Columns. The components of a vector are consecutive.
    public static final int X = 0;
    public static final int Y = 1;
    public static final int Z = 2;
    public static final int VX = 3;
    public static final int VY = 4;
    public static final int VZ = 5;
    public static final int WX = 6;
    public static final int WY = 7;
    public static final int WZ = 8;
    public static final int DIAMETER = 9;
    public static final int TEMPERATURE = 10;
    public static final int COLUMNS = 11;

    public static final String DIAMETER_RULE = "from 1e-9 to 1000 m";

    public static final double MIN_DIAMETER = 1e-9;
    public static final double MAX_DIAMETER = 1e3;

    // A record is id, population, the columns, then any carried words.
    private static final int HEAD = 2;
    private static final int CARRIED = HEAD + COLUMNS;

    private final LongArrayList words = new LongArrayList();
    private final IntArrayList starts = new IntArrayList();

    public static boolean isDiameter(double diameter) {
        return diameter >= MIN_DIAMETER && diameter <= MAX_DIAMETER;
    }

    public int size() {
        return starts.size();
    }

    public void clear() {
        words.elementsCount = 0;
        starts.elementsCount = 0;
    }

    /**
     * Appends a particle whose columns are all zero, and returns its index.
     *
     * @param population its index in the case's populations
     */
    public int add(long id, int population) {
        startRecord();
        words.add(id, population);
        for (int column = 0; column < COLUMNS; column++) {
            words.add(0);
        }
        return size() - 1;
    }

    /** Appends a copy of another batch's particle, with what it carries, and returns its index. */
    public int add(ParticleBatch from, int i) {
        startRecord();
        words.add(from.words.buffer, from.starts.get(i), from.end(i) - from.starts.get(i));
        return size() - 1;
    }

    public void addAll(ParticleBatch from) {
        for (int i = 0; i < from.size(); i++) {
            add(from, i);
        }
    }

    /** A copy of the particles whose indices pass a test. */
    public ParticleBatch select(IntPredicate wanted) {
        return copy(IntStream.range(0, size()).filter(wanted));
    }

    /** This batch if it is in id order, or else a copy that is. */
    public ParticleBatch inIdOrder() {
        return IntStream.range(1, size()).allMatch(i -> id(i - 1) <= id(i))
                ? this
                : copy(Arrays.stream(IndirectSort.mergesort(0, size(), (a, b) -> Long.compare(id(a), id(b)))));
    }

    public long id(int i) {
        return words.buffer[starts.get(i)];
    }

    public int population(int i) {
        return (int) words.buffer[starts.get(i) + 1];
    }

    public double get(int i, int column) {
        return Double.longBitsToDouble(words.buffer[starts.get(i) + HEAD + column]);
    }

    /** Stores -0.0 as 0.0, so that equal states have equal bits. */
    public void set(int i, int column, double value) {
        words.buffer[starts.get(i) + HEAD + column] = Double.doubleToLongBits(value + 0.0);
    }

    /** Three columns, starting at X, VX or WX. */
    public Vec3 vector(int i, int firstColumn) {
        return new Vec3(get(i, firstColumn), get(i, firstColumn + 1), get(i, firstColumn + 2));
    }

    public void set(int i, int firstColumn, Vec3 value) {
        for (int axis = 0; axis < 3; axis++) {
            set(i, firstColumn + axis, value.get(axis));
        }
    }

    /** Appends a word to what the last particle carries. */
    public void carry(long word) {
        words.add(word);
    }

    public int carriedCount(int i) {
        return end(i) - starts.get(i) - CARRIED;
    }

    public long carried(int i, int index) {
        return words.buffer[starts.get(i) + CARRIED + index];
    }

    /** The batch as the wire and checkpoints hold it: the count, where each record starts, then the records. */
    public long[] toWords() {
        long[] packed = new long[1 + size() + words.size()];
        packed[0] = size();
        for (int i = 0; i < size(); i++) {
            packed[1 + i] = starts.get(i);
        }
        System.arraycopy(words.buffer, 0, packed, 1 + size(), words.size());
        return packed;
    }

    public static ParticleBatch fromWords(long[] packed) {
        ParticleBatch batch = new ParticleBatch();
        int count = Math.toIntExact(packed[0]);
        for (int i = 0; i < count; i++) {
            batch.starts.add(Math.toIntExact(packed[1 + i]));
        }
        batch.words.add(packed, 1 + count, packed.length - 1 - count);
        return batch;
    }

    private void startRecord() {
        ArrayLimit.require(
                (long) words.size() + size(),
                "the particles that one process holds or sends together",
                "Use more workers, or smaller regions for inlets and recycling.");
        starts.add(words.size());
    }

    private ParticleBatch copy(IntStream indices) {
        ParticleBatch copy = new ParticleBatch();
        indices.forEach(i -> copy.add(this, i));
        return copy;
    }

    private int end(int i) {
        return i + 1 < size() ? starts.get(i + 1) : words.size();
    }
}
