package dev.simoom.coupler.fluid;

import dev.simoom.core.geometry.Domain;
import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.mesh.Nodes;
import dev.simoom.core.mesh.Patch;
import dev.simoom.core.mesh.Polyhedra;
import dev.simoom.core.mesh.RectilinearMesh;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Polyhedra that are really a box of rectangular cells, which are much faster to map.
 *
 * @param cells for each of the polyhedra, its cell in the grid
 * @param faces for each of their boundary faces, its place in the grid's boundary; -1 if it is cyclic or empty
 */
@SuppressWarnings("ArrayRecordComponent") // Handed over, never compared.
record BoxOfCells(RectilinearMesh grid, int[] cells, int[] faces) {
    /** Absent if they are no such box, or it has a baffle, or it repeats where the domain does not or the reverse. */
    static Optional<BoxOfCells> of(Polyhedra shapes, Domain domain) {
        int count = shapes.cellCount();
        for (int axis = 0; axis < 3; axis++) {
            if (!shapes.isEmpty(axis) && shapes.isCyclic(axis) != domain.isPeriodic(axis)) {
                return Optional.empty();
            }
        }
        int[] cells = new int[count];
        RectilinearMesh plain = JoinedMesh.rectilinear(
                IntStream.range(0, 3 * count)
                        .mapToDouble(at -> shapes.centre(at / 3).get(at % 3))
                        .toArray(),
                IntStream.range(0, count).mapToDouble(shapes::volume).toArray(),
                shapes.bounds(),
                domain,
                cells);
        if (plain == null
                || shapes.boundaryCount()
                        != 2 * (count / plain.cells(0) + count / plain.cells(1) + count / plain.cells(2))
                || IntStream.range(0, count).anyMatch(cell -> shapes.cellFaces().size(cell) != 6)
                || !IntStream.range(0, shapes.faces().count()).allMatch(face -> isSquareOn(shapes, face))) {
            return Optional.empty();
        }
        // Both tables are by cell and side.
        Patch.Kind[] kinds = new Patch.Kind[6 * count];
        int[] slots = IntStream.range(0, shapes.boundaryCount())
                .map(face -> 6 * cells[shapes.owner(face)]
                        + side(shapes.faces().area(face).unit()))
                .toArray();
        for (int face = 0; face < slots.length; face++) {
            kinds[slots[face]] = shapes.patch(face).kind();
        }
        RectilinearMesh grid =
                plain.withBoundary(axis -> !shapes.isEmpty(axis), (side, cell) -> kinds[6 * cell + side], true);
        int[] places = new int[6 * count];
        List<Nodes.BoundaryFace> boundary = grid.nodes().boundary();
        for (int place = 0; place < boundary.size(); place++) {
            places[6 * boundary.get(place).cell() + side(boundary.get(place).normal())] = place;
        }
        return Optional.of(new BoxOfCells(
                grid,
                cells,
                IntStream.range(0, slots.length)
                        .map(face -> shapes.hasValues(face) ? places[slots[face]] : -1)
                        .toArray()));
    }

    /** The side of a box that has about this unit normal, as {@link dev.simoom.core.geometry.Box#FACES} counts them. */
    static int side(Vec3 normal) {
        int axis = Math.abs(normal.x()) > 0.7 ? 0 : Math.abs(normal.y()) > 0.7 ? 1 : 2;
        return 2 * axis + (normal.get(axis) > 0 ? 1 : 0);
    }

    private static boolean isSquareOn(Polyhedra shapes, int face) {
        return Math.abs(shapes.faces().area(face).unit().get(shapes.normalAxis(face))) > 1 - 1e-6;
    }
}
