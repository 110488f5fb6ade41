package dev.simoom.coupler.fluid;

import static org.assertj.core.api.Assertions.assertThat;

import dev.simoom.core.mesh.CellRanges;
import dev.simoom.core.mesh.CellThreads;
import dev.simoom.core.mesh.FluidField;
import dev.simoom.core.mesh.FluidMesh;
import dev.simoom.core.mesh.RectilinearMesh;
import dev.simoom.core.spec.Case;
import dev.simoom.core.spec.CaseReader;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** One wave of a uniform suspension, stepped by the coupler's own classes. The step, the cell and the fluid's density are 1. */
class RelaxationTimesTest {
    /**
     * @param stiffness the step over the particles' response time
     * @param touching whether the particles count as held, so that all of their drag is implicit for the fluid
     * @param diameter if it is large, the particles always count as vibrating; if it is small, as flowing
     */
    private record Suspension(
            double density,
            double solid,
            double stiffness,
            double addedMass,
            boolean parallel,
            boolean touching,
            double diameter) {
        Case spec() {
            return CaseReader.parse("""
                format: 1
                domain: {min: [0, 0, 0], max: [1, 1, 1]}
                time: {end: 1, coupling_step: 1}
                coupling: {order: %s}
                materials: {bead: {density: %s, youngs_modulus: 1e7, poisson_ratio: 0.3}}
                contacts: [{between: [bead, bead], damping: {model: restitution, coefficient: 1}, tangential: {model: mindlin, friction: 0}}]
                particles: [{name: beads, material: bead, file: beads.csv}]
                fluid: {solver: external, formulation: volume-averaged, density: 1, viscosity: 1, added_mass: %s}
                """.formatted(parallel ? "parallel" : "serial", density, addedMass));
        }

        double dragMass() {
            return solid * density * (touching ? stiffness : Math.min(1, stiffness));
        }
    }

    /** In a longitudinal wave the particles displace the fluid. In a transverse one they drag it along, without pressure. */
    private static final class Wave {
        private final Suspension of;
        private final RelaxationTimes times;
        private final RelaxedFields relaxed = new RelaxedFields();
        private final DragSplit split;
        private final boolean longitudinal;

        private double speed = 1;
        private double position;
        /** The position that the fluid's void fraction stands for. */
        private double seen;

        private double impulse;
        private double flow;
        private double gradient;
        private double acceleration;

        Wave(Suspension of, Case spec, boolean longitudinal, boolean implicit, boolean relax) {
            this.of = of;
            this.longitudinal = longitudinal;
            FluidMesh cell = RectilinearMesh.uniform(spec.domain().box(), new int[] {1, 1, 1}, spec.domain());
            times = new RelaxationTimes(spec, cell);
            split = new DragSplit(
                    cell,
                    1,
                    implicit,
                    of.parallel,
                    1,
                    new RestingBed(cell, true, times.leastInertia(), of.diameter),
                    CellThreads.ONE);
            if (relax) {
                times.update(
                        new double[] {1 - of.solid},
                        new double[] {of.dragMass()},
                        null,
                        CellRanges.all(1, CellThreads.ONE));
            }
        }

        /** The largest change of speed in a step, after many steps. The speed is 1 at the start. */
        double lateSwing() {
            double swing = 0;
            for (int step = 0; step < 400; step++) {
                double before = speed;
                double lastPosition = position;
                double lastImpulse = impulse;
                moveParticles();
                moveFluid(of.parallel ? lastPosition : position, of.parallel ? lastImpulse : impulse);
                swing = step < 380 ? 0 : Math.max(swing, Math.abs(speed - before));
            }
            return swing;
        }

        /** The exact motion under linear drag and constant forces. */
        private void moveParticles() {
            double drag = of.stiffness * of.density;
            double rate = drag / (of.density + of.addedMass);
            double pressure = -relaxed.felt(FluidField.PRESSURE_GRADIENT, along(gradient))[0];
            double carried = of.addedMass * relaxed.felt(FluidField.ACCELERATION, along(acceleration))[0];
            double terminal = flow + (pressure + carried) / drag;
            double change = (speed - terminal) * Math.expm1(-rate);
            position += terminal - change / rate;
            speed += change;
            impulse = of.solid * (pressure - of.density * change);
        }

        private void moveFluid(double particles, double reaction) {
            double voids = 1 - of.solid;
            DragSplit.Sources sources = split.plan(
                    CellDrag.anywhere(along(reaction), new double[] {of.dragMass()}),
                    Map.of(FluidField.VELOCITY, along(flow), FluidField.VOID_FRACTION, new double[] {voids}),
                    1);
            double mass = voids + sources.coefficient().map(values -> values[0]).orElse(0.0);
            double moved = times.voidFactor() * (particles - seen);
            seen += moved;
            acceleration = longitudinal ? -of.solid / voids * moved - flow : sources.impulse()[0] / mass;
            gradient = (sources.impulse()[0] - mass * acceleration) / voids;
            split.settle(along(flow), Map.of(FluidField.VELOCITY, along(flow + acceleration)), Optional.empty(), 1);
            flow += acceleration;
            relaxed.add(
                    Map.of(FluidField.PRESSURE_GRADIENT, along(gradient), FluidField.ACCELERATION, along(acceleration)),
                    times.forceFactor());
        }

        private static double[] along(double value) {
            return new double[] {value, 0, 0};
        }
    }

    @Test
    void everyWaveDiesAway() {
        Random random = new Random(18);
        for (int sample = 0; sample < 150; sample++) {
            Suspension suspension = new Suspension(
                    0.1 * Math.pow(3e4, Math.pow(random.nextDouble(), 2)),
                    0.7 * Math.sqrt(random.nextDouble()),
                    1e-4 * Math.pow(1e7, random.nextDouble()),
                    0.5 * random.nextInt(3),
                    random.nextBoolean(),
                    random.nextBoolean(),
                    Math.pow(1e4, sample % 3 - 1));
            Case spec = suspension.spec();
            boolean implicit = sample % 4 > 0;
            for (boolean longitudinal : new boolean[] {true, false}) {
                assertThat(new Wave(suspension, spec, longitudinal, implicit, true).lateSwing())
                        .as("%s, longitudinal: %s, implicit drag: %s", suspension, longitudinal, implicit)
                        .isLessThan(0.01);
            }
        }
    }

    /** Without drag, the factor z of a step solves 2 z^2 + m z + m = 0, where m is rho phi/(rho_p eps). */
    @Test
    void withoutRelaxationTheFluidsInertiaIsUnstableAboveTwiceTheParticles() {
        assertThat(unrelaxedSwing(new Suspension(1 / 1.8, 0.5, 1e-4, 0, false, false, 1)))
                .isLessThan(0.01);
        assertThat(unrelaxedSwing(new Suspension(1 / 2.2, 0.5, 1e-4, 0, false, false, 1)))
                .isGreaterThan(1e3);
    }

    @Test
    void withoutRelaxationStiffDragIsUnstableAtAnyDensity() {
        assertThat(unrelaxedSwing(new Suspension(2000, 0.55, 100, 0, false, false, 1)))
                .isGreaterThan(1e3);
    }

    @Test
    void aGasBedIsNotRelaxed() {
        Suspension bed = new Suspension(2000, 0.64, 0.01, 0, false, true, 1);
        assertThat(new Wave(bed, bed.spec(), true, true, true).times.wasUsed()).isFalse();
    }

    private static double unrelaxedSwing(Suspension suspension) {
        return new Wave(suspension, suspension.spec(), true, true, false).lateSwing();
    }
}
