package dev.simoom.core.mesh;

import java.util.Arrays;

/** What each index along one axis of a grid adds to a node's place in an array. */
final class AxisPlaces {
    /** Makes a place negative, so that a point outside the array fails at once. */
    private static final int ABSENT = -(1 << 27);

    /** For each slot: at its lower end, and at its upper end. */
    final int[] ends;

    /** By index plus 1. */
    private final int[] places;

    /** @param indices those that the array has, in order */
    AxisPlaces(MeshAxis axis, int[] indices, int stride) {
        places = new int[axis.count + 2];
        Arrays.fill(places, ABSENT);
        for (int k = 0; k < indices.length; k++) {
            places[indices[k] + 1] = stride * k;
        }
        ends = new int[2 * (axis.count + 1)];
        for (int at = 0; at < ends.length; at++) {
            ends[at] = of(axis.node(at / 2, at % 2));
        }
    }

    int of(int index) {
        return places[index + 1];
    }
}
