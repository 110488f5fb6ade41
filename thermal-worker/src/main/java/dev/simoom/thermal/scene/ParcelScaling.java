package dev.simoom.thermal.scene;

/**
 * How heat transfer among the parcels of one scene differs from that among solid spheres of their size. For real
 * particles every factor is exactly 1. docs/parcels.md gives the reasons.
 */
public final class ParcelScaling {
    /**
     * The resistance of one radius of the bed, over that from a wall to the particles on it. A settled bed of real particles
     * between two walls gives 0.24 with cone and 0.36 with lens.
     */
    private static final double CONDUCTION_SHARE = 0.3;

    /**
     * In the units in which a black wall's is 1, the radiative resistance of that depth of bed is this over the particles'
     * emissivity e. From ray tracing through real particles, with e from 0.5 to 1.
     */
    private static final double RADIATIVE_DEPTH = 0.75;

    /** From the same traces: a bed's surface has this times the resistance 1/e - 1 of a flat one. */
    private static final double BED_SURFACE = 0.55;

    /** Below this solid fraction, heat leaves a wall with the moving particles, and is not conducted through a bed. */
    private static final double LOOSE = 0.2;

    /** Above this solid fraction, a parcel is inside a bed, which is opaque at any factor. */
    private static final double DENSE = 0.4;

    private final Scene scene;
    private final boolean any;
    private final double[] solidFraction;

    /** All workers must call it together. */
    ParcelScaling(Scene scene) {
        this.scene = scene;
        any = scene.spec().coarseGraining() != 1;
        solidFraction = any ? scene.measuredSolidFraction() : new double[0];
    }

    /** Whether the case has parcels. */
    public boolean any() {
        return any;
    }

    public double factor(int i) {
        return any ? scene.population(i).coarseGraining() : 1;
    }

    /**
     * The heat transfer coefficient from a wall to this parcel's layer, over that to a layer of real particles. The parcel's
     * centre is f - 1 real radii deeper in the bed, which adds their resistance in series.
     */
    public double wallConduction(int i) {
        return wallCoefficient(i, CONDUCTION_SHARE);
    }

    /** As {@link #wallConduction}, for radiation from a wall that has a temperature. */
    public double wallRadiation(int i, int wall) {
        if (!any) {
            return 1;
        }
        double own = scene.material(i).thermal().emissivity();
        double other = scene.walls().get(wall).spec().material().thermal().emissivity();
        return other == 0 ? 1 : wallCoefficient(i, RADIATIVE_DEPTH * other / (own + BED_SURFACE * other * (1 - own)));
    }

    private double wallCoefficient(int i, double share) {
        if (!any) {
            return 1;
        }
        double packed = Math.max(0, Math.min(1, (solidFraction[i] - LOOSE) / (DENSE - LOOSE)));
        return 1 / (1 + (factor(i) - 1) * share * packed);
    }

    /**
     * The factor on the radiation between two parcels in a bed. A bed's radiative conductivity is proportional to its
     * particles' diameter, so that of solid spheres would be f times too high.
     */
    public double radiationInBed(int i, int j) {
        return radiationInBed(factor(i), factor(j));
    }

    /** As {@link #radiationInBed(int, int)}, from the parcels' factors. */
    public static double radiationInBed(double first, double second) {
        return 1 / Math.min(first, second);
    }

    /** Whether rays see a parcel as a cloud with the whole cross-section of its particles, and not as a solid sphere. */
    public boolean isCloud(int i) {
        return factor(i) != 1 && solidFraction[i] < DENSE;
    }

    /** The radius that rays see. */
    public double opticalRadius(int i) {
        double radius = scene.spheres().radius[i];
        return isCloud(i) ? Math.sqrt(factor(i)) * radius : radius;
    }
}
