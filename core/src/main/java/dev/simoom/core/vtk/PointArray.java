package dev.simoom.core.vtk;

import com.carrotsearch.hppc.DoubleArrayList;
import java.util.ArrayList;
import java.util.List;

/** Some components for each point. It grows a block at a time, so a false count in a file allocates nothing. */
public final class PointArray {
    private static final int BLOCK = 1 << 16;

    private final int components;
    private final List<DoubleArrayList> blocks = new ArrayList<>();
    private long size;

    PointArray(int components) {
        this.components = components;
    }

    public int components() {
        return components;
    }

    public double get(long point, int component) {
        long at = point * components + component;
        return blocks.get((int) (at / BLOCK)).get((int) (at % BLOCK));
    }

    void add(double value) {
        if (size++ % BLOCK == 0) {
            blocks.add(new DoubleArrayList());
        }
        blocks.get(blocks.size() - 1).add(value);
    }
}
