package dev.simoom.core.mesh;

import org.jspecify.annotations.Nullable;

/** The eight nodes of a {@link RectilinearMesh} around a point. */
final class Trilinear extends Stencil {
    private final MeshAxis xs;
    private final MeshAxis ys;
    private final MeshAxis zs;
    private final @Nullable GridBoundary boundary;

    Trilinear(MeshAxis xs, MeshAxis ys, MeshAxis zs, @Nullable GridBoundary boundary) {
        super(8);
        this.xs = xs;
        this.ys = ys;
        this.zs = zs;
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
        int below = ys.count * zs.lower[k];
        int above = ys.count * zs.upper[k];
        setPair(0, i, below + ys.lower[j], fx, (1 - fy) * (1 - fz));
        setPair(2, i, below + ys.upper[j], fx, fy * (1 - fz));
        setPair(4, i, above + ys.lower[j], fx, (1 - fy) * fz);
        setPair(6, i, above + ys.upper[j], fx, fy * fz);
        if (boundary != null && (xs.touchesBoundary(i) || ys.touchesBoundary(j) || zs.touchesBoundary(k))) {
            for (int at = 0; at < 8; at++) {
                nodes[at] = boundary.node(xs.node(i, at & 1), ys.node(j, at >> 1 & 1), zs.node(k, at >> 2));
            }
        }
    }

    private void setPair(int at, int slot, int row, double share, double weight) {
        nodes[at] = row * xs.count + xs.lower[slot];
        nodes[at + 1] = row * xs.count + xs.upper[slot];
        weights[at] = (1 - share) * weight;
        weights[at + 1] = share * weight;
    }
}
