package dev.simoom.thermal.radiation;

import dev.simoom.core.spec.walls.WallShape;
import dev.simoom.core.walls.Wall;
import dev.simoom.core.walls.WallQuery;
import dev.simoom.core.walls.WallRays;
import dev.simoom.thermal.scene.Scene;
import dev.simoom.thermal.scene.SphereCells;
import dev.simoom.thermal.scene.Spheres;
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

    OccludingWalls(Scene scene, double range) {
        spheres = scene.spheres();
        // Planes are left out, since there are no particles behind them.
        List<Wall> occluding = scene.walls().stream()
                .filter(wall -> wall.isPresent(scene.time()) && !(wall.spec().shape() instanceof WallShape.Plane))
                .toList();
        walls = occluding.stream().map(wall -> wall.rays(scene.time())).toArray(WallRays[]::new);
        clearance = new double[occluding.isEmpty() ? 0 : scene.count()];
        Arrays.fill(clearance, range);
        double[] at = spheres.position;
        for (Wall wall : occluding) {
            WallQuery query = wall.query();
            query.moveTo(scene.time());
            Arrays.setAll(
                    clearance,
                    i -> Math.min(clearance[i], query.distance(at[3 * i], at[3 * i + 1], at[3 * i + 2], clearance[i])));
        }
    }

    /**
     * Whether a wall crosses the line from particle i to result k of a search around it. It is the same from both
     * sides.
     */
    boolean hides(int i, SphereCells found, int k) {
        int j = found.other(k);
        double distance = found.distance(k);
        if (walls.length == 0 || clearance[i] + clearance[j] >= distance) {
            return false;
        }
        for (int axis = 0; axis < 3; axis++) {
            from[axis] = spheres.position[3 * Math.min(i, j) + axis];
            along[axis] = (i < j ? 1 : -1) * found.offset(k, axis) / distance;
        }
        for (WallRays wall : walls) {
            if (wall.cast(from, along, distance) < distance) {
                return true;
            }
        }
        return false;
    }
}
