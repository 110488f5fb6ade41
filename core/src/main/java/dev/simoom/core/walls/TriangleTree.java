package dev.simoom.core.walls;

import com.carrotsearch.hppc.DoubleArrayList;
import com.carrotsearch.hppc.IntArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** A hierarchy of bounding boxes over triangles. Nodes lie in depth-first order, so a search needs no stack. */
final class TriangleTree {
    private static final int LEAF_SIZE = 4;

    /** Past this depth, ranges are halved by count, so that no layout of triangles can overflow the stack. */
    private static final int MAX_SPATIAL_DEPTH = 64;

    private final int[] order;

    /** Each node's centre and half sizes. */
    private final double[] boxes;

    /** Each node's first triangle, with the number of triangles after the last node. */
    private final int[] first;

    /** The node that follows each node's descendants. */
    private final int[] after;

    TriangleTree(List<Triangle> triangles) {
        Builder builder = new Builder(triangles);
        builder.split(0, triangles.size(), 0);
        builder.first.add(triangles.size());
        order = builder.order;
        boxes = builder.boxes.toArray();
        first = builder.first.toArray();
        after = builder.after.toArray();
    }

    /** Which of the given triangles has this place in the tree. */
    int triangleAt(int place) {
        return order[place];
    }

    /** The place of a leaf's first triangle. Its last comes just before {@code start(leaf + 1)}. */
    int start(int leaf) {
        return first[leaf];
    }

    /** The first leaf, from this node on, whose box is within reach of a point; -1 if there is none. */
    int nextLeaf(int from, double x, double y, double z, double reach) {
        double limit = 4 * reach * reach;
        int node = from;
        while (node < after.length) {
            int at = 6 * node;
            double dx = twicePositive(Math.abs(x - boxes[at]) - boxes[at + 3]);
            double dy = twicePositive(Math.abs(y - boxes[at + 1]) - boxes[at + 4]);
            double dz = twicePositive(Math.abs(z - boxes[at + 2]) - boxes[at + 5]);
            if (dx * dx + dy * dy + dz * dz > limit) {
                node = after[node];
            } else if (after[node] == node + 1) {
                return node;
            } else {
                node++;
            }
        }
        return -1;
    }

    /** The first leaf, from this node on, whose box a ray passes through; -1 if there is none. */
    int nextLeaf(int from, Ray ray) {
        int node = from;
        while (node < after.length) {
            if (!ray.clip(boxes, 6 * node)) {
                node = after[node];
            } else if (after[node] == node + 1) {
                return node;
            } else {
                node++;
            }
        }
        return -1;
    }

    /** 2 max(x, 0), without a branch. */
    private static double twicePositive(double x) {
        return x + Math.abs(x);
    }

    private static final class Builder {
        final int[] order;
        final DoubleArrayList boxes = new DoubleArrayList();
        final IntArrayList first = new IntArrayList();
        final IntArrayList after = new IntArrayList();

        /** The least and the greatest coordinate of each triangle, axis by axis. */
        private final double[] spans;

        Builder(List<Triangle> triangles) {
            order = IntStream.range(0, triangles.size()).toArray();
            spans = new double[6 * order.length];
            for (int i = 0; i < 3 * order.length; i++) {
                spans[2 * i] = triangles.get(i / 3).min(i % 3);
                spans[2 * i + 1] = triangles.get(i / 3).max(i % 3);
            }
        }

        /** Adds the node for a run of triangles, and halves the run across the widest spread of their middles. */
        void split(int from, int to, int depth) {
            int node = first.size();
            first.add(from);
            after.add(0);
            boxes.resize(6 * node + 6);
            int widest = 0;
            double spread = -1;
            double pivot = 0;
            for (int axis = 0; axis < 3; axis++) {
                double min = Double.POSITIVE_INFINITY;
                double max = Double.NEGATIVE_INFINITY;
                double minKey = min;
                double maxKey = max;
                for (int place = from; place < to; place++) {
                    min = Math.min(min, spans[6 * order[place] + 2 * axis]);
                    max = Math.max(max, spans[6 * order[place] + 2 * axis + 1]);
                    minKey = Math.min(minKey, key(place, axis));
                    maxKey = Math.max(maxKey, key(place, axis));
                }
                boxes.set(6 * node + axis, (min + max) / 2);
                boxes.set(6 * node + 3 + axis, (max - min) / 2);
                if (maxKey - minKey > spread) {
                    widest = axis;
                    spread = maxKey - minKey;
                    pivot = (minKey + maxKey) / 2;
                }
            }
            if (to - from > LEAF_SIZE) {
                int middle = partition(from, to, widest, pivot);
                if (middle == from || middle == to || depth > MAX_SPATIAL_DEPTH) {
                    middle = (from + to) / 2;
                }
                split(from, middle, depth + 1);
                split(middle, to, depth + 1);
            }
            after.set(node, first.size());
        }

        private double key(int place, int axis) {
            return spans[6 * order[place] + 2 * axis] + spans[6 * order[place] + 2 * axis + 1];
        }

        private int partition(int from, int to, int axis, double pivot) {
            int middle = from;
            for (int place = from; place < to; place++) {
                if (key(place, axis) < pivot) {
                    int triangle = order[place];
                    order[place] = order[middle];
                    order[middle++] = triangle;
                }
            }
            return middle;
        }
    }
}
