package dev.simoom.core.mesh;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;

/** The threads that share the coupler's loops over cells. Those that are idle end by themselves, so it needs no closing. */
public final class CellThreads {
    public static final CellThreads ONE = new CellThreads(1);

    /** The cells in a thread's item of work. Sums are grouped by these blocks, whatever the number of threads. */
    static final int BLOCK = 4096;

    /** With fewer blocks than this for each thread, waking it costs more than it saves. */
    private static final int LEAST_ITEMS = 2;

    private final int count;
    private final ForkJoinPool helpers;

    public CellThreads(int count) {
        this.count = count;
        helpers = new ForkJoinPool(Math.max(1, count - 1));
    }

    /** Runs the work once for each item, in any order. An item should be about as much work as a block of cells. */
    public void forEach(int items, IntConsumer work) {
        run(items, Math.min(count, items / LEAST_ITEMS), work);
    }

    /** How many threads are worth using for so many cells. */
    int useful(long cells) {
        return (int) Math.max(1, Math.min(count, cells / BLOCK / LEAST_ITEMS));
    }

    /** Runs a few large items, each on its own thread if that is free. */
    void forEachThread(int items, IntConsumer work) {
        run(items, Math.min(count, items), work);
    }

    private void run(int items, int width, IntConsumer work) {
        AtomicInteger next = new AtomicInteger();
        Runnable share = () -> {
            for (int item = next.getAndIncrement(); item < items; item = next.getAndIncrement()) {
                work.accept(item);
            }
        };
        if (width <= 1) {
            share.run();
        } else {
            spread(share, width);
        }
    }

    private void spread(Runnable share, int width) {
        List<ForkJoinTask<?>> tasks = new ArrayList<>();
        for (int helper = 1; helper < width; helper++) {
            tasks.add(helpers.submit(share));
        }
        try {
            share.run();
        } finally {
            tasks.forEach(ForkJoinTask::quietlyJoin);
        }
        tasks.forEach(ForkJoinTask::join);
    }

    /** Divides the numbers below a count into blocks. */
    public void forRanges(int length, CellRanges.Task task) {
        forEach((length + BLOCK - 1) / BLOCK, block -> task.run(block * BLOCK, Math.min(length, (block + 1) * BLOCK)));
    }
}
