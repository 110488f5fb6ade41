package dev.simoom.thermal.scene;

import java.util.Arrays;

/** Finds the parcels in a cloud that is opaque within one parcel. Rays carry too much heat through such a cloud. */
public final class ThickClouds {
    /** Above this solid fraction times the root of the factor, the error is over 15%. */
    private static final double THICKEST = 0.5;

    private ThickClouds() {}

    /** The number among this worker's own parcels. All workers must call it together. */
    public static long count(Scene scene) {
        ParcelScaling parcels = scene.parcels();
        double[] solid = scene.measuredSolidFraction();
        return Arrays.stream(scene.owned())
                .filter(i -> parcels.isCloud(i) && solid[i] * Math.sqrt(parcels.factor(i)) > THICKEST)
                .count();
    }
}
