package dev.simoom.core.mesh;

import dev.simoom.core.geometry.Vec3;
import org.jspecify.annotations.Nullable;

/**
 * Finds the cell that a point lies in. The answer depends on the point alone, never on earlier ones. Not thread-safe.
 *
 * <p>A cell is divided into tetrahedra, each of its centre, the apex of a face and an edge of that face. Neighbours share
 * their faces' triangles, so warped faces leave no gaps. In a concave cell some tetrahedra are inside out and cancel others.
 */
public final class CellLocator {
    /** The share of a cell's size that is put down to round-off. */
    private static final double SLACK = 1e-10;

    /** The ray from the centre leaves the cell through this face, before it reaches the point. No other face can hold that. */
    private static final int BEYOND = Integer.MAX_VALUE;

    // The tetrahedron last found, and the point's barycentric coordinates in it. The rest of 1 is the centre's.
    int cell;
    int face;
    int edge;
    double atApex;
    double atStart;
    double atEnd;

    private final Polyhedra mesh;
    private final double[] centres;
    private final double[] apexes;
    private final double[] vertices;
    private final int[] offsets;
    private final int[] corners;
    private @Nullable BoxBins cellBins;
    private @Nullable FacePlanes planes;

    public CellLocator(Polyhedra mesh) {
        this.mesh = mesh;
        centres = mesh.centres();
        apexes = mesh.apexes();
        vertices = mesh.faces().vertices();
        offsets = mesh.faces().offsets();
        corners = mesh.faces().corners();
    }

    /** The cell that holds a point, or -1 if it is outside the mesh. A point on a face is in one of the face's cells. */
    public int find(double x, double y, double z) {
        BoxTree tree = mesh.cellTree();
        BoxBins bins = bins();
        double tolerance = bins.reach;
        Groups leaves = bins.leaves;
        int bin = bins.binOf(x, y, z);
        if (leaves.size(bin) <= BoxBins.CROWDED) {
            for (int at = leaves.offsets()[bin], end = leaves.offsets()[bin + 1]; at < end; at++) {
                int leaf = leaves.items()[at];
                if (tree.reaches(leaf, x, y, z, tolerance) && holds(tree.item(leaf), x, y, z, 1 + SLACK)) {
                    return cell;
                }
            }
            return -1;
        }
        for (int leaf = tree.next(0, x, y, z, tolerance); leaf >= 0; leaf = tree.next(leaf + 1, x, y, z, tolerance)) {
            if (holds(tree.item(leaf), x, y, z, 1 + SLACK)) {
                return cell;
            }
        }
        return -1;
    }

    /**
     * The boundary face nearest to a point, leaving out cyclic and empty ones.
     *
     * @return -1 if there is none within reach
     */
    public int nearestBoundary(double x, double y, double z, double reach) {
        return distanceToBoundary(x, y, z, reach) < reach ? face : -1;
    }

    /** The distance to the {@link #nearestBoundary}, or the reach if that is less. */
    public double distanceToBoundary(double x, double y, double z, double reach) {
        BoxTree tree = mesh.boundaryTree();
        double least = reach;
        for (int leaf = tree.next(0, x, y, z, least); leaf >= 0; leaf = tree.next(leaf + 1, x, y, z, least)) {
            int candidate = tree.item(leaf);
            if (!mesh.hasValues(candidate)) {
                continue;
            }
            for (int k = 0; k < offsets[candidate + 1] - offsets[candidate]; k++) {
                least = approach(candidate, k, x, y, z, least);
            }
        }
        return least;
    }

    /** As {@link #distanceToBoundary}, but fast away from the boundary. */
    double freeRadius(double x, double y, double z, double radius) {
        BoxBins bins = bins();
        return bins.isClear(bins.binOf(x, y, z), radius, mesh.boundaryTree())
                ? radius
                : distanceToBoundary(x, y, z, radius);
    }

