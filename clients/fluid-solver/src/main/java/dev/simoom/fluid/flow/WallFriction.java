package dev.simoom.fluid.flow;

import dev.simoom.core.cutcells.CutCells;
import dev.simoom.core.cutcells.SlidingWalls;
import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.spec.walls.WallSpec;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The walls' viscous stress on one velocity component, on the faces beside them.
 *
 * <p>The friction of a no-slip wall is −κ ν (u − w), where w is the wall's velocity. Each face's κ makes the viscous
 * terms cancel for a velocity that is linear in the distance from a flat wall. That also corrects for the centroids of
 * cut faces, which are not in line. In turbulent flow, ν comes from the wall function.
 *
 * <p>These faces have no {@link TransposedStress}, which leaves two terms to add here. A turning wall must not strain a
 * fluid that turns with it. And on a curved slip wall with the normal n, no stress means ∂u/∂n = (u·∇) n.
 */
final class WallFriction {
    /** Where a wall's normal turns by more than this cosine within a cell, it has an edge and not a curvature. */
    private static final double SMOOTH = 0.75;

    /**
     * @param depth half a cell, along the normal
     * @param friction κ (1/m²)
     * @param conductance the sum of those to the neighbours (1/m²)
     * @param turning by side, the rate at which a unit viscosity changes a rotation of 1 rad/s; empty if the wall has none
     * @param curving times ν, its product with the velocity is the rate of change at a slip wall (1/m²)
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Contact(
            CutCells.NearestWall wall,
            Vec3 centroid,
            double distance,
            double depth,
            double friction,
            double conductance,
            double[] turning,
            Vec3 curving) {}

    private final Grid grid;
    private final Openings openings;
    private final int component;
    private final int[] faces;
    private final Contact[] contacts;
    /** The places of the faces whose no-slip wall moves, and of those at a curved slip wall. */
    private final int[] sliding;

    private final int[] curved;
    // Copied from the contacts, which are scattered in memory.
    private final double[] frictions;
    private final double[] conductances;
    /** κ ν in the current substep (1/s). */
    private final double[] rates;

    WallFriction(Grid grid, Openings openings, int component, int[] faces) {
        this.grid = grid;
        this.openings = openings;
        this.component = component;
        this.faces = faces;
        contacts = IntStream.of(faces).mapToObj(this::measure).toArray(Contact[]::new);
        sliding = IntStream.range(0, faces.length)
                .filter(at -> SlidingWalls.drags(wall(at)))
                .toArray();
        curved = IntStream.range(0, faces.length)
                .filter(at -> contacts[at].curving.length() > 0)
                .toArray();
        frictions = Stream.of(contacts).mapToDouble(Contact::friction).toArray();
        conductances = Stream.of(contacts).mapToDouble(Contact::conductance).toArray();
        rates = new double[faces.length];
    }

    private Contact measure(int c) {
        CutCells geometry = openings.geometry();
        CutCells.Opening own = geometry.face(component, grid.coordinates(c));
        Vec3 centroid = grid.faceCentre(component, c).plus(own.offset());
        CutCells.NearestWall wall = geometry.nearestWall(centroid, any -> true);
        boolean turns = SlidingWalls.drags(wall.wall())
                && wall.wall().motion().rotation().moves();
        double[] turning = new double[turns ? 6 : 0];
        double outflow = 0;
        double conductance = 0;
        for (int side = 0; side < 6; side++) {
            int axis = side / 2;
            if (!grid.isFlat(axis)) {
                int sign = 2 * (side % 2) - 1;
                int s = grid.stride(axis);
                int high = c + side % 2 * s;
                double gap = axis == component ? grid.width(axis, high - s) : grid.distance(axis, high);
                double length = axis == component ? grid.distance(axis, c) : grid.width(axis, c);
                double link = openings.side(component, high, axis) / (gap * length);
                Vec3 step = geometry.face(component, grid.coordinates(c + sign * s))
                        .offset()
                        .minus(own.offset())
                        .plus(Vec3.of(along -> along == axis ? sign * gap : 0));
                outflow += link * wall.normal().dot(step);
                conductance += link;
                if (turns) {
                    turning[side] =
                            link * wall.wall().motion().axis().cross(step).get(component);
                }
            }
        }
        double distance = Math.max(wall.distance(), 1e-5 * grid.distance(component, c));
        // In a gap narrower than a cell, the two walls' normals cancel. This bound keeps some friction there.
        double least = own.share() < 1 ? own.share() / (8 * distance * distance) : 0;
        boolean sticks = wall.wall().fluid().orElseThrow() == WallSpec.Fluid.NO_SLIP;
        return new Contact(
                wall,
                centroid,
                distance,
                openings.depth(c, wall.normal()),
                sticks ? Math.max(least, outflow / distance) : 0,
                conductance,
                turning,
                sticks ? Vec3.ZERO : curvature(c, centroid, wall.wall()).times(-outflow));
    }

