package dev.simoom.core.exchange;

import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.spec.Case;
import dev.simoom.core.spec.probes.ProbeSpec;
import java.util.Arrays;

/**
 * Sums over the particles for one coupling step. Each thread fills its own. They are exact, so the order of merging
 * does not matter.
 *
 * <p>An anchor is a body that exerts forces on particles but is not moved by them. Anchors are numbered with the
 * populations first (only fixed ones are used), and then the walls.
 */
public final class StepTotals {
    // Slots. A vector takes three.
    /** Translational, after removals. */
    public static final int KINETIC_ENERGY = 0;
    /** The sum of mass times speed, which sets the scale of errors in momentum. */
    public static final int MOMENTUM_SCALE = 1;
    /** The mass on which gravity acted, minus that of the displaced fluid. */
    public static final int BUOYANT_MASS = 2;
    /** After removals. */
    public static final int MOMENTUM = 3;
    /** The impulse of the fluid on moving particles, without buoyancy. */
    public static final int DRAG = 6;
    /** Likewise on fixed particles. */
    public static final int FIXED_DRAG = 9;
    /** The net contact force at the start of the step minus that at its end. Verlet applies each for half a substep. */
    public static final int CARRIED_FORCE = 12;
    /** The part of {@link #DRAG} and {@link #FIXED_DRAG} that is due to the pressure gradient. */
    public static final int PRESSURE = 15;

    private static final int ANCHORS = 18;

    private final ExactSum[] sums;
    private final int firstGate;
    private final WearSums wear = new WearSums();

    public StepTotals(Case spec) {
        firstGate = ANCHORS + 3 * (spec.populations().size() + spec.walls().size());
        sums = new ExactSum[firstGate + 2 * ProbeSpec.gates(spec.probes()).size()];
        Arrays.setAll(sums, slot -> new ExactSum());
    }

    /** The slot of the force that an anchor exerted on particles, summed over the substeps. */
    public static int anchorForce(int anchor) {
        return ANCHORS + 3 * anchor;
    }

    /** The slot of the net mass that crossed a gate. */
    public int gateMass(int gate) {
        return firstGate + 2 * gate;
    }

    /** The slot of the net number of particles that crossed a gate. */
    public int gateCount(int gate) {
        return firstGate + 2 * gate + 1;
    }

    public void add(int slot, double term) {
        sums[slot].add(term);
    }

    /** See {@link ExactSum#addAll}. */
    public void addAll(int slot, double[] terms, int count) {
        sums[slot].addAll(terms, count);
    }

    /** Adds {@code high * 2^32 + low} quanta. Callers sum whole quanta in these halves, which neither overflow nor round. */
    public void addQuanta(int slot, long high, long low, double quantum) {
        add(slot, (double) high * 0x1p32 * quantum);
        add(slot, (double) low * quantum);
    }

    public double get(int slot) {
        return sums[slot].value();
    }

    public Vec3 vector(int slot) {
        return Vec3.of(axis -> get(slot + axis));
    }

    public WearSums wear() {
        return wear;
    }

    public void clear() {
        wear.clear();
        for (ExactSum sum : sums) {
            sum.clear();
        }
    }

    public long[] toWords() {
        return wear.appendTo(ExactSum.toWords(sums));
    }

    public void merge(long[] words) {
        wear.merge(words, ExactSum.merge(words, sums));
    }
}
