package dev.simoom.coupler.packing;

/** The outcome of a {@link RandomPacking}. */
public sealed interface Packing {
    /** The centres may lie beyond periodic faces. */
    record Packed(Spheres spheres) implements Packing {}

    /** Walls or obstacles leave no place for some sphere. */
    record NoRoom() implements Packing {}

    /** @param fittingShare roughly the share of the spheres' volume that would have fitted */
    record Jammed(double fittingShare) implements Packing {}
}
