package dev.simoom.fluid.flow;

import dev.simoom.core.spec.walls.WallSpec;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The momentum equation of one velocity component on the faces beside a wall. What the walls give the fluid there is
 * counted in {@link WallForces}.
 *
 * <p>A face that is too small to be stable at the substep is given just enough extra inertia. This leaves a steady flow
 * as it is. The momentum that the extra inertia takes up counts as a force from the wall.
 */
final class CutFaces {
    private final Grid grid;
    private final int component;
    private final Openings openings;
    private final int[] faces;
    /** The closed faces of open cells, which convection can reach. */
    private final int[] closed;

    private final WallFriction friction;
    private final WallForces forces;
    /** Each face's wall, by its place in the case. */
    private final int[] walls;

    private final int[] closedWalls;
    /** The size of each face's control volume, of which an outlet's has only the half in the domain. */
    private final double[] weight;

    private final double[] closedWeight;
    // For the current substep.
    private final double[] extra;
    private final double[] start;
    private final double[] change;

    CutFaces(Grid grid, Openings openings, int component, WallForces forces) {
        this.grid = grid;
        this.component = component;
        this.openings = openings;
        this.forces = forces;
        double[] area = openings.area(component);
        double[] volume = openings.volume();
        int[] free = grid.faceSets()[component].free.indices();
        faces = IntStream.of(free).filter(c -> area[c] > 0 && isBesideWall(c)).toArray();
        closed = IntStream.of(free)
                .filter(c -> area[c] == 0 && volume[c] + volume[c - grid.stride(component)] > 0)
                .toArray();
        weight = IntStream.of(faces)
                .mapToDouble(c -> openings.controlVolume(component, c))
                .toArray();
        closedWeight = IntStream.of(closed)
                .mapToDouble(c -> openings.controlVolume(component, c))
                .toArray();
        friction = new WallFriction(grid, openings, component, faces);
        walls = IntStream.range(0, faces.length)
                .map(at -> forces.indexOf(friction.wall(at)))
                .toArray();
        closedWalls =
                IntStream.of(closed).map(c -> forces.indexOf(nearestWall(c))).toArray();
        extra = new double[faces.length];
        start = new double[faces.length];
        change = new double[faces.length];
    }

    private boolean isBesideWall(int c) {
        double[] area = openings.area(component);
        return area[c] < 1
                || openings.isBesideSheet(component, c)
                || IntStream.range(0, 3)
                        .anyMatch(axis -> area[c - grid.stride(axis)] + area[c + grid.stride(axis)] < 2);
    }

    private WallSpec nearestWall(int c) {
        return forces.bounding().size() == 1
                ? forces.bounding().get(0)
                : openings.geometry()
                        .nearestWall(grid.faceCentre(component, c), any -> true)
                        .wall();
    }

    int[] faces() {
        return faces;
    }

    /** How many cells the fastest wall passes in a second, along this component's axis. */
    double slidingRate(double time) {
        return friction.crossingRate(time);
    }

    /**
     * Starts a substep, and sets each face's extra inertia.
     *
     * @param share of each face that the fluid fills
     * @param viscosity in the cells, if it differs from {@code uniform}
     */
    void begin(
            double[][] velocity,
            double[] share,
            double @Nullable [] viscosity,
            double uniform,
            Closure.AtWall law,
            double dt) {
        double[] own = velocity[component];
        grid.range(faces.length).forRows((from, to) -> {
            // Until the last loop, extra holds the rate at which the face's velocity is changed.
            for (int at = from; at < to; at++) {
                extra[at] = friction.begin(at, viscosity, uniform, law);
            }
            for (int axis = 0; axis < 3; axis++) {
                if (!grid.isFlat(axis)) {
                    addCrossingRate(axis, velocity[axis], from, to);
                }
            }
            for (int at = from; at < to; at++) {
                double excess = dt * extra[at] / (StabilityLimit.SAFE * share[faces[at]]) - 1;
                extra[at] = excess > 0 ? excess : 0;
                start[at] = own[faces[at]];
            }
        });
    }

    private void addCrossingRate(int axis, double[] u, int from, int to) {
        int across = grid.stride(component);
        int s = grid.stride(axis);
        Measure perLength = axis == component ? grid.perDistance(axis) : grid.perWidth(axis);
        for (int at = from; at < to; at++) {
            int c = faces[at];
            double passing = Math.abs(u[c] + u[c - across]) + Math.abs(u[c + s] + u[c + s - across]);
            extra[at] += 0.25 * passing * perLength.at(c);
        }
    }

    /**
     * Adds dt times the walls' stress on an interstitial velocity at a time to {@code target}.
     *
     * @param share of this stage in the momentum balance
     */
    void addFriction(
            double[][] velocity,
            double @Nullable [] viscosity,
            double uniform,
            double time,
            double dt,
            double share,
            double[] target) {
        friction.find(velocity, viscosity, uniform, time, change);
        for (int at = 0; at < faces.length; at++) {
            target[faces[at]] += dt * change[at];
            forces.add(walls[at], component, share * weight[at] * dt * change[at]);
        }
    }

    /**
     * Applies the extra inertia to a velocity before implicit drag damps it, and stops the flow on closed faces.
     *
     * @param drag the implicit drag's λ
     * @param share of this stage in the momentum balance
     */
    void restrain(double[] u, double @Nullable [] drag, double dt, double share) {
        for (int at = 0; at < faces.length; at++) {
            if (extra[at] > 0) {
                u[faces[at]] = (u[faces[at]] + extra[at] * start[at]) * slowing(at, drag, dt);
            }
        }
        for (int at = 0; at < closed.length; at++) {
            forces.add(closedWalls[at], component, -share * closedWeight[at] * u[closed[at]]);
            u[closed[at]] = 0;
        }
    }

    /** Scales a field so that, with the division by 1 + λ dt for drag, it is divided by the whole inertia. */
    void slow(double[] field, double @Nullable [] drag, double dt) {
        for (int at = 0; at < faces.length; at++) {
            if (extra[at] > 0) {
                field[faces[at]] *= slowing(at, drag, dt);
            }
        }
    }

    private double slowing(int at, double @Nullable [] drag, double dt) {
        double damping = drag == null ? 1 : 1 + dt * drag[faces[at]];
        return damping / (damping + extra[at]);
    }

    /** Counts the impulse from the extra inertia in a substep that ended with this velocity. */
    void countInertia(double[] u) {
        for (int at = 0; at < faces.length; at++) {
            if (extra[at] > 0) {
                forces.add(walls[at], component, -weight[at] * extra[at] * (u[faces[at]] - start[at]));
            }
        }
    }
}
