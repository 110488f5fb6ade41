package dev.simoom.core.exchange;

import dev.simoom.core.mesh.FluidMesh;
import dev.simoom.core.spec.fluid.FluidSpec;

/**
 * The fields of a solved fluid that convection needs, for all cells, or for all the mesh's nodes, of which the
 * cells come first.
 *
 * @param voidFraction empty unless the formulation is volume-averaged
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record ConvectedFluid(double[] temperature, double[] velocity, double[] voidFraction) {
    /** A cell's heat capacity (J/K). */
    public double capacity(FluidSpec fluid, FluidMesh mesh, int cell) {
        double volume = mesh.volume(cell) * (voidFraction.length > 0 ? voidFraction[cell] : 1);
        return fluid.density() * fluid.thermal().orElseThrow().heatCapacity() * volume;
    }
}
