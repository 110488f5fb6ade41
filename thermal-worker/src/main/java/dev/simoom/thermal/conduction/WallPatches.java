package dev.simoom.thermal.conduction;

import dev.simoom.core.geometry.Domain;
import dev.simoom.core.geometry.Vec3;
import dev.simoom.thermal.scene.NearWalls;
import dev.simoom.thermal.scene.NeighbourSearch;
import dev.simoom.thermal.scene.Scene;
import dev.simoom.thermal.scene.Threads;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Divides the walls' area among the particles near them. A particle's patch is the intersection of its cell in the
 * power diagram (a radius-weighted Voronoi diagram) with the wall's tangent plane, up to REACH from its centre. The
 * patches tile a flat wall that is covered. An uncovered part belongs to no particle.
 */
final class WallPatches {
    /** In radii. It covers the widest holes of a loose bed. */
    static final double REACH = 2.5;

    private static final int CORNERS = 16;
    private static final double[] COSINE = IntStream.range(0, CORNERS)
            .mapToDouble(k -> StrictMath.cos(2 * Math.PI * k / CORNERS))
            .toArray();

    private final Scene scene;
    private final NearWalls near;
    private final double largestRadius;
    private final NeighbourSearch cells;

    /** The patch's corners, as offsets from the particle's centre. */
    private List<Vec3> corners = List.of();

    private WallPatches(Scene scene, NearWalls near, double largestRadius, NeighbourSearch cells) {
        this.scene = scene;
        this.near = near;
        this.largestRadius = largestRadius;
        this.cells = cells;
    }

    /** By entry; 0 for an adiabatic wall. All workers must call it together. */
    static double[] areas(Scene scene, NearWalls near, double largestRadius) {
        double[] areas = new double[near.size()];
        Supplier<NeighbourSearch> searches = scene.searches();
        scene.threads()
                .forEach(
                        scene.count(),
                        Threads.BLOCK,
                        () -> new WallPatches(scene, near, largestRadius, searches.get()),
                        (patches, from, to) -> patches.measure(from, to, areas));
        return areas;
    }

    private void measure(int from, int to, double[] areas) {
        for (int i = from; i < to; i++) {
            for (int entry = near.start(i); entry < near.end(i); entry++) {
                if (Math.abs(near.distance(entry)) < REACH * scene.spheres().radius[i]
                        && !scene.walls().get(near.wall(entry)).spec().heat().isAdiabatic()) {
                    areas[entry] = area(i, entry);
                }
            }
        }
    }

    private double area(int i, int entry) {
        double[] radius = scene.spheres().radius;
        Vec3 normal = near.normal(entry);
        lay(normal, near.distance(entry), REACH * radius[i]);
        for (int k = 0, n = cells.search(i, REACH * (radius[i] + largestRadius)); k < n; k++) {
            Vec3 offset = new Vec3(cells.offset(k, 0), cells.offset(k, 1), cells.offset(k, 2));
            double other = radius[cells.other(k)];
            keep(offset, 0.5 * (offset.dot(offset) + radius[i] * radius[i] - other * other));
        }
        for (int surface = near.start(i); surface < near.end(i); surface++) {
            if (surface != entry) {
                keep(near.normal(surface).times(-1), near.distance(surface));
            }
        }
        keepInDomain(i, normal);
        double twice = 0;
        for (int k = 0; k < corners.size(); k++) {
            twice += corners.get(k).cross(corners.get((k + 1) % corners.size())).dot(normal);
        }
        return 0.5 * Math.abs(twice);
    }

    private void lay(Vec3 normal, double height, double reach) {
        double disc = Math.sqrt(reach * reach - height * height);
        Vec3 first = normal.cross(Math.abs(normal.x()) < 0.7 ? new Vec3(1, 0, 0) : new Vec3(0, 1, 0))
                .unit()
                .times(disc);
        Vec3 second = normal.cross(first);
        corners = IntStream.range(0, CORNERS)
                .mapToObj(k -> first.times(COSINE[k])
                        .plus(second.times(COSINE[(k + CORNERS / 4) % CORNERS]))
                        .minus(normal.times(height)))
                .toList();
    }

    /**
     * A domain face that is nearly parallel to the wall does not clip the patch, even if a curved wall's tangent plane
     * crosses it.
     */
    private void keepInDomain(int i, Vec3 normal) {
        Domain domain = scene.spec().domain();
        for (int axis = 0; axis < 3; axis++) {
            if (!domain.isPeriodic(axis) && Math.abs(normal.get(axis)) < 0.7) {
                Vec3 outward = new Vec3(axis == 0 ? 1 : 0, axis == 1 ? 1 : 0, axis == 2 ? 1 : 0);
                double x = scene.spheres().position[3 * i + axis];
                keep(outward, domain.box().max().get(axis) - x);
                keep(outward.times(-1), x - domain.box().min().get(axis));
            }
        }
    }

    /** Clips the patch to the half-space {@code direction · x <= limit}. */
    private void keep(Vec3 direction, double limit) {
        List<Vec3> kept = new ArrayList<>(corners.size() + 1);
        for (int k = 0; k < corners.size(); k++) {
            Vec3 from = corners.get(k);
            Vec3 to = corners.get((k + 1) % corners.size());
            double before = from.dot(direction) - limit;
            double after = to.dot(direction) - limit;
            if (before <= 0) {
                kept.add(from);
            }
            if ((before <= 0) != (after <= 0)) {
                kept.add(from.plus(to.minus(from).times(before / (before - after))));
            }
        }
        corners = kept;
    }
}
