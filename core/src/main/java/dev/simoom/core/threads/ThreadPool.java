package dev.simoom.core.threads;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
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
    public static final int PADDING = 16;

    private static final long NAP_NANOS = 50_000;

    // The states of a member.
    private static final int IDLE = 0;
    private static final int OFFERED = 1;
    private static final int WORKING = 2;

    private final Member[] members;
    /** By slot: the next item of each member's share in {@link #forEach}. */
    private final AtomicIntegerArray nextItems;

    private final Crowding crowding = new Crowding();
    private IntConsumer task = member -> {};
    private volatile boolean closed;

    public ThreadPool(String name, int size) {
        THREADS.addAndGet(size);
        members = new Member[size - 1];
        nextItems = new AtomicIntegerArray(slot(size));
        Arrays.setAll(members, i -> new Member(name, i + 1));
        for (Member member : members) {
            member.start();
        }
    }

    public int size() {
        return members.length + 1;
    }

    /**
     * Runs the task for the first {@code width} members, waits for them, and rethrows what any of them threw. The caller does
     * the part of any member that is slow to start, so no part may wait for another.
     */
    public void run(int width, IntConsumer work) {
        run(width, work, false);
    }

    /**
     * Runs the work once for each item from 0 to {@code count}, in any order. A member that finishes its own share takes
     * from the others', so nobody waits for a thread that is asleep or has no core.
     */
    public void forEach(int count, int width, IntConsumer work) {
        for (int member = 0; member < width; member++) {
            nextItems.set(slot(member), share(count, member, width));
        }
        run(
                width,
                member -> {
                    for (int turn = 0; turn < width; turn++) {
                        int owner = (member + turn) % width;
                        int end = share(count, owner + 1, width);
                        for (int item = take(owner); item < end; item = take(owner)) {
                            work.accept(item);
                        }
                    }
                },
                true);
    }

    private int take(int owner) {
        return nextItems.getAndIncrement(slot(owner));
    }

    /** @param optional whether the part of a member that has not started by the time the caller finishes is left out */
    private void run(int width, IntConsumer work, boolean optional) {
        if (width <= 1) {
            work.accept(0);
        } else {
            spread(width, work, optional);
        }
    }

    private void spread(int width, IntConsumer work, boolean optional) {
        long start = System.nanoTime();
        if (crowding.isAlone(start)) {
            work.accept(0);
            for (int member = 1; member < width && !optional; member++) {
                work.accept(member);
            }
            return;
        }
        task = work;
        for (int m = 0; m < width - 1; m++) {
            members[m].begin();
        }
        try {
            work.accept(0);
        } finally {
            for (int m = 0; m < width - 1; m++) {
                if (members[m].withdraw() && !optional) {
                    members[m].perform();
                }
            }
            long worked = System.nanoTime();
            for (int m = 0; m < width - 1; m++) {
                members[m].await();
            }
            long end = System.nanoTime();
            crowding.count(worked - start, end - worked, end);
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
        private final AtomicInteger state = new AtomicInteger(IDLE);
        private volatile boolean asleep;
        private @Nullable Throwable failure;

        Member(String name, int number) {
            super(name + "-" + number);
            this.number = number;
            setDaemon(true);
        }

        void begin() {
            failure = null;
            state.set(OFFERED);
            if (asleep) {
                LockSupport.unpark(this);
            }
        }

        /** Takes the task back, unless it has been started. */
        boolean withdraw() {
            return state.get() == OFFERED && state.compareAndSet(OFFERED, IDLE);
        }

        void perform() {
            try {
                task.accept(number);
            } catch (RuntimeException | Error e) {
                failure = e;
            }
        }

        void await() {
            for (int round = 0; state.get() != IDLE; round = Math.min(round + 1, SPINS + YIELDS)) {
                if (round < spins() + YIELDS) {
                    pause(round < spins());
                } else {
                    LockSupport.parkNanos(NAP_NANOS);
                }
            }
        }

        @Override
        public void run() {
            for (int idle = 0; !closed; idle++) {
                if (state.get() == OFFERED && state.compareAndSet(OFFERED, WORKING)) {
                    perform();
                    state.set(IDLE);
                    idle = 0;
                } else if (idle < spins() + YIELDS) {
                    pause(idle < spins());
                } else {
                    asleep = true;
                    if (state.get() == IDLE) {
                        LockSupport.park();
                        idle = 0;
                    }
                    asleep = false;
                }
            }
        }
    }
}
