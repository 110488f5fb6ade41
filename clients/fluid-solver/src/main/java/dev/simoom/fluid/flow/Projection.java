package dev.simoom.fluid.flow;

import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.input.InputException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Finds the pressure that gives a superficial velocity the right divergence, and applies its gradient. */
final class Projection {
    /** The divergence error allowed in a cell, as a fraction of the largest velocity divided by the spacing. */
    private static final double TOLERANCE = 1e-6;

    private static final double PREDICTOR_TOLERANCE = 1e-3;

    /** A start at a mean velocity repeats the projection until the gradient has fallen by this factor. */
    private static final double START_TOLERANCE = 1e-9;

    private static final int MAX_START_PASSES = 100;

    private final Grid grid;
    private final @Nullable MeanGradient drive;
    private final Block cells;
    private final Faces[] faces;
    private final VelocityGhosts ghosts;
    private final PressureSolver solver;
    private final double[] pressure;
    private final double[] source;
    private final double @Nullable [] divergence;
    /** On the faces, by axis; null while it is 1. */
    private double @Nullable [][] mobilities;

    private double @Nullable [][] spareMobilities;
    /** Whether the last mobility differed from the open area only on the faces beside walls. */
    private boolean hadOnlyWalls;

    private int iterations;

    /** @param divergence the required divergence, which is read at each call; null means zero */
    Projection(Grid grid, VelocityGhosts ghosts, double @Nullable [] divergence, @Nullable MeanGradient drive) {
        this.drive = drive;
        this.grid = grid;
        this.ghosts = ghosts;
        this.divergence = divergence;
        cells = grid.interior();
        faces = grid.faceSets();
        solver = new PressureSolver(grid);
        pressure = new double[grid.size()];
        source = new double[grid.size()];
    }

    /** Sets the mobility ε/(1 + λ dt), by which the pressure gradient accelerates the fluid in a substep of dt. */
    void useMobility(Voidage voidage, @Nullable ImplicitDrag drag, CutFaces[] cut, PressureJumps jumps, double dt) {
        if (voidage.isWhole() && drag == null && jumps.isEmpty()) {
            mobilities = null;
            solver.useMobility(null);
            return;
        }
        mobilities = spareMobilities == null ? new double[3][grid.size()] : spareMobilities;
        spareMobilities = mobilities;
        Openings openings = grid.openings();
        boolean onlyWalls = openings != null && !voidage.varies() && drag == null && jumps.isEmpty();
        for (int axis = 0; axis < 3; axis++) {
            double[] mobility = mobilities[axis];
            double[] filled = voidage.filled(axis);
            if (onlyWalls && hadOnlyWalls) {
                for (int c : cut[axis].faces()) {
                    mobility[c] = filled[c];
                }
            } else {
                grid.whole().copy(filled, mobility);
            }
            if (drag != null) {
                drag.damp(axis, mobility, dt);
            }
            if (cut.length > 0) {
                cut[axis].slow(mobility, drag == null ? null : drag.rate(axis), dt);
            }
        }
        jumps.slow(mobilities, drag, dt);
        hadOnlyWalls = onlyWalls;
        if (openings != null && onlyWalls) {
            solver.useWalls(openings, cut, mobilities);
        } else {
            solver.useMobility(mobilities);
        }
    }

    /**
     * Pressure divided by density (m²/s²). It is the next solve's initial guess, and so must be saved with the state.
     */
    double[] pressure() {
        return pressure;
    }

    /** Fills in the ghosts that a saved pressure leaves out. */
    void restored() {
        solver.wrap(pressure);
    }

    /** How many iterations the last solve took. */
    int iterations() {
        return iterations;
    }

    /** Makes a starting field fit the boundaries, as an impulsive start would. */
    void start(double[][] velocity) {
        // The tolerance is tighter than a step's, since any remaining divergence would show as pressure in the first
        // step.
        project(velocity, 1, 1e-12, 0);
        Arrays.fill(pressure, 0);
        if (drive != null && drive.holdsVelocity()) {
            startAtMeanVelocity(velocity, drive);
        }
    }

