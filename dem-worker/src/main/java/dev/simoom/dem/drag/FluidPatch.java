package dev.simoom.dem.drag;

import dev.simoom.core.exchange.PartialVolumes;
import dev.simoom.core.geometry.Box;
import dev.simoom.core.mesh.FluidField;
import java.util.Map;

/**
 * The fluid around one worker's particles, for one coupling step. A uniform fluid has no fields.
 *
 * @param box on a mesh, the fields are over the window around this
 * @param ids with points exchange, the fields are over these particles, whose ids ascend
 */
@SuppressWarnings("ArrayRecordComponent") // Handed over, never compared.
public record FluidPatch(Box box, long[] ids, Map<FluidField, double[]> fields, PartialVolumes partialVolumes) {
    public FluidPatch(Box box, long[] ids, Map<FluidField, double[]> fields) {
        this(box, ids, fields, PartialVolumes.NONE);
    }
}
