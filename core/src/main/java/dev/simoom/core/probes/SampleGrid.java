package dev.simoom.core.probes;

import dev.simoom.core.geometry.Box;
import dev.simoom.core.geometry.Vec3;
import java.util.List;

/**
 * A box that is divided into equal cells, numbered with x fastest, then y, then z.
 *
 * @param counts of the cells along x, y and z
 */
public record SampleGrid(Box box, List<Integer> counts) {
    public int count(int axis) {
        return counts.get(axis);
    }

    public int cellCount() {
        return count(0) * count(1) * count(2);
    }

    public double width(int axis) {
        return box.size(axis) / count(axis);
    }

    public int cell(int i, int j, int k) {
        return i + count(0) * (j + count(1) * k);
    }

    /** The cell that holds a point, or the nearest one. */
    public int cellOf(Vec3 point) {
        return cell(layerOf(0, point.x()), layerOf(1, point.y()), layerOf(2, point.z()));
    }

    /** The layer of cells along an axis that holds a coordinate, or the nearest one. */
    public int layerOf(int axis, double coordinate) {
        return Math.max(0, Math.min(count(axis) - 1, (int)
                ((coordinate - box.min().get(axis)) / width(axis))));
    }

    /** A point on a cell's diagonal: 0 gives its lower corner, and 0.5 its centre. */
    public Vec3 point(int cell, double share) {
        int[] layers = {cell % count(0), cell / count(0) % count(1), cell / count(0) / count(1)};
        return Vec3.of(axis -> coordinate(axis, layers[axis] + share));
    }

    /** The coordinate at a number of cells from the lower face. */
    public double coordinate(int axis, double cells) {
        return box.min().get(axis) + cells * width(axis);
    }
}
