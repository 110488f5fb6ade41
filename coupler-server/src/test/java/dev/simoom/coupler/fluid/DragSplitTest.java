package dev.simoom.coupler.fluid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.simoom.core.geometry.Box;
import dev.simoom.core.geometry.Domain;
import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.mesh.CellThreads;
import dev.simoom.core.mesh.FluidField;
import dev.simoom.core.mesh.FluidMesh;
import dev.simoom.core.mesh.RectilinearMesh;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** One cell of 1 kg, and steps of 1 s. */
class DragSplitTest {
    private static final Box BOX = new Box(Vec3.ZERO, new Vec3(1, 1, 1));
    private static final FluidMesh CELL =
            RectilinearMesh.uniform(BOX, new int[] {1, 1, 1}, new Domain(BOX, true, true, true));

    /** The particles have a density of 1 kg/m3, and a diameter of 1 m. */
    private static DragSplit split(boolean implicit, boolean parallel) {
        return new DragSplit(CELL, 1, implicit, parallel, 1, new RestingBed(CELL, false, 1, 1), CellThreads.ONE);
    }

    private static Map<FluidField, double[]> moving(double u) {
        return Map.of(FluidField.VELOCITY, new double[] {u, 0, 0});
    }

    /** The slope of a drag that grows as the square of the slip is twice its coefficient. */
    @ParameterizedTest
    @CsvSource({"true, false", "true, true", "false, false", "false, true"})
    void fluidAndParticlesEndAtTheirCommonSpeedHoweverStiffTheDrag(boolean implicit, boolean parallel) {
        for (double dragMass : new double[] {0.1, 0.25, 0.4, 0.7, 1, 2, 5, 50, 1000}) {
            for (double slope : new double[] {1, 2}) {
                for (double mass : new double[] {dragMass, 3000}) {
                    assertThat(finalSpeed(implicit, parallel, dragMass, slope, mass))
                            .as("drag mass %s, slope %s, particles of %s kg", dragMass, slope, mass)
                            .isCloseTo(1 / (1 + mass), within(1e-9));
                }
            }
        }
    }

    private static double finalSpeed(boolean implicit, boolean parallel, double dragMass, double slope, double mass) {
        DragSplit split = split(implicit, parallel);
        double u = 1;
        double v = 0;
        double pending = 0;
        for (int step = 0; step < 2500; step++) {
            double impulse = -mass * Math.expm1(-slope * dragMass / mass) * (v - u);
            v -= impulse / mass;
            DragSplit.Sources sources = split.plan(
                    CellDrag.anywhere(new double[] {parallel ? pending : impulse, 0, 0}, new double[] {dragMass}),
                    moving(u),
                    1);
            pending = parallel ? impulse : 0;
            double before = u;
            u += sources.impulse()[0]
                    / (1 + sources.coefficient().map(k -> k[0]).orElse(0.0));
            split.settle(new double[] {before, 0, 0}, moving(u), Optional.empty(), 1);
        }
        assertThat(u + mass * v + pending + split.held().x()).isCloseTo(1, within(1e-11));
        return u;
    }

    /**
     * Particles of 1 kg that fill 0.6 of the cell, on a spring without damping, and with a force on them.
     *
     * @param stiffness the spring's (N/m)
     * @return their velocity in each step
     */
    private static double[] shearedBed(
            boolean implicit, boolean parallel, double dragMass, double stiffness, double force, int steps) {
        DragSplit split = split(implicit, parallel);
        double[] velocities = new double[steps];
        double x = 0;
        double v = 0;
        double u = 0;
        double pending = 0;
        for (int step = 0; step < steps; step++) {
            double impulse = 0;
            for (int substep = 0; substep < 50; substep++) {
                double dt = 0.02;
                v = (v + dt * (force - stiffness * x + dragMass * u)) / (1 + dt * dragMass);
                x += dt * v;
                impulse += dt * dragMass * (v - u);
            }
            Map<FluidField, double[]> fluid =
                    Map.of(FluidField.VELOCITY, new double[] {u, 0, 0}, FluidField.VOID_FRACTION, new double[] {0.4});
            DragSplit.Sources sources = split.plan(
                    CellDrag.anywhere(new double[] {parallel ? pending : impulse, 0, 0}, new double[] {dragMass}),
                    fluid,
                    1);
            pending = impulse;
            double before = u;
            u += sources.impulse()[0]
                    / (0.4 + sources.coefficient().map(k -> k[0]).orElse(0.0));
            split.settle(new double[] {before, 0, 0}, moving(u), Optional.empty(), 1);
            velocities[step] = v;
        }
        return velocities;
    }

    private static double fastest(double[] velocities, int from, int to) {
        return Arrays.stream(velocities, from, to).map(Math::abs).max().orElseThrow();
    }

    /** The force displaces the bed by a tenth of a diameter. */
    @ParameterizedTest
    @CsvSource({"true, false", "true, true", "false, false", "false, true"})
    void anElasticBedComesToRestAtAnyStep(boolean implicit, boolean parallel) {
        for (double dragMass : new double[] {0.2, 0.5, 1.7, 17, 1000}) {
            for (double frequency : new double[] {0.1, 0.2, 0.4, 1}) {
                double stiffness = frequency * frequency * (1 + dragMass);
                double[] velocities = shearedBed(implicit, parallel, dragMass, stiffness, 0.1 * stiffness, 1000);
                assertThat(fastest(velocities, 900, 1000))
                        .as("drag mass %s, frequency %s", dragMass, frequency)
                        .isLessThan(0.9 * fastest(velocities, 0, 100));
            }
        }
    }

    /** The particles and their fluid have 1.4 kg together. */
    @ParameterizedTest
    @CsvSource({"true, false", "true, true", "false, false"})
    void aBedThatFlowsHasItsTrueInertia(boolean implicit, boolean parallel) {
        double[] velocities = shearedBed(implicit, parallel, 17, 0, 1e-3, 2000);
        assertThat(velocities[1999] - velocities[1998]).isCloseTo(1e-3 / 1.4, within(1e-7));
    }

    @Test
    void mildDragIsLeftExplicit() {
        DragSplit.Sources sources =
                split(true, false).plan(CellDrag.anywhere(new double[] {1, 2, 3}, new double[] {0.2}), moving(1), 1);
        assertThat(sources.impulse()).containsExactly(1, 2, 3);
        assertThat(sources.coefficient()).isEmpty();
    }
}
