package dev.simoom.coupler.initial;

import dev.simoom.core.particles.ParticleBatch;
import dev.simoom.coupler.importers.ParticleSource;

/** The count, size range, top speed and checksum of a group, from one pass over it. */
final class GroupStatistics {
    private long count;
    private long withoutId;
    private double minDiameter = Double.NaN;
    private double maxDiameter = Double.NaN;
    private double maxSpeedSquared;
    private long checksum;

    void add(long id, double[] values) {
        double diameter = values[ParticleBatch.DIAMETER];
        minDiameter = count == 0 ? diameter : Math.min(minDiameter, diameter);
        maxDiameter = count == 0 ? diameter : Math.max(maxDiameter, diameter);
        double square = 0;
        for (int column = ParticleBatch.VX; column <= ParticleBatch.VZ; column++) {
            square += values[column] * values[column];
        }
        maxSpeedSquared = Math.max(maxSpeedSquared, square);
        count++;
        withoutId += id == ParticleSource.NO_ID ? 1 : 0;
        checksum = 31 * checksum + id;
        for (int column = 0; column < ParticleBatch.COLUMNS; column++) {
            checksum = 31 * checksum + Double.doubleToRawLongBits(values[column]);
        }
    }

    long count() {
        return count;
    }

    long withoutId() {
        return withoutId;
    }

    double minDiameter() {
        return minDiameter;
    }

    double maxDiameter() {
        return maxDiameter;
    }

    double maxSpeed() {
        return Math.sqrt(maxSpeedSquared);
    }

    boolean sawTheSameAs(GroupStatistics other) {
        return count == other.count && checksum == other.checksum;
    }
}
