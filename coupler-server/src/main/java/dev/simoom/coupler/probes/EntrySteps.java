package dev.simoom.coupler.probes;

import com.carrotsearch.hppc.LongArrayList;
import com.carrotsearch.hppc.LongLongHashMap;
import java.nio.LongBuffer;
import java.util.Arrays;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * The coupling step in which each particle was inserted. An inlet gives out consecutive ids, so one record serves all its particles of
 * one step. Only a recycled particle, which keeps its id, needs a record of its own.
 */
final class EntrySteps {
    static final long UNKNOWN = -1;

    /** The particles with ids up to {@code last} that came in one step, of which {@code inside} have not left. */
    private static final class Run {
        final long step;
        long last;
        long inside;

        Run(long step, long last, long inside) {
            this.step = step;
            this.last = last;
            this.inside = inside;
        }
    }

    /** By first id. */
    private final NavigableMap<Long, Run> runs = new TreeMap<>();

    private final LongLongHashMap singles = new LongLongHashMap();

    void enter(long id, long step) {
        Run latest = runs.isEmpty() ? null : runs.lastEntry().getValue();
        if (latest != null && id <= latest.last) {
            singles.put(id, step);
        } else if (latest != null && id == latest.last + 1 && step == latest.step) {
            latest.last = id;
            latest.inside++;
        } else {
            runs.put(id, new Run(step, id, 1));
        }
    }

    /** Forgets a particle, and returns its step, or {@link #UNKNOWN} if it was never entered. */
    long leave(long id) {
        if (singles.containsKey(id)) {
            return singles.remove(id);
        }
        Map.Entry<Long, Run> entry = runs.floorEntry(id);
        if (entry == null || id > entry.getValue().last) {
            return UNKNOWN;
        }
        Run run = entry.getValue();
        if (--run.inside == 0) {
            runs.remove(entry.getKey());
        }
        return run.step;
    }

    long inside() {
        return singles.size()
                + runs.values().stream().mapToLong(run -> run.inside).sum();
    }

    void save(LongArrayList words) {
        words.add(runs.size());
        runs.forEach((first, run) -> words.add(first, run.step, run.last, run.inside));
        words.add(singles.size());
        Arrays.stream(singles.keys().toArray()).sorted().forEach(id -> words.add(id, singles.get(id)));
    }

    void restore(LongBuffer words) {
        runs.clear();
        singles.clear();
        for (long left = words.get(); left > 0; left--) {
            runs.put(words.get(), new Run(words.get(), words.get(), words.get()));
        }
        for (long left = words.get(); left > 0; left--) {
            singles.put(words.get(), words.get());
        }
    }
}
