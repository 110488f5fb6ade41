package dev.simoom.dem.engine;

import dev.simoom.core.exchange.Partition;
import dev.simoom.core.geometry.Box;
import dev.simoom.core.geometry.Domain;
import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.spec.Case;
import dev.simoom.dem.state.ParticleArrays;
import dev.simoom.dem.state.Quanta;

/**
 * Velocity Verlet for translation and spin. Within a coupling step, the half-kick that ends one substep and the one that
 * begins the next are a single kick.
 */
final class Verlet {
    /** Short calls reach the optimising compiler sooner than one long loop, and keep their rows in cache. */
    private static final int RUN = 256;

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
     * Kicks by a whole or half substep, spends the loads, and drifts for a substep.
     *
     * @return the greatest squared speed; infinite if any is not a number
     */
    double advance(int from, int to, double dt, boolean half) {
        double kick = half ? 0.5 * dt : dt;
        double fastest = 0;
        for (int first = from; first < to; first += RUN) {
            int end = Math.min(to, first + RUN);
            applyLoads(first, end, kick, true);
            fastest = Math.max(fastest, move(first, end, kick, dt));
        }
        return fastest;
    }

    /** The half-kick that ends a coupling step. The loads stay, for the half-kick that begins the next. */
    double finish(int from, int to, double dt) {
        applyLoads(from, to, 0.5 * dt, false);
        return move(from, to, 0.5 * dt, 0);
    }

    private void applyLoads(int from, int to, double kick, boolean spend) {
        double[] x = particles.position();
        double[] v = particles.velocity();
        double[] w = particles.spin();
        long[] load = particles.load;
        boolean[] loaded = particles.loaded;
        double impulse = quanta.force() * kick;
        double angularImpulse = quanta.torque() * kick * 2.5;
        for (int i = from; i < to; i++) {
            if (!loaded[i]) {
                continue;
            }
            int row = 4 * i;
            int at = ParticleArrays.LOAD_STRIDE * i;
            double push = impulse * v[row + 3];
            double turn = angularImpulse * v[row + 3] / (x[row + 3] * x[row + 3]);
            v[row] += push * (double) load[at];
            v[row + 1] += push * (double) load[at + 1];
            v[row + 2] += push * (double) load[at + 2];
            w[row] += turn * (double) load[at + 3];
            w[row + 1] += turn * (double) load[at + 4];
            w[row + 2] += turn * (double) load[at + 5];
            if (spend) {
                load[at] = 0;
                load[at + 1] = 0;
                load[at + 2] = 0;
                load[at + 3] = 0;
                load[at + 4] = 0;
                load[at + 5] = 0;
                loaded[i] = false;
            }
        }
    }

    private double move(int from, int to, double kick, double drift) {
        double[] x = particles.position();
        double[] v = particles.velocity();
        double[] a = inFluid ? particles.acceleration() : v;
        double gx = gravity.x() * kick;
        double gy = gravity.y() * kick;
        double gz = gravity.z() * kick;
        Vec3 min = unwrapped.min();
        Vec3 max = unwrapped.max();
        long fastest = 0;
        for (int row = 4 * from; row < 4 * to; row += 4) {
            double vx = v[row];
            double vy = v[row + 1];
            double vz = v[row + 2];
            if (inFluid) {
                vx += a[row] * kick;
                vy += a[row + 1] * kick;
                vz += a[row + 2] * kick;
            } else {
                vx += gx;
                vy += gy;
                vz += gz;
            }
            v[row] = vx;
            v[row + 1] = vy;
            v[row + 2] = vz;
            double px = x[row] + vx * drift;
            double py = x[row + 1] + vy * drift;
            double pz = x[row + 2] + vz * drift;
            if (px < min.x() || px >= max.x() || py < min.y() || py >= max.y() || pz < min.z() || pz >= max.z()) {
                px = domain.wrap(0, px);
                py = domain.wrap(1, py);
                pz = domain.wrap(2, pz);
            }
            x[row] = px;
            x[row + 1] = py;
            x[row + 2] = pz;
            // As whole numbers these order like the speeds, with NaN above all.
            long speed = Double.doubleToRawLongBits(vx * vx + vy * vy + vz * vz) & Long.MAX_VALUE;
            if (speed > fastest) {
                fastest = speed;
            }
        }
        double squared = Double.longBitsToDouble(fastest);
        return Double.isNaN(squared) ? Double.POSITIVE_INFINITY : squared;
    }
}
