package dev.simoom.thermal.scene;

import com.carrotsearch.hppc.DoubleArrayList;
import dev.simoom.core.geometry.Domain;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Finds the centres near one particle after another, for one thread. Each periodic image in range is a result of its own, those
 * of the particle itself included. A pair has a bit-for-bit identical distance from both sides, and the order of the results
 * is the same on every worker. It is fastest for particles in the order of the {@link RowGrid}.
 */
public final class NeighbourSearch {
    /** Covers round-off in choosing the candidates. */
    private static final double MARGIN = 1.000001;

    /** Rows are listed for this many times the range, since the next particle's may be longer. */
    private static final double RESERVE = 1.2;

    /** A row near that of the centre, or a periodic image of one. */
    private static final class Row {
        final int start;
        final int end;
        final double shiftY;
        final double shiftZ;
        // The members' box, shifted: its middle and half its size.
        final double y;
        final double z;
        final double halfY;
        final double halfZ;
        /** Whether it holds the centre itself. */
        final boolean own;
        /** The first candidate of the last search, near which that of the next will be. */
        int first;

        Row(SphereRows rows, int row, double shiftY, double shiftZ, boolean own) {
            this.shiftY = shiftY;
            this.shiftZ = shiftZ;
            this.own = own;
            start = rows.starts[row];
            end = rows.starts[row + 1];
            first = start;
            halfY = 0.5 * (rows.bounds[4 * row + 1] - rows.bounds[4 * row]);
            halfZ = 0.5 * (rows.bounds[4 * row + 3] - rows.bounds[4 * row + 2]);
            y = rows.bounds[4 * row] + halfY + shiftY;
            z = rows.bounds[4 * row + 2] + halfZ + shiftZ;
        }
    }

    private final SphereRows rows;
    private final double[] packed;
    private final int[] members;
    /** By axis; 0 where it is not periodic. */
    private final double[] period = new double[3];

    private final double leastX;

    private Row[] near = {};
    private long listedKey = -1;
    private double listedRange;

    private double x;
    private double y;
    private double z;
    private int count;
    private int[] others = new int[64];
    private double[] squares = new double[64];
    /** For each run of results that are periodic images: its first, the one after its last, and its shift along x, y and z. */
    private final DoubleArrayList images = new DoubleArrayList();

    private int centre;

    NeighbourSearch(SphereRows rows) {
        this.rows = rows;
        packed = rows.packed;
        members = rows.members;
        Domain domain = rows.grid.domain;
        Arrays.setAll(period, axis -> domain.isPeriodic(axis) ? domain.period(axis) : 0);
        leastX = domain.box().min().x();
    }

    /** For spheres outside a {@link Scene}. */
    public static NeighbourSearch among(Spheres spheres, Domain domain) {
        return new NeighbourSearch(new SphereRows(spheres, new RowGrid(domain, spheres, Workers.alone()), Threads.ONE));
    }

    /** Finds the centres nearer to a particle than a range, and returns their number. */
    public int search(int i, double range) {
        centre = i;
        count = 0;
        images.elementsCount = 0;
        double limit = range * range;
        if (!(limit > 0)) {
            return 0;
        }
        double reach = MARGIN * range;
        long key = rows.grid.keyOf(rows.position, i);
        if (key != listedKey || reach > listedRange) {
            listRows(key, RESERVE * reach);
        }
        x = rows.position[3 * i];
        y = rows.position[3 * i + 1];
        z = rows.position[3 * i + 2];
        int firstImage = period[0] > 0 ? (int) Math.floor((x - reach - leastX) / period[0]) : 0;
        int lastImage = period[0] > 0 ? (int) Math.floor((x + reach - leastX) / period[0]) : 0;
        for (Row row : near) {
            double dy = excess(Math.abs(row.y - y) - row.halfY);
            double dz = excess(Math.abs(row.z - z) - row.halfZ);
            double left = reach * reach - dy * dy - dz * dz;
            if (left > 0) {
                double half = Math.sqrt(left);
                for (int image = firstImage; image <= lastImage; image++) {
                    sweep(row, image, half, limit);
                }
            }
        }
        return count;
    }

