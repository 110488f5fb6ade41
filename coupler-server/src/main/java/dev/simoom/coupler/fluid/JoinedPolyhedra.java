package dev.simoom.coupler.fluid;

import dev.simoom.core.mesh.Polyhedra;
import java.util.List;

/**
 * The polyhedral parts of a solver's ranks as one mesh. Its cells, faces and vertices are numbered by their positions, so
 * it is the same however the solver divides and numbers it.
 *
 * @param cells for each rank, the mesh's cell for each of its own
 * @param boundaryFaces for each rank, the mesh's face for each of its own that has a patch
 */
public record JoinedPolyhedra(Polyhedra shapes, List<int[]> cells, List<int[]> boundaryFaces) {
    /** @throws dev.simoom.core.input.InputException if the parts do not make up a sound mesh */
    public static JoinedPolyhedra of(List<PolyhedralPart> parts) {
        return new PartJoiner(parts).join();
    }
}
