package dev.simoom.coupler.packing;

/** A set of spheres that can be read any number of times, and need not fit in memory. */
public interface Spheres {
    Spheres NONE = visitor -> {};

    interface Visitor {
        /** @param centre its first three values; the array is reused */
        void accept(double[] centre, double radius);
    }

    void forEach(Visitor visitor);

    /** @param centres three coordinates a sphere */
    static Spheres of(double[] centres, double[] radii) {
        return visitor -> {
            double[] centre = new double[3];
            for (int i = 0; i < radii.length; i++) {
                System.arraycopy(centres, 3 * i, centre, 0, 3);
                visitor.accept(centre, radii[i]);
            }
        };
    }
}
