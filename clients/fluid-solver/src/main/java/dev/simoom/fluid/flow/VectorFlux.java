package dev.simoom.fluid.flow;

import org.jspecify.annotations.Nullable;

/**
 * The fluxes of a {@link MomentumFlux} on equal cells, in a form that the JIT compiler turns into vector instructions. It
 * does that only where all arrays have the same index. So each shifted part of a field is first copied into a short
 * array, which takes less time than the vector instructions save.
 */
final class VectorFlux {
    /** Short enough for all the arrays to stay in the first-level cache. */
    private static final int LENGTH = 384;

    private static final ThreadLocal<double[][]> PARTS = ThreadLocal.withInitial(() -> new double[6][LENGTH]);

    /** The strides of the flux's axis and of the component. */
    private final int s;

    private final int across;
    /** The inverse widths of the cells along those two. */
    private final double perGap;

    private final double perGapAcross;

    VectorFlux(Grid grid, int component, int axis) {
        s = grid.stride(axis);
        across = grid.stride(component);
        perGap = grid.perWidth(axis).at(0);
        perGapAcross = grid.perWidth(component).at(0);
    }

    /** Sets the flux of convection and of a uniform viscosity, at every index from {@code from} to {@code to}. */
    void set(double[] q, double[] carrier, double viscosity, double[] flux, int from, int to) {
        double[][] parts = PARTS.get();
        for (int c = from; c < to; c += LENGTH) {
            int count = Math.min(LENGTH, to - c);
            convect(q, carrier, viscosity, parts, c, count);
            System.arraycopy(parts[0], 0, flux, c, count);
        }
    }

    /**
     * The same with a viscosity that varies.
     *
     * @param other the interstitial velocity along the flux's axis; null leaves out the transposed part of the stress
     */
    void set(
            double[] q,
            double[] carrier,
            double @Nullable [] other,
            double[] viscosity,
            double[] flux,
            int from,
            int to) {
        double[][] parts = PARTS.get();
        for (int c = from; c < to; c += LENGTH) {
            int count = Math.min(LENGTH, to - c);
            convect(q, carrier, 0, parts, c, count);
            if (s == across) {
                System.arraycopy(viscosity, c - s, parts[1], 0, count);
                addNormalStress(parts[0], parts[1], parts[3], parts[4], (other == null ? 1 : 2) * perGap, count);
            } else if (other == null) {
                findShear(parts[1], parts[1], parts[3], parts[4], perGap, 0, count);
                addShearStress(viscosity, parts, c, count);
            } else {
                System.arraycopy(other, c - across, parts[1], 0, count);
                System.arraycopy(other, c, parts[2], 0, count);
                findShear(parts[1], parts[2], parts[3], parts[4], perGap, perGapAcross, count);
                addShearStress(viscosity, parts, c, count);
            }
            System.arraycopy(parts[0], 0, flux, c, count);
        }
    }

    /** Adds the stress of the shear in part 1 to the flux in part 0. */
    private void addShearStress(double[] viscosity, double[][] parts, int c, int count) {
        System.arraycopy(viscosity, c, parts[2], 0, count);
        System.arraycopy(viscosity, c - across, parts[3], 0, count);
        System.arraycopy(viscosity, c - s, parts[4], 0, count);
        System.arraycopy(viscosity, c - s - across, parts[5], 0, count);
        addShearStress(parts[0], parts[1], parts[2], parts[3], parts[4], parts[5], count);
    }

    /** Leaves the flux in part 0, and the values of q below and above each side in parts 3 and 4. */
    private void convect(double[] q, double[] carrier, double viscosity, double[][] parts, int c, int count) {
        System.arraycopy(carrier, c - across, parts[0], 0, count);
        System.arraycopy(carrier, c, parts[1], 0, count);
        for (int step = 0; step < 4; step++) {
            System.arraycopy(q, c + (step - 2) * s, parts[2 + step], 0, count);
        }
        combine(parts[0], parts[1], parts[2], parts[3], parts[4], parts[5], viscosity * perGap, count);
    }

    /** The result replaces the first carrier. */
    private static void combine(
            double[] first,
            double[] second,
            double[] farBelow,
            double[] below,
            double[] above,
            double[] farAbove,
            double conductance,
            int count) {
        for (int i = 0; i < count; i++) {
            first[i] = MomentumFlux.convection(second[i] + first[i], farBelow[i], below[i], above[i], farAbove[i])
                    - conductance * (above[i] - below[i]);
        }
    }

    private static void addNormalStress(
            double[] flux, double[] viscosity, double[] below, double[] above, double factor, int count) {
        for (int i = 0; i < count; i++) {
            flux[i] -= factor * viscosity[i] * (above[i] - below[i]);
        }
    }

    /** The result replaces {@code left}. */
    private static void findShear(
            double[] left, double[] right, double[] below, double[] above, double own, double transposed, int count) {
        for (int i = 0; i < count; i++) {
            left[i] = own * (above[i] - below[i]) + transposed * (right[i] - left[i]);
        }
    }

    /** The last four arrays are the viscosities around each side. */
    private static void addShearStress(
            double[] flux, double[] shear, double[] a, double[] b, double[] c, double[] d, int count) {
        for (int i = 0; i < count; i++) {
            flux[i] -= 0.25 * (a[i] + b[i] + (c[i] + d[i])) * shear[i];
        }
    }
}
