package dev.simoom.core.exchange;

/**
 * The fields of a solved fluid that convection needs, for all cells, for all the mesh's nodes (of which the cells come
 * first), or for a window of those.
 *
 * @param voidFraction empty unless the formulation is volume-averaged
 * @param density empty if it is the same everywhere, as is the viscosity
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record ConvectedFluid(
        double[] temperature, double[] velocity, double[] voidFraction, double[] density, double[] viscosity) {}
