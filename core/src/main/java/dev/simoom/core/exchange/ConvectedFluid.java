package dev.simoom.core.exchange;

import dev.simoom.core.mesh.FluidMesh;
import dev.simoom.core.spec.fluid.FluidSpec;

/**
 * What convection needs of a solved fluid, over all its cells.
 *
 * @param voidFraction empty unless the formulation is volume-averaged
 */
@SuppressWarnings("ArrayRecordComponent") // Handed over, never compared.
public record ConvectedFluid(double[] temperature, double[] velocity, double[] voidFraction) {
    /** A cell's heat capacity (J/K). */
    public double capacity(FluidSpec fluid, FluidMesh mesh, int cell) {
        double volume = mesh.volume(cell) * (voidFraction.length > 0 ? voidFraction[cell] : 1);
        return fluid.density() * fluid.thermal().orElseThrow().heatCapacity() * volume;
    }
}
