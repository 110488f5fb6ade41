package dev.simoom.dem.drag;

import dev.simoom.core.exchange.Scales;
import dev.simoom.core.mesh.Deposits;
import dev.simoom.core.mesh.NodeWindow;
import dev.simoom.core.spec.Case;
import dev.simoom.core.spec.particles.Population;
import dev.simoom.core.threads.ThreadPool;
import dev.simoom.dem.state.ParticleArrays;

/** Deposits the sums from which the coupler finds the Sauter diameter. A parcel counts with its particles' diameter. */
final class SizeDeposit {
    private final ParticleArrays particles;
    private final ThreadDeposits sums;
    private final double[] bounds;

    /** @param volume a bound on the solid volume in one cell */
    SizeDeposit(Case spec, ParticleArrays particles, Scales scales, double volume, ThreadPool pool) {
        this.particles = particles;
        sums = new ThreadDeposits(pool, 2, spec.domain());
        // Fixed particles may be smaller than any that moves, hence the margin.
        bounds = new double[] {volume, 1024 * volume * spec.coarseGraining() / scales.smallestRadius()};
    }

    long[] deposit(NodeWindow window, int width) {
        return sums.deposit(particles.owned, width, window, this::deposit, bounds);
    }

    private void deposit(int from, int to, Deposits into) {
        double[] x = particles.position();
        double[] terms = new double[2];
        for (int i = from; i < to; i++) {
            Population population = particles.populationOf(i);
            if (population.drag()) {
                double diameter = 2 * x[4 * i + 3];
                terms[0] = Math.PI / 6 * diameter * diameter * diameter;
                terms[1] = terms[0] / diameter * population.coarseGraining();
                into.deposit(x[4 * i], x[4 * i + 1], x[4 * i + 2], terms, 0);
            }
        }
    }
}
