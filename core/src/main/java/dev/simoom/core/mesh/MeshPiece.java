package dev.simoom.core.mesh;

import dev.simoom.core.geometry.Box;
import dev.simoom.core.geometry.Domain;
import java.util.function.Supplier;

/**
 * What a worker knows of the mesh: the geometry around its particles. Within its region, it gives the same weights as the
 * whole mesh, bit for bit.
 */
public sealed interface MeshPiece extends NodeWindows permits GridPiece, RegionPiece {
    /** Its name in a command to a worker. */
    String ARRAY = "mesh_piece";

    /** @param sights of the case's thin walls, which the numbers do not describe */
    static MeshPiece fromDoubles(double[] values, Domain domain, Supplier<? extends ThinWalls.Sight> sights) {
        ArrayReader in = new ArrayReader(values, 0);
        double tag = in.number();
        if (tag == RectilinearMesh.TAG) {
            return GridPiece.read(in, domain, sights);
        }
        return RegionPiece.read(
                in,
                rest -> tag == PolyhedralMesh.TAG ? TetrahedralWeights.read(rest) : NearestWeights.read(rest, domain));
    }

    /** Whether it serves every point of a box. */
    boolean covers(Box box);

    double[] toDoubles();
}
