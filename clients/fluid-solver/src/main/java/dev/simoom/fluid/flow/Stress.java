package dev.simoom.fluid.flow;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Convection and stress, −∇·(ε u u) + ∇·(ε ν (∇u + ∇uᵀ)), as the sum of each {@link MomentumFlux}. */
final class Stress {
    private final Grid grid;
    private final Voidage voidage;
    private final VelocityGhosts ghosts;
    private final Closure closure;
    private final double kinematicViscosity;
    private final MomentumFlux[] terms;
    /** The cells and their first layer of ghosts. */
    private final Block padded;

    private final double[] flux;
    /** The viscosity times the void fraction; null if that is uniform. */
    private final double @Nullable [] viscosity;

    private final double[][] interstitial;
    /** By component; empty if no wall bounds the fluid. */
    private final CutFaces[] cut;

    private final CutFactors[] perArea;
    /** By component; empty unless walls bound the fluid and the viscosity varies. */
    private final TransposedStress[] transposed;

    Stress(
            Grid grid,
            Voidage voidage,
            VelocityGhosts ghosts,
            Closure closure,
            double kinematicViscosity,
            WallForces forces) {
        this.grid = grid;
        this.voidage = voidage;
        this.ghosts = ghosts;
        this.closure = closure;
        this.kinematicViscosity = kinematicViscosity;
        List<MomentumFlux> list = new ArrayList<>();
        for (int component = 0; component < 3; component++) {
            for (int axis = 0; axis < 3; axis++) {
                if (!grid.isFlat(axis)) {
                    list.add(new MomentumFlux(grid, component, axis, kinematicViscosity));
                }
            }
        }
        terms = list.toArray(MomentumFlux[]::new);
        padded = grid.block(axis -> -1, axis -> grid.cells(axis) + 1);
        flux = new double[grid.size()];
        boolean uniform = !voidage.varies() && !voidage.medium().varies() && closure instanceof Closure.Laminar;
        viscosity = uniform ? null : new double[grid.size()];
        interstitial = new double[3][voidage.isWhole() && !voidage.medium().isGas() ? 0 : grid.size()];
        Openings openings = grid.openings();
        cut = openings == null
                ? new CutFaces[0]
                : IntStream.range(0, 3)
                        .mapToObj(axis -> new CutFaces(grid, openings, axis, forces))
                        .toArray(CutFaces[]::new);
        perArea = openings == null
                ? new CutFactors[0]
                : IntStream.range(0, 3)
                        .mapToObj(openings::area)
                        .map(area -> new CutFactors(grid, c -> area[c] > 0 ? 1 / area[c] : 0))
                        .toArray(CutFactors[]::new);
        transposed = openings == null || uniform
                ? new TransposedStress[0]
                : IntStream.range(0, 3)
                        .mapToObj(axis -> new TransposedStress(grid, openings, axis))
                        .toArray(TransposedStress[]::new);
    }

    /** By component; empty if no wall bounds the fluid. */
    CutFaces[] cutFaces() {
        return cut;
    }

    /** How many cells a wall that moves along itself passes in a second, at the start, middle or end of a step. */
    double slidingRate(double time, double duration) {
        double rate = 0;
        for (CutFaces faces : cut) {
            rate += Math.max(
                    faces.slidingRate(time + 0.5 * duration),
                    Math.max(faces.slidingRate(time), faces.slidingRate(time + duration)));
        }
        return rate;
    }

    /** Starts a substep on the faces beside walls. */
    void begin(double[][] superficial, double dt) {
        for (int axis = 0; axis < cut.length; axis++) {
            cut[axis].begin(
                    superficial, voidage.inertia(axis), viscosity, kinematicViscosity, closure.wallViscosity(), dt);
        }
    }

    /** Fixes the viscosity for the coming substep, and returns the largest of its values times a weight of at most 1 (m²/s). */
    double updateViscosity(Measure weight) {
        if (viscosity == null) {
            return kinematicViscosity;
        }
        closure.viscosity(viscosity);
        return voidage.medium().isGas() ? largestKinematic(viscosity, weight) : padded.largest(viscosity, weight);
    }

    /** A cell's viscosity acts fastest on the lightest of its faces. */
    private double largestKinematic(double[] dynamic, Measure weight) {
        Medium medium = voidage.medium();
        return padded.max((from, to) -> {
            double largest = 0;
            for (int axis = 0; axis < 3; axis++) {
                int s = grid.stride(axis);
                for (int c = from; c < to; c++) {
                    double value = dynamic[c] * weight.at(c);
                    if (value > largest * medium.faceDensity(axis, c)
                            || value > largest * medium.faceDensity(axis, c + s)) {
                        largest = value / Math.min(medium.faceDensity(axis, c), medium.faceDensity(axis, c + s));
                    }
                }
            }
            return largest;
        });
    }

    /** The interstitial velocity, with ghosts. The arrays are reused. */
    double[][] interstitialVelocity(double[][] superficial) {
        if (interstitial[0].length == 0) {
            return superficial;
        }
        for (int axis = 0; axis < 3; axis++) {
            double[] share = voidage.unwalledInertia(axis);
            double[] flow = superficial[axis];
            double[] speed = interstitial[axis];
            if (voidage.varies() || voidage.medium().isGas()) {
                grid.whole().forRows((from, to) -> {
                    for (int c = from; c < to; c++) {
                        speed[c] = flow[c] / share[c];
                    }
                });
            } else {
                grid.whole().copy(flow, speed);
            }
            if (perArea.length > 0) {
                perArea[axis].multiply(speed);
            }
        }
        ghosts.fillInterstitial(interstitial, voidage);
        return interstitial;
    }

    /**
     * Adds dt times the rate of change that a superficial velocity causes to {@code target}.
     *
     * @param gained receives {@code weight} times what came in by the boundaries, in cell volumes times m/s
     */
    void apply(double[][] superficial, double dt, double[][] target, double weight, double[] gained) {
        double[][] velocity = interstitialVelocity(superficial);
        for (MomentumFlux term : terms) {
            gained[term.component()] += weight * term.apply(superficial, velocity, viscosity, dt, target, flux);
        }
        for (int axis = 0; axis < cut.length; axis++) {
            cut[axis].addFriction(velocity, viscosity, kinematicViscosity, ghosts.time(), dt, weight, target[axis]);
        }
        for (int axis = 0; viscosity != null && axis < transposed.length; axis++) {
            gained[axis] += weight * transposed[axis].apply(velocity, viscosity, dt, target[axis]);
        }
    }
}
