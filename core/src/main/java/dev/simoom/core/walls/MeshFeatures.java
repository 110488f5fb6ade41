package dev.simoom.core.walls;

import com.carrotsearch.hppc.DoubleArrayList;
import com.carrotsearch.hppc.IntArrayList;
import dev.simoom.core.geometry.Vec3;
import java.util.List;

/**
 * The faces, edges and vertices of a mesh, numbered in that order, each with its region: the points for which it is
 * nearer than anything next to it. A sphere touches a feature only from within its region, so an edge inside a flat
 * patch is never touched, and is left out. A region is bounded by planes, and a point's {@code excess} is how far it is
 * beyond the worst of them: no more than it must travel to get in.
 */
final class MeshFeatures {
    /** Numbers in a face's row (its plane, then its sides' planes) and in an edge's (see {@link #addEdge}). */
    private static final int ROW = 16;

    static final int COPY = 2 * ROW;

    /** Faces whose directions differ by less than this angle are in one plane. */
    private static final double COPLANAR = 1e-12;

    /** Regions overlap by this length, so that round-off leaves no crack between them. */
    private final double slack;

    private final double[] faces;
    private final double[] edges;

    /** For each vertex, its position and then the unit directions of the edges that leave it. */
    private final double[] vertices;

    private final int[] vertexRow;

    // An edge or vertex belongs to the first triangle that has it. These are each triangle's first, and the totals.
    private final int[] firstEdge;
    private final int[] firstVertex;

    private final int faceCount;
    private final int vertexBase;

    MeshFeatures(List<Triangle> triangles, double size) {
        slack = 1e-12 * size;
        faceCount = triangles.size();
        faces = new double[ROW * faceCount];
        MeshTopology mesh = new MeshTopology(triangles);
        List<Vec3> points = mesh.points;
        for (int face = 0; face < faceCount; face++) {
            setFace(face, triangles.get(face));
        }

        DoubleArrayList edgeRows = new DoubleArrayList();
        boolean[] bent = new boolean[points.size()];
        int[] valence = new int[points.size()];
        firstEdge = new int[faceCount + 1];
        for (int side = 0; side < mesh.sides(); side++) {
            int from = mesh.start(side);
            int to = mesh.end(side);
            if (mesh.leadsEdge(side)) {
                valence[from]++;
                valence[to]++;
                boolean added =
                        addEdge(edgeRows, points.get(from), points.get(to), outward(side), outward(mesh.partner(side)));
                bent[from] |= added;
                bent[to] |= added;
            }
            firstEdge[side / 3 + 1] = edgeRows.size() / ROW;
        }
        edges = edgeRows.toArray();
        vertexBase = faceCount + firstEdge[faceCount];

        IntArrayList rows = IntArrayList.from(0);
        int[] fill = new int[points.size()];
        firstVertex = new int[faceCount + 1];
        for (int side = 0; side < mesh.sides(); side++) {
            int point = mesh.start(side);
            if (bent[point] && fill[point] == 0) {
                fill[point] = rows.get(rows.size() - 1) + 3;
                rows.add(fill[point] + 3 * valence[point]);
            }
            firstVertex[side / 3 + 1] = rows.size() - 1;
        }
        vertexRow = rows.toArray();
        vertices = new double[vertexRow[vertexRow.length - 1]];
        fillVertices(mesh, fill);
    }

    double slack() {
        return slack;
    }

    /** The first feature of a kind (0 faces, 1 edges, 2 vertices) that belongs to this triangle or a later one. */
    int first(int kind, int triangle) {
        return kind == 0 ? triangle : kind == 1 ? faceCount + firstEdge[triangle] : vertexBase + firstVertex[triangle];
    }

    /** Reports the feature's nearest point, if that is within reach and the centre is in the feature's region. */
    void touch(int feature, double x, double y, double z, double reach, ContactPoints into) {
        if (feature < faceCount) {
            int at = ROW * feature;
            double height = plane(at, x, y, z);
            if (Math.abs(height) < reach && faceExcess(at, x, y, z) <= slack) {
                double sign = height < 0 ? -1 : 1;
                into.add(Math.abs(height), sign * faces[at], sign * faces[at + 1], sign * faces[at + 2]);
            }
        } else if (feature < vertexBase) {
            int at = ROW * (feature - faceCount);
            if (edgeExcess(at, x, y, z, slack) <= slack) {
                double dx = x - edges[at];
                double dy = y - edges[at + 1];
                double dz = z - edges[at + 2];
                double along = dot(edges, at + 3, dx, dy, dz);
                into.addOffset(
                        dx - along * edges[at + 3], dy - along * edges[at + 4], dz - along * edges[at + 5], reach);
            }
        } else if (vertexExcess(feature - vertexBase, x, y, z, slack) <= slack) {
            int at = vertexRow[feature - vertexBase];
            into.addOffset(x - vertices[at], y - vertices[at + 1], z - vertices[at + 2], reach);
        }
    }

    /** Appends {@link #COPY} ints, with which a face can be tested without reading the mesh's own arrays. */
    void copy(int feature, IntArrayList into) {
        int at = into.size();
        into.resize(at + COPY);
        for (int i = 0; i < ROW && feature < faceCount; i++) {
            long bits = Double.doubleToRawLongBits(faces[ROW * feature + i]);
            into.buffer[at + 2 * i] = (int) bits;
            into.buffer[at + 2 * i + 1] = (int) (bits >>> Integer.SIZE);
        }
    }

