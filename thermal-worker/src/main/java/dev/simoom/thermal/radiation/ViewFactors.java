package dev.simoom.thermal.radiation;

import dev.simoom.core.spec.heat.RadiationSpec;
import dev.simoom.core.walls.Wall;
import dev.simoom.thermal.scene.RadiationModel;
import dev.simoom.thermal.scene.Scene;
import java.util.List;
import org.hipparchus.util.FastMath;

/**
 * The model view-factor: Q = ε A σ F (Tj⁴ − Ti⁴) from the smaller particle, with the fits of Malinouski (2019) for
 * mixed sizes. It has no reflections. The fits for pairs come from beds at a porosity of 0.39, and the one for walls
 * holds from there to 0.62. Two materials take the lower emissivity.
 */
final class ViewFactors implements RadiationModel {
    /**
     * The range of the fits, in the pair's mean radius. The paper uses the bed's mean radius, which ray tracing shows
     * to miss more radiation when sizes are mixed.
     */
    private static final double FITTED = 5.5;

    /** Particles count as in contact up to this multiple of the contact distance, because a fill leaves small gaps. */
    private static final double TOUCHING = 1.02;

    private static final double WALL_REACH = 6;

    private final double cutoff;
    private final double largestRadius;
    private final Validity validity;
    private final Curve near = new Curve(2, FITTED, l -> FastMath.exp(-3.22 + 1.40 * l - 0.56 * l * l));
    private final Curve far = new Curve(4, FITTED, l -> FastMath.exp(-31.6 + 12.0 * l - 1.45 * l * l));

    ViewFactors(RadiationSpec spec, List<Wall> walls, double largestRadius, Validity validity) {
        this.largestRadius = largestRadius;
        this.validity = validity;
        cutoff = Math.min(FITTED, spec.cutoff().orElse(FITTED));
        validity.checkSolidWalls(walls, "view-factor");
    }

    @Override
    public double range() {
        return cutoff * largestRadius;
    }

    @Override
    public Exchange prepare(Scene scene) {
        validity.checkSolidFraction(scene, "view-factor", 0.55, 0.64, "Use rdf, radiosity or ray-tracing.");
        return new Bed(scene).link(scene, range());
    }

    private final class Bed implements Fit {
        private final Scene scene;
        private final double[] radius;
        private final double[] emissivity;
        private final double[] solidFraction;

        Bed(Scene scene) {
            this.scene = scene;
            radius = scene.spheres().radius;
            emissivity = GreySurfaces.emissivities(scene);
            solidFraction = scene.solidFraction();
        }

        @Override
        public double reach(int i) {
            return cutoff * 0.5 * (radius[i] + largestRadius);
        }

        @Override
        public double pair(int i, int j, double distance) {
            int smaller = radius[i] < radius[j] ? i : j;
            double radii = 2 * distance / (radius[i] + radius[j]);
            if (radii >= cutoff) {
                return 0;
            }
            double factor = radii < 2 * TOUCHING
                    ? 0.23 * FastMath.pow(radius[smaller] / Math.max(radius[i], radius[j]) + 0.852, -1.8)
                    : (radii <= 4 ? near : far).at(radii);
            return Math.min(emissivity[i], emissivity[j]) * GreySurfaces.area(scene, smaller) * factor;
        }

        @Override
        public double wallReach() {
            return WALL_REACH;
        }

        @Override
        public double wall(int i, int wall, double distance) {
            double gap = Math.max(0, distance / radius[i] - 1);
            double factor = 0.20 + 0.28 * (1 - solidFraction[i]) - 0.31 * solidFraction[i] * gap;
            return Math.min(emissivity[i], emissivity[scene.count() + wall])
                    * GreySurfaces.area(scene, i)
                    * Math.max(0, factor);
        }
    }
}
