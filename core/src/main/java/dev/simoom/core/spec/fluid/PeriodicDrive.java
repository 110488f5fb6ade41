package dev.simoom.core.spec.fluid;

import dev.simoom.core.geometry.Axis;
import dev.simoom.core.geometry.Domain;
import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.input.Dimension;
import dev.simoom.core.keys.Key;
import dev.simoom.core.keys.Mapping;
import dev.simoom.core.keys.Section;
import dev.simoom.core.keys.Types;
import java.util.List;

/**
 * What drives the flow along the periodic axes.
 *
 * @param holdsVelocity whether the value is the mean superficial velocity (m/s), or else the mean pressure gradient (Pa/m)
 */
public record PeriodicDrive(boolean holdsVelocity, Vec3 value) {
    private static final Key<Vec3> GRADIENT = Key.of(
            "pressure_gradient",
            Types.vector(Dimension.PRESSURE_GRADIENT),
            "The mean gradient of the pressure. The fluid flows against it, so [-10, 0, 0] drives it towards +x.");
    private static final Key<Vec3> VELOCITY = Key.of(
            "mean_velocity",
            Types.vector(Dimension.SPEED),
            "The mean superficial velocity. The solver finds the pressure gradient that holds it, on every periodic"
                    + " axis.");

    static final Section KEYS = Section.of().andOneOf(List.of(GRADIENT, VELOCITY));

    static PeriodicDrive read(Mapping drive, Domain domain) {
        Key<Vec3> key = drive.oneOf(List.of(GRADIENT, VELOCITY));
        Vec3 value = drive.get(key);
        if (!domain.periodicX() && !domain.periodicY() && !domain.periodicZ()) {
            throw drive.error("the domain has no periodic axis. Remove this, or give domain.periodic.");
        }
        for (int axis = 0; axis < 3; axis++) {
            drive.check(
                    key,
                    domain.isPeriodic(axis) || value.get(axis) == 0,
                    "0 in " + Axis.label(axis) + ", which is not in domain.periodic");
        }
        return new PeriodicDrive(key.equals(VELOCITY), value);
    }
}
