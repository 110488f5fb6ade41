package dev.simoom.coupler.packing;

import java.util.Arrays;

/** Sums the displacements that would each separate a sphere from one body that it overlaps. */
final class Overlaps {
    private final double[] push;
    private double deepest;
    private int count;

    /** @param push receives the sum */
    Overlaps(double[] push) {
        this.push = push;
    }

    void clear() {
        Arrays.fill(push, 0);
        deepest = 0;
        count = 0;
    }

    /** @param away points from the other body to the sphere, and has the given length */
    void add(double depth, double[] away, double length) {
        deepest = Math.max(deepest, depth);
        count++;
        for (int axis = 0; axis < 3 && length > 0; axis++) {
            push[axis] += depth * away[axis] / length;
        }
    }

    double deepest() {
        return deepest;
    }

    int count() {
        return count;
    }
}
