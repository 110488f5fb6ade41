package dev.simoom.thermal.conduction;

import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;
import org.jspecify.annotations.Nullable;

/**
 * The conductance of the gas gap in the cone between a sphere's centre and a plane, from Johnson, Tarı and Baker,
 * "Modeling heat exchangers with an open source DEM-based code for granular flows", equations 8 to 13 and 18 to 20.
 * Heat flows along the axis, through solid and gas in series. Two equal spheres are two such cones in series.
 *
 * <p>Lengths are in radii, and the conductance is in units of the gas's conductivity times the radius. The table has 16
 * knots in each octave of gap, conductivity ratio and solid fraction. A run needs few of its rows, so each is
 * integrated once, when first needed. Threads that need a row at the same time compute the same.
 */
final class ConeTable {
    /** The widest gap between sphere and plane. */
    static final double REACH = 0.5;

    private static final Octaves GAP = new Octaves(0x1p-18, 2);
    private static final Octaves RATIO = new Octaves(0x1p-20, 0x1p10);
    private static final Octaves FRACTION = new Octaves(0x1p-7, 1);
    private static final int GAPS = GAP.count();
    private static final int FRACTIONS = FRACTION.count();
    private static final int POINTS = 32;

    private final GaussIntegrator rule = new GaussIntegratorFactory().legendre(POINTS, 0, 1);
    private final @Nullable Row[] rows = new Row[FRACTIONS * RATIO.count()];

    /** Gaps and then overlaps. The field is final, so another thread sees the whole row or none. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Row(double[] values) {}

    /**
     * @param gap negative for an overlap
     * @param ratio the gas's conductivity divided by the solid's
     */
    double at(double gap, double ratio, double solidFraction) {
        double place = GAP.place(Math.abs(gap) + GAP.least) + (gap < 0 ? GAPS : 0);
        double across = RATIO.place(ratio);
        double down = FRACTION.place(solidFraction);
        int r = (int) across;
        int f = (int) down;
        double sparse = blend(along(r, f, place), along(r + 1, f, place), across - r);
        double dense = blend(along(r, f + 1, place), along(r + 1, f + 1, place), across - r);
        return blend(sparse, dense, down - f);
    }

    private double along(int ratio, int fraction, double place) {
        Row row = rows[ratio * FRACTIONS + fraction];
        if (row == null) {
            row = new Row(row(RATIO.knot(ratio), FRACTION.knot(fraction)));
            rows[ratio * FRACTIONS + fraction] = row;
        }
        int k = (int) place;
        return blend(row.values[k], row.values[k + 1], place - k);
    }

    private double[] row(double ratio, double solidFraction) {
        double base = 0.560 / StrictMath.cbrt(solidFraction);
        double[] row = new double[2 * GAP.count()];
        for (int k = 0; k < GAP.count() && GAP.knot(k) <= 1.1; k++) {
            double gap = GAP.knot(k) - GAP.least;
            row[k] = integral(1 + gap, ratio, base);
            row[GAP.count() + k] = gap < 1 ? integral(1 - gap, ratio, base) : 0;
        }
        return row;
    }

    private double integral(double height, double ratio, double base) {
        double inner = height < 1 ? Math.sqrt(1 - height * height) : 0;
        double span = base / Math.sqrt(base * base + height * height) - inner;
        double sum = 0;
        for (int k = 0; k < POINTS && span > 0; k++) {
            // Substituting t³ clusters the quadrature points where the gap is narrowest.
            double t = rule.getPoint(k);
            double r = inner + span * t * t * t;
            double surface = Math.sqrt(1 - r * r);
            double resistance = ratio * (surface - r * height / base) + (height - surface);
            sum += rule.getWeight(k) * 3 * span * t * t * 2 * Math.PI * r / resistance;
        }
        return sum;
    }

    private static double blend(double low, double high, double share) {
        return low + share * (high - low);
    }

    /**
     * Knots from one power of two to another. A double's bits directly give the knot below it and the interpolation
     * weight.
     */
    private record Octaves(double least, double most) {
        private static final int SHIFT = 48;

        int count() {
            return (int) place(most) + 2;
        }

        double place(double x) {
            double held = x < least ? least : x > most ? most : x;
            return 0x1p-48 * (double) (Double.doubleToRawLongBits(held) - Double.doubleToRawLongBits(least));
        }

        double knot(int k) {
            return Double.longBitsToDouble(Double.doubleToRawLongBits(least) + ((long) k << SHIFT));
        }
    }
}
