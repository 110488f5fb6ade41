package dev.simoom.core.forces;

import dev.simoom.core.mesh.FluidField;
import java.util.Set;

/**
 * A model of how the fluid acts on a particle. It implements one or more of the interfaces below, and has a row in {@link
 * ForceTable}. Simoom then obtains its fields, integrates it in time, and gives the reaction to the fluid.
 *
 * <p>All threads share one instance, so it must not change. Use {@code FastMath}, because the results of {@code Math.pow}
 * and similar functions differ between processors.
 */
public sealed interface FluidForce {
    /** The fields that it reads with {@link ImmersedParticle#field}. */
    default Set<FluidField> fields() {
        return Set.of();
    }

    /** A force that depends on the particle's motion. It is evaluated again every few substeps. */
    non-sealed interface Force extends FluidForce {
        void addForce(ImmersedParticle particle, ForceSum sum);
    }

    /** A torque that depends on the particle's motion. It is evaluated again every few substeps. */
    non-sealed interface Torque extends FluidForce {
        void addTorque(ImmersedParticle particle, TorqueSum sum);
    }

    /** A force that is proportional to the particle's own acceleration. It is implicit, so it is stable for light particles. */
    non-sealed interface Inertia extends FluidForce {
        /** The mass of fluid that accelerates with the particle (kg). It is evaluated once in each coupling step. */
        double addedMass(ImmersedParticle particle);
    }

    /**
     * A force of the undisturbed fluid's pressure. It is evaluated once in each coupling step. Its reaction is not a source
     * term, because the fluid's equations already contain it.
     */
    non-sealed interface Pressure extends FluidForce {
        void addPressure(ImmersedParticle particle, PressureSum sum);
    }
}
