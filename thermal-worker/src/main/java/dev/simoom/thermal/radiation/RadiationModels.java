package dev.simoom.thermal.radiation;

import dev.simoom.core.input.FileRef;
import dev.simoom.core.radiation.DistributionFile;
import dev.simoom.core.radiation.DistributionTable;
import dev.simoom.core.spec.Case;
import dev.simoom.core.spec.heat.HeatSpec;
import dev.simoom.core.walls.Wall;
import dev.simoom.thermal.radiation.trace.RayRegions;
import dev.simoom.thermal.scene.RadiationModel;
import dev.simoom.thermal.scene.Scene;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;

/** Creates the radiation models that a case selects. */
public final class RadiationModels {
    private RadiationModels() {}

    /**
     * @param files gives the bytes of a table that the case names, as it does for {@link Wall#build}
     * @param largestRadius of all particles that the run can hold
     * @param warn may be called at any time. Each distinct text is shown once, so it should not contain changing values
     */
    public static Optional<RadiationModel> of(
            Case spec, List<Wall> walls, Function<FileRef, byte[]> files, double largestRadius, Consumer<String> warn) {
        return spec.heat().flatMap(HeatSpec::radiation).map(radiation -> {
            Validity validity = new Validity(radiation.origin(), warn);
            // Rays see a cloud as larger than its parcel.
            double rayRange = RayRegions.range(Math.sqrt(spec.coarseGraining()) * largestRadius);
            List<RadiationModel> parts = new ArrayList<>();
            Optional<RadiationModel> exchange =
                    switch (radiation.model()) {
                        case RDF -> {
                            DistributionTable table = radiation
                                    .table()
                                    .map(file -> DistributionFile.read(file, files.apply(file)))
                                    .orElseGet(DistributionFactors::shipped);
                            yield Optional.of(
                                    new DistributionFactors(radiation, table, walls, largestRadius, validity));
                        }
                        case VIEW_FACTOR -> Optional.of(new ViewFactors(radiation, walls, largestRadius, validity));
                        case RADIOSITY -> Optional.of(new Radiosity(radiation, walls, largestRadius, validity));
                        case RAY_TRACING -> Optional.of(new RayTracing(radiation, rayRange));
                        case NONE -> Optional.empty();
                    };
            exchange.ifPresent(parts::add);
            if (!radiation.model().tracesRays()) {
                radiation
                        .surroundings()
                        .map(outside -> new Surroundings(outside, rayRange))
                        .ifPresent(parts::add);
            }
            radiation.sunlight().map(sun -> new Sunlight(sun, rayRange)).ifPresent(parts::add);
            return new Combined(parts, validity);
        });
    }

    static RadiationModel.Exchange sum(List<RadiationModel.Exchange> parts) {
        return (time, substep, temperature, flows) ->
                parts.forEach(part -> part.addFlows(time, substep, temperature, flows));
    }

    private record Combined(List<RadiationModel> parts, Validity validity) implements RadiationModel {
        @Override
        public double range() {
            return parts.stream().mapToDouble(RadiationModel::range).max().orElse(0);
        }

        @Override
        public Exchange prepare(Scene scene) {
            validity.checkOptics(scene);
            return sum(parts.stream().map(part -> part.prepare(scene)).toList());
        }
    }
}
