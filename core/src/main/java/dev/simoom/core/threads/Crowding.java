package dev.simoom.core.threads;

/**
 * Decides when a pool's caller should work alone. If other programs use the cores, a member loses its core in the middle of
 * a task, and the rest wait for a whole time slice. With short tasks, that is slower than one thread. Times are in ns.
 */
final class Crowding {
    /** A shorter wait is not taken for a lost core. */
    private static final long LEAST_STALL = 500_000;

    private static final long WINDOW = 50_000_000;
    private static final long LONGEST_REST = 64 * WINDOW;

    private long busy;
    private long stalled;
    private long rest = WINDOW;
    private long aloneUntil;
    private boolean alone;

    boolean isAlone(long now) {
        alone = alone && now - aloneUntil < 0;
        return alone;
    }

    /** Counts a task, at the end of which the caller waited for the members. */
    void count(long worked, long waited, long now) {
        busy += worked + waited;
        // An uneven share of the work explains a wait as long as the caller's own work, and a little more.
        stalled += waited > LEAST_STALL && waited > 2 * worked ? waited : 0;
        if (busy >= WINDOW) {
            alone = 4 * stalled > busy;
            rest = alone ? Math.min(LONGEST_REST, 4 * rest) : Math.max(WINDOW, rest / 2);
            aloneUntil = now + rest;
            busy = 0;
            stalled = 0;
        }
    }
}
