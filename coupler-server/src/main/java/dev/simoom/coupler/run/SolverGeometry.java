package dev.simoom.coupler.run;

import dev.simoom.core.mesh.Polygons;
import dev.simoom.core.mesh.Polyhedra;
import dev.simoom.core.spec.fluid.FluidSpec;
import dev.simoom.core.walls.MeshBoundary;
import dev.simoom.core.walls.MeshBoundaryBuilder;
import dev.simoom.coupler.membership.ParticipantRegistry;
import dev.simoom.coupler.solver.MeshParts;
import dev.simoom.coupler.solver.SolverRanks;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * What a solver's mesh says about the space that the particles move in.
 *
 * @param solver its name, for messages
 * @param boundary absent if the solver sent no faces
 */
record SolverGeometry(String solver, MeshParts parts, Optional<MeshBoundary> boundary) {
    /** Waits for the mesh. */
    static SolverGeometry of(ParticipantRegistry registry, FluidSpec fluid) {
        SolverRanks ranks = new SolverRanks(registry, fluid);
        MeshParts parts = new MeshParts(ranks, fluid.points());
        return new SolverGeometry(ranks.name(), parts, parts.polyhedra().map(SolverGeometry::boundary));
    }

    private static MeshBoundary boundary(Polyhedra mesh) {
        MeshBoundaryBuilder builder = new MeshBoundaryBuilder(mesh.patches());
        Polygons faces = mesh.faces();
        IntStream.range(0, mesh.boundaryCount())
                .forEach(face -> builder.add(
                        mesh.patch(face),
                        IntStream.range(0, faces.size(face))
                                .mapToObj(k -> faces.corner(face, k))
                                .toList()));
        return builder.build();
    }
}
