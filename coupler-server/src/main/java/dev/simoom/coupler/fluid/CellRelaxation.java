package dev.simoom.coupler.fluid;

import dev.simoom.core.exchange.CellCapacity;
import dev.simoom.core.exchange.ConvectedFluid;
import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.mesh.FluidMesh;
import dev.simoom.core.mesh.Nodes;
import dev.simoom.core.mesh.Spreading;
import dev.simoom.core.spec.Case;
import dev.simoom.core.spec.fluid.FluidSpec;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * The fluid's side of convection, over one coupling step. Each cell relaxes exponentially towards the temperature of its
 * particles, so that it cannot overshoot. The thermal workers then take each particle towards the cells' means over the step.
 */
public final class CellRelaxation {
    private final FluidSpec properties;
    private final FluidMesh mesh;
    private final boolean parallel;
    private final CellCapacity capacities;
    private final Consumer<String> warn;
    private final Nodes nodes;
    private final Spreading spreading;
    /** The cube root of each cell's volume. */
    private final double[] widths;

    /** What each cell receives in this step (J), unless the nodes are the cells. */
    private double[] spread = {};

    /** @param diameter for which deposits are spread */
    public CellRelaxation(Case spec, FluidMesh mesh, double diameter, Consumer<String> warn) {
        this.mesh = mesh;
        this.warn = warn;
        properties = spec.fluid().orElseThrow();
        nodes = mesh.nodes();
        spreading = Spreading.ofSources(mesh, diameter);
        widths = IntStream.range(0, mesh.cellCount())
                .mapToDouble(cell -> StrictMath.cbrt(mesh.volume(cell)))
                .toArray();
        parallel = spec.parallelCoupling();
        capacities = new CellCapacity(properties, mesh);
    }

    /**
     * Returns the temperature that particles feel at each node during the step.
     *
     * @param uptakes by node, the heat that the particles would take from a steady fluid one kelvin warmer (J/K)
     * @param leads by node, the sum of uptake times how much warmer the particles are than the fluid (J)
     * @param fluid over the mesh's nodes
     */
    public double[] relax(double[] uptakes, double[] leads, ConvectedFluid fluid, double duration) {
        if (isDirect()) {
            return meanTemperatures(uptakes, leads, fluid, duration);
        }
        spread = new double[mesh.cellCount()];
        return throughNodes(uptakes, leads, fluid, duration, spread);
    }

    /**
     * What each cell receives in the step last relaxed (J). It adds up to exactly what the particles gave.
     *
     * @param given by node, in quanta
     */
    public double[] heat(long[] given, double quantum) {
        long[] quanta = isDirect()
                ? given
                : rounded(spread, quantum, Arrays.stream(given).sum());
        return Arrays.stream(quanta)
                .mapToDouble(whole -> (double) whole * quantum)
                .toArray();
    }

    private boolean isDirect() {
        return nodes.areCells() && !spreading.isActive();
    }

    private double conductivity(double temperature) {
        return properties.variable().isPresent()
                ? properties.variable().get().conductivity().at(temperature)
                : properties.thermal().orElseThrow().conductivity();
    }

    /**
     * Each particle exchanges heat with the cells that its volume is spread over, each at its own temperature. The mean of
     * those cells differs from the interpolated temperature, most of all at a boundary. The particles feel that difference
     * as far as conduction in the cell can supply it; any more would drive the cell past their own temperature.
     *
     * @param heat takes what each cell receives
     * @return the temperature that particles feel at each node
     */
    private double[] throughNodes(
            double[] uptakes, double[] leads, ConvectedFluid fluid, double duration, double[] heat) {
        double[] atNodes = fluid.temperature();
        double[] cellUptakes = spreading.spread(nodes.toCells(uptakes.clone(), 1), 1);

        double[] supplied = new double[heat.length];
        Arrays.setAll(
                supplied,
                cell -> cellUptakes[cell] > 0
                        ? Math.min(1, duration * conductivity(atNodes[cell]) * widths[cell] / cellUptakes[cell])
                        : 1);
        double[] shares = nodes.means(supplied);
        double[] means = nodes.means(Arrays.copyOf(atNodes, heat.length));
        double[] offsets = new double[atNodes.length];
        Arrays.setAll(offsets, node -> shares[node] * (atNodes[node] - means[node]));

        // The sum of uptake times the particles' temperatures, less the offsets.
        double[] pulls = new double[atNodes.length];
        Arrays.setAll(pulls, node -> leads[node] + uptakes[node] * (atNodes[node] - offsets[node]));
        double[] cellPulls = spreading.spread(nodes.toCells(pulls, 1), 1);
        double[] cellLeads = new double[heat.length];
        Arrays.setAll(cellLeads, cell -> cellPulls[cell] - cellUptakes[cell] * atNodes[cell]);
        double[] mean = meanTemperatures(cellUptakes, cellLeads, fluid, duration);
        Arrays.setAll(heat, cell -> cellPulls[cell] - cellUptakes[cell] * mean[cell]);

        double[] felt = nodes.means(spreading.average(mean, 1));
        Arrays.setAll(offsets, node -> felt[node] + offsets[node]);
        return offsets;
    }

    /** Whole quanta that add up to the given total. The largest takes up the round-off. */
    private static long[] rounded(double[] heat, double quantum, long total) {
        long[] quanta = new long[heat.length];
        long left = total;
        int largest = 0;
        for (int cell = 0; cell < heat.length; cell++) {
            quanta[cell] = Math.round(heat[cell] / quantum);
            left -= quanta[cell];
            largest = Math.abs(heat[cell]) > Math.abs(heat[largest]) ? cell : largest;
        }
        quanta[largest] += left;
        return quanta;
    }

    /**
     * Each cell's mean temperature over the step.
     *
     * @param leads the sum of uptake times how much warmer the particles are than the cell
     */
    private double[] meanTemperatures(double[] uptakes, double[] leads, ConvectedFluid fluid, double duration) {
        double[] mean = Arrays.copyOf(fluid.temperature(), mesh.cellCount());
        for (int cell = 0; cell < mean.length; cell++) {
            double uptake = uptakes[cell];
            if (uptake > 0) {
                double lead = leads[cell] / uptake;
                double capacity = capacities.towards(fluid, cell, mean[cell] + lead);
                mean[cell] += lead * (1 - CellCapacity.uptake(uptake, capacity) / uptake);
                double path = duration * Vec3.at(fluid.velocity(), 3 * cell).length();
                if (uptake > 0.5 * capacity && path * path * path > mesh.wholeVolume(cell)) {
                    warn.accept("heat.convection: within one coupling step the fluid both crosses a cell and takes on"
                            + " much of its particles' temperature, so too little heat passes. Lower"
                            + " time.coupling_step."
                            + (parallel
                                    ? " Under parallel coupling, the temperatures can also oscillate and grow."
                                    : ""));
                }
            }
        }
        return mean;
    }
}
