package dev.simoom.thermal.radiation;

import dev.simoom.core.walls.Wall;
import dev.simoom.thermal.radiation.trace.Surfaces;
import dev.simoom.thermal.scene.ParcelScaling;
import dev.simoom.thermal.scene.RadiationModel;
import dev.simoom.thermal.scene.Scene;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Properties of grey surfaces, for all radiation models. */
final class GreySurfaces {
    private GreySurfaces() {}

    /** The emissive power of a black body (W/m²). */
    static double emission(double temperature) {
        double square = temperature * temperature;
        return RadiationModel.STEFAN_BOLTZMANN * (square * square);
    }

    static double[] emission(double[] temperature) {
        double[] emission = new double[temperature.length];
        Arrays.setAll(emission, i -> emission(temperature[i]));
        return emission;
    }

    static double area(Scene scene, int i) {
        double radius = scene.spheres().radius[i];
        return 4 * Math.PI * radius * radius;
    }

    static double emissivity(Scene scene, int i) {
        return scene.material(i).thermal().emissivity();
    }

    /** A wall without a temperature returns all radiation that it receives, so it is treated as a perfect reflector. */
    static double emissivity(Wall wall) {
        return wall.spec().heat().temperature().isPresent()
                ? wall.spec().material().thermal().emissivity()
                : 0;
    }

    /** For each particle and then each wall, as {@link Surfaces} numbers them. */
    static double[] emissivities(Scene scene) {
        return DoubleStream.concat(
                        IntStream.range(0, scene.count()).mapToDouble(i -> emissivity(scene, i)),
                        scene.walls().stream().mapToDouble(GreySurfaces::emissivity))
                .toArray();
    }

    /** All workers must call it together. */
    static Surfaces surfaces(Scene scene) {
        ParcelScaling parcels = scene.parcels();
        double[] radius = IntStream.range(0, scene.count())
                .mapToDouble(parcels::opticalRadius)
                .toArray();
        return new Surfaces(
                scene.spec().domain(),
                scene.spheres().withRadii(radius),
                parcels::isCloud,
                scene.walls(),
                scene.time(),
                scene.partition(),
                scene.workers());
    }
}
