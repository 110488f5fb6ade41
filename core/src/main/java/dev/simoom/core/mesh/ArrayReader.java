package dev.simoom.core.mesh;

import dev.simoom.core.geometry.Box;
import dev.simoom.core.geometry.Vec3;
import java.nio.DoubleBuffer;
import java.util.Arrays;

/** Reads what an {@link ArrayWriter} wrote, in the same order. */
final class ArrayReader {
    private final DoubleBuffer in;

    ArrayReader(double[] values, int first) {
        in = DoubleBuffer.wrap(values).position(first);
    }

    double number() {
        return in.get();
    }

    boolean flag() {
        return in.get() != 0;
    }

    Box box() {
        return new Box(new Vec3(in.get(), in.get(), in.get()), new Vec3(in.get(), in.get(), in.get()));
    }

    double[] doubles() {
        double[] array = new double[(int) in.get()];
        in.get(array);
        return array;
    }

    int[] ints() {
        int[] list = new int[(int) in.get()];
        Arrays.setAll(list, unused -> (int) in.get());
        return list;
    }
}
