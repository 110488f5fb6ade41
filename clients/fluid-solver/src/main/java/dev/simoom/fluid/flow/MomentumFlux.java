package dev.simoom.fluid.flow;

import dev.simoom.core.spec.fluid.FluidBoundary;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Convection and viscous stress of one velocity component q along one axis, in conservation form.
 *
 * <p>The flux is a q − ν ∂q/∂x (m²/s²). The advecting velocity a is superficial, and a two-point mean. The advected q
 * is the upwind-biased κ = 1/3 interpolation (van Leer), whose damping of the shortest waves keeps any cell Reynolds
 * number stable. A face on an outlet or open boundary has half a control volume. Where the viscosity varies, the stress
 * has its transposed part too. If walls cut the cells, {@link TransposedStress} adds that part.
 */
final class MomentumFlux {
    private final Grid grid;
    private final int component;
    private final int axis;
    /** The inverse distance between the two values of q that a side separates, at the side's index less {@code shift}. */
    private final Measure perGap;

    private final int shift;
    /** The inverse length of a control volume along the axis. */
    private final Measure perLength;
    /** The weight of the second of the two advecting velocities on a side. */
    private final Measure upper;

    private final Block volumes;
    private final Block sides;
    /** The low sides of the control volumes at coordinate 0, and each one's area over the mean cell volume. */
    private final int[] plane;

    private final double[] areas;
    /** By end of the axis, and then by place in the plane; see {@link #inflowShare}. */
    private final double[][] inflowShares = new double[2][];

    private final double kinematicViscosity;
    private final @Nullable CutSides cut;
    /** Null where the cells differ in width. */
    private final @Nullable VectorFlux vectors;

    MomentumFlux(Grid grid, int component, int axis, double kinematicViscosity) {
        this.grid = grid;
        this.component = component;
        this.axis = axis;
        boolean normal = axis == component;
        perGap = normal ? grid.perWidth(axis) : grid.perDistance(axis);
        shift = normal ? grid.stride(axis) : 0;
        perLength = normal ? grid.perDistance(axis) : grid.perWidth(axis);
        upper = normal ? Measure.of(grid, true, c -> 0.5) : grid.upperShare(component);
        volumes = grid.freeFaces(component);
        IntUnaryOperator first = a -> a == component ? grid.firstFreeFace(a) : 0;
        IntUnaryOperator end = a -> a == component ? grid.endFreeFace(a) : grid.cells(a);
        sides = grid.block(first, a -> a == axis ? grid.cells(a) + 1 : end.applyAsInt(a));
        plane = grid.block(a -> a == axis ? 0 : first.applyAsInt(a), a -> a == axis ? 1 : end.applyAsInt(a))
                .indices();
        areas = IntStream.of(plane)
                .mapToDouble(c -> (!normal && isOnBoundary(c) ? 0.5 : 1)
                        * grid.faceSizes(component).at(c)
                        * perLength.at(c))
                .toArray();
        this.kinematicViscosity = kinematicViscosity;
        Arrays.setAll(
                inflowShares,
                side -> IntStream.of(plane)
                        .mapToDouble(c -> inflowShare(2 * axis + side, c))
                        .toArray());
        vectors = perGap.isConstant() && upper.isConstant() ? new VectorFlux(grid, component, axis) : null;
        Openings openings = grid.openings();
        cut = openings == null ? null : new CutSides(grid, openings, component, axis, sides, plane, upper);
    }

    private boolean isOnBoundary(int c) {
        return !grid.isPeriodic(component) && grid.coordinate(c, component) % grid.cells(component) == 0;
    }

    /** The factor on the momentum that fluid brings when it enters by a cell's side on a face of the domain. */
    private double inflowShare(int face, int c) {
        PatchedFace patched = grid.patched(face);
        if (axis != component) {
            // An inlet's velocity is the mean of the cell's and the ghost's. Backflow brings no tangential momentum.
            return (patched == null
                            ? grid.boundary(face).setsPressure()
                            : patched.outletShare(c) > 0 && !patched.has(FluidBoundary.Type.INLET, c))
                    ? 0
                    : 0.5;
        }
        // Fluid drawn from surroundings at rest has p + u²/2 = 0, so p + u² is u²/2. Backflow at an outlet brings no
        // momentum. In both cases inflow adds no energy. With a plain p = 0 it could add energy without limit.
        boolean open = patched == null
                ? grid.boundary(face).type() == FluidBoundary.Type.OPEN
                : patched.has(FluidBoundary.Type.OPEN, c);
        return open ? 0.5 : 0;
    }

