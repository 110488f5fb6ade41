package dev.simoom.core.mesh;

import dev.simoom.core.geometry.Domain;
import dev.simoom.core.geometry.Vec3;

/** Trilinear weights that, near a thin wall, are shared among only the cells on the point's own side. */
public final class SidedStencil extends Stencil {
    private final MeshAxis[] axes;
    private final Stencil plain;
    private final ThinWalls walls;
    private final ThinWalls.Sight sight;
    private final Domain domain;
    private final AxisPlaces[] places;
    private final int[] slot = new int[3];
    private boolean foundSide;

    SidedStencil(MeshAxis[] axes, AxisPlaces[] places, Stencil plain, ThinWalls walls, Domain domain) {
        super(8);
        this.axes = axes;
        this.plain = plain;
        this.walls = walls;
        this.domain = domain;
        this.places = places;
        sight = walls.newSight();
    }

    /** False if the last point is in a pocket that holds no cell's fluid. It then has the plain weights. */
    public boolean foundSide() {
        return foundSide;
    }

    @Override
    public void moveTo(double x, double y, double z) {
        plain.moveTo(x, y, z);
        System.arraycopy(plain.nodes, 0, nodes, 0, 8);
        System.arraycopy(plain.weights, 0, weights, 0, 8);
        slot[0] = axes[0].slot(axes[0].clamp(x));
        slot[1] = axes[1].slot(axes[1].clamp(y));
        slot[2] = axes[2].slot(axes[2].clamp(z));
        int groups = walls.groups(slot[0] + (axes[0].count + 1) * (slot[1] + (axes[1].count + 1) * slot[2]));
        foundSide = true;
        if (groups != 0) {
            Vec3 point = new Vec3(inside(0, x), inside(1, y), inside(2, z));
            foundSide = keepVisibleGroup(point, groups) || takeNearestVisible(point);
        }
    }

    /** A point on a face of the domain could look past the end of a wall that stops there. */
    private double inside(int axis, double x) {
        double[] faces = axes[axis].faces;
        double margin = 1e-6 * (faces[faces.length - 1] - faces[0]);
        return Math.max(faces[0] + margin, Math.min(faces[faces.length - 1] - margin, x));
    }

    /** Tries the corners from the nearest on. */
    private boolean keepVisibleGroup(Vec3 point, int groups) {
        int tried = 0;
        for (int turn = 0; turn < 8; turn++) {
            int best = -1;
            for (int corner = 0; corner < 8; corner++) {
                if ((tried >> corner & 1) == 0 && (best < 0 || weights[corner] > weights[best])) {
                    best = corner;
                }
            }
            tried |= 1 << best;
            if (label(groups, best) != 0 && sees(point, cell(best))) {
                keep(groups, best);
                return true;
            }
        }
        return false;
    }

    private void keep(int groups, int seen) {
        double sum = 0;
        for (int corner = 0; corner < 8; corner++) {
            if (label(groups, corner) != label(groups, seen)) {
                weights[corner] = 0;
                nodes[corner] = place(cell(seen));
            } else if (isVertex(corner)) {
                // A vertex's value is extrapolated along the boundary, perhaps through the wall.
                nodes[corner] = place(cell(corner));
            }
            sum += weights[corner];
        }
        for (int corner = 0; corner < 8; corner++) {
            weights[corner] = sum > 0 ? weights[corner] / sum : corner == seen ? 1 : 0;
        }
    }

    /** In a sharp corner of a wall, all eight cells can be on the other side. */
    private boolean takeNearestVisible(Vec3 point) {
        int best = -1;
        double least = Double.POSITIVE_INFINITY;
        for (int at = 0; at < 64; at++) {
            int cell = 0;
            for (int axis = 2; axis >= 0; axis--) {
                int index = slot[axis] - 2 + (at >> (2 * axis) & 3);
                cell = cell * axes[axis].count + Math.max(0, Math.min(axes[axis].count - 1, index));
            }
            Vec3 anchor = walls.anchor(cell);
            if (anchor != null && anchor.minus(point).length() < least && sight.isClear(point, anchor)) {
                best = cell;
                least = anchor.minus(point).length();
            }
        }
        for (int corner = 0; best >= 0 && corner < 8; corner++) {
            nodes[corner] = place(best);
            weights[corner] = corner == 0 ? 1 : 0;
        }
        return best >= 0;
    }

    private boolean sees(Vec3 point, int cell) {
        Vec3 anchor = walls.anchor(cell);
        return anchor != null
                && sight.isClear(
                        point,
                        Vec3.of(axis -> point.get(axis)
                                + Domain.nearest(anchor.get(axis) - point.get(axis), domain.period(axis))));
    }

    private static int label(int groups, int corner) {
        return groups >> (4 * corner) & 15;
    }

    private int cell(int corner) {
        int cell = 0;
        for (int axis = 2; axis >= 0; axis--) {
            int[] ends = (corner >> axis & 1) == 0 ? axes[axis].lower : axes[axis].upper;
            cell = cell * axes[axis].count + ends[slot[axis]];
        }
        return cell;
    }

    private boolean isVertex(int corner) {
        int beyond = 0;
        for (int axis = 0; axis < 3; axis++) {
            beyond += axes[axis].isBeyond(axes[axis].node(slot[axis], corner >> axis & 1)) ? 1 : 0;
        }
        return beyond > 1;
    }

    private int place(int cell) {
        int row = cell / axes[0].count;
        return places[0].of(cell % axes[0].count)
                + places[1].of(row % axes[1].count)
                + places[2].of(row / axes[1].count);
    }
}
