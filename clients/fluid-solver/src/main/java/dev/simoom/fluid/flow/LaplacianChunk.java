package dev.simoom.fluid.flow;

import com.carrotsearch.hppc.DoubleArrayList;
import com.carrotsearch.hppc.IntArrayList;
import java.util.Arrays;

/**
 * The loops of a {@link Laplacian} over one chunk of rows. They are limited by how fast memory can be read, so each row
 * is divided into four kinds of stretch:
 *
 * <ul>
 *   <li>an even one, whose points share one set of couplings, as in clear fluid;
 *   <li>a varied one, which reads the couplings' arrays, as in a bed;
 *   <li>single points, as beside a wall, whose couplings are copied side by side;
 *   <li>a solid one, which has no couplings.
 * </ul>
 */
final class LaplacianChunk {
    /** Over-relaxation, which makes red-black sweeps smooth better in three dimensions. */
    private static final double RELAXATION = 1.2;

    /** A shorter stretch does not repay a loop of its own. */
    private static final int SHORTEST = 10;

    /** A point's six couplings, and then the relaxation over their sum. */
    private static final int COPIED = 7;

    private final Level level;
    private final int chunk;
    private final double[] c0;
    private final double[] c1;
    private final double[] c2;
    private final int s1;
    private final int s2;
    /** Set only in varied stretches. */
    private final double[] relaxedInverse;

    // Three entries a stretch: its start, its end, and the colour of its first point.
    private final IntArrayList even = new IntArrayList();
    private final IntArrayList varied = new IntArrayList();
    private final IntArrayList solid = new IntArrayList();
    private final DoubleArrayList evenCouplings = new DoubleArrayList();
    // By colour.
    private final IntArrayList[] singles = {new IntArrayList(), new IntArrayList()};
    private final DoubleArrayList[] singleCouplings = {new DoubleArrayList(), new DoubleArrayList()};

    LaplacianChunk(Level level, int chunk, double[][] couplings, double[] relaxedInverse) {
        this.level = level;
        this.chunk = chunk;
        this.relaxedInverse = relaxedInverse;
        c0 = couplings[0];
        c1 = couplings[1];
        c2 = couplings[2];
        s1 = level.stride(1);
        s2 = level.stride(2);
    }

    void refresh() {
        even.elementsCount = 0;
        varied.elementsCount = 0;
        solid.elementsCount = 0;
        evenCouplings.elementsCount = 0;
        for (int colour = 0; colour < 2; colour++) {
            singles[colour].elementsCount = 0;
            singleCouplings[colour].elementsCount = 0;
        }
        for (int r = level.points.firstRow(chunk); r < level.points.firstRow(chunk + 1); r++) {
            int row = level.points.rows[r];
            divide(row, row + level.points.length, row + r % level.count(1) + r / level.count(1));
        }
    }

    /** Takes in new couplings, which must be as before on the even and solid stretches. */
    void update() {
        for (int at = 0; at < varied.size(); at += 3) {
            for (int c = varied.buffer[at]; c < varied.buffer[at + 1]; c++) {
                relaxedInverse[c] = relaxedInverse(c);
            }
        }
        for (int colour = 0; colour < 2; colour++) {
            singleCouplings[colour].elementsCount = 0;
            for (int at = 0; at < singles[colour].size(); at++) {
                copy(singles[colour].buffer[at], singleCouplings[colour]);
            }
        }
    }

    void assumeVaried() {
        for (int r = level.points.firstRow(chunk); r < level.points.firstRow(chunk + 1); r++) {
            varied.add(level.points.rows[r], level.points.rows[r] + level.points.length, 0);
        }
    }

