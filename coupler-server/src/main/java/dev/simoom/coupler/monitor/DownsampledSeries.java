package dev.simoom.coupler.monitor;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/**
 * Keeps every nth item of a sequence, and doubles n whenever it is full. So it covers the whole sequence in bounded
 * memory.
 */
final class DownsampledSeries<T> {
    static final int CAPACITY = 600;

    private final List<T> items = new ArrayList<>();
    private final List<Long> places = new ArrayList<>();
    private volatile long stride = 1;

    boolean wants(long place) {
        return place % stride == 0;
    }

    /** Drops the items at or after this place, as after a roll-back. Then adds the item if its place is one to keep. */
    synchronized void offer(long place, T item) {
        while (!places.isEmpty() && places.get(places.size() - 1) >= place) {
            drop(places.size() - 1);
        }
        if (wants(place)) {
            places.add(place);
            items.add(item);
        }
        if (items.size() > CAPACITY) {
            stride = 2 * stride();
            for (int at = places.size() - 1; at >= 0; at--) {
                if (!wants(places.get(at))) {
                    drop(at);
                }
            }
        }
    }

    /** Drops items from the end for as long as they pass the test. */
    synchronized void dropLast(Predicate<T> unwanted) {
        while (!items.isEmpty() && unwanted.test(items.get(items.size() - 1))) {
            drop(items.size() - 1);
        }
    }

    synchronized List<T> items() {
        return new ArrayList<>(items);
    }

    private long stride() {
        return stride;
    }

    private void drop(int at) {
        places.remove(at);
        items.remove(at);
    }
}
