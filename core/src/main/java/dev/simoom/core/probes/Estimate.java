package dev.simoom.core.probes;

/** A value and its standard error. Either is NaN if it is not known. */
public record Estimate(double value, double error) {
    /** A value whose error is not known. */
    public static Estimate of(double value) {
        return new Estimate(value, Double.NaN);
    }
}
