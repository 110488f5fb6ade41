package dev.simoom.dem.neighbour;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Threads that run one task at a time, side by side. They spin briefly between tasks, because a substep can be shorter
 * than waking a thread. The caller is member 0.
 */
public final class ThreadPool implements AutoCloseable {
    /** About 0.1 ms of busy waiting. With more threads than cores it would only delay the thread that is waited for. */
    private static final int SPINS = 1 << 13;

    private static final int OVERSUBSCRIBED_SPINS = 1 << 6;
    private static final int CORES = Runtime.getRuntime().availableProcessors();
    /** The members of all pools in this JVM. */
    private static final AtomicInteger THREADS = new AtomicInteger();

    private static final int YIELDS = 1 << 10;

    /** Array elements that keep what two members write on different cache lines. */
    static final int PADDING = 16;

    private final Member[] members;
    private IntConsumer task = member -> {};
    private volatile boolean closed;

    public ThreadPool(int size) {
        THREADS.addAndGet(size);
        members = new Member[size - 1];
        Arrays.setAll(members, i -> new Member(i + 1));
        for (Member member : members) {
            member.start();
        }
    }

    public int size() {
        return members.length + 1;
    }

    /** Runs the task on the first {@code width} members, waits for them, and rethrows what any of them threw. */
    public void run(int width, IntConsumer work) {
        task = work;
        for (int m = 0; m < width - 1; m++) {
            members[m].begin();
        }
        try {
            work.accept(0);
        } finally {
            for (int m = 0; m < width - 1; m++) {
                members[m].await();
            }
        }
        for (int m = 0; m < width - 1; m++) {
            if (members[m].failure instanceof RuntimeException e) {
                throw e;
            } else if (members[m].failure instanceof Error e) {
                throw e;
            }
        }
    }

    /** Where a member keeps a value that it often writes, in an array of {@link #slots}, on a cache line of its own. */
    public static int slot(int member) {
        return PADDING * (member + 1);
    }

    public int slots() {
        return slot(size());
    }

    /** Where a member's even share of some items begins. */
    public static int share(int items, int member, int width) {
        return (int) ((long) items * member / width);
    }

    @Override
    public void close() {
        closed = true;
        THREADS.addAndGet(-size());
        for (Member member : members) {
            LockSupport.unpark(member);
        }
    }

    private static int spins() {
        return THREADS.get() <= CORES ? SPINS : OVERSUBSCRIBED_SPINS;
    }

    @SuppressWarnings("ThreadPriorityCheck") // Yielding hands the core over when threads outnumber cores.
    private static void pause(boolean spin) {
        if (spin) {
            Thread.onSpinWait();
        } else {
            Thread.yield();
        }
    }

    private final class Member extends Thread {
        private final int number;
        private volatile boolean busy;
        private volatile boolean asleep;
        private @Nullable Throwable failure;

        Member(int number) {
            super("dem-" + number);
            this.number = number;
            setDaemon(true);
        }

        void begin() {
            busy = true;
            if (asleep) {
                LockSupport.unpark(this);
            }
        }

        void await() {
            for (int round = 0; busy; round = Math.min(round + 1, SPINS)) {
                pause(round < spins());
            }
        }

        @Override
        public void run() {
            for (int idle = 0; !closed; idle++) {
                if (busy) {
                    try {
                        task.accept(number);
                    } catch (RuntimeException | Error e) {
                        failure = e;
                    }
                    busy = false;
                    idle = 0;
                } else if (idle < spins() + YIELDS) {
                    pause(idle < spins());
                } else {
                    asleep = true;
                    if (!busy) {
                        LockSupport.park();
                    }
                    asleep = false;
                }
            }
        }
    }
}
