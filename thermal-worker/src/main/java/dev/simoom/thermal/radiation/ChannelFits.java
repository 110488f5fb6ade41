package dev.simoom.thermal.radiation;

/**
 * The view factors of Li et al. (2024), table 2: cubics in 1/distance, for equal spheres at eight solid fractions. Each
 * is cut at its first zero or minimum, and they are interpolated linearly. Distances here are in radii.
 */
final class ChannelFits {
    static final double LOOSEST = 0.02;
    static final double DENSEST = 0.48;

    private static final double[] FRACTIONS = {LOOSEST, 0.07, 0.15, 0.25, 0.31, 0.37, 0.43, DENSEST};

    /** These fits take the distance in diameters. */
    static final ChannelFits PAIR = new ChannelFits(2, new double[][] {
        {-1.1e-5, -0.0012, 0.058, 0.016},
        {2.6e-4, -0.0080, 0.071, 0.011},
        {7.2e-4, -0.015, 0.072, 0.018},
        {9.1e-4, -0.017, 0.057, 0.036},
        {7.9e-4, -0.013, 0.034, 0.057},
        {6.2e-4, -0.0091, 0.012, 0.075},
        {2.1e-5, -0.0010, -0.025, 0.10},
        {1.3e-5, 0.0030, -0.044, 0.12}
    });

    /**
     * The paper gives the distance in diameters from the wall, which yields view factors of -2.3 to 2.65 at contact.
     * Ray tracing agrees best with 1 + gap / diameter, as for a pair. In radii, the fits would decay twice as fast as
     * they should.
     */
    static final ChannelFits WALL = new ChannelFits(1, new double[][] {
        {-0.11, 1.9, -2.1, 0.92},
        {-0.074, 0.96, -0.54, 0.092},
        {-0.030, 0.23, 0.76, -0.54},
        {0.018, -0.36, 1.8, -1.1},
        {0.020, -0.34, 1.4, -0.71},
        {0.020, -0.32, 1.2, -0.49},
        {0.017, -0.28, 0.93, -0.33},
        {0.017, -0.24, 0.65, -0.090}
    });

    /** The distance at which surfaces touch. */
    private final double contact;

    private final double[][] terms;
    private final double[] ends = new double[FRACTIONS.length];

    private ChannelFits(double contact, double[][] terms) {
        this.contact = contact;
        this.terms = terms;
        double step = 0.01;
        for (int row = 0; row < ends.length; row++) {
            // Some fits for walls rise at first.
            double end = contact + 1;
            while (fit(row, end + step) > 0 && fit(row, end + step) < fit(row, end)) {
                end += step;
            }
            ends[row] = end;
        }
    }

    double start() {
        return contact;
    }

    /** The distance from which the factor is 0. It falls as the solid fraction rises. */
    double end(double solidFraction) {
        int row = row(solidFraction);
        return Math.max(solidFraction < FRACTIONS[row + 1] ? ends[row] : 0, ends[row + 1]);
    }

    double at(double solidFraction, double distance) {
        int row = row(solidFraction);
        double part =
                Math.max(0, Math.min(1, (solidFraction - FRACTIONS[row]) / (FRACTIONS[row + 1] - FRACTIONS[row])));
        return (distance < ends[row] ? (1 - part) * fit(row, distance) : 0)
                + (distance < ends[row + 1] ? part * fit(row + 1, distance) : 0);
    }

    private static int row(double solidFraction) {
        int row = 0;
        while (row < FRACTIONS.length - 2 && solidFraction >= FRACTIONS[row + 1]) {
            row++;
        }
        return row;
    }

    private double fit(int row, double distance) {
        double x = 2 / (2 + distance - contact);
        return terms[row][0] + x * (terms[row][1] + x * (terms[row][2] + x * terms[row][3]));
    }
}
