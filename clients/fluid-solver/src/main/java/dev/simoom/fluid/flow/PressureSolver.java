package dev.simoom.fluid.flow;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Solves −∇·(m ∇p) = b by conjugate gradients, with a multigrid cycle as the preconditioner. Each cell's equation is multiplied by its size, which makes the system symmetric. */
final class PressureSolver {
    /** A solve stops at this fraction of its first residual, since round-off prevents further progress. */
    private static final double ROUND_OFF = 1e-13;

    /** Below this fraction, a sealed fluid's residual is balanced again: no pressure can remove the round-off in its sum. */
    private static final double REBALANCED = 1e-8;

    /** A residual below this counts as zero, so that products of residuals never underflow in a decaying flow. */
    private static final double NEGLIGIBLE = 1e-100;

    /** Many times what any grid needs. */
    private static final int MAX_ITERATIONS = 1000;

    /** Within this factor of 1, the coarse levels of a mobility of 1 save more time than their extra iterations cost. */
    private static final double MILD_CONTRAST = 1.1;

    private final Grid grid;
    private final Block cells;
    private final Level level;
    /** By the axis's order in memory. */
    private final double[][] couplings;

    /** The one that the multigrid inverts. */
    private final Laplacian relaxed;

    private final Multigrid multigrid;
    private final boolean singular;
    private final @Nullable SealedRegions regions;

    private final double[] correction;
    private final double[] direction;
    private final double[] product;
    private Laplacian operator;
    // For a mobility near 1. Made when first needed.
    private double[][] mildCouplings = {};
    private @Nullable Laplacian mild;

    /** Whether the multigrid is that of a mobility of 1. */
    private boolean unitMobility;
    /** Whether the coarse levels are those of the walls alone. */
    private boolean followsWalls;
    /** By rank: the couplings of the faces beside walls, at a mobility of 1. */
    private final double[][] cutCouplings = new double[3][];

    PressureSolver(Grid grid) {
        this.grid = grid;
        cells = grid.interior();
        level = new Level(grid);
        couplings = new double[3][grid.size()];
        relaxed = new Laplacian(level, couplings);
        operator = relaxed;
        multigrid = new Multigrid(grid, level, couplings, relaxed);
        Openings openings = grid.openings();
        regions = openings == null ? null : new SealedRegions(grid, openings);
        singular = regions == null ? grid.isSealed() : !regions.isEmpty();
        correction = new double[grid.size()];
        direction = new double[grid.size()];
        product = new double[grid.size()];
        useMobility(null);
    }

    /** @param mobility m on the faces, by axis; null if it is 1, as at the start */
    void useMobility(double @Nullable [][] mobility) {
        if (mobility != null && !isMild(mobility)) {
            rebuild(mobility);
            return;
        }
        if (!unitMobility) {
            rebuild(null);
        }
        operator = relaxed;
        if (mobility != null) {
            if (mild == null) {
                mildCouplings = new double[3][grid.size()];
                mild = new Laplacian(level, mildCouplings);
                mild.assumeVaried();
            }
            operator = mild;
            couple(mobility, mildCouplings);
        }
    }

    private boolean isMild(double[][] mobility) {
        for (int axis = 0; axis < 3 && grid.openings() == null; axis++) {
            double[] m = mobility[axis];
            double far = grid.faceSets()[axis].free.largest((from, to, before) -> {
                for (int c = from; c < to && before == 0; c++) {
                    if (m[c] < 1 / MILD_CONTRAST) {
                        return 1;
                    }
                }
                return before;
            });
            if (far > 0) {
                return false;
            }
        }
        return grid.openings() == null;
    }

    private void rebuild(double @Nullable [][] mobility) {
        unitMobility = mobility == null;
        followsWalls = false;
        operator = relaxed;
        couple(mobility, couplings);
        relaxed.refresh();
        multigrid.refresh();
    }

    /**
     * Takes a mobility that is the walls' open area, except on small faces. Those pass little, so the coarse levels can
     * ignore the difference, and are built only once.
     *
     * @param cut by axis, the faces whose mobility may differ from their open area
     */
    void useWalls(Openings openings, CutFaces[] cut, double[][] mobility) {
        if (!followsWalls) {
            rebuild(new double[][] {openings.area(0), openings.area(1), openings.area(2)});
            followsWalls = true;
            for (int rank = 0; rank < 3; rank++) {
                double[] coupling = couplings[rank];
                double[] area = openings.area(grid.axis(rank));
                int[] faces = cut[grid.axis(rank)].faces();
                cutCouplings[rank] = IntStream.of(faces)
                        .mapToDouble(c -> coupling[c] / area[c])
                        .toArray();
                IntStream.of(faces).forEach(c -> coupling[c] = Double.NaN);
                level.joinEnds(rank, coupling);
            }
            relaxed.refresh();
        }
        for (int rank = 0; rank < 3; rank++) {
            int[] faces = cut[grid.axis(rank)].faces();
            double[] given = mobility[grid.axis(rank)];
            for (int at = 0; at < faces.length; at++) {
                couplings[rank][faces[at]] = cutCouplings[rank][at] * given[faces[at]];
            }
            level.joinEnds(rank, couplings[rank]);
        }
        relaxed.update();
    }

