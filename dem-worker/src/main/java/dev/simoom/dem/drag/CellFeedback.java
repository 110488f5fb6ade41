package dev.simoom.dem.drag;

import dev.simoom.core.exchange.ExactSum;
import dev.simoom.core.exchange.Reactions;
import dev.simoom.core.exchange.Scales;
import dev.simoom.core.exchange.StepTotals;
import dev.simoom.core.geometry.Bounds;
import dev.simoom.core.geometry.Box;
import dev.simoom.core.mesh.Deposits;
import dev.simoom.core.mesh.FluidField;
import dev.simoom.core.mesh.NodeWindow;
import dev.simoom.core.mesh.NodeWindows;
import dev.simoom.core.spec.Case;
import dev.simoom.core.spec.fluid.FluidSpec;
import dev.simoom.core.threads.ThreadPool;
import dev.simoom.dem.state.ParticleArrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Deposits on cells. A particle's impulse goes to the cells that gave it the fluid's velocity, with the same weights. */
final class CellFeedback implements Feedback {
    /** What one thread found among its particles' reactions. */
    private static final class Survey {
        final Bounds origins = new Bounds();
        /** By axis: the impulses of the pressure gradient on one batch. */
        final double[][] pushes = new double[3][ExactSum.BATCH];

        double largestImpulse;
        double largestMass;
    }

    private final ParticleArrays particles;
    private final FluidForces forces;
    private final NodeWindows mesh;
    private final ThreadPool pool;
    private final TorqueReaction torque;
    private final ThreadDeposits reaction;
    private final @Nullable ThreadDeposits solid;
    private final @Nullable SizeDeposit sizes;
    private final double largestRadius;

    /** A bound on the solid volume in one cell. */
    private final double volume;

    CellFeedback(
            Case spec, NodeWindows mesh, ParticleArrays particles, FluidForces forces, Scales scales, ThreadPool pool) {
        this.particles = particles;
        this.forces = forces;
        this.mesh = mesh;
        this.pool = pool;
        FluidSpec fluid = spec.fluid().orElseThrow();
        torque = new TorqueReaction(particles, forces);
        reaction = new ThreadDeposits(pool, 4, spec.domain());
        solid = fluid.isVolumeAveraged() ? new ThreadDeposits(pool, 1, spec.domain()) : null;
        largestRadius = scales.largestRadius();
        // Fixed particles may overlap, hence the margin. The bound gives the quantum of checkpoints of format 1.
        double largest = 8 * largestRadius * largestRadius * largestRadius;
        volume = Math.min(0x1p31 * largest, 512 * (spec.domain().box().volume() + largest));
        sizes = fluid.sampledFields().contains(FluidField.SAUTER_DIAMETER)
                ? new SizeDeposit(spec, particles, scales, volume, pool)
                : null;
    }

    @Override
    public void addDrag(Map<String, long[]> arrays, List<StepTotals> totals, SumBound bound) {
        int width = totals.size();
        Survey[] surveys = new Survey[width];
        pool.run(width, thread -> {
            Survey own = new Survey();
            int end = ThreadPool.share(particles.owned, thread + 1, width);
            for (int from = ThreadPool.share(particles.owned, thread, width); from < end; from += ExactSum.BATCH) {
                setTerms(from, Math.min(end, from + ExactSum.BATCH), totals.get(thread), own);
            }
            surveys[thread] = own;
        });
        Survey all = new Survey();
        for (Survey survey : surveys) {
            all.origins.include(survey.origins);
            all.largestImpulse = Math.max(all.largestImpulse, survey.largestImpulse);
            all.largestMass = Math.max(all.largestMass, survey.largestMass);
        }
        double impulses = bound.of(all.largestImpulse);
        NodeWindow window = mesh.depositWindow(all.origins.box().grow(forces.hasTorque() ? largestRadius : 0));
        arrays.put(
                Reactions.DRAG,
                reaction.deposit(
                        particles.owned,
                        width,
                        window,
                        this::depositDrag,
                        impulses,
                        impulses,
                        impulses,
                        bound.of(all.largestMass)));
    }

    @Override
    public void addVolume(Map<String, long[]> arrays, Box centres, int width) {
        if (solid == null) {
            return;
        }
        NodeWindow window = mesh.depositWindow(centres.grow(largestRadius));
        arrays.put(Reactions.SOLID_VOLUME, solid.deposit(particles.owned, width, window, this::depositVolume, volume));
        if (sizes != null) {
            arrays.put(Reactions.SIZES, sizes.deposit(window, width));
        }
    }

    /** The substeps are over, so each particle's row of acceleration can hold its impulse on the fluid and its drag mass. */
    private void setTerms(int from, int to, StepTotals totals, Survey survey) {
        double[] terms = particles.acceleration();
        double[] gain = particles.dragGain();
        double[] origin = particles.origin();
        double[][] pushes = survey.pushes;
        int count = 0;
        for (int i = from; i < to; i++) {
            if (!particles.hasDrag(i)) {
                continue;
            }
            double mass = particles.mass(i);
            double relaxation = forces.relaxation(i);
            double impulse = 0;
            for (int axis = 0; axis < 3; axis++) {
                double pressure = forces.pressureGain(i, axis);
                pushes[axis][count] = mass * pressure;
                terms[4 * i + axis] = mass * (pressure - gain[4 * i + axis]);
                impulse += Math.abs(terms[4 * i + axis]);
            }
            count++;
            // A free particle follows the fluid, and so can take no more than its own mass along.
            terms[4 * i + 3] = mass * (relaxation <= 1 || isHeld(i) ? relaxation : 1);
            impulse += torque.bound(i);
            if (impulse > survey.largestImpulse) {
                survey.largestImpulse = impulse;
            }
            if (terms[4 * i + 3] > survey.largestMass) {
                survey.largestMass = terms[4 * i + 3];
            }
            survey.origins.include(origin[4 * i], origin[4 * i + 1], origin[4 * i + 2]);
        }
        for (int axis = 0; axis < 3 && solid != null; axis++) {
            totals.addAll(StepTotals.PRESSURE + axis, pushes[axis], count);
        }
    }

    private void depositDrag(int from, int to, Deposits sums) {
        double[] origin = particles.origin();
        double[] terms = particles.acceleration();
        for (int i = from; i < to; i++) {
            if (particles.hasDrag(i)) {
                sums.deposit(origin[4 * i], origin[4 * i + 1], origin[4 * i + 2], terms, 4 * i);
                torque.deposit(i, sums);
            }
        }
    }

    private void depositVolume(int from, int to, Deposits sums) {
        double[] x = particles.position();
        for (int i = from; i < to; i++) {
            if (particles.hasDrag(i)) {
                sums.depositSphere(x[4 * i], x[4 * i + 1], x[4 * i + 2], x[4 * i + 3], forces.visibleShare(i));
            }
        }
    }

    private boolean isHeld(int i) {
        return particles.populationOf(i).fixed() || particles.forces.isTouched(i);
    }
}
