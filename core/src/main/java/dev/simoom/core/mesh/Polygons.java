package dev.simoom.core.mesh;

import dev.simoom.core.geometry.Vec3;

/**
 * Faces as lists of vertices. A face need not be flat: it stands for the fan of triangles around its centre.
 *
 * @param vertices three coordinates for each
 * @param offsets face f has the entries of {@code corners} from {@code offsets[f]} up to {@code offsets[f + 1]}
 * @param corners each face's vertices, in order around it
 */
@SuppressWarnings("ArrayRecordComponent") // Handed over, never compared.
public record Polygons(double[] vertices, int[] offsets, int[] corners) {
    public int count() {
        return offsets.length - 1;
    }

    public int vertexCount() {
        return vertices.length / 3;
    }

    /** The number of a face's vertices. */
    public int size(int face) {
        return offsets[face + 1] - offsets[face];
    }

    /** A face's k-th vertex. After the last comes the first again. */
    public int vertex(int face, int k) {
        return corners[offsets[face] + k % size(face)];
    }

    public Vec3 position(int vertex) {
        return Vec3.at(vertices, 3 * vertex);
    }

    /** The position of a face's k-th vertex. */
    public Vec3 corner(int face, int k) {
        return position(vertex(face, k));
    }

    /** Which of a face's vertices, counted around it, is nearest to a point. */
    public int nearestCorner(int face, Vec3 point) {
        int nearest = 0;
        for (int k = 1; k < size(face); k++) {
            if (corner(face, k).minus(point).length()
                    < corner(face, nearest).minus(point).length()) {
                nearest = k;
            }
        }
        return nearest;
    }

    /** The mean of a face's vertices. */
    public Vec3 middle(int face) {
        Vec3 sum = Vec3.ZERO;
        for (int k = 0; k < size(face); k++) {
            sum = sum.plus(corner(face, k));
        }
        return sum.times(1.0 / size(face));
    }

    /** The area times the normal, by the right-hand rule. */
    public Vec3 area(int face) {
        Vec3 first = corner(face, 0);
        Vec3 sum = Vec3.ZERO;
        for (int k = 2; k < size(face); k++) {
            sum = sum.plus(twiceArea(face, k - 1, first));
        }
        return sum.times(0.5);
    }

    /** The centre of a face's area, where finite-volume solvers keep its values. */
    public Vec3 centroid(int face) {
        Vec3 middle = middle(face);
        Vec3 normal = area(face);
        Vec3 moment = Vec3.ZERO;
        double total = 0;
        for (int k = 0; k < size(face); k++) {
            Vec3 triangle = twiceArea(face, k, middle);
            double weight = Math.copySign(triangle.length(), triangle.dot(normal));
            moment = moment.plus(corner(face, k)
                    .minus(middle)
                    .plus(corner(face, k + 1).minus(middle))
                    .times(weight));
            total += weight;
        }
        return total > 0 ? middle.plus(moment.times(1 / (3 * total))) : middle;
    }

    private Vec3 twiceArea(int face, int edge, Vec3 apex) {
        return corner(face, edge).minus(apex).cross(corner(face, edge + 1).minus(apex));
    }
}