    private void couple(double @Nullable [][] mobility, double[][] byRank) {
        for (int rank = 0; rank < 3; rank++) {
            couple(rank, mobility == null ? null : mobility[grid.axis(rank)], byRank[rank]);
        }
    }

    private void couple(int rank, double @Nullable [] mobility, double[] coupling) {
        int axis = grid.axis(rank);
        Faces faces = grid.faceSets()[axis];
        Measure sizes = grid.faceSizes(axis);
        Measure perDistance = grid.perDistance(axis);
        faces.free.forRows((from, to) -> {
            for (int c = from; c < to; c++) {
                coupling[c] =
                        sizes.at(c) * perDistance.at(c) * perDistance.at(c) * (mobility == null ? 1 : mobility[c]);
            }
        });
        level.joinEnds(rank, coupling);
        for (int side = 0; side < 2; side++) {
            // An outlet's zero pressure is half a cell away, which doubles the coupling.
            if (grid.boundary(axis, side).setsPressure()) {
                for (int c : faces.plane) {
                    coupling[c + side * faces.top] *= 2;
                }
            }
        }
    }

    /**
     * Improves p until no cell's residual is above the tolerance.
     *
     * @param residual b on entry
     * @return the iterations taken
     */
    int solve(double[] p, double[] residual, double tolerance, int minIterations) {
        operator.multiply(p, product);
        double largest = cells.largest((from, to, before) -> reduce(residual, 1, from, to, before));
        double floor = Math.max(ROUND_OFF * largest, NEGLIGIBLE);
        double nearRoundOff = REBALANCED * largest;
        if (singular) {
            largest = balance(residual);
        }
        double previous = 0;
        int iterations = 0;
        while (largest > floor && (largest > tolerance || iterations < minIterations)) {
            if (iterations == MAX_ITERATIONS) {
                throw new UnstableFlowException("the pressure did not converge in " + MAX_ITERATIONS
                        + " iterations. Shorten time.coupling_step, or choose fluid.cells that are closer to cubes.");
            }
            multigrid.cycle(residual, correction, product);
            double alignment = dot(residual, correction);
            if (iterations == 0) {
                cells.copy(correction, direction);
            } else {
                updateDirection(alignment / previous);
            }
            previous = alignment;
            double length = alignment / operator.multiply(direction, product);
            largest = move(p, residual, length);
            if (singular && largest < nearRoundOff) {
                largest = balance(residual);
            }
            iterations++;
        }
        if (regions != null && iterations > 0) {
            regions.centre(p);
        } else if (singular && iterations > 0) {
            centre(p);
        }
        level.wrap(p);

        return iterations;
    }

    /** Copies the periodic images into the ghosts, as a solve leaves them. */
    void wrap(double[] p) {
        level.wrap(p);
    }

    private void updateDirection(double beta) {
        cells.forRows((from, to) -> {
            for (int c = from; c < to; c++) {
                direction[c] = correction[c] + beta * direction[c];
            }
        });
    }

    /** Takes a step along the direction, and returns the largest residual that is left. */
    private double move(double[] p, double[] residual, double length) {
        return cells.largest((from, to, before) -> {
            for (int c = from; c < to; c++) {
                p[c] += length * direction[c];
            }
            return reduce(residual, length, from, to, before);
        });
    }

    /** Subtracts a multiple of the last product from a row of the residual, and returns the largest per unit size. */
    private double reduce(double[] residual, double length, int from, int to, double before) {
        Measure sizes = grid.cellSizes();
        double largest = before;
        for (int c = from; c < to; c++) {
            residual[c] -= length * product[c];
            if (Math.abs(residual[c]) > largest * sizes.at(c)) {
                largest = Math.abs(residual[c]) / sizes.at(c);
            }
        }
        return largest;
    }

    private double dot(double[] a, double[] b) {
        return cells.sum((from, to) -> {
            // Two sums, so that an addition need not wait for the one before.
            double even = (to - from) % 2 == 0 ? 0 : a[to - 1] * b[to - 1];
            double odd = 0;
            for (int c = from; c < to - 1; c += 2) {
                even += a[c] * b[c];
                odd += a[c + 1] * b[c + 1];
            }
            return even + odd;
        });
    }

    /** Makes the residual sum to zero in each sealed region, and returns the largest that is left. */
    private double balance(double[] residual) {
        if (regions != null) {
            regions.balance(residual);
            return cells.largest((from, to, before) -> reduce(residual, 0, from, to, before));
        }
        double mean = cells.sum(residual, Measure.ONE) / grid.cellCount();
        Measure sizes = grid.cellSizes();
        return cells.largest((from, to, before) -> {
            for (int c = from; c < to; c++) {
                residual[c] -= mean * sizes.at(c);
            }
            return reduce(residual, 0, from, to, before);
        });
    }

    private void centre(double[] p) {
        double mean = cells.sum(p, grid.cellSizes()) / grid.cellCount();
        cells.forRows((from, to) -> {
            for (int c = from; c < to; c++) {
                p[c] -= mean;
            }
        });
    }
}
