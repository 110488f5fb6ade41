package dev.simoom.core.mesh;

import com.carrotsearch.hppc.DoubleArrayList;
import dev.simoom.core.geometry.Box;

/** Writes numbers and arrays into one array of doubles, for an {@link ArrayReader}. */
final class ArrayWriter {
    private final DoubleArrayList out = new DoubleArrayList();

    ArrayWriter number(double value) {
        out.add(value);
        return this;
    }

    ArrayWriter flag(boolean value) {
        return number(value ? 1 : 0);
    }

    ArrayWriter box(Box box) {
        out.add(
                box.min().x(),
                box.min().y(),
                box.min().z(),
                box.max().x(),
                box.max().y(),
                box.max().z());
        return this;
    }

    ArrayWriter doubles(double[] values) {
        out.add(values.length);
        out.add(values, 0, values.length);
        return this;
    }

    ArrayWriter ints(int[] values) {
        out.add(values.length);
        out.ensureCapacity(out.size() + values.length);
        for (int value : values) {
            out.add(value);
        }
        return this;
    }

    double[] toArray() {
        return out.toArray();
    }
}
