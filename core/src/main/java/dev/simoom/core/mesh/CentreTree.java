package dev.simoom.core.mesh;

import com.carrotsearch.hppc.sorting.IndirectSort;
import dev.simoom.core.geometry.Bounds;
import dev.simoom.core.geometry.Box;
import dev.simoom.core.geometry.Domain;
import java.util.Arrays;
import java.util.stream.IntStream;

/** A k-d tree over cell centres. The middle entry of each range is its node, and splits it along its widest axis. */
final class CentreTree {
    private static final int LEAF = 8;

    private final int[] order;
    /** The centres in tree order. */
    private final double[] points;

    private final byte[] splitAxis;
    private final Domain domain;

    CentreTree(double[] centres, Domain domain) {
        this.domain = domain;
        order = IntStream.range(0, centres.length / 3).toArray();
        splitAxis = new byte[order.length];
        split(centres, 0, order.length);
        points = new double[centres.length];
        Arrays.setAll(points, at -> centres[3 * order[at / 3] + at % 3]);
    }

    private void split(double[] centres, int from, int to) {
        if (to - from <= LEAF) {
            return;
        }
        Bounds bounds = new Bounds();
        for (int at = from; at < to; at++) {
            bounds.include(centres[3 * order[at]], centres[3 * order[at] + 1], centres[3 * order[at] + 2]);
        }
        Box box = bounds.box();
        int axis = box.size(0) >= Math.max(box.size(1), box.size(2)) ? 0 : box.size(1) >= box.size(2) ? 1 : 2;
        int[] sorted = IndirectSort.mergesort(
                Arrays.copyOfRange(order, from, to),
                (a, b) -> Double.compare(centres[3 * a + axis], centres[3 * b + axis]));
        System.arraycopy(sorted, 0, order, from, sorted.length);
        int middle = (from + to) >>> 1;
        splitAxis[middle] = (byte) axis;
        split(centres, from, middle);
        split(centres, middle + 1, to);
    }

    /** Finds a fixed number of the nearest centres or their periodic images. Not thread-safe. */
    final class Search {
        /** Nearest first. */
        final int[] cells;
        /** Infinite where the mesh has too few cells. */
        final double[] squaredDistances;

        private final double[] point = new double[3];
        private final int last;
        private final boolean byNumber;

        /** @param byNumber whether the lower number wins a tie, so that a tree of fewer cells finds the same ones */
        Search(int count, boolean byNumber) {
            this.byNumber = byNumber;
            cells = new int[count];
            squaredDistances = new double[count];
            last = count - 1;
        }

        void around(double x, double y, double z) {
            Arrays.fill(squaredDistances, Double.POSITIVE_INFINITY);
            point[0] = x;
            point[1] = y;
            point[2] = z;
            visitImages(0);
        }

        private void visitImages(int axis) {
            if (axis == 3) {
                visit(0, order.length);
                return;
            }
            visitImages(axis + 1);
            if (domain.isPeriodic(axis)) {
                double x = point[axis];
                visitImage(axis, x + domain.period(axis), x - domain.box().min().get(axis));
                visitImage(axis, x - domain.period(axis), domain.box().max().get(axis) - x);
                point[axis] = x;
            }
        }

        private void visitImage(int axis, double image, double toFace) {
            if (mayHold(toFace * toFace)) {
                point[axis] = image;
                visitImages(axis + 1);
            }
        }

        private void visit(int from, int to) {
            if (to - from <= LEAF) {
                for (int at = from; at < to; at++) {
                    offer(at);
                }
                return;
            }
            int middle = (from + to) >>> 1;
            double beyond = point[splitAxis[middle]] - points[3 * middle + splitAxis[middle]];
            visit(beyond < 0 ? from : middle + 1, beyond < 0 ? middle : to);
            if (mayHold(beyond * beyond)) {
                offer(middle);
                visit(beyond < 0 ? middle + 1 : from, beyond < 0 ? to : middle);
            }
        }

        private boolean mayHold(double squared) {
            return squared < squaredDistances[last] || (byNumber && squared == squaredDistances[last]);
        }

        private boolean comesBefore(double squared, int cell, int place) {
            return squared < squaredDistances[place]
                    || (byNumber && squared == squaredDistances[place] && cell < cells[place]);
        }

        private void offer(int at) {
            double dx = points[3 * at] - point[0];
            double dy = points[3 * at + 1] - point[1];
            double dz = points[3 * at + 2] - point[2];
            double squared = dx * dx + dy * dy + dz * dz;
            if (comesBefore(squared, order[at], last)) {
                int place = last;
                for (; place > 0 && comesBefore(squared, order[at], place - 1); place--) {
                    squaredDistances[place] = squaredDistances[place - 1];
                    cells[place] = cells[place - 1];
                }
                squaredDistances[place] = squared;
                cells[place] = order[at];
            }
        }
    }
}
