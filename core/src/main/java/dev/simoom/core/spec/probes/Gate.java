package dev.simoom.core.spec.probes;

import dev.simoom.core.geometry.Box;
import java.util.Optional;

/**
 * A plane at which the DEM workers count the particle centres that cross.
 *
 * @param axis 0, 1 or 2: the plane's normal. Crossings count as positive along it
 * @param within if present, only crossings inside this box count
 */
public record Gate(int axis, double position, Optional<Box> within) {}
