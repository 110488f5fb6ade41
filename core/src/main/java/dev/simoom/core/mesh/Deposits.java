package dev.simoom.core.mesh;

import com.carrotsearch.hppc.DoubleArrayList;
import com.carrotsearch.hppc.LongArrayList;
import dev.simoom.core.geometry.Domain;
import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.threads.ThreadPool;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Sums over the nodes of a window, as whole numbers of a quantum that all workers share, so that they add exactly in any
 * order. Each thread deposits into its own. The worker then {@link #drain drains} them for the coupler's {@link CellSums}.
 *
 * <p>The quantum suits the largest deposits. One that is far smaller goes to a level with a finer quantum, which depends
 * only on its own size. A level takes memory, and space in a message, only when it is used.
 *
 * <p>A deposit that the window does not cover is passed on as it was given. The coupler, which has the whole mesh, makes it.
 */
public sealed class Deposits permits CellSums {
    /** The bits by which each level is finer than the last. A node of a finer level then holds 2^27 deposits. */
    static final int LEVEL_BITS = 10;

    /** Enough for the volumes of the largest and the smallest particle allowed. */
    static final int LEVELS = 14;

    /** The fewest bits that the largest component of a deposit keeps. */
    private static final int LEAST_BITS = 26;

    // The kinds of deposit that are passed on.
    private static final int POINT = 0;
    private static final int SPHERE = 1;
    private static final int COUPLES = 2;

    /** A run of nodes begins with one word: its first node, then its level in 4 bits, then its length. */
    private static final int LEVEL_SHIFT = 32;

    private static final int LENGTH_SHIFT = 36;
    private static final int LONGEST_RUN = 1 << 26;

    /** Takes the nodes of one level from one number up to another, whose sums begin at a place in the words. */
    interface Run {
        void accept(int level, int first, int end, int at);
    }

    final int components;
    final double[] perQuanta;

    /** By level; empty until it is first used. */
    final long[][] sums = new long[LEVELS][0];

    /** The levels that have been deposited to since they were last emptied. */
    final boolean[] used = new boolean[LEVELS];

    private final Domain domain;
    private final double[] quanta;
    private final DoubleArrayList passedOn = new DoubleArrayList();
    private NodeWindow window;
    private Stencil stencil;
    private int lastLevel;
    private boolean depositedHere;

    public Deposits(NodeWindow window, int components, Domain domain) {
        this.window = window;
        this.components = components;
        this.domain = domain;
        stencil = window.newStencil();
        perQuanta = new double[components];
        quanta = new double[components];
    }

    /** Changes the window. The sums must be empty. */
    public final void moveTo(NodeWindow next) {
        if (!next.equals(window)) {
            window = next;
            stencil = next.newStencil();
        }
    }

    /** Sets the quanta, from a bound on the sums of each component. */
    public final void open(double... bounds) {
        Arrays.setAll(perQuanta, c -> Math.scalb(1.0, 60 - Math.max(Math.getExponent(bounds[c]), -900)));
    }

    /** Deposits one amount for each component, from the given place in an array. Each loses less than a quantum. */
    public final void deposit(double x, double y, double z, double[] amounts, int first) {
        lastLevel = levelOf(setQuanta(amounts, first));
        if (window.covers(x, y, z, 0)) {
            depositQuanta(x, y, z, lastLevel);
        } else {
            passedOn.add(POINT, x, y, z);
            passedOn.add(amounts, first, components);
        }
    }

    /**
     * Deposits an angular impulse on the first three components, as three couples: along each axis, two opposite impulses
     * half a radius from the centre. They add up to no momentum, and none lies beyond a baffle. They belong to the particle of
     * the last {@link #deposit}, and are resolved no more finely than that was.
     */
    public final void depositCouples(Vec3 centre, double radius, Vec3 angularImpulse) {
        if (!window.covers(centre.x(), centre.y(), centre.z(), radius)) {
            passedOn.add(COUPLES, centre.x(), centre.y(), centre.z(), radius, lastLevel);
            passedOn.add(angularImpulse.x(), angularImpulse.y(), angularImpulse.z());
            return;
        }
        // An arm that shrinks at a boundary keeps its forces, so they stay within the bound on the sums.
        double arm = 0.5 * stencil.freeRadius(centre.x(), centre.y(), centre.z(), radius);
        double[] terms = new double[components];
        for (int end = 0; end < 6; end++) {
            int along = end / 2;
            double sign = end % 2 == 0 ? 1 : -1;
            Vec3 direction = Vec3.of(axis -> axis == along ? sign : 0);
            Vec3 impulse = angularImpulse.cross(direction).times(0.5 / radius);
            Vec3 at = centre.plus(direction.times(arm));
            for (int axis = 0; axis < 3; axis++) {
                terms[axis] = impulse.get(axis);
            }
            int level = Math.min(lastLevel, levelOf(setQuanta(terms, 0)));
            depositQuanta(domain.wrap(0, at.x()), domain.wrap(1, at.y()), domain.wrap(2, at.z()), level);
        }
    }

    /**
     * Deposits a fraction of a sphere's volume, on sums of one component. It comes from four points, half a radius from the
     * centre along each axis, because from the centres alone a regular packing would beat against the cells. Near a boundary
     * they draw in, so that none lies beyond a baffle.
     */
    public final void depositSphere(double x, double y, double z, double radius, double fraction) {
        if (!window.covers(x, y, z, radius)) {
            passedOn.add(SPHERE, x, y, z, radius, fraction);
            return;
        }
        double offset = 0.5 * stencil.freeRadius(x, y, z, radius);
        double each = 4 * Math.PI / 3 / Stencil.CORNERS * radius * radius * radius * fraction * perQuanta[0];
        int level = levelOf(each);
        depositedHere = true;
        stencil.depositCorners(x, y, z, offset, domain, each * finer(level), use(level));
    }

    /** Returns the largest in magnitude. */
    private double setQuanta(double[] amounts, int first) {
        long largest = 0;
        for (int component = 0; component < components; component++) {
            quanta[component] = amounts[first + component] * perQuanta[component];
            // Compared as integers, the bits sort like the magnitudes, and need no branch.
            largest = Math.max(largest, Double.doubleToRawLongBits(quanta[component]) & Long.MAX_VALUE);
        }
        return Double.longBitsToDouble(largest);
    }

    private void depositQuanta(double x, double y, double z, int level) {
        for (int component = 0; level > 0 && component < components; component++) {
            quanta[component] *= finer(level);
        }
        depositedHere = true;
        stencil.deposit(x, y, z, quanta, use(level));
    }

    static double finer(int level) {
        return Double.longBitsToDouble(Double.doubleToRawLongBits(1) + (((long) LEVEL_BITS * level) << 52));
    }

    private static int levelOf(double quanta) {
        if (quanta >= 1 << LEAST_BITS || !(quanta > 0)) {
            return 0;
        }
        return Math.min(LEVELS - 1, (LEAST_BITS - Math.getExponent(quanta) + LEVEL_BITS - 1) / LEVEL_BITS);
    }

    final long[] use(int level) {
        if (!used[level]) {
            begin(level);
        }
        return sums[level];
    }

    private void begin(int level) {
        int length = components * window.size();
        if (sums[level].length < length || sums[level].length > 4L * length) {
            // A window that has grown will probably grow again.
            sums[level] = new long[length + (sums[level].length > 0 ? length / 8 : 0)];
        }
        used[level] = true;
    }

    /** Moves other threads' deposits on the same window into these. */
    public final void absorb(List<Deposits> others, ThreadPool pool) {
        for (int level = 0; level < LEVELS; level++) {
            List<long[]> sources = new ArrayList<>();
            for (Deposits other : others) {
                if (other.used[level]) {
                    sources.add(other.sums[level]);
                    other.used[level] = false;
                }
            }
            if (!sources.isEmpty()) {
                long[] target = use(level);
                int length = components * window.size();
                int width = others.size() + 1;
                pool.run(
                        width,
                        thread -> sources.forEach(source -> move(
                                source,
                                target,
                                ThreadPool.share(length, thread, width),
                                ThreadPool.share(length, thread + 1, width))));
            }
        }
        for (Deposits other : others) {
            passedOn.add(other.passedOn.buffer, 0, other.passedOn.size());
            other.passedOn.release();
        }
    }

    private static void move(long[] source, long[] target, int from, int to) {
        for (int at = from; at < to; at++) {
            target[at] += source[at];
            source[at] = 0;
        }
    }

    /** Empties the sums into words: the quanta, the deposits that are passed on, and runs of nodes that are not zero. */
    public final long[] drain() {
        LongArrayList words = new LongArrayList();
        for (double value : perQuanta) {
            words.add(Double.doubleToRawLongBits(value));
        }
        words.add(passedOn.size());
        for (int at = 0; at < passedOn.size(); at++) {
            words.add(Double.doubleToRawLongBits(passedOn.get(at)));
        }
        passedOn.release();
        for (int level = 0; level < LEVELS; level++) {
            if (used[level]) {
                drain(level, words);
                used[level] = false;
            }
        }
        return words.toArray();
    }

    private void drain(int level, LongArrayList words) {
        int[] nodes = window.nodes();
        long[] source = sums[level];
        for (int place = 0; place < nodes.length; ) {
            int first = place++;
            if (isZero(source, first)) {
                continue;
            }
            while (place < nodes.length
                    && nodes[place] == nodes[place - 1] + 1
                    && place - first < LONGEST_RUN
                    && !isZero(source, place)) {
                place++;
            }
            words.add(nodes[first] | (long) level << LEVEL_SHIFT | (long) (place - first) << LENGTH_SHIFT);
            words.add(source, components * first, components * (place - first));
            Arrays.fill(source, components * first, components * place, 0);
        }
    }

    private boolean isZero(long[] source, int place) {
        long bits = 0;
        for (int at = components * place; at < components * (place + 1); at++) {
            bits |= source[at];
        }
        return bits == 0;
    }

    /** Takes the quanta from drained words, and makes the deposits that they pass on. */
    final void readHead(long[] words) {
        Arrays.setAll(perQuanta, component -> Double.longBitsToDouble(words[component]));
        double[] rows = new double[(int) words[components]];
        Arrays.setAll(rows, at -> Double.longBitsToDouble(words[components + 1 + at]));
        makePassedOn(rows);
    }

    final void forEachRun(long[] words, Run action) {
        for (int at = components + 1 + (int) words[components]; at < words.length; ) {
            long head = words[at++];
            int length = (int) (head >>> LENGTH_SHIFT);
            action.accept((int) (head >>> LEVEL_SHIFT) & 15, (int) head, (int) head + length, at);
            at += components * length;
        }
    }

    /** Whether anything has been deposited directly since the last call. */
    final boolean takeDepositedHere() {
        boolean any = depositedHere;
        depositedHere = false;
        return any;
    }

    private void makePassedOn(double[] rows) {
        for (int at = 0; at < rows.length; ) {
            int kind = (int) rows[at];
            Vec3 point = Vec3.at(rows, at + 1);
            at += 4;
            if (kind == POINT) {
                deposit(point.x(), point.y(), point.z(), rows, at);
                at += components;
            } else if (kind == SPHERE) {
                depositSphere(point.x(), point.y(), point.z(), rows[at], rows[at + 1]);
                at += 2;
            } else {
                lastLevel = (int) rows[at + 1];
                depositCouples(point, rows[at], Vec3.at(rows, at + 2));
                at += 5;
            }
        }
    }
}
