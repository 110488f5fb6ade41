package dev.simoom.core.mesh;

import dev.simoom.core.geometry.Vec3;

/**
 * For each face of each cell, the plane through its apex. A point's height is 0 at the cell's centre, and 1 on that plane. The
 * greatest height rules out most cells that do not hold the point. In the one that does, it nearly always names the right face.
 */
final class FacePlanes {
    private final int[] offsets;

    /** For each entry of the cells' faces, the height's gradient. */
    private final double[] gradients;

    /** For each cell, the greatest height of any of its points. It is above 1 where faces are warped. */
    private final double[] limits;

    FacePlanes(Polyhedra mesh) {
        Groups cellFaces = mesh.cellFaces();
        offsets = cellFaces.offsets();
        gradients = new double[3 * cellFaces.items().length];
        limits = new double[mesh.cellCount()];
        for (int cell = 0; cell < limits.length; cell++) {
            Vec3 centre = mesh.centre(cell);
            for (int at = offsets[cell]; at < offsets[cell + 1]; at++) {
                int face = cellFaces.items()[at];
                Vec3 area = mesh.faces().area(face);
                double height = area.dot(mesh.apex(face).minus(centre));
                for (int axis = 0; height != 0 && axis < 3; axis++) {
                    gradients[3 * at + axis] = area.get(axis) / height;
                }
            }
            for (int at = offsets[cell]; at < offsets[cell + 1]; at++) {
                int face = cellFaces.items()[at];
                include(cell, mesh.apex(face).minus(centre));
                for (int k = 0; k < mesh.faces().size(face); k++) {
                    include(cell, mesh.faces().corner(face, k).minus(centre));
                }
            }
        }
    }

    private void include(int cell, Vec3 point) {
        for (int at = offsets[cell]; at < offsets[cell + 1]; at++) {
            // The margin covers round-off, and the slack of the exact test.
            double height = (1 + 1e-6) * height(at, point.x(), point.y(), point.z());
            limits[cell] = height > limits[cell] ? height : limits[cell];
        }
    }

    /**
     * The entry of the cell's face above which a point is highest, or -1 if the cell cannot hold the point.
     *
     * @param x from the cell's centre, as are y and z
     * @param scale by which the cell is enlarged about its centre
     */
    int likeliest(int cell, double x, double y, double z, double scale) {
        // The entry rides in the low bits of the height, so that one integer maximum finds both, without a branch.
        long mask = (1 << 16) - 1;
        long best = 0;
        int first = offsets[cell];
        for (int at = first; at < offsets[cell + 1]; at++) {
            long key = (Double.doubleToRawLongBits(height(at, x, y, z)) & ~mask) | ((at - first) & mask);
            long positive = key & ~(key >> 63);
            long gain = positive - best;
            best += gain & ~(gain >> 63);
        }
        return Double.longBitsToDouble(best & ~mask) > scale * limits[cell] ? -1 : first + (int) (best & mask);
    }

    private double height(int at, double x, double y, double z) {
        return gradients[3 * at] * x + gradients[3 * at + 1] * y + gradients[3 * at + 2] * z;
    }
}
