package dev.simoom.fluid.flow;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The fluxes of a {@link MomentumFlux} whose stencils meet a wall. */
final class CutSides {
    /** The velocity on a smaller fraction of a face is too rough to take a slope from. */
    private static final double LEAST_AREA = 0.05;

    private final Grid grid;
    private final int stride;
    private final int across;
    private final double[] area;
    private final int[] sides;
    /** Each side's open fraction over the distance between the velocities that it separates. */
    private final double[] conductance;

    private final Measure upper;
    /** Four for each side: the steps along the axis to the velocities that stand for those of its stencil. */
    private final byte[] stencils;
    /** By row of the block, its first place in {@code sides}; and then their number. */
    private final int[] firstOfRow;
    /** By end of the axis, and then by place in the plane. */
    private final double[][] openAtEnds = new double[2][];

    /** @param plane the sides at the low end of the axis */
    CutSides(Grid grid, Openings openings, int component, int axis, Block all, int[] plane, Measure upper) {
        this.upper = upper;
        this.grid = grid;
        stride = grid.stride(axis);
        across = grid.stride(component);
        area = openings.area(component);
        int s = grid.stride(axis);
        sides = IntStream.of(all.indices())
                .filter(c -> area[c] + area[c - s] > 0
                        && IntStream.rangeClosed(-2, 1)
                                .map(step -> c + step * s)
                                .anyMatch(face -> area[face] != 1
                                        || (face > c - 2 * s && openings.isCrossed(component, face, axis))))
                .toArray();
        conductance = IntStream.of(sides)
                .mapToDouble(c -> openings.side(component, c, axis)
                        / (axis == component ? grid.width(axis, c - s) : grid.distance(axis, c)))
                .toArray();
        stencils = new byte[4 * sides.length];
        firstOfRow = IntStream.rangeClosed(0, all.rows.length)
                .map(r -> r == all.rows.length ? sides.length : Arrays.binarySearch(sides, all.rows[r]))
                .map(found -> found < 0 ? -found - 1 : found)
                .toArray();
        for (int at = 0; at < sides.length; at++) {
            int c = sides[at];
            boolean joined = area[c - s] > 0 && area[c] > 0;
            boolean slopeBelow =
                    joined && givesSlope(c - 2 * s, component) && !openings.isParted(component, c - s, axis);
            boolean slopeAbove = joined && givesSlope(c + s, component) && !openings.isParted(component, c + s, axis);
            stencils[4 * at + 1] = (byte) (area[c - s] > 0 ? -1 : 0);
            stencils[4 * at + 2] = (byte) (area[c] > 0 ? 0 : -1);
            stencils[4 * at] = slopeBelow ? -2 : stencils[4 * at + 1];
            stencils[4 * at + 3] = slopeAbove ? 1 : stencils[4 * at + 2];
        }
        for (int end = 0; end < 2; end++) {
            int offset = end * grid.cells(axis) * s;
            openAtEnds[end] = IntStream.of(plane)
                    .mapToDouble(c -> openings.side(component, c + offset, axis))
                    .toArray();
        }
    }

    /** Beyond a face of the domain, the ghost extrapolates the flow, which says little where the open area changes. */
    private boolean givesSlope(int c, int component) {
        int face = grid.coordinate(c, component);
        return area[c] > LEAST_AREA && (grid.isPeriodic(component) || (face >= 0 && face <= grid.cells(component)));
    }

    /** The open fraction of a side on a face of the domain. */
    double openAtEnd(int end, int place) {
        return openAtEnds[end][place];
    }

    /**
     * Overwrites those fluxes in some rows of the block. A closed face lends no velocity to convection, and {@link CutFaces} has the wall's stress.
     *
     * @param viscosity in the cells, if it differs from {@code uniform}
     */
    void apply(
            int firstRow,
            int endRow,
            double[] q,
            double[] carrier,
            double @Nullable [] viscosity,
            double uniform,
            double[] flux) {
        int s = stride;
        for (int at = firstOfRow[firstRow], end = firstOfRow[endRow]; at < end; at++) {
            int c = sides[at];
            double farBelow = q[c + s * stencils[4 * at]];
            double below = q[c + s * stencils[4 * at + 1]];
            double above = q[c + s * stencils[4 * at + 2]];
            double farAbove = q[c + s * stencils[4 * at + 3]];
            double nu = viscosity == null ? uniform : MomentumFlux.onSide(viscosity, c, s, across);
            flux[c] = MomentumFlux.convection(
                            MomentumFlux.carriers(carrier, upper, c, across), farBelow, below, above, farAbove)
                    - conductance[at] * nu * (above - below);
        }
    }
}
