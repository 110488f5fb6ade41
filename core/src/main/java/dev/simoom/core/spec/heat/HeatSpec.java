package dev.simoom.core.spec.heat;

import dev.simoom.core.input.Origin;
import dev.simoom.core.spec.materials.Property;
import java.util.Optional;

/**
 * The heat transfer models.
 *
 * @param stride coupling steps in a thermal step
 * @param gasConductivity in W/(m K), for the gaps
 * @param solidFraction absent if it is measured around each particle
 * @param lensRadius in particle radii
 * @param leastGap between two surfaces, for the lens model (m)
 * @param frozen whether all particles are held where they start
 */
public record HeatSpec(
        long stride,
        Contact contact,
        SofteningCorrection softeningCorrection,
        Gap gap,
        Convection convection,
        Optional<RadiationSpec> radiation,
        Property gasConductivity,
        Optional<SolidFraction> solidFraction,
        double lensRadius,
        double leastGap,
        boolean frozen,
        Origin origin) {

    /** Conduction through the circle where two bodies touch. */
    public enum Contact {
        BATCHELOR,
        AREA,
        NONE
    }

    /** What a softened contact is taken to have in common with the real one. */
    public enum SofteningCorrection {
        /** The speed of impact. */
        IMPACT,
        /** The force. */
        LOAD
    }

    /** Conduction through the still gas between two bodies. */
    public enum Gap {
        CONE,
        LENS,
        NONE
    }

    /** The Nusselt number of a particle in the fluid. */
    public enum Convection {
        RANZ_MARSHALL,
        GUNN,
        NONE
    }

    /** Solid fractions that the user gives. */
    public record SolidFraction(double bulk, double nearWall) {}

    public boolean conducts() {
        return contact != Contact.NONE || gap != Gap.NONE;
    }
}
