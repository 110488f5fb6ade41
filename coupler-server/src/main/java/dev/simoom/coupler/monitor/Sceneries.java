package dev.simoom.coupler.monitor;

import dev.simoom.core.geometry.Box;
import dev.simoom.proto.v1.PopulationLabel;
import dev.simoom.proto.v1.Scenery;
import dev.simoom.proto.v1.WallPicture;
import java.util.List;

/** Builds the Scenery message: the domain, walls and populations, which do not change during a run. */
final class Sceneries {
    private Sceneries() {}

    static Scenery of(
            Box domain,
            boolean heat,
            List<WallSketch> walls,
            List<String> populations,
            List<Boolean> fixed,
            List<Double> coarseGraining) {
        Scenery.Builder scenery = Scenery.newBuilder().setHeat(heat);
        for (int axis = 0; axis < 3; axis++) {
            scenery.addMin(domain.min().get(axis)).addMax(domain.max().get(axis));
        }
        for (WallSketch sketch : walls) {
            scenery.addWalls(WallPicture.newBuilder()
                    .setName(sketch.wall().spec().name())
                    .setTriangles(Sample.pack(sketch.wall().tessellation()))
                    .setHasTemperature(sketch.hasTemperature())
                    .setFineTriangles(Sample.pack(sketch.fineTriangles())));
        }
        for (int p = 0; p < populations.size(); p++) {
            scenery.addPopulations(PopulationLabel.newBuilder()
                    .setName(populations.get(p))
                    .setFixed(fixed.get(p))
                    .setCoarseGraining(coarseGraining.get(p)));
        }
        return scenery.build();
    }
}
