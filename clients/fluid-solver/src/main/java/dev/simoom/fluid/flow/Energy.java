package dev.simoom.fluid.flow;

import dev.simoom.core.spec.fluid.FluidBoundary;
import dev.simoom.core.spec.fluid.FluidSpec;
import dev.simoom.fluid.flow.ScalarTransport.Edge;
import dev.simoom.fluid.flow.ScalarTransport.Scalar;
import java.util.Arrays;

/**
 * The fluid's temperature: ρ c (∂(ε T)/∂t + ∇·(ε u T)) = ∇·(ε (k + kₜ) ∇T) + q, with constant properties.
 *
 * <p>It keeps its own account θ of the fluid in each cell, which differs from the voidage by what the pressure solves
 * have left undone. {@link #addSurplus} hands that back to them, so that it cannot build up.
 */
final class Energy {
    private final Grid grid;
    private final Grid.Block interior;
    private final Voidage voidage;
    private final ScalarTransport transport;
    private final Closure closure;
    private final double molecular;
    /** Of a cell full of fluid (J/K). */
    private final double capacity;

    private final double[] temperature;
    private final double[] volume;
    private final double[] source;
    private final Scalar equation;

    Energy(
            Grid grid,
            Voidage voidage,
            ScalarTransport transport,
            Closure closure,
            double density,
            FluidSpec.Thermal heat) {
        this.grid = grid;
        this.voidage = voidage;
        this.transport = transport;
        this.closure = closure;
        interior = grid.interior();
        molecular = heat.conductivity() / (density * heat.heatCapacity());
        capacity = density * heat.heatCapacity() * grid.cellVolume();
        temperature = new double[grid.size()];
        Arrays.fill(temperature, heat.temperature());
        volume = voidage.now().clone();
        source = new double[grid.size()];
        Edge[] edges = new Edge[6];
        for (int face = 0; face < 6; face++) {
            FluidBoundary boundary = grid.boundary(face);
            double value = boundary.temperature().orElse(heat.temperature());
            boolean held = boundary.type() == FluidBoundary.Type.INLET
                    || (boundary.type() == FluidBoundary.Type.WALL
                            && boundary.temperature().isPresent());
            edges[face] = new Edge(held, speed -> value);
        }
        equation = new Scalar(temperature, new double[grid.size()], source, edges);
    }

    /** In K. */
    double[] temperature() {
        return temperature;
    }

    /** θ. */
    double[] volume() {
        return volume;
    }

    /** Starts a coupling step in which each cell receives this heat (J), x fastest. */
    void begin(double[] heat, double duration) {
        grid.cellFields().load(heat, 1 / (capacity * duration), source);
    }

    /** Adds the divergence that brings θ back to the voidage at this rate (1/s). */
    void addSurplus(double rate, double[] divergence) {
        double[] share = voidage.now();
        for (int row : interior.rows) {
            for (int c = row, end = row + interior.length; c < end; c++) {
                divergence[c] += rate * (volume[c] - share[c]);
            }
        }
    }

    /** Advances by dt in the flow at the end of a substep, and returns the heat that came from outside (J). */
    double advance(double[][] velocity, double dt) {
        closure.heatDiffusivity(molecular, equation.diffusivity());
        double entered = transport.advance(equation, velocity, volume, dt);
        if (voidage.varies() && grid.isSealed()) {
            entered += topUp();
        }
        requirePositive();
        return capacity * entered;
    }

    private void requirePositive() {
        for (int row : interior.rows) {
            for (int c = row, end = row + interior.length; c < end; c++) {
                if (!(temperature[c] > 0 && temperature[c] < Double.POSITIVE_INFINITY)) {
                    throw new UnstableFlowException("the temperature in " + grid.describe(c) + " is " + temperature[c]
                            + " K. The particles there exchange more heat in a step than the fluid holds. Shorten"
                            + " heat.step, or use fewer fluid.cells.");
                }
            }
        }
    }

    /** As particles enter or leave a sealed box, fluid has to leave or enter it. It does so evenly, cell by cell. */
    private double topUp() {
        double[] share = voidage.now();
        double missing = 0;
        for (int row : interior.rows) {
            for (int c = row, end = row + interior.length; c < end; c++) {
                missing += share[c] - volume[c];
            }
        }
        missing /= grid.cellCount();
        double entered = 0;
        for (int row : interior.rows) {
            for (int c = row, end = row + interior.length; c < end; c++) {
                double before = volume[c];
                volume[c] += missing;
                entered += (volume[c] - before) * temperature[c];
            }
        }
        return entered;
    }

    /** Counted from 0 K (J). */
    double enthalpy() {
        double total = 0;
        for (int row : interior.rows) {
            double part = 0;
            for (int c = row, end = row + interior.length; c < end; c++) {
                part += volume[c] * temperature[c];
            }
            total += part;
        }
        return capacity * total;
    }
}
