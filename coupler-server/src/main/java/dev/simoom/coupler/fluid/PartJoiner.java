package dev.simoom.coupler.fluid;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.sorting.IndirectSort;
import dev.simoom.core.geometry.Bounds;
import dev.simoom.core.geometry.Box;
import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.input.InputException;
import dev.simoom.core.mesh.BoxTree;
import dev.simoom.core.mesh.CellRows;
import dev.simoom.core.mesh.DisjointSets;
import dev.simoom.core.mesh.Patch;
import dev.simoom.core.mesh.Polygons;
import dev.simoom.core.mesh.Polyhedra;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Makes {@link JoinedPolyhedra}: lists all ranks' faces, matches those between ranks and cyclic ones, and renumbers. */
final class PartJoiner {
    private final List<PolyhedralPart> parts;
    private final List<Patch> patches = new ArrayList<>();
    /** Each rank's first cell and face among all, with the totals at the end. */
    private final int[] firstCell;

    private final int[] firstFace;

    // Over all ranks' faces, one rank after another. The normals point out of the owners.
    private final Polygons faces;
    private final int[] owners;
    private final int[] neighbours;
    private final int[] facePatches;
    /** The same face as the other rank lists it, or the cyclic face opposite; else -1. */
    private final int[] twins;

    private final Box bounds;

    PartJoiner(List<PolyhedralPart> parts) {
        this.parts = parts;
        firstCell = new int[parts.size() + 1];
        firstFace = new int[parts.size() + 1];
        for (int rank = 0; rank < parts.size(); rank++) {
            firstCell[rank + 1] = firstCell[rank] + parts.get(rank).volumes().length;
            firstFace[rank + 1] = firstFace[rank] + parts.get(rank).faces().count();
        }
        int count = firstFace[parts.size()];
        owners = new int[count];
        neighbours = new int[count];
        facePatches = new int[count];
        twins = new int[count];
        Arrays.fill(twins, -1);
        int[] offsets = new int[count + 1];
        IntArrayList corners = new IntArrayList();
        Bounds box = new Bounds();
        for (int rank = 0, firstVertex = 0; rank < parts.size(); rank++) {
            PolyhedralPart part = parts.get(rank);
            boolean[] reversed = FaceOrientation.reversed(part);
            int[] patchOf = part.patches().stream()
                    .mapToInt(patch -> place(patch, part))
                    .toArray();
            for (int own = 0, face = firstFace[rank]; own < reversed.length; own++, face++) {
                owners[face] = firstCell[rank] + part.owners()[own];
                neighbours[face] = part.neighbours()[own] < 0 ? -1 : firstCell[rank] + part.neighbours()[own];
                facePatches[face] = part.facePatches()[own] < 0 ? -1 : patchOf[part.facePatches()[own]];
                for (int k = 0, size = part.faces().size(own); k < size; k++) {
                    int vertex = part.faces().vertex(own, reversed[own] ? size - k : k);
                    corners.add(firstVertex + vertex);
                    Vec3 at = part.faces().position(vertex);
                    box.include(at.x(), at.y(), at.z());
                }
                offsets[face + 1] = corners.size();
            }
            firstVertex += part.faces().vertexCount();
        }
        faces = new Polygons(all(part -> part.faces().vertices()), offsets, corners.toArray());
        bounds = box.box();
    }

    JoinedPolyhedra join() {
        // Adding 0 turns -0 into 0, so that equal positions compare as equal.
        double[] x = DoubleStream.of(faces.vertices()).map(value -> value + 0.0).toArray();
        int[] byPosition = IndirectSort.mergesort(
                0, faces.vertexCount(), (a, b) -> Arrays.compare(x, 3 * a, 3 * a + 3, x, 3 * b, 3 * b + 3));
        int[] placeOf = inverse(byPosition, byPosition.length);
        DisjointSets same = new DisjointSets(byPosition.length);
        for (int place = 1; place < byPosition.length; place++) {
            int a = 3 * byPosition[place - 1];
            int b = 3 * byPosition[place];
            if (Arrays.equals(x, a, a + 3, x, b, b + 3)) {
                same.join(place - 1, place);
            }
        }
        matchRanks(same, placeOf);
        matchCyclic();
        checkEmpty();

        int[] merged = IntStream.of(faces.corners())
                .map(vertex -> same.find(placeOf[vertex]))
                .toArray();
        boolean[] used = new boolean[byPosition.length];
        IntStream.of(merged).forEach(place -> used[place] = true);
        int[] kept =
                IntStream.range(0, used.length).filter(place -> used[place]).toArray();
        int[] vertexOf = inverse(kept, used.length);
        return renumber(new Polygons(
                CellRows.gather(
                        x, IntStream.of(kept).map(place -> byPosition[place]).toArray(), 3),
                faces.offsets(),
                IntStream.of(merged).map(place -> vertexOf[place]).toArray()));
    }

