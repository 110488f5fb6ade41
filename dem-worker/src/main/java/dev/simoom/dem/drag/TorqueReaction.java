package dev.simoom.dem.drag;

import dev.simoom.core.geometry.Domain;
import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.mesh.CellSums;
import dev.simoom.dem.state.ParticleArrays;

/**
 * Gives the fluid the reaction to a torque. A solver accepts only forces, so the reaction is three couples: along each axis, two
 * opposite impulses half a radius from the particle's centre. They add up to no momentum, and to the opposite angular impulse.
 */
final class TorqueReaction {
    private static final Vec3[] AXES = {new Vec3(1, 0, 0), new Vec3(0, 1, 0), new Vec3(0, 0, 1)};

    private final ParticleArrays particles;
    private final FluidForces forces;
    private final Domain domain;
    /** An impulse, and a drag mass that stays 0. */
    private final double[] terms = new double[4];

    TorqueReaction(ParticleArrays particles, FluidForces forces, Domain domain) {
        this.particles = particles;
        this.forces = forces;
        this.domain = domain;
    }

    /** The most that a particle can add to one component of a cell's impulse. */
    double bound(int i) {
        return forces.hasTorque()
                ? forces.angularImpulse(i).length() / particles.position()[4 * i + 3]
                : 0;
    }

    void deposit(int i, CellSums reaction) {
        if (!forces.hasTorque()) {
            return;
        }
        Vec3 centre = Vec3.at(particles.origin(), 4 * i);
        double arm = 0.5 * particles.position()[4 * i + 3];
        for (Vec3 axis : AXES) {
            Vec3 impulse = axis.cross(forces.angularImpulse(i)).times(0.25 / arm);
            depositAt(centre.plus(axis.times(arm)), impulse, reaction);
            depositAt(centre.minus(axis.times(arm)), impulse.times(-1), reaction);
        }
    }

    private void depositAt(Vec3 point, Vec3 impulse, CellSums reaction) {
        for (int axis = 0; axis < 3; axis++) {
            terms[axis] = impulse.get(axis);
        }
        reaction.depositMore(domain.wrap(0, point.x()), domain.wrap(1, point.y()), domain.wrap(2, point.z()), terms, 0);
    }
}
