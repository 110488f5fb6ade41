package dev.simoom.core.probes;

import dev.simoom.core.geometry.Box;
import dev.simoom.core.geometry.Vec3;

/** The particles that a probe measures. */
public record Selection(Box box, boolean includeFixed) {
    public boolean contains(Vec3 point) {
        return box.contains(point.x(), point.y(), point.z());
    }
}
