package dev.simoom.dem.engine;

import com.carrotsearch.hppc.BitMixer;
import com.carrotsearch.hppc.LongLongHashMap;
import java.util.concurrent.atomic.AtomicIntegerArray;

/** The bits of the particles' new temperatures, in a hash table that many threads can fill side by side. */
final class TemperaturesById {

    private final long[] ids;
    private final long[] temperatures;
    /** One more than a place in those arrays, or 0 if free. A collision takes the next entry. */
    private final AtomicIntegerArray entries;

    private final int mask;
    private final LongLongHashMap added = new LongLongHashMap();

    TemperaturesById(long[] ids, long[] temperatures) {
        this.ids = ids;
        this.temperatures = temperatures;
        entries = new AtomicIntegerArray(2 * Integer.highestOneBit(ids.length + ids.length / 2 + 1));
        mask = entries.length() - 1;
    }

    /** Enters a part of the arrays. All of them must be entered before the first {@link #get}. */
    void index(int from, int to) {
        for (int k = from; k < to; k++) {
            int at = BitMixer.mixPhi(ids[k]) & mask;
            while (!entries.compareAndSet(at, 0, k + 1)) {
                at = (at + 1) & mask;
            }
        }
    }

    /** For one thread at a time. */
    void add(long id, long temperature) {
        added.put(id, temperature);
    }

    long get(long id) {
        for (int at = BitMixer.mixPhi(id) & mask; entries.get(at) > 0; at = (at + 1) & mask) {
            if (ids[entries.get(at) - 1] == id) {
                return temperatures[entries.get(at) - 1];
            }
        }
        if (!added.containsKey(id)) {
            throw new IllegalStateException("no temperature came back for particle " + id);
        }
        return added.get(id);
    }
}
