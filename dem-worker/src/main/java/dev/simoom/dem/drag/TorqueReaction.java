package dev.simoom.dem.drag;

import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.mesh.Deposits;
import dev.simoom.dem.state.ParticleArrays;

/** Gives the fluid the reaction to a torque. A solver accepts only forces, so the reaction is three couples. */
final class TorqueReaction {
    private final ParticleArrays particles;
    private final FluidForces forces;

    TorqueReaction(ParticleArrays particles, FluidForces forces) {
        this.particles = particles;
        this.forces = forces;
    }

    /** The most that a particle can add to one component of a cell's impulse. */
    double bound(int i) {
        return forces.hasTorque()
                ? forces.angularImpulse(i).length() / particles.position()[4 * i + 3]
                : 0;
    }

    void deposit(int i, Deposits reaction) {
        if (forces.hasTorque()) {
            reaction.depositCouples(
                    Vec3.at(particles.origin(), 4 * i),
                    particles.position()[4 * i + 3],
                    forces.angularImpulse(i).times(-1));
        }
    }
}
