package dev.simoom.thermal.scene;

import dev.simoom.core.threads.ThreadPool;
import java.util.Collection;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Divides a worker's loops among its threads, in blocks that do not depend on their number. */
public final class Threads implements AutoCloseable {
    /** The particles in a block, for work of about a microsecond a particle. */
    public static final int BLOCK = 256;

    /** The particles in a block, for light work, and for work that needs sums of its own. */
    public static final int LONG_BLOCK = 8192;

    /** Work on some consecutive items. */
    public interface Block {
        /** @param to one past the last item */
        void run(int from, int to);
    }

    /** As {@link Block}, with an object that no other thread uses meanwhile. */
    public interface BlockWith<S> {
        void run(S scratch, int from, int to);
    }

    /** For a worker with one thread. */
    public static final Threads ONE = new Threads();

    private final @Nullable ThreadPool pool;

    private Threads() {
        pool = null;
    }

    public Threads(int count) {
        pool = count > 1 ? new ThreadPool("thermal", count) : null;
    }

    /** How many blocks of a size cover some items. */
    public static int blocks(int items, int size) {
        return -Math.floorDiv(-items, size);
    }

    /**
     * Runs the work on every block of the items, in any order.
     *
     * @throws CancellationException if the calling thread is interrupted
     */
    public void forEach(int items, int size, Block work) {
        int blocks = blocks(items, size);
        Thread caller = Thread.currentThread();
        IntConsumer each = block -> {
            if (caller.isInterrupted()) {
                throw new CancellationException();
            }
            work.run(block * size, Math.min(items, (block + 1) * size));
        };
        if (pool == null || blocks < 2) {
            for (int block = 0; block < blocks; block++) {
                each.accept(block);
            }
        } else {
            pool.forEach(blocks, Math.min(blocks, pool.size()), each);
        }
    }

    /** As {@link #forEach(int, int, Block)}. It makes at most one scratch object for each thread, and returns them. */
    public <S> Collection<S> forEach(int items, int size, Supplier<S> newScratch, BlockWith<S> work) {
        Queue<S> idle = new ConcurrentLinkedQueue<>();
        forEach(items, size, (from, to) -> {
            S scratch = Objects.requireNonNullElseGet(idle.poll(), newScratch);
            work.run(scratch, from, to);
            idle.add(scratch);
        });
        return idle;
    }

    @Override
    public void close() {
        if (pool != null) {
            pool.close();
        }
    }
}
