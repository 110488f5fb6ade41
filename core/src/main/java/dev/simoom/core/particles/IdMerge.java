package dev.simoom.core.particles;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Merges runs of particles that are each in id order, holding one batch of each at a time. */
public final class IdMerge {
    private IdMerge() {}

    /** @param runs each gives its next batch, and an empty one at its end */
    public static void merge(List<Supplier<ParticleBatch>> runs, Consumer<ParticleBatch> into) {
        if (runs.size() == 1) {
            for (ParticleBatch batch = runs.get(0).get();
                    batch.size() > 0;
                    batch = runs.get(0).get()) {
                into.accept(batch);
            }
            return;
        }
        PriorityQueue<Cursor> heads =
                new PriorityQueue<>(Comparator.comparingLong(cursor -> cursor.batch.id(cursor.at)));
        runs.stream().map(Cursor::new).filter(Cursor::advance).forEach(heads::add);
        ParticleBatch merged = new ParticleBatch();
        for (Cursor head = heads.poll(); head != null; head = heads.poll()) {
            merged.add(head.batch, head.at);
            if (head.advance()) {
                heads.add(head);
            }
            if (merged.size() == ParticleBatch.STREAM_SIZE || heads.isEmpty()) {
                into.accept(merged);
                merged.clear();
            }
        }
    }

    /** Merges single batches into one. */
    public static ParticleBatch merge(List<ParticleBatch> batches) {
        ParticleBatch all = new ParticleBatch();
        List<Supplier<ParticleBatch>> runs = new ArrayList<>();
        for (ParticleBatch batch : batches) {
            runs.add(List.of(batch, new ParticleBatch()).iterator()::next);
        }
        merge(runs, part -> IntStream.range(0, part.size()).forEach(i -> all.add(part, i)));
        return all;
    }

    private static final class Cursor {
        private final Supplier<ParticleBatch> run;
        private ParticleBatch batch = new ParticleBatch();
        private int at;

        Cursor(Supplier<ParticleBatch> run) {
            this.run = run;
        }

        boolean advance() {
            if (++at >= batch.size()) {
                batch = run.get();
                at = 0;
            }
            return batch.size() > 0;
        }
    }
}