    private BoxBins bins() {
        if (cellBins == null) {
            cellBins = mesh.cellBins();
        }
        return cellBins;
    }

    /** Moves to a point, or from outside the mesh to the nearest point of its boundary. Returns whether it is inside. */
    boolean moveTo(double x, double y, double z) {
        if (find(x, y, z) >= 0) {
            return true;
        }
        double size = mesh.bounds().diagonal();
        double reach = 1e-3 * size;
        while (reach < 1e6 * size && nearestBoundary(x, y, z, reach) < 0) {
            if (inGap(x, y, z, reach)) {
                return true;
            }
            reach *= 4;
        }
        if (reach >= 1e6 * size) {
            holds(0, centres[0], centres[1], centres[2], 1);
        }
        return false;
    }

    /** Moves to a point if that is in the cell last found, which needs no search. */
    boolean staysInCell(double x, double y, double z) {
        return holds(cell, x, y, z, 1);
    }

    /** Warped faces that leave out a hanging vertex leave a thin gap. This looks for a cell within reach of it. */
    private boolean inGap(double x, double y, double z, double reach) {
        BoxTree tree = mesh.cellTree();
        for (int leaf = tree.next(0, x, y, z, 0); leaf >= 0; leaf = tree.next(leaf + 1, x, y, z, 0)) {
            double distance =
                    mesh.centre(tree.item(leaf)).minus(new Vec3(x, y, z)).length();
            if (holds(tree.item(leaf), x, y, z, 1 + 0.25 * reach / distance)) {
                return true;
            }
        }
        return false;
    }

    /** @param scale by which the cell is enlarged about its centre */
    private boolean holds(int candidate, double x, double y, double z, double scale) {
        double px = x - centres[3 * candidate];
        double py = y - centres[3 * candidate + 1];
        double pz = z - centres[3 * candidate + 2];
        if (planes == null) {
            planes = mesh.planes();
        }
        int likeliest = planes.likeliest(candidate, px, py, pz, scale);
        if (likeliest < 0) {
            return false;
        }
        Groups cellFaces = mesh.cellFaces();
        boolean concave = mesh.isConcave(candidate);
        int winding = concave ? 0 : winding(candidate, cellFaces.items()[likeliest], px, py, pz, scale);
        for (int k = cellFaces.offsets()[candidate];
                k < cellFaces.offsets()[candidate + 1] && (concave || winding == 0);
                k++) {
            winding += winding(candidate, cellFaces.items()[k], px, py, pz, scale);
        }
        return winding > 0 && winding != BEYOND;
    }

    /**
     * How many of a face's tetrahedra hold a point, less those that are inside out. It may also be {@link #BEYOND}.
     *
     * @param px from the cell's centre, as are py and pz
     */
    private int winding(int candidate, int f, double px, double py, double pz, double scale) {
        double cx = centres[3 * candidate];
        double cy = centres[3 * candidate + 1];
        double cz = centres[3 * candidate + 2];
        double slack = SLACK * mesh.volume(candidate);
        boolean concave = mesh.isConcave(candidate);
        int winding = 0;
        double outward = mesh.owner(f) == candidate ? 1 : -1;
        double ax = apexes[3 * f] - cx;
        double ay = apexes[3 * f + 1] - cy;
        double az = apexes[3 * f + 2] - cz;
        // The plane through the centre, the apex and the point passes between the ends of the edge sought.
        double nx = outward * (py * az - pz * ay);
        double ny = outward * (pz * ax - px * az);
        double nz = outward * (px * ay - py * ax);
        int last = offsets[f + 1] - 1;
        int v = 3 * corners[last];
        double ex = vertices[v] - cx;
        double ey = vertices[v + 1] - cy;
        double ez = vertices[v + 2] - cz;
        double endSide = nx * ex + ny * ey + nz * ez;
        for (int at = offsets[f], start = last; at <= last; start = at++) {
            double sx = ex;
            double sy = ey;
            double sz = ez;
            double startSide = endSide;
            v = 3 * corners[at];
            ex = vertices[v] - cx;
            ey = vertices[v + 1] - cy;
            ez = vertices[v + 2] - cz;
            endSide = nx * ex + ny * ey + nz * ez;
            if (!concave && (startSide < -slack || endSide > slack)) {
                continue;
            }
            double mx = outward * (sy * ez - sz * ey);
            double my = outward * (sz * ex - sx * ez);
            double mz = outward * (sx * ey - sy * ex);
            double volume = ax * mx + ay * my + az * mz;
            double apex = (px * mx + py * my + pz * mz) / volume;
            double first = -endSide / volume;
            double second = startSide / volume;
            double least = first < second ? (apex < first ? apex : first) : (apex < second ? apex : second);
            // An inverted tetrahedron cancels only strictly inside it, so that no point on a border is lost.
            if (volume < -slack && least > 0 && apex + first + second < 1) {
                winding--;
            } else if (volume > slack && least * volume >= -slack && apex + first + second <= scale) {
                settle(candidate, f, start - offsets[f], apex, first, second);
                if (!concave) {
                    return 1;
                }
                winding++;
            } else if (!concave && volume > slack && least * volume > slack) {
                return BEYOND;
            }
        }
        return winding;
    }

