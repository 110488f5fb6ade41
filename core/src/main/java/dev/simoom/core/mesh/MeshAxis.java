package dev.simoom.core.mesh;

import com.carrotsearch.hppc.IntArrayList;
import dev.simoom.core.geometry.Box;
import dev.simoom.core.geometry.Domain;
import dev.simoom.core.geometry.GridAxis;
import java.util.stream.IntStream;

/** The cells of a rectilinear mesh along one axis. Slot s lies between the centres of cells s - 1 and s. */
final class MeshAxis {
    final double[] faces;
    final int count;
    /** For each slot: the cells at its two ends. */
    final int[] lower;

    final int[] upper;

    /** Whether there are nodes on the boundary at its two ends. They have the indices -1 and count. */
    final boolean bounded;

    private final boolean periodic;
    /** The centres. At each end is the boundary if it has nodes, or else an image or a mirror image. */
    private final double[] knots;

    private final double[] perSlotWidth;
    /** For each of a row of equal bins, the slot of its middle. */
    private final int[] firstSlot;

    private final double binsPerLength;
    private final boolean fillsEvenly;
    private final double start;
    private final double end;

    MeshAxis(double[] faces, boolean periodic, boolean bounded) {
        this(faces, periodic, bounded, false);
    }

    private MeshAxis(double[] faces, boolean periodic, boolean bounded, boolean fillsEvenly) {
        this.fillsEvenly = fillsEvenly;
        this.bounded = bounded;
        this.faces = faces.clone();
        this.periodic = periodic;
        count = faces.length - 1;
        start = faces[0];
        end = faces[count];
        knots = new double[count + 2];
        for (int cell = 0; cell < count; cell++) {
            knots[cell + 1] = centre(cell);
        }
        knots[0] = bounded ? faces[0] : faces[0] - 0.5 * width(periodic ? count - 1 : 0);
        knots[count + 1] = bounded ? faces[count] : faces[count] + 0.5 * width(periodic ? 0 : count - 1);
        lower = IntStream.rangeClosed(0, count).map(slot -> inside(slot - 1)).toArray();
        upper = IntStream.rangeClosed(0, count).map(this::inside).toArray();
        perSlotWidth = IntStream.rangeClosed(0, count)
                .mapToDouble(slot -> 1 / (knots[slot + 1] - knots[slot]))
                .toArray();
        int bins = 8 * count;
        binsPerLength = bins / (faces[count] - faces[0]);
        firstSlot = new int[bins + 1];
        for (int bin = 0, slot = 0; bin <= bins; bin++) {
            while (slot < count && knots[slot + 1] < faces[0] + (bin + 0.5) / binsPerLength) {
                slot++;
            }
            firstSlot[bin] = slot;
        }
    }

    /**
     * This axis without boundary nodes.
     *
     * @param evenly whether the weights should fill unequal cells evenly from evenly spread points. Linear weights would
     *     overfill the narrower of two neighbours. These bend at the face, where each cell's weight is in proportion to its width
     */
    MeshAxis forDeposits(boolean evenly) {
        return new MeshAxis(
                faces, periodic, false, evenly && !GridAxis.of(faces, periodic).isUniform());
    }

    double centre(int cell) {
        return 0.5 * (faces[cell] + faces[cell + 1]);
    }

    double width(int cell) {
        return faces[cell + 1] - faces[cell];
    }

    double clamp(double x) {
        return x > end ? end : x >= start ? x : start;
    }

    /** Wraps a coordinate that is outside the mesh, and clamps it. */
    double into(double x, Domain domain, int axis) {
        return x >= start && x < end ? x : clamp(domain.wrap(axis, x));
    }

    /** The slot of a clamped coordinate. */
    int slot(double x) {
        int slot = firstSlot[(int) ((x - start) * binsPerLength)];
        return x > knots[slot] && x <= knots[slot + 1] ? slot : search(slot, x);
    }

    private int search(int guess, double x) {
        int slot = guess;
        while (x > knots[slot + 1]) {
            slot++;
        }
        while (slot > 0 && x <= knots[slot]) {
            slot--;
        }
        return slot;
    }

    /** The weight of a slot's upper cell. */
    double share(int slot, double x) {
        return fillsEvenly ? bentShare(slot, x) : (x - knots[slot]) * perSlotWidth[slot];
    }

    private double bentShare(int slot, double x) {
        double below = faces[slot] - knots[slot];
        double above = knots[slot + 1] - faces[slot];
        return x < faces[slot]
                ? (x - knots[slot]) * perSlotWidth[slot] * above / below
                : 1 - (knots[slot + 1] - x) * perSlotWidth[slot] * below / above;
    }

    /** The distance from a cell's centre to the next one's; infinite if there is no next. */
    double gapAbove(int cell) {
        return upper[cell + 1] == cell ? Double.POSITIVE_INFINITY : knots[cell + 2] - knots[cell + 1];
    }

    /** The lowest index of a node. */
    int first() {
        return bounded ? -1 : 0;
    }

    int last() {
        return bounded ? count : count - 1;
    }

    /** Whether an index is that of a node on the boundary. */
    boolean isBeyond(int index) {
        return index < 0 || index == count;
    }

    /** Whether a slot ends at a node on the boundary. */
    boolean touchesBoundary(int slot) {
        return bounded && (slot == 0 || slot == count);
    }

    /** The index of the node at a slot's lower end, for 0, or at its upper end, for 1. */
    int node(int slot, int side) {
        return bounded ? slot - 1 + side : side == 0 ? lower[slot] : upper[slot];
    }

    /** The indices of the nodes around a box, in ascending order, with a margin of so many more at each end. */
    int[] nodesAround(Box box, int axis, Domain domain, int margin) {
        double low = box.min().get(axis);
        double high = box.max().get(axis);
        boolean[] marks = new boolean[count + 2];
        mark(marks, low, high, margin);
        if (domain.wrap(axis, low) != low) {
            mark(marks, domain.wrap(axis, low), end, margin);
        }
        if (domain.wrap(axis, high) != high) {
            mark(marks, start, domain.wrap(axis, high), margin);
        }
        IntArrayList indices = new IntArrayList();
        for (int index = -1; index <= count; index++) {
            if (marks[index + 1]) {
                indices.add(index);
            }
        }
        return indices.toArray();
    }

    private void mark(boolean[] marks, double low, double high, int margin) {
        int last = Math.min(count, slot(clamp(high)) + margin);
        for (int index = Math.max(-1, slot(clamp(low)) - 1 - margin); index <= last; index++) {
            marks[(bounded ? index : inside(index)) + 1] = true;
        }
    }

    /** The cell next to one, for a step of -1, 0 or 1; the cell itself if there is none. */
    int beside(int cell, int step) {
        return step == 0 ? cell : step < 0 ? lower[cell] : upper[cell + 1];
    }

    private int inside(int cell) {
        return periodic ? Math.floorMod(cell, count) : Math.max(0, Math.min(count - 1, cell));
    }
}