    public int other(int k) {
        return others[k];
    }

    public double distance(int k) {
        return Math.sqrt(squares[k]);
    }

    /** From the particle searched around, to this one. */
    public double offset(int k, int axis) {
        double shift = 0;
        for (int run = 0; run < images.size(); run += 5) {
            shift = k >= images.get(run) && k < images.get(run + 1) ? images.get(run + 2 + axis) : shift;
        }
        return (rows.position[3 * others[k] + axis] - rows.position[3 * centre + axis]) + shift;
    }

    /** The value if it is positive, or else 0. It has no branch. */
    private static double excess(double value) {
        return 0.5 * (value + Math.abs(value));
    }

    /** Tests the members of a row that lie within half a length of the centre along x. */
    private void sweep(Row row, int image, double half, double limit) {
        double[] at = packed;
        int end = row.end;
        double shiftX = image * period[0];
        double low = x - shiftX - half;
        double high = x - shiftX + half;
        int m = image == 0 ? row.first : image < 0 ? end : row.start;
        while (m < end && at[3 * m] < low) {
            m++;
        }
        while (m > row.start && at[3 * m - 3] >= low) {
            m--;
        }
        row.first = image == 0 ? m : row.first;
        if (count + end - m > others.length) {
            others = Arrays.copyOf(others, 2 * (count + end - m));
            squares = Arrays.copyOf(squares, others.length);
        }
        int slot = count;
        for (; m < end && at[3 * m] <= high; m++) {
            double dx = (at[3 * m] - x) + shiftX;
            double dy = (at[3 * m + 1] - y) + row.shiftY;
            double dz = (at[3 * m + 2] - z) + row.shiftZ;
            double squared = dx * dx + dy * dy + dz * dz;
            // Write every candidate, and use the sign bit to keep those in range. A branch would often be mispredicted.
            squares[slot] = squared;
            others[slot] = members[m];
            slot += (int) (Double.doubleToRawLongBits(squared - limit) >>> 63);
        }
        if (image == 0 && row.own) {
            slot = dropCentre(slot);
        } else if (slot > count && (image != 0 || row.shiftY != 0 || row.shiftZ != 0)) {
            images.add(count, slot);
            images.add(shiftX, row.shiftY);
            images.add(row.shiftZ);
        }
        count = slot;
    }

    /** Takes the centre out of the results of the last sweep, and returns their new end. */
    private int dropCentre(int end) {
        int kept = count;
        for (int k = count; k < end; k++) {
            others[kept] = others[k];
            squares[kept] = squares[k];
            kept += others[kept] != centre ? 1 : 0;
        }
        return kept;
    }

    /** Lists the rows within range of any member of one row, by z and then by y. */
    private void listRows(long key, double range) {
        RowGrid grid = rows.grid;
        int own = rows.rowFrom(key);
        long firstY = grid.row(1, rows.bounds[4 * own] - range);
        long lastY = grid.row(1, rows.bounds[4 * own + 1] + range);
        long lastZ = grid.row(2, rows.bounds[4 * own + 3] + range);
        int across = grid.rows[1];
        List<Row> found = new ArrayList<>();
        for (long layer = grid.row(2, rows.bounds[4 * own + 2] - range); layer <= lastZ; layer++) {
            long imageZ = Math.floorDiv(layer, grid.rows[2]);
            long wrapped = layer - imageZ * grid.rows[2];
            for (long imageY = Math.floorDiv(firstY, across); imageY * across <= lastY; imageY++) {
                long last = grid.key(Math.min(across - 1, lastY - imageY * across), wrapped);
                int row = rows.rowFrom(grid.key(Math.max(0, firstY - imageY * across), wrapped));
                for (; row < rows.keys.length && rows.keys[row] <= last; row++) {
                    boolean same = row == own && imageY == 0 && imageZ == 0;
                    found.add(new Row(rows, row, (double) imageY * period[1], (double) imageZ * period[2], same));
                }
            }
        }
        near = found.toArray(Row[]::new);
        listedKey = key;
        listedRange = range;
    }
}
