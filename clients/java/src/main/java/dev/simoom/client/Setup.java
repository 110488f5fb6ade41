package dev.simoom.client;

import dev.simoom.proto.v1.FluidSetup;
import java.util.List;

/** What a solver needs of the case. Units are SI, and arrays hold x, y and z. */
public final class Setup {
    private final FluidSetup setup;
    private final Connection coupler;

    Setup(FluidSetup setup, Connection coupler) {
        this.setup = setup;
        this.coupler = coupler;
    }

    /** Whether arrays run over particles instead of cells. */
    public boolean exchangesPoints() {
        return setup.getPoints();
    }

    public boolean isVolumeAveraged() {
        return setup.getVolumeAveraged();
    }

    /** If false, the temperature, conductivity, heat capacity and thermal expansion are 0. */
    public boolean exchangesHeat() {
        return setup.getHeat();
    }

    public double density() {
        return setup.getDensity();
    }

    /** The dynamic viscosity. */
    public double viscosity() {
        return setup.getViscosity();
    }

    /** The initial velocity. */
    public double[] velocity() {
        return vector(setup.getVelocityList(), 0);
    }

    /** The initial temperature, at which the fluid has its {@link #density}. */
    public double temperature() {
        return setup.getTemperature();
    }

    public double conductivity() {
        return setup.getConductivity();
    }

    public double heatCapacity() {
        return setup.getHeatCapacity();
    }

    /** The volumetric expansion coefficient. */
    public double thermalExpansion() {
        return setup.getThermalExpansion();
    }

    /** False if the case takes its domain from the mesh. Only a solver with {@link Capability#OWN_MESH} sees that. */
    public boolean hasDomain() {
        return setup.getDomainCount() > 0;
    }

    /** The domain's lower corner. The case must {@linkplain #hasDomain have a domain}. */
    public double[] domainMin() {
        return corner(0);
    }

    /** The domain's upper corner. The case must {@linkplain #hasDomain have a domain}. */
    public double[] domainMax() {
        return corner(3);
    }

    /** Along a periodic axis, the mesh must span the domain exactly. False if the case has no domain. */
    public boolean isPeriodic(int axis) {
        return setup.getPeriodic(axis);
    }

    public double[] gravity() {
        return vector(setup.getGravityList(), 0);
    }

    /** The case's {@code fluid.cells}; empty if it has none. */
    public int[] cells() {
        return setup.getCellsList().stream().mapToInt(Integer::intValue).toArray();
    }

    public double couplingStep() {
        return setup.getCouplingStep();
    }

    public double endTime() {
        return setup.getEndTime();
    }

    List<String> fields() {
        return setup.getFieldsList();
    }

    private double[] corner(int from) {
        coupler.require(hasDomain(), "the solver asked for the domain, but the case has none. Check hasDomain first");
        return vector(setup.getDomainList(), from);
    }

    private static double[] vector(List<Double> values, int from) {
        return new double[] {values.get(from), values.get(from + 1), values.get(from + 2)};
    }
}