    /** @param parity added to an index, it gives a number that is even for colour 0 */
    private void divide(int row, int end, int parity) {
        int rest = row;
        for (int c = row; c < end; ) {
            int start = c++;
            while (c < end && equalsPrevious(c)) {
                c++;
            }
            boolean closed = diagonal(start) == 0;
            if (c - start >= SHORTEST || (closed && (start == row || c == end))) {
                addUneven(rest, start, parity);
                (closed ? solid : even).add(start, c);
                (closed ? solid : even).add((start + parity) & 1);
                if (!closed) {
                    copy(start, evenCouplings);
                }
                rest = c;
            }
        }
        addUneven(rest, end, parity);
    }

    private void addUneven(int from, int to, int parity) {
        if (to - from >= SHORTEST) {
            varied.add(from, to);
            varied.add((from + parity) & 1);
            for (int c = from; c < to; c++) {
                relaxedInverse[c] = relaxedInverse(c);
            }
        } else {
            for (int c = from; c < to; c++) {
                singles[(c + parity) & 1].add(c);
                copy(c, singleCouplings[(c + parity) & 1]);
            }
        }
    }

    private void copy(int c, DoubleArrayList list) {
        list.add(c0[c], c0[c + 1]);
        list.add(c1[c], c1[c + s1]);
        list.add(c2[c], c2[c + s2]);
        list.add(relaxedInverse(c));
    }

    private double diagonal(int c) {
        return c0[c] + c0[c + 1] + (c1[c] + c1[c + s1]) + (c2[c] + c2[c + s2]);
    }

    private double relaxedInverse(int c) {
        double diagonal = diagonal(c);
        return diagonal > 0 ? RELAXATION / diagonal : 0;
    }

    private boolean equalsPrevious(int c) {
        return c0[c] == c0[c - 1]
                && c0[c + 1] == c0[c]
                && c1[c] == c1[c - 1]
                && c1[c + s1] == c1[c + s1 - 1]
                && c2[c] == c2[c - 1]
                && c2[c + s2] == c2[c + s2 - 1];
    }

    double multiply(double[] x, double[] out) {
        double product = 0;
        for (int at = 0; at < even.size(); at += 3) {
            product += multiplyEven(x, out, even.buffer[at], even.buffer[at + 1], at / 3 * COPIED);
        }
        for (int at = 0; at < varied.size(); at += 3) {
            product += multiplyVaried(x, out, varied.buffer[at], varied.buffer[at + 1]);
        }
        for (int at = 0; at < solid.size(); at += 3) {
            Arrays.fill(out, solid.buffer[at], solid.buffer[at + 1], 0);
        }
        return product + multiplySingles(x, out, 0) + multiplySingles(x, out, 1);
    }

    private double multiplyEven(double[] x, double[] out, int from, int to, int place) {
        double[] k = evenCouplings.buffer;
        double along = k[place];
        double low1 = k[place + 2];
        double high1 = k[place + 3];
        double low2 = k[place + 4];
        double high2 = k[place + 5];
        double diagonal = 2 * along + (low1 + high1) + (low2 + high2);
        double product = 0;
        for (int c = from; c < to; c++) {
            double value = diagonal * x[c]
                    - along * (x[c - 1] + x[c + 1])
                    - ((low1 * x[c - s1] + high1 * x[c + s1]) + (low2 * x[c - s2] + high2 * x[c + s2]));
            out[c] = value;
            product += value * x[c];
        }
        return product;
    }

    private double multiplyVaried(double[] x, double[] out, int from, int to) {
        double product = 0;
        for (int c = from; c < to; c++) {
            double value = diagonal(c) * x[c] - pull(x, c);
            out[c] = value;
            product += value * x[c];
        }
        return product;
    }

    private double multiplySingles(double[] x, double[] out, int colour) {
        int[] points = singles[colour].buffer;
        double[] k = singleCouplings[colour].buffer;
        double product = 0;
        for (int at = 0, count = singles[colour].size(); at < count; at++) {
            int c = points[at];
            int p = COPIED * at;
            double diagonal = k[p] + k[p + 1] + (k[p + 2] + k[p + 3]) + (k[p + 4] + k[p + 5]);
            double value = diagonal * x[c] - pull(x, c, k, p);
            out[c] = value;
            product += value * x[c];
        }
        return product;
    }

