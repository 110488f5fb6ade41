package dev.simoom.core.probes.types;

import dev.simoom.core.geometry.Box;
import dev.simoom.core.geometry.Vec3;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;
import org.hipparchus.util.FastMath;

/** The part of a sphere that lies inside a box. */
final class SphereInBox {
    private static final GaussIntegrator GAUSS = new GaussIntegratorFactory().legendre(32);

    private SphereInBox() {}

    static double volume(Vec3 centre, double radius, Box box) {
        return radius
                * radius
                * radius
                * unitSphereWithin(corner(box.min(), centre, radius), corner(box.max(), centre, radius));
    }

    /** In radii from the centre, and no further than the surface. */
    private static Vec3 corner(Vec3 point, Vec3 centre, double radius) {
        return Vec3.of(axis -> Math.max(-1, Math.min(1, (point.get(axis) - centre.get(axis)) / radius)));
    }

    private static double unitSphereWithin(Vec3 min, Vec3 max) {
        int cutAxes = 0;
        int cut = 0;
        for (int axis = 0; axis < 3; axis++) {
            if (min.get(axis) > -1 || max.get(axis) < 1) {
                cutAxes++;
                cut = axis;
            }
        }
        if (cutAxes <= 1) {
            double a = min.get(cut);
            double b = max.get(cut);
            return Math.PI * (b - a - (b * b * b - a * a * a) / 3);
        }
        double half = 0.5 * (max.z() - min.z());
        return half
                * GAUSS.integrate(t -> {
                    double z = min.z() + half * (1 + t);
                    double r = Math.sqrt(1 - z * z);
                    return quadrant(max.x(), max.y(), r)
                            - quadrant(min.x(), max.y(), r)
                            - quadrant(max.x(), min.y(), r)
                            + quadrant(min.x(), min.y(), r);
                });
    }

    /** The signed area that a disc about the origin shares with the rectangle from the origin to (x, y). */
    private static double quadrant(double x, double y, double r) {
        double width = Math.min(Math.abs(x), r);
        double height = Math.min(Math.abs(y), r);
        double flat = Math.min(width, Math.sqrt(r * r - height * height));
        return Math.signum(x) * Math.signum(y) * (flat * height + underArc(width, r) - underArc(flat, r));
    }

    private static double underArc(double x, double r) {
        return x == 0
                ? 0
                : 0.5 * (x * Math.sqrt(Math.max(0, r * r - x * x)) + r * r * FastMath.asin(Math.min(1, x / r)));
    }
}