    private void matchRanks(DisjointSets same, int[] placeOf) {
        int[] open = facesWhere(face -> neighbours[face] < 0 && facePatches[face] < 0);
        FaceMatcher matcher = new FaceMatcher(faces, open, bounds.diagonal());
        for (int face : open) {
            int twin = matcher.opposite(face, Vec3.ZERO);
            if (twin < 0 || owners[twin] == owners[face] || (twins[twin] >= 0 && twins[twin] != face)) {
                throw fault(
                        face,
                        "has no neighbour and no patch, and no other rank has a face that matches it. Give"
                                + " it a patch if it is on the boundary, and leave out ghost cells.");
            }
            twins[face] = twin;
            twins[twin] = face;
            neighbours[face] = owners[twin];
            for (int k = 0; k < faces.size(face); k++) {
                int other = faces.vertex(twin, faces.nearestCorner(twin, faces.corner(face, k)));
                same.join(placeOf[faces.vertex(face, k)], placeOf[other]);
            }
        }
    }

    private void matchCyclic() {
        int[] cyclic = facesWhere(face -> is(face, Patch.Kind.CYCLIC));
        FaceMatcher matcher = new FaceMatcher(faces, cyclic, bounds.diagonal());
        for (int face : cyclic) {
            int side = side(face);
            Vec3 shift = Vec3.of(axis -> axis != side / 2 ? 0 : bounds.size(axis) * (side % 2 == 0 ? 1 : -1));
            twins[face] = side < 0 ? -1 : matcher.opposite(face, shift);
            if (twins[face] < 0) {
                throw fault(
                        face,
                        "is on the cyclic patch "
                                + patches.get(facePatches[face]).name()
                                + ", but no cyclic face lies opposite it. Cyclic patches must be flat, lie at the two ends of"
                                + " the mesh along x, y or z, and have matching faces. Rotational ones are not supported:"
                                + " mesh the whole circle.");
            }
        }
    }

    private void checkEmpty() {
        int[] sides = new int[firstCell[parts.size()]];
        int all = 0;
        int[] empty = facesWhere(face -> is(face, Patch.Kind.EMPTY));
        for (int face : empty) {
            int side = side(face);
            if (side < 0) {
                throw fault(
                        face,
                        "is on the empty patch "
                                + patches.get(facePatches[face]).name()
                                + ", but not at an end of the mesh along x, y or z");
            }
            sides[owners[face]] |= 1 << side;
            all |= 3 << (side & ~1);
        }
        for (int face = 0; face < owners.length; face++) {
            if (sides[owners[face]] != all) {
                throw fault(
                        face,
                        "bounds a cell that does not lie between two empty faces. A mesh with empty patches"
                                + " must be one cell thick, with both its front and its back empty.");
            }
        }
    }

    /** The side of the bounds that a face lies in, as {@link Box#FACES} counts them; -1 if none. */
    private int side(int face) {
        for (int side = 0; side < 6; side++) {
            int axis = side / 2;
            double plane = (side % 2 == 0 ? bounds.min() : bounds.max()).get(axis);
            double slack = Math.min(FaceMatcher.ROUNDING * bounds.diagonal(), 0.1 * bounds.size(axis));
            if (Math.abs(faces.area(face).unit().get(axis)) > 0.9
                    && IntStream.range(0, faces.size(face))
                            .allMatch(k -> Math.abs(faces.corner(face, k).get(axis) - plane) <= slack)) {
                return side;
            }
        }
        return -1;
    }

