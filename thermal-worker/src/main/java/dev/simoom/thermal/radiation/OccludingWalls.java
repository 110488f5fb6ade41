package dev.simoom.thermal.radiation;

import dev.simoom.core.spec.walls.WallShape;
import dev.simoom.core.walls.Wall;
import dev.simoom.core.walls.WallQuery;
import dev.simoom.core.walls.WallRays;
import dev.simoom.thermal.scene.NeighbourSearch;
import dev.simoom.thermal.scene.Scene;
import dev.simoom.thermal.scene.Spheres;
import dev.simoom.thermal.scene.Threads;
import java.util.Arrays;
import java.util.List;

/** The walls that may lie between two particles. A fit by distance alone would let radiation pass through them. */
final class OccludingWalls {
    private final Spheres spheres;
    private final WallRays[] walls;

    /** The distance from each particle to the nearest of these walls, limited to the range. */
    private final double[] clearance;

    private final double[] from = new double[3];
    private final double[] along = new double[3];

    /** For one thread. */
    OccludingWalls(Scene scene, double[] clearance) {
        this.clearance = clearance;
        spheres = scene.spheres();
        walls = occluding(scene).stream().map(wall -> wall.rays(scene.time())).toArray(WallRays[]::new);
    }

    /** Measures what {@link #clearance} holds. */
    static double[] clearances(Scene scene, double range) {
        List<Wall> occluding = occluding(scene);
        double[] clearance = new double[occluding.isEmpty() ? 0 : scene.count()];
        Arrays.fill(clearance, range);
        double[] at = scene.spheres().position;
        scene.threads().forEach(clearance.length, Threads.LONG_BLOCK, (first, end) -> {
            for (Wall wall : occluding) {
                WallQuery query = wall.query();
                query.moveTo(scene.time());
                for (int i = first; i < end; i++) {
                    clearance[i] = Math.min(
                            clearance[i], query.distance(at[3 * i], at[3 * i + 1], at[3 * i + 2], clearance[i]));
                }
            }
        });
        return clearance;
    }

    /** Planes are left out, since there are no particles behind them. */
    private static List<Wall> occluding(Scene scene) {
        return scene.walls().stream()
                .filter(wall -> wall.isPresent(scene.time()) && !(wall.spec().shape() instanceof WallShape.Plane))
                .toList();
    }

    /**
     * Whether a wall crosses the line from particle i to result k of a search around it. It is the same from both
     * sides.
     */
    boolean hides(int i, NeighbourSearch found, int k) {
        if (walls.length == 0) {
            return false;
        }
        int j = found.other(k);
        double distance = found.distance(k);
        if (clearance[i] + clearance[j] >= distance) {
            return false;
        }
        boolean forward = spheres.id[i] < spheres.id[j];
        for (int axis = 0; axis < 3; axis++) {
            from[axis] = spheres.position[3 * (forward ? i : j) + axis];
            along[axis] = (forward ? 1 : -1) * found.offset(k, axis) / distance;
        }
        for (WallRays wall : walls) {
            if (wall.cast(from, along, distance) < distance) {
                return true;
            }
        }
        return false;
    }
}
