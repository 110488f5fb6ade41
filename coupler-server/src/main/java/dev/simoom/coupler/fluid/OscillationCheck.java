package dev.simoom.coupler.fluid;

import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.log.Figures;
import dev.simoom.core.mesh.CellRanges;
import dev.simoom.core.mesh.FluidMesh;
import dev.simoom.core.spec.Case;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Recognises an unstable volume-averaged coupling by the pressure force on the particles. That force swings within a few
 * steps, by more than its own size and by far more than the particles' weight.
 *
 * <p>A swing is the second difference in time, as a root mean square over the solid volume.
 */
public final class OscillationCheck {
    /** In buoyant weights. */
    private static final double LARGE = 10;
    /** A swing that moves the particles by this many diameters in a step is no noise from their collisions. */
    private static final double VIOLENT = 0.01;

    /** One jump in the pressure shows in three second differences. */
    private static final int STEPS_TO_SUSPECT = 4;

    private static final int STEPS_TO_STOP = 12;

    private final FluidMesh mesh;
    private final double[] volumes;
    /** The swings from which on one is large, and violent (Pa/m). */
    private final double large;

    private final double violent;

    private double[] last = {};
    private double[] beforeLast = {};
    private int largeSteps;
    private int violentSteps;
    private double swing;
    private int worst;

    /** @param diameter of the largest moving particles */
    public OscillationCheck(Case spec, FluidMesh mesh, double diameter) {
        this.mesh = mesh;
        volumes = IntStream.range(0, spec.fluid().orElseThrow().isVolumeAveraged() ? mesh.cellCount() : 0)
                .mapToDouble(mesh::volume)
                .toArray();
        double fluidDensity = spec.fluid().orElseThrow().density();
        List<Double> densities = spec.populations().stream()
                .filter(population -> population.drag() && !population.fixed())
                .map(population -> population.material().density())
                .toList();
        large = densities.stream()
                .mapToDouble(density -> LARGE * spec.gravity().length() * Math.abs(density - fluidDensity))
                .max()
                .orElse(Double.POSITIVE_INFINITY);
        double step = spec.schedule().couplingStep();
        violent = VIOLENT * diameter / (step * step) * densities.stream().reduce(Double.POSITIVE_INFINITY, Math::min);
    }

    /** The sums over some cells, and the cell with the largest swing. */
    private static final class Swings {
        double solid;
        double swings;
        double sizes;
        double most;
        int worst;
    }

    /** Takes the solver's pressure gradient after a step. The array must not change in the next two steps. */
    public void note(double[] gradient, double[] voids, CellRanges known) {
        double solid = 0;
        double swings = 0;
        double sizes = 0;
        double most = 0;
        for (Swings part : known.collect(Swings::new, (from, to, sums) -> add(from, to, gradient, voids, sums))) {
            solid += part.solid;
            swings += part.swings;
            sizes += part.sizes;
            worst = part.most > most ? part.worst : worst;
            most = Math.max(most, part.most);
        }
        beforeLast = last;
        last = gradient;
        swing = solid > 0 ? Math.sqrt(swings / solid) : 0;
        // For a sine wave, a quarter is the ratio at a period of nine steps.
        boolean isLarge = swing > large && swings > 0.25 * sizes;
        // A wave passes through zero now and then, so one quiet step does not start the count again.
        largeSteps = isLarge ? Math.min(STEPS_TO_STOP, largeSteps + 1) : Math.max(0, largeSteps - 2);
        violentSteps = isLarge && swing > violent ? violentSteps + 1 : Math.max(0, violentSteps - 2);
    }

    /** A cell that particles have only just come near has no earlier gradient, and is left out. */
    private void add(int from, int to, double[] gradient, double[] voids, Swings sums) {
        for (int cell = from; beforeLast.length > 0 && cell < to; cell++) {
            if (voids[cell] < 1 && !Double.isNaN(last[3 * cell] + beforeLast[3 * cell])) {
                double weight = (1 - voids[cell]) * volumes[cell];
                double own = 0;
                for (int at = 3 * cell; at < 3 * cell + 3; at++) {
                    double difference = gradient[at] - 2 * last[at] + beforeLast[at];
                    own += weight * difference * difference;
                    sums.sizes += weight * last[at] * last[at];
                }
                sums.solid += weight;
                sums.swings += own;
                if (own > sums.most) {
                    sums.most = own;
                    sums.worst = cell;
                }
            }
        }
    }

    /** Why the run must stop, if it must. */
    public Optional<String> failure() {
        return violentSteps >= STEPS_TO_STOP ? Optional.of(message()) : Optional.empty();
    }

    /** Present if an oscillation is the likely cause of a failure at this time. */
    public Optional<String> suspicion() {
        return largeSteps >= STEPS_TO_SUSPECT && violentSteps > 0 ? Optional.of(message()) : Optional.empty();
    }

    private String message() {
        return "The coupling of particles and fluid is unstable: the pressure gradient swings by " + Figures.of(swing)
                + " Pa/m from step to step, most of all near " + Vec3.of(axis -> mesh.centre(worst, axis))
                + ". Check that the fluid solver uses the case's fluid.density, converges in each step, and"
                + " sends the mean pressure gradient over the coupling step."
                + " Otherwise shorten time.coupling_step, or set coupling.order: serial.";
    }
}
