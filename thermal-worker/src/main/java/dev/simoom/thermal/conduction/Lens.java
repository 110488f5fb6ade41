package dev.simoom.thermal.conduction;

/**
 * The conductance of a lens of gas around a sphere, from Li et al. (see docs/heat.md), equation 4 and appendix B: the
 * integral of 2 pi r / max(gap, least gap), in closed form. Lengths are in radii, and the conductance is in units of
 * the gas's conductivity times the radius.
 */
final class Lens {
    private Lens() {}

    /** Between two equal spheres. */
    static double pair(double gap, double lens, double leastGap) {
        double distance = 2 + gap;
        double rim = (distance * distance + 1 - lens * lens) / (2 * distance);
        return 0.5 * toPlane(0.5 * distance, Math.max(0, rim), 0.5 * leastGap);
    }

    static double wall(double gap, double lens, double leastGap) {
        double height = 1 + gap;
        return toPlane(height, Math.sqrt(Math.max(0, 1 + height * height - lens * lens)), leastGap);
    }

    /** The variable is the height of the sphere's surface above its centre, which is {@code rim} at the lens's edge. */
    private static double toPlane(double height, double rim, double leastGap) {
        double tip = Math.min(1, height);
        if (!(rim < tip)) {
            return 0;
        }
        double knee = Math.max(rim, Math.min(tip, height - leastGap));
        double narrow = (tip * tip - knee * knee) / (2 * leastGap);
        return 2 * Math.PI * (narrow + rim - knee + height * StrictMath.log((height - rim) / (height - knee)));
    }
}
