package dev.simoom.coupler.fluid;

import dev.simoom.core.forces.AddedMass;
import dev.simoom.core.mesh.CellRanges;
import dev.simoom.core.mesh.FluidMesh;
import dev.simoom.core.spec.Case;
import dev.simoom.core.spec.fluid.FluidSpec;
import dev.simoom.coupler.checkpoint.Sections;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Chooses how strongly volume-averaged coupling is under-relaxed.
 *
 * <p>Moving particles displace fluid, and feel its answer a step later: the pressure that accelerates it, and the drag of its
 * backflow. If that answer is larger than its cause, the exchange oscillates and grows. A first-order filter with a time of n
 * steps divides the gain of such fast changes by about n, and leaves a steady state as it is. So n follows the largest gain in
 * any cell. It is the same everywhere, because a filter that varied in space would not conserve the particles' volume.
 *
 * <p>The factors keep the linearised step stable, which {@code RelaxationTimesTest} checks.
 */
public final class RelaxationTimes {
    private static final String SAVED = "fluid.relaxation";

    // Steps for each unit of gain.
    private static final double VOID_PER_INERTIA = 1.5;
    private static final double VOID_PER_DRAG = 1.5;
    private static final double FORCE_PER_DRAG = 1.5;
    /** Parallel coupling has twice the delay. */
    private static final double PARALLEL_FACTOR = 2;
    /** Gains that ask for fewer steps than this are stable without a filter. */
    private static final double NEGLIGIBLE = 0.5;
    /** The most that a time shortens in one step. The filtered rates are wrong by this fraction meanwhile. */
    private static final double RELEASE = 0.002;

    private final double[] volumes;
    /** 1 for most cells. The sliver that a wall leaves of a cell has no say, since its void fraction is not reliable. */
    private final double[] weights;

    private final double fluidDensity;
    private final double addedMass;
    /** The least density of the moving particles; infinite if none move. */
    private final double lightest;

    private final double factor;

    private double voidSteps;
    private double forceSteps;
    private double longest;

    public RelaxationTimes(Case spec, FluidMesh mesh) {
        FluidSpec fluid = spec.fluid().orElseThrow();
        volumes = IntStream.range(0, mesh.cellCount()).mapToDouble(mesh::volume).toArray();
        weights = IntStream.range(0, mesh.cellCount())
                .mapToDouble(cell -> Math.min(1, 4 * mesh.volume(cell) / mesh.wholeVolume(cell)))
                .toArray();
        fluidDensity = fluid.density();
        addedMass = AddedMass.coefficientIn(fluid.forces());
        lightest = spec.populations().stream()
                .filter(population -> population.drag() && !population.fixed())
                .mapToDouble(population -> population.material().density())
                .min()
                .orElse(Double.POSITIVE_INFINITY);
        factor = spec.parallelCoupling() ? PARALLEL_FACTOR : 1;
    }

    /**
     * @param dragMass in each cell, the drag coefficient times the step (kg)
     * @param densities the fluid's in each cell, if they vary
     */
    public void update(double[] voids, double[] dragMass, double @Nullable [] densities, CellRanges all) {
        double forVoids = 0;
        double forForces = 0;
        for (double[] needed : all.collect(
                () -> new double[2], (from, to, part) -> findGains(from, to, voids, dragMass, densities, part))) {
            forVoids = Math.max(forVoids, needed[0]);
            forForces = Math.max(forForces, needed[1]);
        }
        voidSteps = next(voidSteps, forVoids);
        forceSteps = next(forceSteps, forForces);
        longest = Math.max(longest, Math.max(voidSteps, forceSteps));
    }

    /** @param needed gets the steps that these cells ask for: for the void fraction, and for the forces */
    private void findGains(
            int from, int to, double[] voids, double[] dragMass, double @Nullable [] densities, double[] needed) {
        double forVoids = needed[0];
        double forForces = needed[1];
        for (int cell = from; cell < to; cell++) {
            if (voids[cell] < 1) {
                double density = densities == null ? fluidDensity : densities[cell];
                double inertia = lightest + addedMass * density;
                double solid = 1 - voids[cell];
                double perVoid = 1 / voids[cell];
                // The fluid moves this much faster than the particles that displace it.
                double backflow = solid * perVoid;
                // The particles pass on at most the whole of a force to the fluid within a step.
                double passed = (dragMass[cell] / volumes[cell] + addedMass * density * solid) / inertia;
                double dragGain = Math.min(backflow, passed * perVoid * perVoid);
                double inertiaGain = backflow * density / inertia;
                forVoids =
                        Math.max(forVoids, weights[cell] * (VOID_PER_INERTIA * inertiaGain + VOID_PER_DRAG * dragGain));
                // Particles at rest give the fluid their added mass one step late.
                forForces =
                        Math.max(forForces, weights[cell] * FORCE_PER_DRAG * Math.max(dragGain, addedMass * backflow));
            }
        }
        needed[0] = forVoids;
        needed[1] = forForces;
    }

    /** The least density of the moving particles, with their added mass; infinite if none move. */
    public double leastInertia() {
        return lightest + addedMass * fluidDensity;
    }

    private double next(double present, double needed) {
        return Math.max(0, Math.max(present - RELEASE, factor * needed - NEGLIGIBLE));
    }

    /** The fraction of the way to the particles' void fraction that the fluid's goes in a step. */
    public double voidFactor() {
        return 1 / (1 + voidSteps);
    }

    /** Likewise for the pressure gradient and the fluid's acceleration, as the particles feel them. */
    public double forceFactor() {
        return 1 / (1 + forceSteps);
    }

    /** Whether the run has been relaxed at any time. */
    public boolean wasUsed() {
        return longest > 0;
    }

    public void describe(Map<String, Object> summary) {
        summary.put("relaxation_steps", longest);
    }

    public void save(Sections state) {
        if (wasUsed()) {
            state.putDoubles(SAVED, voidSteps, forceSteps, longest);
        }
    }

    public void restore(Sections state) {
        if (state.has(SAVED)) {
            double[] values = state.doubles(SAVED);
            voidSteps = values[0];
            forceSteps = values[1];
            longest = values[2];
        }
    }
}
