package dev.simoom.core.mesh;

import dev.simoom.core.geometry.Domain;
import org.jspecify.annotations.Nullable;

/** The eight nodes of a {@link RectilinearMesh} around a point. */
final class Trilinear extends Stencil {
    private final MeshAxis xs;
    private final MeshAxis ys;
    private final MeshAxis zs;
    private final int[] xEnds;
    private final int[] yEnds;
    private final int[] zEnds;
    private final @Nullable GridBoundary boundary;

    /** @param boundary numbers the nodes on the boundary, if the places do not. Such a stencil cannot deposit */
    Trilinear(MeshAxis[] axes, AxisPlaces[] places, @Nullable GridBoundary boundary) {
        super(8);
        xs = axes[0];
        ys = axes[1];
        zs = axes[2];
        xEnds = places[0].ends;
        yEnds = places[1].ends;
        zEnds = places[2].ends;
        this.boundary = boundary;
    }

    @Override
    public void moveTo(double x, double y, double z) {
        double cx = xs.clamp(x);
        double cy = ys.clamp(y);
        double cz = zs.clamp(z);
        int i = xs.slot(cx);
        int j = ys.slot(cy);
        int k = zs.slot(cz);
        double fx = xs.share(i, cx);
        double fy = ys.share(j, cy);
        double fz = zs.share(k, cz);
        int west = xEnds[2 * i];
        int east = xEnds[2 * i + 1];
        int south = yEnds[2 * j];
        int north = yEnds[2 * j + 1];
        int below = zEnds[2 * k];
        int above = zEnds[2 * k + 1];
        setPair(0, below + south, west, east, fx, (1 - fy) * (1 - fz));
        setPair(2, below + north, west, east, fx, fy * (1 - fz));
        setPair(4, above + south, west, east, fx, (1 - fy) * fz);
        setPair(6, above + north, west, east, fx, fy * fz);
        if (boundary != null && (xs.touchesBoundary(i) || ys.touchesBoundary(j) || zs.touchesBoundary(k))) {
            for (int at = 0; at < 8; at++) {
                nodes[at] = boundary.node(xs.node(i, at & 1), ys.node(j, at >> 1 & 1), zs.node(k, at >> 2));
            }
        }
    }

    private void setPair(int at, int row, int west, int east, double share, double weight) {
        nodes[at] = row + west;
        nodes[at + 1] = row + east;
        weights[at] = (1 - share) * weight;
        weights[at + 1] = share * weight;
    }

    /** Splits each amount along z, y and x in turn. That takes seven integer products, and the parts add up exactly. */
    @Override
    void deposit(double x, double y, double z, double[] quanta, long[] sums) {
        double cx = xs.clamp(x);
        double cy = ys.clamp(y);
        double cz = zs.clamp(z);
        int i = xs.slot(cx);
        int j = ys.slot(cy);
        int k = zs.slot(cz);
        long fx = fraction(xs, i, cx);
        long fy = fraction(ys, j, cy);
        long fz = fraction(zs, k, cz);
        int width = quanta.length;
        int west = width * xEnds[2 * i];
        int east = width * xEnds[2 * i + 1];
        int south = width * yEnds[2 * j];
        int north = width * yEnds[2 * j + 1];
        int below = width * zEnds[2 * k];
        int above = width * zEnds[2 * k + 1];
        for (int c = 0; c < width; c++) {
            long whole = (long) quanta[c];
            long upper = part(whole, fz);
            addLayer(sums, below + c, west, east, south, north, whole - upper, fx, fy);
            addLayer(sums, above + c, west, east, south, north, upper, fx, fy);
        }
    }

    /**
     * The four points have only two coordinates along each axis, so six lookups serve them all. The shares are rounded as in
     * {@link Stencil}, which gave the void fraction in checkpoints of format 1.
     */
    @Override
    void depositCorners(double x, double y, double z, double offset, Domain domain, double quanta, long[] sums) {
        double x0 = xs.into(x - offset, domain, 0);
        double x1 = xs.into(x + offset, domain, 0);
        double y0 = ys.into(y - offset, domain, 1);
        double y1 = ys.into(y + offset, domain, 1);
        double z0 = zs.into(z - offset, domain, 2);
        double z1 = zs.into(z + offset, domain, 2);
        int i0 = xs.slot(x0);
        int i1 = xs.slot(x1);
        int j0 = ys.slot(y0);
        int j1 = ys.slot(y1);
        int k0 = zs.slot(z0);
        int k1 = zs.slot(z1);
        double fx0 = xs.share(i0, x0);
        double fx1 = xs.share(i1, x1);
        double fy0 = ys.share(j0, y0);
        double fy1 = ys.share(j1, y1);
        double fz0 = zs.share(k0, z0);
        double fz1 = zs.share(k1, z1);
        addCorner(sums, i1, j1, k1, fx1, fy1, fz1, quanta);
        addCorner(sums, i1, j0, k0, fx1, fy0, fz0, quanta);
        addCorner(sums, i0, j1, k0, fx0, fy1, fz0, quanta);
        addCorner(sums, i0, j0, k1, fx0, fy0, fz1, quanta);
    }

    private void addCorner(long[] sums, int i, int j, int k, double fx, double fy, double fz, double quanta) {
        int west = xEnds[2 * i];
        int east = xEnds[2 * i + 1];
        int south = yEnds[2 * j];
        int north = yEnds[2 * j + 1];
        int below = zEnds[2 * k];
        int above = zEnds[2 * k + 1];
        long shared = addShare(sums, below + south + east, fx * ((1 - fy) * (1 - fz)), quanta)
                + addPair(sums, below + north, west, east, fx, fy * (1 - fz), quanta)
                + addPair(sums, above + south, west, east, fx, (1 - fy) * fz, quanta)
                + addPair(sums, above + north, west, east, fx, fy * fz, quanta);
        sums[below + south + west] += (long) quanta - shared;
    }

    private static long addPair(long[] sums, int row, int west, int east, double fx, double weight, double quanta) {
        return addShare(sums, row + west, (1 - fx) * weight, quanta) + addShare(sums, row + east, fx * weight, quanta);
    }

    private static long addShare(long[] sums, int place, double weight, double quanta) {
        long share = (long) (weight * quanta);
        sums[place] += share;
        return share;
    }

    private static void addLayer(
            long[] sums, int layer, int west, int east, int south, int north, long amount, long fx, long fy) {
        long northern = part(amount, fy);
        long southern = amount - northern;
        long southEast = part(southern, fx);
        long northEast = part(northern, fx);
        sums[layer + south + west] += southern - southEast;
        sums[layer + south + east] += southEast;
        sums[layer + north + west] += northern - northEast;
        sums[layer + north + east] += northEast;
    }

    /** The weight of a slot's upper node, in units of 2^-62. */
    private static long fraction(MeshAxis axis, int slot, double x) {
        // Between 1 and 2, a double's low bits are its fraction. They carry into the exponent at exactly 2.
        return (Double.doubleToRawLongBits(1 + axis.share(slot, x)) - Double.doubleToRawLongBits(1)) << 10;
    }

    /** A fraction of an amount below 2^61, rounded down. */
    private static long part(long amount, long fraction) {
        return Math.multiplyHigh(amount << 2, fraction);
    }
}