    int component() {
        return component;
    }

    /**
     * Adds dt times the rate of change that a flow causes to {@code target}, and returns what came in by the
     * boundaries, in mean cell volumes times m/s.
     *
     * @param viscosity times the voidage, if it varies
     * @param flux scratch
     */
    double apply(
            double[][] superficial,
            double[][] interstitial,
            double @Nullable [] viscosity,
            double dt,
            double[][] target,
            double[] flux) {
        double[] q = interstitial[component];
        double[] carrier = superficial[axis];
        sides.forChunks(chunk -> findFluxes(chunk, carrier, interstitial, viscosity, flux));
        double net = 0;
        if (!grid.isPeriodic(axis)) {
            net = axis == component
                    ? normalBoundary(q, carrier, flux, 0) - normalBoundary(q, carrier, flux, 1)
                    : tangentialBoundary(q, carrier, viscosity, flux, 0)
                            - tangentialBoundary(q, carrier, viscosity, flux, 1);
        }
        int s = grid.stride(axis);
        double[] out = target[component];
        volumes.forRows((from, to) -> {
            for (int c = from; c < to; c++) {
                out[c] += dt * perLength.at(c) * (flux[c] - flux[c + s]);
            }
        });
        return dt * net;
    }

    private void findFluxes(
            int chunk, double[] carrier, double[][] interstitial, double @Nullable [] viscosity, double[] flux) {
        double[] q = interstitial[component];
        int firstRow = sides.firstRow(chunk);
        int endRow = sides.firstRow(chunk + 1);
        int start = sides.rows[firstRow];
        int end = sides.rows[endRow - 1] + sides.length;
        // The vectors also cover the ghosts between the rows, which must not be too many.
        VectorFlux byVectors = end - start < 2 * (endRow - firstRow) * sides.length ? vectors : null;
        if (byVectors == null) {
            for (int row = firstRow; row < endRow; row++) {
                findRow(sides.rows[row], carrier, interstitial, viscosity, flux);
            }
        } else if (viscosity == null) {
            byVectors.set(q, carrier, kinematicViscosity, flux, start, end);
        } else {
            byVectors.set(q, carrier, cut == null ? interstitial[axis] : null, viscosity, flux, start, end);
        }
        if (cut != null) {
            cut.apply(firstRow, endRow, q, carrier, viscosity, kinematicViscosity, flux);
        }
    }

    private void findRow(
            int from, double[] carrier, double[][] interstitial, double @Nullable [] viscosity, double[] flux) {
        double[] q = interstitial[component];
        int to = from + sides.length;
        fluxRow(q, carrier, viscosity == null ? kinematicViscosity : 0, flux, from, to);
        if (viscosity != null && cut != null) {
            addDiffusion(q, viscosity, flux, from, to);
        } else if (viscosity != null && axis == component) {
            addNormalStress(q, viscosity, flux, from, to);
        } else if (viscosity != null) {
            addShearStress(q, interstitial[axis], viscosity, flux, from, to);
        }
    }

    private void fluxRow(double[] q, double[] carrier, double viscous, double[] flux, int from, int to) {
        int s = grid.stride(axis);
        int across = grid.stride(component);
        for (int c = from; c < to; c++) {
            double below = q[c - s];
            double above = q[c];
            flux[c] = convection(carriers(carrier, upper, c, across), q[c - 2 * s], below, above, q[c + s])
                    - viscous * perGap.at(c - shift) * (above - below);
        }
    }

    /** Twice the advecting velocity on a side. Weighting by area keeps each control volume's mass in balance. */
    static double carriers(double[] carrier, Measure upper, int c, int across) {
        double share = 2 * upper.at(c);
        return share * carrier[c] + (2 - share) * carrier[c - across];
    }

