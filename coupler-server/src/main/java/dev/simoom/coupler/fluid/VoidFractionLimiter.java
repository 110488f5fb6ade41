package dev.simoom.coupler.fluid;

import dev.simoom.core.mesh.CellThreads;
import dev.simoom.coupler.checkpoint.Sections;

/**
 * Moves the fluid's void fraction towards the particles', and keeps it from jumping in a shortened last step.
 *
 * <p>A particle that is fed or removed quickly, and the coupling's lag, change the void fraction by as much in a short step as
 * in a whole one. The pressure that makes room goes as that change over the step squared. So a step of a share s of the
 * whole goes on at the rate of the step before, and takes s² of the difference from that.
 */
public final class VoidFractionLimiter {
    private static final String SECTION = "fluid.void_change";

    private final double couplingStep;
    private final double minimum;
    private final boolean parallel;

    /** In the step before; empty if there was none. */
    private double[] change = {};

    /** @param parallel whether the particles' void fraction is that of the whole step before */
    public VoidFractionLimiter(double couplingStep, double minimum, boolean parallel) {
        this.parallel = parallel;
        this.couplingStep = couplingStep;
        this.minimum = minimum;
    }

    /**
     * The void fraction to end a step with.
     *
     * @param factor the fraction of the way to the particles' own that a whole step goes; see {@link RelaxationTimes}
     */
    public double[] next(double[] given, double[] particles, double factor, double duration, CellThreads threads) {
        double share = duration / couplingStep;
        double[] next = particles.clone();
        change = change.length > 0 ? change : new double[next.length];
        threads.forRanges(next.length, (from, to) -> move(from, to, given, particles, factor, share, next));
        return next;
    }

    private void move(
            int from, int to, double[] given, double[] particles, double factor, double share, double[] next) {
        for (int cell = from; cell < to; cell++) {
            if (share < 1) {
                double steady = given[cell] + share * change[cell];
                double afterWholeStep = particles[cell] + (parallel ? 0 : (1 - share) * change[cell]);
                double surprise = factor * (afterWholeStep - given[cell]) - change[cell];
                next[cell] = Math.max(minimum, Math.min(1, steady + share * share * surprise));
            } else if (factor < 1) {
                next[cell] = given[cell] + factor * (particles[cell] - given[cell]);
            }
            change[cell] = next[cell] - given[cell];
        }
    }

    public void save(Sections state) {
        state.putDoubles(SECTION, change.clone());
    }

    public void restore(Sections state) {
        change = state.doubles(SECTION);
    }
}
