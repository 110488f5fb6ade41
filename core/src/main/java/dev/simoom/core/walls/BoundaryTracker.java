package dev.simoom.core.walls;

import dev.simoom.core.geometry.Domain;
import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.spec.Case;
import dev.simoom.core.walls.BoundaryCrossing.Fate;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Finds where particles leave the fluid's mesh, from the straight line between their positions at the two ends of a
 * coupling step. For one thread.
 */
public final class BoundaryTracker {
    private final MeshBoundary boundary;
    private final Domain domain;
    private final PatchWalls patches;
    private final List<PatchWalls.Cover> ownShapes;
    private final Ray ray = new Ray();
    private final MeshBoundary.Crossed note = this::note;

    /** The line is this much longer at both ends, so that a step that ends exactly on a face cannot hide a crossing. */
    private final double slack;

    // The places of the triangles crossed outwards, or -1: the first of an opening, and the last of any other patch.
    private int opening;
    private int other;
    private double openingDistance;
    private double otherDistance;

    public BoundaryTracker(Case spec, List<Wall> walls, MeshBoundary boundary) {
        this.boundary = boundary;
        domain = spec.domain();
        patches = new PatchWalls(spec, boundary);
        ownShapes = walls.stream()
                .map(PatchWalls.Cover::new)
                .filter(PatchWalls.Cover::hasOwnShape)
                .toList();
        slack = 1e-11 * boundary.bounds().diagonal();
    }

    /**
     * Null if the particle did not leave the mesh.
     *
     * @param at the place of the particle's x in both arrays
     * @param time at the end of the step
     */
    public @Nullable BoundaryCrossing follow(double[] start, double[] end, int at, double time) {
        double length = castPath(start, end, at);
        if (opening >= 0) {
            return through(opening, time);
        } else if (other < 0 || boundary.contains(end[at], end[at + 1], end[at + 2], domain)) {
            // A particle that goes around a corner stays inside, although the straight line does not.
            return null;
        }
        // The same goes for a particle that left by an opening and then turned around its rim.
        Vec3 from = Vec3.at(start, at);
        Optional<Integer> rim = boundary.near(from, length)
                .filter(place -> isOpen(place, time))
                .boxed()
                .min(Comparator.comparingDouble(
                        place -> boundary.triangleAt(place).boxDistance(from)));
        if (rim.isPresent() && patches.wallOf(boundary.patchAt(other)).isPresent()) {
            return through(rim.get(), time);
        }
        return new BoundaryCrossing(boundary.patchAt(other), isCovered(other, time) ? Fate.STRAYED : Fate.LOST);
    }

    /** Notes the triangles on the particle's path, and returns the path's length. */
    private double castPath(double[] start, double[] end, int at) {
        opening = -1;
        other = -1;
        int wrapped = 0;
        double squared = 0;
        for (int axis = 0; axis < 3; axis++) {
            double offset = end[at + axis] - start[at + axis];
            ray.along[axis] = Domain.nearest(offset, domain.period(axis));
            wrapped |= ray.along[axis] != offset ? 1 << axis : 0;
            squared += ray.along[axis] * ray.along[axis];
        }
        double length = Math.sqrt(squared);
        if (length > 0) {
            for (int axis = 0; axis < 3; axis++) {
                ray.along[axis] /= length;
            }
            // A path through periodic faces is in pieces. Along each such axis, a piece lies by the start or by the
            // end.
            for (int byEnd = 0; byEnd <= wrapped; byEnd++) {
                if ((byEnd & ~wrapped) == 0) {
                    for (int axis = 0; axis < 3; axis++) {
                        double from =
                                (byEnd >> axis & 1) == 0 ? start[at + axis] : end[at + axis] - length * ray.along[axis];
                        ray.from[axis] = from - slack * ray.along[axis];
                    }
                    boundary.cast(ray, length + 2 * slack, note);
                }
            }
        }
        return length;
    }

    private void note(int place, double distance, boolean outwards) {
        if (!outwards || boundary.isPeriodic(boundary.triangleAt(place), domain)) {
            return;
        }
        if (patches.isOpening(boundary.patchAt(place))) {
            if (opening < 0 || distance < openingDistance) {
                opening = place;
                openingDistance = distance;
            }
        } else if (other < 0 || distance > otherDistance) {
            other = place;
            otherDistance = distance;
        }
    }

    private BoundaryCrossing through(int place, double time) {
        return new BoundaryCrossing(boundary.patchAt(place), isOpen(place, time) ? Fate.LEFT : Fate.LOST);
    }

    /** Whether a triangle is part of an inlet or outlet that no wall closes at this time. */
    private boolean isOpen(int place, double time) {
        int patch = boundary.patchAt(place);
        return patches.isOpening(patch)
                && !boundary.isPeriodic(boundary.triangleAt(place), domain)
                && patches.wallOf(patch)
                        .filter(wall -> time >= wall.appear() && time < wall.vanish())
                        .isEmpty();
    }

    private boolean isCovered(int place, double time) {
        for (PatchWalls.Cover cover : ownShapes) {
            cover.query.moveTo(time);
            if (cover.wall.isPresent(time) && cover.covers(boundary.triangleAt(place))) {
                return patches.wallOf(boundary.patchAt(place)).isEmpty();
            }
        }
        return false;
    }
}
