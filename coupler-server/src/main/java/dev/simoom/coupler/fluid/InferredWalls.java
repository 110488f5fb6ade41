package dev.simoom.coupler.fluid;

import dev.simoom.core.geometry.Box;
import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.mesh.Nodes;
import dev.simoom.core.mesh.Patch;
import dev.simoom.core.mesh.RectilinearMesh;
import dev.simoom.core.spec.walls.WallShape;
import dev.simoom.core.spec.walls.WallSpec;
import java.util.List;

/**
 * The boundary of a solver that describes a grid but no patches. Where a wall of the case lies in a side of the grid, that
 * side may be closed to the fluid, or it may be a bed's distributor. The flow tells which: it is closed where the velocity
 * towards it, extrapolated from the two nearest cells, dies out.
 */
public final class InferredWalls {
    // A face is closed if the extrapolation leaves less than the first share of the cell's value, and open above the
    // second.
    private static final double CLOSED = 0.25;
    private static final double OPEN = 0.5;

    private InferredWalls() {}

    /** The grid, with nodes on the sides that have a wall. */
    public static RectilinearMesh mark(RectilinearMesh grid, List<WallSpec> walls) {
        boolean[] walled = new boolean[6];
        for (int side = 0; side < 6; side++) {
            for (WallSpec wall : walls) {
                walled[side] |=
                        grid.cells(side / 2) > 1 && !wall.motion().moves() && liesIn(wall.shape(), grid.bounds(), side);
            }
        }
        return grid.withBoundary(
                axis -> walled[2 * axis] || walled[2 * axis + 1],
                (side, cell) -> walled[side] ? Patch.Kind.SYMMETRY : Patch.Kind.OUTLET,
                false);
    }

    /** The velocity on the boundary faces of a grid from {@link #mark}. Along a wall it is the cell's. */
    public static double[] velocity(RectilinearMesh grid, double[] cells) {
        List<Nodes.BoundaryFace> faces = grid.nodes().boundary();
        int[] strides = {1, grid.cells(0), grid.cells(0) * grid.cells(1)};
        double[] values = new double[3 * faces.size()];
        for (int at = 0; at < faces.size(); at++) {
            Nodes.BoundaryFace face = faces.get(at);
            System.arraycopy(cells, 3 * face.cell(), values, 3 * at, 3);
            int side = BoxOfCells.side(face.normal());
            int axis = side / 2;
            double own = cells[3 * face.cell() + axis];
            if (face.kind() == Patch.Kind.SYMMETRY && own != 0) {
                int next = face.cell() + (side % 2 == 0 ? strides[axis] : -strides[axis]);
                double apart = Math.abs(grid.centre(next, axis) - grid.centre(face.cell(), axis));
                double left = 1 + (1 - cells[3 * next + axis] / own) * face.distance() / apart;
                values[3 * at + axis] *= Math.max(0, Math.min(1, (left - CLOSED) / (OPEN - CLOSED)));
            }
        }
        return values;
    }

    private static boolean liesIn(WallShape shape, Box bounds, int side) {
        int axis = side / 2;
        Vec3 point;
        if (shape instanceof WallShape.Plane plane
                && Math.abs(plane.normal().unit().get(axis)) > 1 - 1e-9) {
            point = plane.point();
        } else if (shape instanceof WallShape.Cuboid box
                && box.turn().angle() == 0
                && !box.open().contains(side)) {
            point = corner(box.box(), side);
        } else {
            return false;
        }
        return Math.abs(point.get(axis) - corner(bounds, side).get(axis)) <= 1e-5 * bounds.size(axis);
    }

    private static Vec3 corner(Box box, int side) {
        return side % 2 == 0 ? box.min() : box.max();
    }
}
