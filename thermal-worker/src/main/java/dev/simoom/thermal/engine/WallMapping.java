package dev.simoom.thermal.engine;

import dev.simoom.core.exchange.WallHeatMap;
import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.spec.time.Schedule;
import dev.simoom.core.walls.CellFinder;
import dev.simoom.core.walls.Wall;
import dev.simoom.thermal.conduction.WallConduction;
import dev.simoom.thermal.scene.HeatAccount;
import dev.simoom.thermal.scene.Scene;
import java.util.List;
import java.util.Optional;

/** Puts the heat from the walls during a step on their maps, for a frame: each particle's at the wall's nearest point. */
final class WallMapping {
    private WallMapping() {}

    static void take(Scene scene, WallConduction walls, RadiantFlows radiant, Schedule.Span span, WallHeatMap into) {
        if (!WallHeatMap.isWanted(scene.spec(), span)) {
            return;
        }
        List<Optional<CellFinder>> finders =
                scene.walls().stream().map(wall -> finder(wall, scene.time())).toList();
        for (HeatAccount account : walls.accounts()) {
            for (int entry = 0; entry < walls.near.size(); entry++) {
                add(
                        finders,
                        walls.near.wall(entry),
                        walls.near.point(entry),
                        account.heat[entry] / span.duration(),
                        into);
            }
        }
        for (int wall = 0; wall < finders.size(); wall++) {
            Optional<HeatAccount> account = radiant.ofWall(wall);
            if (account.isPresent()) {
                for (int i : scene.owned()) {
                    Vec3 centre = Vec3.at(scene.spheres().position, 3 * i);
                    add(finders, wall, centre, account.get().heat[i] / span.duration(), into);
                }
            }
        }
    }

    private static Optional<CellFinder> finder(Wall wall, double time) {
        return wall.surfaceMap().map(map -> new CellFinder(wall, map, time));
    }

    private static void add(List<Optional<CellFinder>> finders, int wall, Vec3 point, double watts, WallHeatMap into) {
        if (watts != 0) {
            finders.get(wall).ifPresent(finder -> into.add(wall, finder.nearest(point), watts));
        }
    }
}
