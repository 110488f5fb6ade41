package dev.simoom.core.probes;

import com.carrotsearch.hppc.LongArrayList;
import java.nio.LongBuffer;
import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Some values of each particle, for at most a given number of particles: those with the lowest ids. */
public final class LowestIds implements Tally {
    private final int limit;
    private final int width;
    private final NavigableMap<Long, double[]> kept = new TreeMap<>();
    private long offered;

    /** @param width the number of values of one particle */
    public LowestIds(int limit, int width) {
        this.limit = limit;
        this.width = width;
    }

    /** @param value gives each of the particle's values, by its index */
    public void add(long id, IntToDoubleFunction value) {
        offered++;
        if (kept.size() < limit || id < kept.lastKey()) {
            keep(id, IntStream.range(0, width).mapToDouble(value).toArray());
        }
    }

    /** By id. */
    public Map<Long, double[]> kept() {
        return Collections.unmodifiableMap(kept);
    }

    public boolean isOverLimit() {
        return offered > limit;
    }

    @Override
    public void clear() {
        kept.clear();
        offered = 0;
    }

    @Override
    public void write(LongArrayList words) {
        words.add(offered, kept.size());
        kept.forEach((id, values) -> {
            words.add(id);
            Arrays.stream(values).mapToLong(Double::doubleToLongBits).forEach(words::add);
        });
    }

    @Override
    public void merge(LongBuffer words) {
        offered += words.get();
        for (long left = words.get(); left > 0; left--) {
            long id = words.get();
            double[] values = new double[width];
            Arrays.setAll(values, column -> Double.longBitsToDouble(words.get()));
            keep(id, values);
        }
    }

    private void keep(long id, double[] values) {
        kept.put(id, values);
        if (kept.size() > limit) {
            kept.pollLastEntry();
        }
    }
}
