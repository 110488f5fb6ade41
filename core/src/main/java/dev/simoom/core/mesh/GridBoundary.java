package dev.simoom.core.mesh;

import com.carrotsearch.hppc.LongIntHashMap;
import dev.simoom.core.geometry.Vec3;
import java.util.ArrayList;
import java.util.List;

/**
 * The nodes on the boundary of a rectilinear mesh. They continue the grid of cell centres by one layer, at the indices
 * -1 and count along each bounded axis. Those beyond one side are faces; those beyond two or three are vertices.
 */
final class GridBoundary {
    private final MeshAxis[] axes;
    private final int cellCount;
    /** The first face of each side, with the total at the end. */
    private final int[] firstFace = new int[7];

    private final List<Nodes.BoundaryFace> faces = new ArrayList<>();
    private final List<int[]> vertices = new ArrayList<>();
    private final LongIntHashMap vertexAt = new LongIntHashMap();

    GridBoundary(MeshAxis[] axes, RectilinearMesh.Sides sides) {
        this.axes = axes;
        cellCount = axes[0].count * axes[1].count * axes[2].count;
        for (int side = 0; side < 6; side++) {
            firstFace[side] = faces.size();
            if (axes[side / 2].bounded) {
                addFaces(side, sides);
            }
        }
        firstFace[6] = faces.size();
        for (int k = axes[2].first(); k <= axes[2].last(); k++) {
            for (int j = axes[1].first(); j <= axes[1].last(); j++) {
                int beyond = (axes[1].isBeyond(j) ? 1 : 0) + (axes[2].isBeyond(k) ? 1 : 0);
                for (int i = axes[0].first(); beyond > 0 && i <= axes[0].last(); i++) {
                    if (beyond == 2 || axes[0].isBeyond(i)) {
                        vertexAt.put(key(i, j, k), vertices.size());
                        vertices.add(new int[] {i, j, k});
                    }
                }
            }
        }
    }

    Nodes nodes() {
        Nodes.LazyRows nearest = new Nodes.LazyRows(this::nearestCells);
        return new Nodes(cellCount, faces, vertices.size(), new Nodes.LazyRows(this::extrapolation), nearest, nearest);
    }

    /** The node at these indices, which may be a cell. */
    int node(int i, int j, int k) {
        boolean x = axes[0].isBeyond(i);
        boolean y = axes[1].isBeyond(j);
        boolean z = axes[2].isBeyond(k);
        if (x ? y || z : y && z) {
            return cellCount + faces.size() + vertexAt.get(key(i, j, k));
        } else if (x) {
            return cellCount + firstFace[i < 0 ? 0 : 1] + j + axes[1].count * k;
        } else if (y) {
            return cellCount + firstFace[j < 0 ? 2 : 3] + k + axes[2].count * i;
        } else if (z) {
            return cellCount + firstFace[k < 0 ? 4 : 5] + i + axes[0].count * j;
        }
        return i + axes[0].count * (j + axes[1].count * k);
    }

    private void addFaces(int side, RectilinearMesh.Sides sides) {
        int axis = side / 2;
        int[] at = new int[3];
        at[axis] = side % 2 == 0 ? 0 : axes[axis].count - 1;
        Vec3 normal = Vec3.of(a -> a != axis ? 0 : side % 2 == 0 ? -1 : 1);
        for (int b = 0; b < axes[(axis + 2) % 3].count; b++) {
            for (int a = 0; a < axes[(axis + 1) % 3].count; a++) {
                at[(axis + 1) % 3] = a;
                at[(axis + 2) % 3] = b;
                int cell = node(at);
                faces.add(
                        new Nodes.BoundaryFace(sides.kind(side, cell), cell, normal, 0.5 * axes[axis].width(at[axis])));
            }
        }
    }

    private WeightRows nearestCells() {
        WeightRows rows = new WeightRows();
        for (int[] vertex : vertices) {
            rows.add(node(inward(vertex, -1)), 1);
            rows.endRow();
        }
        return rows;
    }

    /** A vertex takes the mean of the sides whose kind comes first, each extrapolated linearly along itself. */
    private WeightRows extrapolation() {
        WeightRows rows = new WeightRows();
        for (int[] vertex : vertices) {
            Patch.Kind first = Patch.Kind.EMPTY;
            for (int axis = 0; axis < 3; axis++) {
                if (axes[axis].isBeyond(vertex[axis])
                        && kind(inward(vertex, axis)).compareTo(first) < 0) {
                    first = kind(inward(vertex, axis));
                }
            }
            for (int axis = 0; axis < 3; axis++) {
                if (axes[axis].isBeyond(vertex[axis]) && kind(inward(vertex, axis)) == first) {
                    extrapolate(vertex, inward(vertex, axis), rows);
                }
            }
            rows.endRow();
        }
        return rows;
    }

    private void extrapolate(int[] vertex, int[] face, WeightRows rows) {
        rows.add(node(face), 1);
        for (int axis = 0; axis < 3; axis++) {
            int[] next = face.clone();
            next[axis] += face[axis] - vertex[axis];
            if (next[axis] != face[axis] && axes[axis].count > 1 && kind(next) == kind(face)) {
                double width = axes[axis].width(face[axis]);
                double share = width / (width + axes[axis].width(next[axis]));
                rows.add(node(face), share);
                rows.add(node(next), -share);
            }
        }
    }

    /** A vertex's indices, moved onto the nearest cell's along all axes but one. */
    private int[] inward(int[] vertex, int keptAxis) {
        int[] at = vertex.clone();
        for (int axis = 0; axis < 3; axis++) {
            at[axis] = axis == keptAxis ? at[axis] : Math.max(0, Math.min(axes[axis].count - 1, at[axis]));
        }
        return at;
    }

    private Patch.Kind kind(int[] face) {
        return faces.get(node(face) - cellCount).kind();
    }

    private int node(int[] at) {
        return node(at[0], at[1], at[2]);
    }

    private long key(int i, int j, int k) {
        return i + (axes[0].count + 2L) * (j + (axes[1].count + 2L) * k);
    }
}
