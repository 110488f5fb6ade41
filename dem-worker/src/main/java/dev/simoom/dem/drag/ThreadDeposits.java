package dev.simoom.dem.drag;

import dev.simoom.core.geometry.Domain;
import dev.simoom.core.mesh.Deposits;
import dev.simoom.core.mesh.NodeWindow;
import dev.simoom.core.threads.ThreadPool;
import java.util.Arrays;

/** One kind of deposit on the cells, which all of a worker's threads make side by side. */
final class ThreadDeposits {
    /** Makes the deposits of some particles. */
    interface Task {
        void deposit(int from, int to, Deposits sums);
    }

    /** Short calls reach the optimising compiler sooner than one long loop. */
    static final int CHUNK = 256;

    private final ThreadPool pool;
    private final int components;
    private final Domain domain;

    /** By thread. Each makes its own, so that no two share a cache line. */
    private final Deposits[] sums;

    ThreadDeposits(ThreadPool pool, int components, Domain domain) {
        this.pool = pool;
        this.components = components;
        this.domain = domain;
        sums = new Deposits[pool.size()];
    }

    /**
     * Returns the words for the coupler.
     *
     * @param width how many threads share the particles
     * @param bounds on the sums of each component
     */
    long[] deposit(int particles, int width, NodeWindow window, Task task, double... bounds) {
        pool.run(width, thread -> {
            if (sums[thread] == null) {
                sums[thread] = new Deposits(window, components, domain);
            }
            Deposits own = sums[thread];
            own.moveTo(window);
            own.open(bounds);
            int end = ThreadPool.share(particles, thread + 1, width);
            for (int from = ThreadPool.share(particles, thread, width); from < end; from += CHUNK) {
                task.deposit(from, Math.min(end, from + CHUNK), own);
            }
        });
        sums[0].absorb(Arrays.asList(sums).subList(1, width), pool);
        return sums[0].drain();
    }
}