    /** The gradient of this component of the wall's normal (1/m). */
    private Vec3 curvature(int c, Vec3 point, WallSpec wall) {
        return Vec3.of(axis -> {
            double h = grid.width(axis, c);
            Vec3 half = Vec3.of(along -> along == axis && !grid.isFlat(axis) ? 0.5 * h : 0);
            Vec3 above = openings.geometry()
                    .nearestWall(point.plus(half), wall::equals)
                    .normal();
            Vec3 below = openings.geometry()
                    .nearestWall(point.minus(half), wall::equals)
                    .normal();
            double turn = above.get(component) - below.get(component);
            return above.dot(below) > SMOOTH && Math.abs(turn) > 1e-6 ? turn / h : 0;
        });
    }

    WallSpec wall(int at) {
        return contacts[at].wall.wall();
    }

    /**
     * Sets a face's friction for a substep, and returns the rate at which all viscous terms change it (1/s).
     *
     * @param viscosity in the cells, if it differs from {@code uniform}
     */
    double begin(int at, double @Nullable [] viscosity, double uniform, Closure.AtWall law) {
        if (viscosity == null) {
            rates[at] = frictions[at] * uniform;
            return rates[at] + conductances[at] * uniform;
        }
        Contact contact = contacts[at];
        int above = faces[at];
        int below = above - grid.stride(component);
        if (contact.friction > 0) {
            rates[at] = 0.5
                    * contact.friction
                    * (law.diffusivity(above, viscosity[above], contact.distance, contact.depth)
                            + law.diffusivity(below, viscosity[below], contact.distance, contact.depth));
        }
        // The eddy viscosity grows away from the wall, so the sides have more than the face.
        double most = 0;
        for (int side = 0; side < 6; side++) {
            most = Math.max(most, onSide(viscosity, uniform, above, side));
        }
        return rates[at] + contact.conductance * most;
    }

    private double onSide(double @Nullable [] viscosity, double uniform, int c, int side) {
        int s = grid.stride(side / 2);
        return viscosity == null
                ? uniform
                : MomentumFlux.onSide(viscosity, c + side % 2 * s, s, grid.stride(component));
    }

    /** Sets each face's rate of change, from an interstitial velocity at a time (m/s²). */
    void find(double[][] velocity, double @Nullable [] viscosity, double uniform, double time, double[] change) {
        double[] q = velocity[component];
        for (int at = 0; at < faces.length; at++) {
            change[at] = -rates[at] * q[faces[at]];
        }
        for (int at : sliding) {
            change[at] += rates[at] * wallVelocity(at, time);
            double[] turning = contacts[at].turning;
            double speed = turning.length > 0 ? wall(at).motion().angularSpeed(time) : 0;
            for (int side = 0; side < turning.length; side++) {
                change[at] -= speed * turning[side] * onSide(viscosity, uniform, faces[at], side);
            }
        }
        for (int at : curved) {
            int c = faces[at];
            double nu = viscosity == null ? uniform : 0.5 * (viscosity[c] + viscosity[c - grid.stride(component)]);
            change[at] += nu
                    * contacts[at].curving.dot(Vec3.of(axis -> axis == component ? q[c] : across(velocity, axis, c)));
        }
    }

    /** Another component of the velocity at a face: its mean over the open parts of the four faces around it. */
    private double across(double[][] velocity, int axis, int c) {
        double sum = 0;
        double open = 0;
        for (int corner = 0; corner < 4; corner++) {
            int face = c - corner % 2 * grid.stride(component) + corner / 2 * grid.stride(axis);
            sum += openings.area(axis)[face] * velocity[axis][face];
            open += openings.area(axis)[face];
        }
        return open > 0 ? sum / open : 0;
    }

    private double wallVelocity(int at, double time) {
        return SlidingWalls.velocity(wall(at), contacts[at].centroid, contacts[at].wall.normal(), time)
                .get(component);
    }

    /** How many cells the fastest wall passes in a second, along this component's axis. */
    double crossingRate(double time) {
        double rate = 0;
        for (int at = 0; at < sliding.length && !grid.isFlat(component); at++) {
            rate = Math.max(
                    rate,
                    Math.abs(wallVelocity(sliding[at], time))
                            * grid.perDistance(component).at(faces[sliding[at]]));
        }
        return rate;
    }
}
