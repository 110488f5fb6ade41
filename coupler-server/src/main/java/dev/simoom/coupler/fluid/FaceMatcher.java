package dev.simoom.coupler.fluid;

import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.mesh.BoxTree;
import dev.simoom.core.mesh.Polygons;
import java.util.stream.IntStream;

/** Finds, among some faces, the one that lies back to back with a given face. */
final class FaceMatcher {
    /** The share of the mesh's size by which positions may be off. Mesh files often have six digits. */
    static final double ROUNDING = 1e-5;

    private final Polygons faces;
    private final int[] candidates;
    private final BoxTree tree;
    private final double meshSize;

    /** @param faces whose normals point out of their owners */
    FaceMatcher(Polygons faces, int[] among, double meshSize) {
        this.faces = faces;
        this.meshSize = meshSize;
        double[] middles = new double[3 * among.length];
        for (int k = 0; k < among.length; k++) {
            Vec3 middle = faces.middle(among[k]);
            for (int axis = 0; axis < 3; axis++) {
                middles[3 * k + axis] = middle.get(axis);
            }
        }
        int[] order = BoxTree.spatialOrder(middles);
        candidates = IntStream.of(order).map(k -> among[k]).toArray();
        tree = new BoxTree(
                order.length,
                (box, k) -> box.include(middles[3 * order[k]], middles[3 * order[k] + 1], middles[3 * order[k] + 2]));
    }

    /** The face that has this one's vertices, once they are shifted, and the opposite normal; -1 if there is none. */
    int opposite(int face, Vec3 shift) {
        double reach = tolerance(face);
        Vec3 at = faces.middle(face).plus(shift);
        for (int leaf = tree.next(0, at.x(), at.y(), at.z(), reach);
                leaf >= 0;
                leaf = tree.next(leaf + 1, at.x(), at.y(), at.z(), reach)) {
            int other = candidates[tree.item(leaf)];
            if (other != face
                    && faces.size(other) == faces.size(face)
                    && faces.area(other).dot(faces.area(face)) <= 0
                    && IntStream.range(0, faces.size(face)).allMatch(k -> {
                        Vec3 corner = faces.corner(face, k).plus(shift);
                        return faces.corner(other, faces.nearestCorner(other, corner))
                                        .minus(corner)
                                        .length()
                                <= reach;
                    })) {
                return other;
            }
        }
        return -1;
    }

    /** Wide enough for rounded coordinates, but never so wide that a thin face could be taken for the next. */
    private double tolerance(int face) {
        double longest = 0;
        for (int k = 0; k < faces.size(face); k++) {
            longest = Math.max(
                    longest,
                    faces.corner(face, k + 1).minus(faces.corner(face, k)).length());
        }
        return Math.min(0.25 * faces.area(face).length() / longest, 1e-3 * longest + ROUNDING * meshSize);
    }
}
