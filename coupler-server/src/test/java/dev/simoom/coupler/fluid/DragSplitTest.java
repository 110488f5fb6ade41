package dev.simoom.coupler.fluid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.simoom.core.geometry.Box;
import dev.simoom.core.geometry.Domain;
import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.mesh.FluidField;
import dev.simoom.core.mesh.FluidMesh;
import dev.simoom.core.mesh.RectilinearMesh;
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
        DragSplit split = new DragSplit(CELL, 1, implicit, parallel, 1);
        double u = 1;
        double v = 0;
        double pending = 0;
        for (int step = 0; step < 2500; step++) {
            double impulse = -mass * Math.expm1(-slope * dragMass / mass) * (v - u);
            v -= impulse / mass;
            DragSplit.Sources sources = split.plan(
                    new double[] {parallel ? pending : impulse, 0, 0}, new double[] {dragMass}, moving(u), 1);
            pending = parallel ? impulse : 0;
            double before = u;
            u += sources.impulse()[0]
                    / (1 + sources.coefficient().map(k -> k[0]).orElse(0.0));
            split.settle(new double[] {before, 0, 0}, moving(u), Optional.empty(), 1);
        }
        assertThat(u + mass * v + pending + split.held().x()).isCloseTo(1, within(1e-11));
        return u;
    }

    @Test
    void mildDragIsLeftExplicit() {
        DragSplit.Sources sources =
                new DragSplit(CELL, 1, true, false, 1).plan(new double[] {1, 2, 3}, new double[] {0.2}, moving(1), 1);
        assertThat(sources.impulse()).containsExactly(1, 2, 3);
        assertThat(sources.coefficient()).isEmpty();
    }
}
