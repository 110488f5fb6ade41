package dev.simoom.coupler.probes;

import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.particles.ParticleBatch;
import dev.simoom.core.spec.probes.ProbeSpec;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The speed and velocity of the particles whose centres lie in each slab. Every particle has the same weight. */
final class SpeedGauge extends Gauge.Profile {
    private static final int SPEED = 0;
    private static final int SQUARE = 1;
    private static final int VELOCITY = 2;
    private static final int QUANTITIES = 5;

    private final double[][] sums;
    private final long[] counts;

    SpeedGauge(ProbeSpec.VelocityProfile spec) {
        super(spec.selection(), spec.slabs(), "speed", " m/s");
        counts = new long[spec.slabs().count()];
        sums = new double[counts.length][QUANTITIES];
    }

    @Override
    void clear() {
        Arrays.fill(counts, 0);
        Arrays.stream(sums).forEach(slab -> Arrays.fill(slab, 0));
    }

    @Override
    void add(ParticleBatch batch, int i) {
        Vec3 position = batch.vector(i, ParticleBatch.X);
        int slab = slabs.slabOf(position.get(slabs.axis()));
        if (slab >= 0 && selection.box().contains(position.x(), position.y(), position.z())) {
            Vec3 velocity = batch.vector(i, ParticleBatch.VX);
            counts[slab]++;
            sums[slab][SPEED] += velocity.length();
            sums[slab][SQUARE] += velocity.dot(velocity);
            for (int axis = 0; axis < 3; axis++) {
                sums[slab][VELOCITY + axis] += velocity.get(axis);
            }
        }
    }

    @Override
    int quantities() {
        return QUANTITIES;
    }

    @Override
    void read(int slab, Mean[] means) {
        for (int quantity = 0; quantity < QUANTITIES; quantity++) {
            means[quantity].add(sums[slab][quantity], (double) counts[slab]);
        }
    }

    @Override
    List<String> columns(boolean averaged) {
        return List.of(
                        "particles",
                        "speed",
                        "speed_std",
                        "vx",
                        "vy",
                        "vz",
                        "speed_error",
                        "vx_error",
                        "vy_error",
                        "vz_error")
                .subList(0, averaged ? 10 : 6);
    }

    @Override
    List<Double> row(Mean[] means, boolean averaged) {
        Mean speed = means[SPEED];
        List<Mean> velocity = List.of(means).subList(VELOCITY, QUANTITIES);
        double variance = Math.max(0, means[SQUARE].value() - speed.value() * speed.value());
        List<Double> row =
                new ArrayList<>(List.of(speed.weight() / (double) speed.samples(), speed.value(), Math.sqrt(variance)));
        velocity.forEach(component -> row.add(component.value()));
        if (averaged) {
            row.add(speed.error());
            velocity.forEach(component -> row.add(component.error()));
        }
        return row;
    }
}