    /** @param merged the faces, with the joined mesh's vertices */
    private JoinedPolyhedra renumber(Polygons merged) {
        double[] centres = all(PolyhedralPart::centres);
        int[] cellOrder = BoxTree.spatialOrder(centres);
        int[] cellOf = inverse(cellOrder, cellOrder.length);
        // The lower of a face's two cells becomes its owner, and its list starts at its lowest vertex.
        int[] low = new int[owners.length];
        int[] high = new int[owners.length];
        int[] offsets = merged.offsets();
        int[] turned = new int[merged.corners().length];
        for (int face = 0; face < owners.length; face++) {
            int owner = cellOf[owners[face]];
            int neighbour = neighbours[face] < 0 ? -1 : cellOf[neighbours[face]];
            boolean swap = neighbour >= 0 && neighbour < owner;
            low[face] = swap ? neighbour : owner;
            high[face] = swap ? owner : neighbour;
            int size = merged.size(face);
            int start = 0;
            for (int k = 1; k < size; k++) {
                start = merged.vertex(face, k) < merged.vertex(face, start) ? k : start;
            }
            for (int k = 0; k < size; k++) {
                turned[offsets[face] + k] = merged.vertex(face, swap ? start + size - k : start + k);
            }
        }
        int[] order =
                IndirectSort.mergesort(facesWhere(face -> facePatches[face] >= 0 || twins[face] < face), (a, b) -> {
                    int byKind = Boolean.compare(high[a] >= 0, high[b] >= 0);
                    return byKind != 0
                            ? byKind
                            : low[a] != low[b]
                                    ? low[a] - low[b]
                                    : Arrays.compare(
                                            turned, offsets[a], offsets[a + 1], turned, offsets[b], offsets[b + 1]);
                });
        int[] faceOf = inverse(order, owners.length);
        int[] newOffsets = new int[order.length + 1];
        IntArrayList corners = new IntArrayList();
        for (int face = 0; face < order.length; face++) {
            corners.add(turned, offsets[order[face]], merged.size(order[face]));
            newOffsets[face + 1] = corners.size();
        }
        int[] boundary = IntStream.of(order).filter(face -> high[face] < 0).toArray();
        Polyhedra shapes = new Polyhedra(
                CellRows.gather(centres, cellOrder, 3),
                CellRows.gather(all(PolyhedralPart::volumes), cellOrder, 1),
                new Polygons(merged.vertices(), newOffsets, corners.toArray()),
                new Polyhedra.Topology(
                        IntStream.of(order).map(face -> low[face]).toArray(),
                        IntStream.of(order).map(face -> high[face]).toArray(),
                        IntStream.of(boundary).map(face -> facePatches[face]).toArray(),
                        IntStream.of(boundary)
                                .map(face -> twins[face] < 0 ? -1 : faceOf[twins[face]])
                                .toArray()),
                patches);
        return new JoinedPolyhedra(
                shapes,
                IntStream.range(0, parts.size())
                        .mapToObj(rank -> Arrays.copyOfRange(cellOf, firstCell[rank], firstCell[rank + 1]))
                        .toList(),
                IntStream.range(0, parts.size())
                        .mapToObj(rank -> IntStream.range(firstFace[rank], firstFace[rank + 1])
                                .filter(face -> facePatches[face] >= 0)
                                .map(face -> faceOf[face])
                                .toArray())
                        .toList());
    }

    private int place(Patch patch, PolyhedralPart part) {
        for (Patch known : patches) {
            if (known.name().equals(patch.name()) && known.kind() != patch.kind()) {
                throw new InputException("the mesh of " + part.name() + " is unsound: its patch " + patch.name()
                        + " is of the kind " + patch.kind().name().toLowerCase(Locale.ROOT)
                        + ", but an earlier one of that name is of the kind "
                        + known.kind().name().toLowerCase(Locale.ROOT));
            }
        }
        if (!patches.contains(patch)) {
            patches.add(patch);
        }
        return patches.indexOf(patch);
    }

    private boolean is(int face, Patch.Kind kind) {
        return facePatches[face] >= 0 && patches.get(facePatches[face]).kind() == kind;
    }

    private int[] facesWhere(IntPredicate test) {
        return IntStream.range(0, owners.length).filter(test).toArray();
    }

    private double[] all(Function<PolyhedralPart, double[]> array) {
        return parts.stream().map(array).flatMapToDouble(DoubleStream::of).toArray();
    }

    private static int[] inverse(int[] order, int size) {
        int[] places = new int[size];
        for (int place = 0; place < order.length; place++) {
            places[order[place]] = place;
        }
        return places;
    }

    private InputException fault(int face, String what) {
        int rank = 0;
        while (firstFace[rank + 1] <= face) {
            rank++;
        }
        return new InputException("the mesh of " + parts.get(rank).name() + " is unsound: face "
                + (face - firstFace[rank]) + ", at " + faces.middle(face) + ", " + what);
    }
}
