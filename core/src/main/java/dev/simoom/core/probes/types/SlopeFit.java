package dev.simoom.core.probes.types;

/** A least-squares plane h = a + b u + c v. If v never varies, it is a line in u, and the other way round. */
final class SlopeFit {
    private static final int LEAST_POINTS = 3;

    private long count;
    private double meanU;
    private double meanV;
    private double meanH;

    // Sums of products about the means, updated in Welford's way.
    private double uu;
    private double uv;
    private double vv;
    private double uh;
    private double vh;

    void add(double u, double v, double h) {
        count++;
        double du = u - meanU;
        double dv = v - meanV;
        meanU += du / (double) count;
        meanV += dv / (double) count;
        meanH += (h - meanH) / (double) count;
        uu += du * (u - meanU);
        uv += du * (v - meanV);
        vv += dv * (v - meanV);
        uh += du * (h - meanH);
        vh += dv * (h - meanH);
    }

    /** The tangent of the steepest angle; NaN if the points are too few to tell. */
    double steepness() {
        if (count < LEAST_POINTS) {
            return Double.NaN;
        }
        if (uu == 0 || vv == 0) {
            return Math.abs((uh + vh) / (uu + vv));
        }
        double b = uh * vv - vh * uv;
        double c = vh * uu - uh * uv;
        return Math.sqrt(b * b + c * c) / (uu * vv - uv * uv);
    }
}
