package dev.simoom.coupler.packing;

import com.carrotsearch.hppc.IntArrayList;
import dev.simoom.core.geometry.Domain;
import dev.simoom.core.particles.ArrayLimit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Spheres in hashed cells, with a grid for each factor of two in diameter. Memory is proportional to the number of
 * spheres, not to the domain's volume, and a wide range of sizes does not crowd the cells.
 */
public final class SphereGrid {
    private static final int CELL_BITS = 20;

    /** A level's cells are this many diameters wide when they are laid out, and never narrower than one. */
    private static final double CELL = 1.3;

    private final Domain domain;
    private final double[] period = new double[3];
    private final List<Level> levels = new ArrayList<>();
    private final IntArrayList found = new IntArrayList();
    private double[] spheres = new double[64];
    private long[] cells = new long[16];
    private int[] next = new int[16];
    private int size;

    public SphereGrid(Domain domain) {
        this.domain = domain;
        Arrays.setAll(period, domain::period);
    }

    public int size() {
        return size;
    }

    public double centre(int i, int axis) {
        return spheres[4 * i + axis];
    }

    public double radius(int i) {
        return spheres[4 * i + 3];
    }

    public void clear() {
        size = 0;
        levels.forEach(Level::clear);
    }

    public void add(double[] centre, double radius) {
        add(centre[0], centre[1], centre[2], radius);
    }

    public void add(double x, double y, double z, double radius) {
        if (size == next.length) {
            int capacity = size + size / 2;
            // Its hash tables take up to 8 entries for each sphere.
            ArrayLimit.require(
                    8L * capacity,
                    "the particles in the region of a fill or an inlet",
                    "Divide it into smaller regions.");
            spheres = Arrays.copyOf(spheres, 4 * capacity);
            cells = Arrays.copyOf(cells, capacity);
            next = Arrays.copyOf(next, capacity);
        }
        spheres[4 * size] = domain.wrap(0, x);
        spheres[4 * size + 1] = domain.wrap(1, y);
        spheres[4 * size + 2] = domain.wrap(2, z);
        spheres[4 * size + 3] = radius;
        level(rank(radius)).add(size++);
    }

    /** The spheres that overlap a sphere or its periodic images. The next search overwrites the list. */
    IntArrayList overlapping(double[] centre, double radius) {
        return overlapping(centre, radius, found);
    }

    /** The same, in the caller's list. Several threads may search at once, while none adds. */
    public IntArrayList overlapping(double[] centre, double radius, IntArrayList into) {
        into.elementsCount = 0;
        double x = domain.wrap(0, centre[0]);
        double y = domain.wrap(1, centre[1]);
        double z = domain.wrap(2, centre[2]);
        for (Level level : levels) {
            level.search(x, y, z, radius, -1, into);
        }
        return into;
    }

    /**
     * The spheres that overlap sphere i. Each pair is listed for only one of its two spheres. The next search
     * overwrites the list.
     */
    public IntArrayList partners(int i) {
        found.elementsCount = 0;
        int own = rank(radius(i));
        for (Level level : levels) {
            // The smaller sphere looks for the larger: the other way round would visit many small cells.
            if (level.rank >= own) {
                level.search(centre(i, 0), centre(i, 1), centre(i, 2), radius(i), level.rank == own ? i : -1, found);
            }
        }
        return found;
    }

    /** Writes the offset of a point from the nearest image of a sphere's centre, and returns its length. */
    public double offset(double[] point, int i, double[] offset) {
        for (int axis = 0; axis < 3; axis++) {
            offset[axis] = Domain.nearest(domain.wrap(axis, point[axis]) - centre(i, axis), period[axis]);
        }
        return Math.sqrt(offset[0] * offset[0] + offset[1] * offset[1] + offset[2] * offset[2]);
    }

    private static int rank(double radius) {
        return Math.getExponent(radius);
    }

    /** Levels are kept in order, so that what a search finds does not depend on what the grid held before. */
    private Level level(int rank) {
        int at = 0;
        while (at < levels.size() && levels.get(at).rank < rank) {
            at++;
        }
        if (at == levels.size() || levels.get(at).rank != rank) {
            levels.add(at, new Level(rank));
        }
        return levels.get(at);
    }