    /** Each projection takes back the part of the added flow that obstacles hold up, so it takes several passes. */
    private void startAtMeanVelocity(double[][] velocity, MeanGradient held) {
        double first = 0;
        double added = 0;
        for (int pass = 0; pass < MAX_START_PASSES; pass++) {
            accelerate(velocity, 1);
            project(velocity, 1, 1e-12, 0);
            Arrays.fill(pressure, 0);
            added = Vec3.at(held.values(), 0).length();
            first = Math.max(first, added);
            if (added <= START_TOLERANCE * first) {
                break;
            }
        }
        if (added > 0.5 * first && added > 1e-9 * held.speed()) {
            throw new InputException("fluid.boundaries.periodic: the walls block the flow, or nearly so, and the"
                    + " mean_velocity cannot be held. Open a way, or give pressure_gradient.");
        }
        Arrays.fill(held.values(), 0);
    }

    /**
     * After the walls have changed, gives each cell the divergence that it had before, as an impulse would. The pressure is
     * left as it was.
     */
    void restoreDivergence(double[][] before, double[][] velocity) {
        double[] kept = pressure.clone();
        Arrays.fill(pressure, 0);
        setSource(before, 1);
        double[] wanted = source.clone();
        ghosts.fill(velocity);
        setSource(velocity, 1);
        Arrays.setAll(source, c -> source[c] - wanted[c]);
        solver.solve(pressure, source, 1e-12 * cells.largest(source), 0);
        for (int axis = 0; axis < 3; axis++) {
            if (!grid.isFlat(axis)) {
                subtractGradient(velocity[axis], axis, 1);
            }
        }
        ghosts.fill(velocity);
        System.arraycopy(kept, 0, pressure, 0, kept.length);
    }

    private void accelerate(double[][] velocity, double dt) {
        if (drive != null) {
            drive.apply(velocity, mobilities, pressure, dt);
        }
    }

    /**
     * A projection with a loose tolerance. It suffices for the predictor, and improves the next solve's initial guess.
     */
    void predict(double[][] velocity, double dt) {
        accelerate(velocity, dt);
        project(velocity, dt, PREDICTOR_TOLERANCE, 1);
    }

    /** Ends a step of dt. */
    void correct(double[][] velocity, double dt) {
        accelerate(velocity, dt);
        project(velocity, dt, TOLERANCE, 0);
    }

    private void project(double[][] velocity, double dt, double tolerance, int minIterations) {
        ghosts.fill(velocity);
        double scale = 0;
        for (int axis = 0; axis < 3; axis++) {
            scale = Math.max(scale, faces[axis].all.largest(velocity[axis], grid.perDistance(axis)));
        }
        setSource(velocity, dt);
        iterations = solver.solve(pressure, source, tolerance * scale / dt, minIterations);
        for (int axis = 0; axis < 3; axis++) {
            if (!grid.isFlat(axis)) {
                subtractGradient(velocity[axis], axis, dt);
            }
        }
        ghosts.fill(velocity);
    }

    private void setSource(double[][] velocity, double dt) {
        double[] u = velocity[0];
        double[] v = velocity[1];
        double[] w = velocity[2];
        int sx = grid.stride(0);
        int sy = grid.stride(1);
        int sz = grid.stride(2);
        Measure fx = grid.perWidth(0);
        Measure fy = grid.perWidth(1);
        Measure fz = grid.perWidth(2);
        Measure sizes = grid.cellSizes();
        double perTime = 1 / dt;
        cells.forRows((from, to) -> {
            for (int c = from; c < to; c++) {
                double inflow =
                        fx.at(c) * (u[c] - u[c + sx]) + fy.at(c) * (v[c] - v[c + sy]) + fz.at(c) * (w[c] - w[c + sz]);
                source[c] = perTime * sizes.at(c) * (divergence == null ? inflow : inflow + divergence[c]);
            }
        });
    }

    private void subtractGradient(double[] u, int axis, double dt) {
        Measure perDistance = grid.perDistance(axis);
        int s = grid.stride(axis);
        Block free = faces[axis].free;
        double[] mobility = mobilities == null ? null : mobilities[axis];
        free.forRows((from, to) -> {
            for (int c = from; c < to; c++) {
                u[c] -= dt * perDistance.at(c) * (mobility == null ? 1 : mobility[c]) * (pressure[c] - pressure[c - s]);
            }
        });
        // An outlet's zero pressure is half a cell away, not at the ghost cell, so the gradient there is doubled.
        for (int side = 0; side < 2; side++) {
            if (grid.boundary(axis, side).setsPressure()) {
                for (int low : faces[axis].plane) {
                    int c = low + side * faces[axis].top;
                    u[c] -= dt
                            * perDistance.at(c)
                            * (mobility == null ? 1 : mobility[c])
                            * (pressure[c] - pressure[c - s]);
                }
            }
        }
    }
}