    /** @param carriers twice the advecting velocity */
    static double convection(double carriers, double farBelow, double below, double above, double farAbove) {
        double a = carriers * (1.0 / 24);
        return a * (7 * (below + above) - (farBelow + farAbove))
                + Math.abs(a) * (farAbove - farBelow - 3 * (above - below));
    }

    /** The mean of a cell field on a side, from the strides of the flux's axis and of the component. */
    static double onSide(double[] field, int c, int s, int across) {
        return s == across
                ? field[c - s]
                : 0.25 * (field[c] + field[c - across] + field[c - s] + field[c - s - across]);
    }

    private void addDiffusion(double[] q, double[] viscosity, double[] flux, int from, int to) {
        int s = grid.stride(axis);
        int across = grid.stride(component);

        for (int c = from; c < to; c++) {
            flux[c] -= perGap.at(c - shift) * onSide(viscosity, c, s, across) * (q[c] - q[c - s]);
        }
    }

    private void addNormalStress(double[] q, double[] viscosity, double[] flux, int from, int to) {
        int s = grid.stride(axis);

        for (int c = from; c < to; c++) {
            flux[c] -= 2 * perGap.at(c - s) * viscosity[c - s] * (q[c] - q[c - s]);
        }
    }

    private void addShearStress(double[] q, double[] other, double[] viscosity, double[] flux, int from, int to) {
        int s = grid.stride(axis);
        int across = grid.stride(component);
        Measure transposed = grid.perDistance(component);
        for (int c = from; c < to; c++) {
            double around = viscosity[c] + viscosity[c - across] + (viscosity[c - s] + viscosity[c - s - across]);
            flux[c] -= 0.25
                    * around
                    * (perGap.at(c) * (q[c] - q[c - s]) + transposed.at(c) * (other[c] - other[c - across]));
        }
    }

    /** Returns the summed flux where the solved-for volumes end. */
    private double normalBoundary(double[] q, double[] carrier, double[] flux, int side) {
        FluidBoundary boundary = grid.boundary(axis, side);
        int s = grid.stride(axis);
        int face = side * grid.cells(axis) * s;
        int inner = side == 0 ? s : face;
        int outer = side == 0 ? 0 : face + s;
        boolean free = boundary.setsPressure();
        return grid.range(plane.length).sum((from, to) -> {
            double sum = 0;
            for (int i = from; i < to; i++) {
                int c = plane[i];
                if (free) {
                    double u = q[c + face];
                    double through = ((u > 0) == (side == 1) ? 1 : inflowShares[side][i]) * carrier[c + face] * u;
                    // Mirrored, so that the usual difference over a whole cell is the one over the half volume.
                    flux[c + outer] = 2 * through - flux[c + inner];
                    sum += areas[i] * through;
                } else {
                    sum += areas[i] * flux[c + inner];
                }
            }
            return sum;
        });
    }

    /** Sets the flux through one face of the domain, and returns its sum. */
    private double tangentialBoundary(
            double[] q, double[] carrier, double @Nullable [] viscosity, double[] flux, int side) {
        int s = grid.stride(axis);
        int across = grid.stride(component);
        int face = side * grid.cells(axis) * s;
        return grid.range(plane.length).sum((from, to) -> {
            double sum = 0;
            for (int i = from; i < to; i++) {
                int c = plane[i] + face;
                double a = 0.5 * carriers(carrier, upper, c, across);
                double carried = (a > 0) == (side == 1) ? q[c - side * s] : inflowShares[side][i] * (q[c] + q[c - s]);
                int ghost = c - (1 - side) * s;
                double viscous = perGap.at(c)
                        * (viscosity == null
                                ? kinematicViscosity
                                : 0.5 * (viscosity[ghost] + viscosity[ghost - across]));
                double open = cut == null ? 1 : cut.openAtEnd(side, i);
                flux[c] = a * carried - open * viscous * (q[c] - q[c - s]);
                sum += areas[i] * flux[c];
            }
            return sum;
        });
    }
}
