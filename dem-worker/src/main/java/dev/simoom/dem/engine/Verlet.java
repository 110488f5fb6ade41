package dev.simoom.dem.engine;

import dev.simoom.core.exchange.Partition;
import dev.simoom.core.geometry.Box;
import dev.simoom.core.geometry.Domain;
import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.spec.Case;
import dev.simoom.dem.state.ForceSums;
import dev.simoom.dem.state.ParticleArrays;
import dev.simoom.dem.state.Quanta;

/**
 * Velocity Verlet for translation and spin. Within a coupling step, the half-step velocity update that ends one substep
 * and the one that begins the next are done as one.
 */
final class Verlet {
    /** Short calls reach the optimising compiler sooner than one long loop, and keep their rows in cache. */
    private static final int CHUNK = 256;

    private final ParticleArrays particles;
    private final Domain domain;
    private final Vec3 gravity;
    private final Quanta quanta;
    private final boolean inFluid;
    private final Box unwrapped;

    Verlet(Case spec, ParticleArrays particles, Quanta quanta) {
        this.particles = particles;
        this.quanta = quanta;
        domain = spec.domain();
        gravity = spec.gravity();
        inFluid = spec.fluid().isPresent();
        unwrapped = Partition.WHOLE.region(0, domain);
    }

    /**
     * Updates velocities over a whole or half substep, clears the forces and torques, and moves the particles for a
     * substep.
     *
     * @return the greatest squared speed; infinite if any is not a number
     */
    double advance(int from, int to, double dt, boolean half) {
        double interval = half ? 0.5 * dt : dt;
        double fastest = 0;
        for (int first = from; first < to; first += CHUNK) {
            int end = Math.min(to, first + CHUNK);
            applyContactForces(first, end, interval, true);
            fastest = Math.max(fastest, move(first, end, interval, dt));
        }
        return fastest;
    }

    /** The half-step velocity update that ends a coupling step. It keeps the forces and torques for the next step. */
    double finish(int from, int to, double dt) {
        applyContactForces(from, to, 0.5 * dt, false);
        return move(from, to, 0.5 * dt, 0);
    }

    private void applyContactForces(int from, int to, double interval, boolean clear) {
        for (int word = quanta.words() - 1; word >= 0; word--) {
            applyWord(word, from, to, interval, clear);
        }
    }

    /** Word 0 must come last, since it clears the marks that say which particles have a force. */
    private void applyWord(int word, int from, int to, double interval, boolean clear) {
        double[] x = particles.position();
        double[] v = particles.velocity();
        double[] w = particles.spin();
        long[] forceAndTorque = particles.forces.word(word);
        boolean[] hasForce = particles.hasForce;
        double impulse = quanta.force(word) * interval;
        double angularImpulse = quanta.torque(word) * interval * 2.5;
        for (int i = from; i < to; i++) {
            if (!hasForce[i]) {
                continue;
            }
            int row = 4 * i;
            int at = ForceSums.STRIDE * i;
            double linear = impulse * v[row + 3];
            double angular = angularImpulse * v[row + 3] / (x[row + 3] * x[row + 3]);
            v[row] += linear * (double) forceAndTorque[at];
            v[row + 1] += linear * (double) forceAndTorque[at + 1];
            v[row + 2] += linear * (double) forceAndTorque[at + 2];
            w[row] += angular * (double) forceAndTorque[at + 3];
            w[row + 1] += angular * (double) forceAndTorque[at + 4];
            w[row + 2] += angular * (double) forceAndTorque[at + 5];
            if (clear) {
                forceAndTorque[at] = 0;
                forceAndTorque[at + 1] = 0;
                forceAndTorque[at + 2] = 0;
                forceAndTorque[at + 3] = 0;
                forceAndTorque[at + 4] = 0;
                forceAndTorque[at + 5] = 0;
                hasForce[i] = word > 0;
            }
        }
    }

    private double move(int from, int to, double interval, double dt) {
        double[] x = particles.position();
        double[] v = particles.velocity();
        double[] a = inFluid ? particles.acceleration() : v;
        double gx = gravity.x() * interval;
        double gy = gravity.y() * interval;
        double gz = gravity.z() * interval;
        Vec3 min = unwrapped.min();
        Vec3 max = unwrapped.max();
        long fastest = 0;
        for (int row = 4 * from; row < 4 * to; row += 4) {
            double vx = v[row];
            double vy = v[row + 1];
            double vz = v[row + 2];
            if (inFluid) {
                vx += a[row] * interval;
                vy += a[row + 1] * interval;
                vz += a[row + 2] * interval;
            } else {
                vx += gx;
                vy += gy;
                vz += gz;
            }
            v[row] = vx;
            v[row + 1] = vy;
            v[row + 2] = vz;
            double px = x[row] + vx * dt;
            double py = x[row + 1] + vy * dt;
            double pz = x[row + 2] + vz * dt;
            if (px < min.x() || px >= max.x() || py < min.y() || py >= max.y() || pz < min.z() || pz >= max.z()) {
                px = domain.wrap(0, px);
                py = domain.wrap(1, py);
                pz = domain.wrap(2, pz);
            }
            x[row] = px;
            x[row + 1] = py;
            x[row + 2] = pz;
            // Compared as integers, the bits sort like the speeds, and NaN sorts above every number.
            long speed = Double.doubleToRawLongBits(vx * vx + vy * vy + vz * vz) & Long.MAX_VALUE;
            if (speed > fastest) {
                fastest = speed;
            }
        }
        double squared = Double.longBitsToDouble(fastest);
        return Double.isNaN(squared) ? Double.POSITIVE_INFINITY : squared;
    }
}
