package dev.simoom.fluid.flow;

import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.spec.Case;
import dev.simoom.core.spec.CaseReader;
import dev.simoom.core.spec.fluid.FluidGridSpec;
import java.util.Arrays;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;

/** A solver on a box that starts at the origin, with the cell arrays that go in and out. */
final class Tank {
    final Case spec;
    final FluidGridSpec cells;
    final FlowSolver solver;
    final Sources sources;
    final double[] impulse;
    final double[] velocity;
    final double[] pressure;
    double time;

    Tank(String size, String periodic, String fluid) {
        this(parse(size, periodic, fluid));
    }

    Tank(Case spec) {
        this(spec, point -> spec.fluid().orElseThrow().velocity());
    }

    Tank(Case spec, UnaryOperator<Vec3> initial) {
        this(spec, initial, point -> 1);
    }

    Tank(Case spec, UnaryOperator<Vec3> initial, ToDoubleFunction<Vec3> voidage) {
        this.spec = spec;
        cells = spec.fluidGrid().orElseThrow();
        sources = new Sources(spec.fluid().orElseThrow());
        fill(sources.voidFraction, voidage);
        solver = new FlowSolver(spec, sources, initial);
        impulse = sources.impulse;
        velocity = new double[3 * cells.cellCount()];
        pressure = new double[cells.cellCount()];
        solver.readCells(velocity, pressure);
    }

    static Case parse(String size, String periodic, String fluid) {
        return CaseReader.parse("""
            format: 1
            domain: {min: [0, 0, 0], max: [%s], periodic: [%s]}
            time: {end: 1, coupling_step: 1}
            materials: {glass: {density: 2500, youngs_modulus: 1e7, poisson_ratio: 0.3}}
            fluid: {%s}
            """.formatted(size, periodic, fluid));
    }

    void run(int steps, double duration) {
        for (int step = 0; step < steps; step++) {
            solver.advance(time, duration, sources);
            time += duration;
        }
        solver.readCells(velocity, pressure);
    }

    void fill(double[] values, ToDoubleFunction<Vec3> field) {
        Arrays.setAll(values, cell -> field.applyAsDouble(centre(cell)));
    }

    double cellVolume() {
        return spec.domain().box().volume() / cells.cellCount();
    }

    double[] temperature() {
        double[] temperature = new double[pressure.length];
        solver.readTemperature(temperature);
        return temperature;
    }

    double[] pressureGradient() {
        double[] gradient = new double[velocity.length];
        solver.readPressureGradient(gradient);
        return gradient;
    }

    /** Returns k and epsilon. */
    double[][] turbulence() {
        double[][] fields = new double[2][pressure.length];
        solver.readTurbulentEnergy(fields[0]);
        solver.readDissipation(fields[1]);
        return fields;
    }

    /** Sets the impulse that a force on a unit volume gives in one step. */
    void push(UnaryOperator<Vec3> force, double duration) {
        for (int i = 0; i < impulse.length; i++) {
            impulse[i] = force.apply(centre(i / 3)).get(i % 3) * cellVolume() * duration;
        }
    }

    /** Sets random impulses that change a cell's velocity by up to {@code speed}, and returns their sum. */
    Vec3 stir(Random random, double speed) {
        double mass = spec.fluid().orElseThrow().density() * spec.domain().box().volume() / cells.cellCount();
        double[] sum = new double[3];
        for (int i = 0; i < impulse.length; i++) {
            impulse[i] = mass * speed * random.nextDouble(-0.8, 1);
            sum[i % 3] += impulse[i];
        }
        return Vec3.of(axis -> sum[axis]);
    }

    int cell(int i, int j, int k) {
        return i + cells.nx() * (j + cells.ny() * k);
    }

    Vec3 centre(int cell) {
        int[] at = {cell % cells.nx(), cell / cells.nx() % cells.ny(), cell / cells.nx() / cells.ny()};
        return Vec3.of(axis -> (at[axis] + 0.5) * spec.domain().box().size(axis) / cells.cells(axis));
    }

    Vec3 velocity(int cell) {
        return Vec3.of(axis -> velocity[3 * cell + axis]);
    }

    /** The largest distance between a cell's velocity and the exact one at its centre. */
    double error(UnaryOperator<Vec3> exact) {
        double worst = 0;
        for (int cell = 0; cell < pressure.length; cell++) {
            worst = Math.max(
                    worst, velocity(cell).minus(exact.apply(centre(cell))).length());
        }
        return worst;
    }
}