    private final class Level {
        private final int rank;
        private final int[] count = new int[3];
        private final double[] perMetre = new double[3];
        private final double[] origin = new double[3];
        private final IntArrayList members = new IntArrayList();
        private int[] heads = new int[16];
        private double maxRadius;
        private double width;

        Level(int rank) {
            this.rank = rank;
            Arrays.setAll(origin, domain.box().min()::get);
            clear();
        }

        void clear() {
            members.elementsCount = 0;
            maxRadius = 0;
            width = 0;
        }

        void add(int i) {
            maxRadius = Math.max(maxRadius, radius(i));
            members.add(i);
            if (2 * maxRadius > width) {
                width = CELL * 2 * maxRadius;
                for (int axis = 0; axis < 3; axis++) {
                    count[axis] = (int) Math.max(1, Math.min(domain.box().size(axis) / width, 1 << CELL_BITS));
                    perMetre[axis] = count[axis] / domain.box().size(axis);
                }
                relink();
            } else if (members.size() > heads.length) {
                relink();
            } else {
                link(i);
            }
        }

        private void relink() {
            if (members.size() > heads.length) {
                heads = new int[4 * heads.length];
            }
            Arrays.fill(heads, -1);
            for (int m = 0; m < members.size(); m++) {
                link(members.buffer[m]);
            }
        }

        /** Each cell's linked list runs from the newest sphere to the oldest. */
        void search(double x, double y, double z, double radius, int after, IntArrayList into) {
            double reach = (radius + maxRadius) * (1 + 1e-9);
            int x0 = first(0, x - reach);
            int y0 = first(1, y - reach);
            int z0 = first(2, z - reach);
            int nx = span(0, x0, x + reach);
            int ny = span(1, y0, y + reach);
            int nz = span(2, z0, z + reach);
            if ((long) nx * ny * nz >= members.size()) {
                for (int m = members.size() - 1; m >= 0 && members.buffer[m] > after; m--) {
                    test(members.buffer[m], x, y, z, radius, into);
                }
                return;
            }
            for (int k = 0; k < nz; k++) {
                for (int j = 0; j < ny; j++) {
                    long row = key(0, wrap(1, y0 + j), wrap(2, z0 + k));
                    int rowSlot = slot(row);
                    for (int i = 0; i < nx; i++) {
                        int column = wrap(0, x0 + i);
                        for (int s = heads[(rowSlot + column) & (heads.length - 1)]; s > after; s = next[s]) {
                            if (cells[s] == row + column) {
                                test(s, x, y, z, radius, into);
                            }
                        }
                    }
                }
            }
        }

        private void test(int i, double x, double y, double z, double radius, IntArrayList into) {
            double dx = Domain.nearest(x - spheres[4 * i], period[0]);
            double dy = Domain.nearest(y - spheres[4 * i + 1], period[1]);
            double dz = Domain.nearest(z - spheres[4 * i + 2], period[2]);
            double touch = radius + spheres[4 * i + 3];
            if (dx * dx + dy * dy + dz * dz < touch * touch) {
                into.add(i);
            }
        }

        private void link(int i) {
            cells[i] = key(inside(0, centre(i, 0)), inside(1, centre(i, 1)), inside(2, centre(i, 2)));
            int slot = slot(cells[i]);
            next[i] = heads[slot];
            heads[slot] = i;
        }

        /** Cells along x stay neighbours in the table. */
        private int slot(long cell) {
            long row = (cell >>> CELL_BITS) * 0x9e3779b97f4a7c15L;
            return (int) ((row >>> 32) + cell) & (heads.length - 1);
        }

        private static long key(int x, int y, int z) {
            return ((((long) z << CELL_BITS) | y) << CELL_BITS) | x;
        }

        private int cell(int axis, double x) {
            return (int) Math.floor((x - origin[axis]) * perMetre[axis]);
        }

        private int inside(int axis, double x) {
            return Math.max(0, Math.min(cell(axis, x), count[axis] - 1));
        }

        private int first(int axis, double x) {
            return domain.isPeriodic(axis) ? cell(axis, x) : inside(axis, x);
        }

        private int span(int axis, int first, double x) {
            return (int) Math.min((long) first(axis, x) - first + 1, count[axis]);
        }

        private int wrap(int axis, int cell) {
            return cell >= 0 && cell < count[axis] ? cell : Math.floorMod(cell, count[axis]);
        }
    }
}