    /** Gives a result bit-for-bit identical to {@link #touch}, from the feature's copy. */
    void touchCopy(int feature, int[] copy, int at, double x, double y, double z, double reach, ContactPoints into) {
        if (feature >= faceCount) {
            touch(feature, x, y, z, reach, into);
            return;
        }
        double height = plane(copy, at, x, y, z);
        double excess = Math.max(
                plane(copy, at + 8, x, y, z), Math.max(plane(copy, at + 16, x, y, z), plane(copy, at + 24, x, y, z)));
        if (excess <= slack && Math.abs(height) < reach) {
            double sign = height < 0 ? -1 : 1;
            into.add(
                    Math.abs(height),
                    sign * number(copy, at),
                    sign * number(copy, at + 2),
                    sign * number(copy, at + 4));
        }
    }

    private static double plane(int[] copy, int at, double x, double y, double z) {
        return number(copy, at) * x + number(copy, at + 2) * y + number(copy, at + 4) * z - number(copy, at + 6);
    }

    private static double number(int[] copy, int at) {
        return Double.longBitsToDouble((long) copy[at + 1] << Integer.SIZE | Integer.toUnsignedLong(copy[at]));
    }

    /** How far a point is outside a feature's region. Above the limit, the result is only a lower bound. */
    double excess(int feature, double x, double y, double z, double limit) {
        if (feature < faceCount) {
            return faceExcess(ROW * feature, x, y, z);
        }
        return feature < vertexBase
                ? edgeExcess(ROW * (feature - faceCount), x, y, z, limit)
                : vertexExcess(feature - vertexBase, x, y, z, limit);
    }

    private double plane(int at, double x, double y, double z) {
        return dot(faces, at, x, y, z) - faces[at + 3];
    }

    private double faceExcess(int at, double x, double y, double z) {
        return Math.max(plane(at + 4, x, y, z), Math.max(plane(at + 8, x, y, z), plane(at + 12, x, y, z)));
    }

    private double edgeExcess(int at, double x, double y, double z, double limit) {
        double dx = x - edges[at];
        double dy = y - edges[at + 1];
        double dz = z - edges[at + 2];
        double behind = -dot(edges, at + 7, dx, dy, dz);
        if (behind > limit) {
            return behind;
        }
        double along = dot(edges, at + 3, dx, dy, dz);
        double overFace = -Math.min(dot(edges, at + 10, dx, dy, dz), dot(edges, at + 13, dx, dy, dz));
        return Math.max(Math.max(behind, overFace), Math.max(-along, along - edges[at + 6]));
    }

    private double vertexExcess(int vertex, double x, double y, double z, double limit) {
        int at = vertexRow[vertex];
        double dx = x - vertices[at];
        double dy = y - vertices[at + 1];
        double dz = z - vertices[at + 2];
        double excess = 0;
        for (int edge = at + 3; edge < vertexRow[vertex + 1] && excess <= limit; edge += 3) {
            excess = Math.max(excess, dot(vertices, edge, dx, dy, dz));
        }
        return excess;
    }

    private static double dot(double[] row, int at, double x, double y, double z) {
        return row[at] * x + row[at + 1] * y + row[at + 2] * z;
    }

    private void setFace(int face, Triangle triangle) {
        Vec3 normal = triangle.areaVector().unit();
        setPlane(ROW * face, normal, triangle.a());
        for (int side = 0; side < 3; side++) {
            Vec3 start = triangle.corner(side);
            setPlane(
                    ROW * face + 4 + 4 * side,
                    triangle.corner(side + 1).minus(start).cross(normal).unit(),
                    start);
        }
    }

    private void setPlane(int at, Vec3 normal, Vec3 point) {
        put(faces, at, normal);
        faces[at + 3] = normal.dot(point);
    }

    /** The direction in a face's plane that leaves it by one side. */
    private Vec3 outward(int side) {
        return Vec3.at(faces, ROW * (side / 3) + 4 + 4 * (side % 3));
    }

    /** Adds an edge's start, direction, length, and the outward directions of its ridge and faces, unless it is flat. */
    private static boolean addEdge(DoubleArrayList rows, Vec3 from, Vec3 to, Vec3 outOfOne, Vec3 outOfOther) {
        Vec3 ridge = outOfOne.plus(outOfOther);
        if (ridge.length() < COPLANAR) {
            return false;
        }
        Vec3 edge = to.minus(from);
        int at = rows.size();
        rows.resize(at + ROW);
        put(rows.buffer, at, from);
        put(rows.buffer, at + 3, edge.unit());
        rows.buffer[at + 6] = edge.length();
        put(rows.buffer, at + 7, ridge.unit());
        put(rows.buffer, at + 10, outOfOne);
        put(rows.buffer, at + 13, outOfOther);
        return true;
    }

    /** @param fill where each point's next direction goes; 0 for a point that is no feature */
    private void fillVertices(MeshTopology mesh, int[] fill) {
        List<Vec3> points = mesh.points;
        for (int point = 0; point < fill.length; point++) {
            if (fill[point] > 0) {
                put(vertices, fill[point] - 3, points.get(point));
            }
        }
        for (int side = 0; side < mesh.sides(); side++) {
            for (int end = 0; end < 2 && mesh.leadsEdge(side); end++) {
                int from = end == 0 ? mesh.start(side) : mesh.end(side);
                int to = end == 0 ? mesh.end(side) : mesh.start(side);
                if (fill[from] > 0) {
                    put(
                            vertices,
                            fill[from],
                            points.get(to).minus(points.get(from)).unit());
                    fill[from] += 3;
                }
            }
        }
    }

    private static void put(double[] row, int at, Vec3 vector) {
        row[at] = vector.x();
        row[at + 1] = vector.y();
        row[at + 2] = vector.z();
    }
}
