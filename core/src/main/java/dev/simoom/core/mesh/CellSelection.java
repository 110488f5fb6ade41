package dev.simoom.core.mesh;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/** Some of a mesh's polyhedra, with all their faces and vertices. Everything keeps its order. */
final class CellSelection {
    private final Polyhedra whole;
    private final Renumbering cells;
    private final int[] faces;

    CellSelection(Polyhedra whole, BitSet chosen) {
        this.whole = whole;
        cells = new Renumbering(chosen.stream());
        Groups of = whole.cellFaces();
        faces = new Renumbering(chosen.stream()
                        .flatMap(cell -> Arrays.stream(of.items(), of.offsets()[cell], of.offsets()[cell + 1])))
                .kept();
    }

    int[] cells() {
        return cells.kept();
    }

    int[] boundaryFaces() {
        return IntStream.of(faces)
                .takeWhile(face -> face < whole.boundaryCount())
                .toArray();
    }

    /** For each corner of the selected faces, its place among the corners of all faces. */
    int[] corners() {
        int[] offsets = whole.faces().offsets();
        return IntStream.of(faces)
                .flatMap(face -> IntStream.range(offsets[face], offsets[face + 1]))
                .toArray();
    }

    Polyhedra shapes() {
        Polygons all = whole.faces();
        int[] used =
                IntStream.of(corners()).map(corner -> all.corners()[corner]).toArray();
        Renumbering vertices = new Renumbering(IntStream.of(used));
        int[] offsets = new int[faces.length + 1];
        for (int face = 0; face < faces.length; face++) {
            offsets[face + 1] = offsets[face] + all.size(faces[face]);
        }
        int[] boundary = boundaryFaces();
        return whole.part(
                CellRows.gather(whole.centres(), cells(), 3),
                IntStream.of(cells()).mapToDouble(whole::volume).toArray(),
                new Polygons(
                        CellRows.gather(all.vertices(), vertices.kept(), 3),
                        offsets,
                        IntStream.of(used).map(vertices::of).toArray()),
                new Polyhedra.Topology(
                        IntStream.of(faces)
                                .map(face -> cells.of(whole.owner(face)))
                                .toArray(),
                        IntStream.of(faces)
                                .map(face -> cells.of(whole.neighbour(face)))
                                .toArray(),
                        IntStream.of(boundary).map(whole::patchIndex).toArray(),
                        IntStream.of(boundary).map(face -> -1).toArray()));
    }
}
