package dev.simoom.thermal.radiation;

import dev.simoom.thermal.scene.NearWalls;
import dev.simoom.thermal.scene.NeighbourSearch;
import dev.simoom.thermal.scene.Scene;
import java.util.function.Supplier;

/** Exchange areas (m²) in one scene, as functions of distance (m). */
interface Fit {
    /** The distance beyond which a particle has no partners. */
    double reach(int i);

    /** It must be bit-for-bit identical from both sides, and 0 at or beyond the reach of either particle. */
    double pair(int i, int j, double distance);

    /** In the particle's radii, from its centre. */
    double wallReach();

    double wall(int i, int wall, double distance);

    /** @param range at least every particle's reach, and the same on all workers */
    default ExchangeNetwork link(Scene scene, double range) {
        Supplier<NeighbourSearch> searches = scene.searches();
        double[] clearances = OccludingWalls.clearances(scene, range);
        NearWalls near = scene.nearWalls(wallReach());
        ExchangeNetwork network = new ExchangeNetwork(scene, () -> {
            NeighbourSearch cells = searches.get();
            OccludingWalls occluding = new OccludingWalls(scene, clearances);
            return (i, links) -> {
                // Search slightly further, so that round-off cannot find a pair from one side only.
                int found = cells.search(i, (1 + 1e-12) * reach(i));
                for (int k = 0; k < found; k++) {
                    double area = pair(i, cells.other(k), cells.distance(k));
                    if (area > 0 && !occluding.hides(i, cells, k)) {
                        links.addPair(cells.other(k), area);
                    }
                }
                for (int entry = near.start(i); entry < near.end(i); entry++) {
                    double area = wall(i, near.wall(entry), near.distance(entry));
                    if (area > 0) {
                        links.addWall(near.wall(entry), near.point(entry), area);
                    }
                }
            };
        });
        network.scaleFlows(scene.parcels());
        return network;
    }
}