    /** Moves to the nearest point of one of a face's triangles if that is nearer than the least distance so far. */
    private double approach(int f, int k, double x, double y, double z, double least) {
        int at = offsets[f] + k;
        Vec3 apex = Vec3.at(apexes, 3 * f);
        Vec3 s = Vec3.at(vertices, 3 * corners[at]).minus(apex);
        Vec3 e = Vec3.at(vertices, 3 * corners[at + 1 < offsets[f + 1] ? at + 1 : offsets[f]])
                .minus(apex);
        Vec3 p = new Vec3(x, y, z).minus(apex);
        Vec3 normal = s.cross(e);
        double squared = normal.dot(normal);
        double height = p.dot(normal);
        if (height * height > least * least * squared) {
            return least;
        }
        double first = p.cross(e).dot(normal) / squared;
        double second = s.cross(p).dot(normal) / squared;
        if (first >= 0 && second >= 0 && first + second <= 1) {
            return tryPoint(f, k, offset(p, s, e, first, second), first, second, least);
        }
        double onStart = along(p, s);
        double onEnd = along(p, e);
        double onEdge = along(p.minus(e), s.minus(e));
        double nearest = tryPoint(f, k, offset(p, s, e, onStart, 0), onStart, 0, least);
        nearest = tryPoint(f, k, offset(p, s, e, 0, onEnd), 0, onEnd, nearest);
        return tryPoint(f, k, offset(p, s, e, onEdge, 1 - onEdge), onEdge, 1 - onEdge, nearest);
    }

    /** The distance of p from a point of the triangle with the edges s and e. */
    private static double offset(Vec3 p, Vec3 s, Vec3 e, double first, double second) {
        return p.minus(s.times(first)).minus(e.times(second)).length();
    }

    private double tryPoint(int f, int k, double distance, double first, double second, double least) {
        if (distance < least) {
            settle(mesh.owner(f), f, k, 1 - first - second, first, second);
            return distance;
        }
        return least;
    }

    /** How far along a segment from the origin the nearest point to p lies, from 0 to 1. */
    private static double along(Vec3 p, Vec3 segment) {
        double share = p.dot(segment) / segment.dot(segment);
        return share > 0 ? Math.min(1, share) : 0;
    }

    private void settle(int inCell, int onFace, int onEdge, double apex, double start, double end) {
        cell = inCell;
        face = onFace;
        edge = onEdge;
        double a = apex > 0 ? apex : 0;
        double b = start > 0 ? start : 0;
        double c = end > 0 ? end : 0;
        double scale = a + b + c > 1 ? 1 / (a + b + c) : 1;
        atApex = a * scale;
        atStart = b * scale;
        atEnd = c * scale;
    }
}
