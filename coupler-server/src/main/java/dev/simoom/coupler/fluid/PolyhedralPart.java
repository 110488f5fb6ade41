package dev.simoom.coupler.fluid;

import dev.simoom.core.mesh.Patch;
import dev.simoom.core.mesh.Polygons;
import java.util.List;

/**
 * One rank's cells with their faces, numbered as the rank sent them. All indices are in range.
 *
 * @param name of the rank, for messages
 * @param neighbours for each face; -1 if this part has no cell on its other side
 * @param facePatches for each face, its place in {@code patches}; -1 if it has a cell on its other side
 */
@SuppressWarnings("ArrayRecordComponent") // Handed over, never compared.
public record PolyhedralPart(
        String name,
        double[] centres,
        double[] volumes,
        Polygons faces,
        int[] owners,
        int[] neighbours,
        int[] facePatches,
        List<Patch> patches) {}
