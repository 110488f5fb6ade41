package dev.simoom.core.geometry;

/** The simulated box. Its faces are periodic or open. */
public record Domain(Box box, boolean periodicX, boolean periodicY, boolean periodicZ) {
    /** Stands in for a domain that the case leaves out, until the fluid solver's mesh gives it. */
    public static final Domain UNKNOWN =
            new Domain(new Box(new Vec3(-1e6, -1e6, -1e6), new Vec3(1e6, 1e6, 1e6)), false, false, false);

    public boolean isPeriodic(int axis) {
        return axis == 0 ? periodicX : axis == 1 ? periodicY : periodicZ;
    }

    /** The length after which space repeats along an axis; infinite if it does not. */
    public double period(int axis) {
        return isPeriodic(axis) ? box.size(axis) : Double.POSITIVE_INFINITY;
    }

    /** Infinite if no axis is periodic. */
    public double shortestPeriod() {
        return Math.min(period(0), Math.min(period(1), period(2)));
    }

    /** A coordinate moved by whole periods into the box. */
    public double wrap(int axis, double x) {
        double min = box.min().get(axis);
        if (!isPeriodic(axis) || (x >= min && x < box.max().get(axis))) {
            return x;
        }
        double wrapped = x - box.size(axis) * Math.floor((x - min) / box.size(axis));
        return wrapped >= min && wrapped < box.max().get(axis) ? wrapped : min;
    }

    /** Whether a wrapped coordinate, or its image a period away, is within reach of an interval. */
    public static boolean isNear(double x, double reach, double min, double max, double period) {
        double low = min - reach;
        double high = max + reach;
        if (x >= low && x <= high) {
            return true;
        }
        return period < Double.POSITIVE_INFINITY && (x < low ? x + period <= high : x - period >= low);
    }

    /**
     * The minimum-image offset between two wrapped coordinates. Every module must use this, so that all round alike.
     */
    public static double nearest(double offset, double period) {
        double half = 0.5 * period;
        return offset > half ? offset - period : offset < -half ? offset + period : offset;
    }
}
