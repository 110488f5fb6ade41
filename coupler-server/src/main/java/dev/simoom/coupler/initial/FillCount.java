package dev.simoom.coupler.initial;

import dev.simoom.core.spec.particles.Placement;
import dev.simoom.core.spec.space.Region;
import dev.simoom.coupler.packing.SizeTable;
import java.util.Optional;
import java.util.function.DoubleSupplier;

/** Estimates the number of particles in a fill without generating them. */
final class FillCount {
    /** A smaller fill is quick to generate, so it is counted exactly and estimated as 0. */
    private static final double FEW = 1e5;
    /** A cap, so that a mistake in units cannot overflow the memory estimate. */
    private static final double MOST = 1e14;

    private FillCount() {}

    static long of(Placement.RandomFill fill, DoubleSupplier freeShare) {
        double each =
                new SizeTable(fill.sizes()).meanVolume() / fill.solidFraction().orElse(1.0);
        return count(fill.region(), each, fill.count(), freeShare);
    }

    static long of(Placement.LatticeFill fill, DoubleSupplier freeShare) {
        double cubesPerSite =
                switch (fill.lattice()) {
                    case SIMPLE -> 1;
                    case BODY_CENTRED -> 4 / Math.sqrt(27);
                    case FACE_CENTRED -> Math.sqrt(0.5);
                };
        double each = fill.spacing()
                .map(spacing -> cubesPerSite * spacing * spacing * spacing)
                .orElseGet(() -> new SizeTable(fill.sizes()).meanVolume()
                        / fill.solidFraction().orElseThrow());
        return count(fill.region(), each, fill.count(), freeShare);
    }

    /** @param each the volume of the region per particle */
    private static long count(Region region, double each, Optional<Long> wanted, DoubleSupplier freeShare) {
        double room = region.volume() / each;
        double most = wanted.map(Long::doubleValue).orElse(MOST);
        return Math.min(most, room) < FEW ? 0 : (long) Math.min(most, room * freeShare.getAsDouble());
    }
}