    private double pull(double[] x, int c) {
        return c0[c] * x[c - 1]
                + c0[c + 1] * x[c + 1]
                + (c1[c] * x[c - s1] + c1[c + s1] * x[c + s1])
                + (c2[c] * x[c - s2] + c2[c + s2] * x[c + s2]);
    }

    private double pull(double[] x, int c, double[] k, int p) {
        return k[p] * x[c - 1]
                + k[p + 1] * x[c + 1]
                + (k[p + 2] * x[c - s1] + k[p + 3] * x[c + s1])
                + (k[p + 4] * x[c - s2] + k[p + 5] * x[c + s2]);
    }

    /** A stretch's first point of a colour. */
    private static int first(IntArrayList stretches, int at, int colour) {
        return stretches.buffer[at] + (stretches.buffer[at + 2] ^ colour);
    }

    void relax(double[] x, double[] b, int colour) {
        for (int at = 0; at < even.size(); at += 3) {
            relaxEven(x, b, first(even, at, colour), even.buffer[at + 1], at / 3 * COPIED);
        }
        for (int at = 0; at < varied.size(); at += 3) {
            relaxVaried(x, b, first(varied, at, colour), varied.buffer[at + 1]);
        }
        relaxSingles(x, b, colour);
    }

    private void relaxEven(double[] x, double[] b, int from, int to, int place) {
        double[] k = evenCouplings.buffer;
        double along = k[place];
        double low1 = k[place + 2];
        double high1 = k[place + 3];
        double low2 = k[place + 4];
        double high2 = k[place + 5];
        double inverse = k[place + 6];
        for (int c = from; c < to; c += 2) {
            double sum = along * (x[c - 1] + x[c + 1])
                    + ((low1 * x[c - s1] + high1 * x[c + s1]) + (low2 * x[c - s2] + high2 * x[c + s2]));
            x[c] = (1 - RELAXATION) * x[c] + inverse * (b[c] + sum);
        }
    }

    private void relaxVaried(double[] x, double[] b, int from, int to) {
        for (int c = from; c < to; c += 2) {
            x[c] = (1 - RELAXATION) * x[c] + relaxedInverse[c] * (b[c] + pull(x, c));
        }
    }

    private void relaxSingles(double[] x, double[] b, int colour) {
        int[] points = singles[colour].buffer;
        double[] k = singleCouplings[colour].buffer;
        for (int at = 0, count = singles[colour].size(); at < count; at++) {
            int c = points[at];
            x[c] = (1 - RELAXATION) * x[c] + k[COPIED * at + 6] * (b[c] + pull(x, c, k, COPIED * at));
        }
    }

    void relaxFromZero(double[] x, double[] b) {
        int[] rows = level.points.rows;
        // The ghosts between the rows are zero too, until they are wrapped.
        Arrays.fill(
                x,
                rows[level.points.firstRow(chunk)],
                rows[level.points.firstRow(chunk + 1) - 1] + level.points.length,
                0);
        for (int at = 0; at < even.size(); at += 3) {
            double inverse = evenCouplings.buffer[at / 3 * COPIED + 6];
            for (int c = first(even, at, 0), end = even.buffer[at + 1]; c < end; c += 2) {
                x[c] = inverse * b[c];
            }
        }
        for (int at = 0; at < varied.size(); at += 3) {
            for (int c = first(varied, at, 0), end = varied.buffer[at + 1]; c < end; c += 2) {
                x[c] = relaxedInverse[c] * b[c];
            }
        }
        for (int at = 0; at < singles[0].size(); at++) {
            int c = singles[0].buffer[at];
            x[c] = singleCouplings[0].buffer[COPIED * at + 6] * b[c];
        }
    }
}
