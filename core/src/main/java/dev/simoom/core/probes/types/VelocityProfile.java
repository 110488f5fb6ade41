package dev.simoom.core.probes.types;

import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.particles.ParticleBatch;
import dev.simoom.core.probes.Column;
import dev.simoom.core.probes.Estimate;
import dev.simoom.core.probes.Mean;
import dev.simoom.core.probes.ParticleSampler;
import dev.simoom.core.probes.Sampler;
import dev.simoom.core.probes.Selection;
import dev.simoom.core.probes.Slabs;
import dev.simoom.core.probes.StepData;
import dev.simoom.core.probes.Sums;
import dev.simoom.core.probes.Tally;
import dev.simoom.core.spec.particles.Population;
import dev.simoom.core.spec.probes.Measure;
import dev.simoom.core.spec.probes.ProbeContext;
import dev.simoom.core.spec.probes.ProbeKeys;
import dev.simoom.core.spec.probes.ProbeType;
import java.util.List;

/** The speed and velocity of the particles whose centres lie in each slab. Every real particle has the same weight. */
record VelocityProfile(Selection selection, Slabs slabs) implements Measure.OfSlabs {
    static final ProbeType TYPE = new ProbeType(
            "velocity-profile",
            "The mean speed and velocity of the particles in each slab.",
            List.of(ProbeKeys.INCLUDE_FIXED, ProbeKeys.AXIS, ProbeKeys.FROM, ProbeKeys.TO, ProbeKeys.WIDTH),
            List.of(
                    Column.detail("particles", ""),
                    Column.of("speed", "m/s").withError(),
                    Column.detail("speed_std", "m/s"),
                    Column.detail("vx", "m/s").withError(),
                    Column.detail("vy", "m/s").withError(),
                    Column.detail("vz", "m/s").withError()),
            keys -> new VelocityProfile(keys.selection(ProbeKeys.INCLUDE_FIXED), keys.slabs(ProbeKeys.WIDTH)));

    @Override
    public Sampler sampler(ProbeContext context) {
        return new Totals(context.populations());
    }

    private final class Totals implements Sampler.Profile, ParticleSampler {
        private static final int SPEED = 0;
        private static final int SQUARE = 1;
        private static final int VELOCITY = 2;
        private static final int QUANTITIES = 5;
        private static final int COUNT = QUANTITIES;

        private final Sums sums = new Sums(slabs.count(), COUNT + 1);
        private final double[] members;

        Totals(List<Population> populations) {
            members = populations.stream()
                    .mapToDouble(Population::particlesPerParcel)
                    .toArray();
        }

        @Override
        public Slabs slabs() {
            return slabs;
        }

        @Override
        public Tally tally() {
            return sums;
        }

        @Override
        public void add(ParticleBatch batch, int i) {
            Vec3 position = batch.vector(i, ParticleBatch.X);
            int slab = slabs.slabOf(position.get(slabs.axis()));
            if (slab >= 0 && selection.contains(position)) {
                Vec3 velocity = batch.vector(i, ParticleBatch.VX);
                double weight = members[batch.population(i)];
                sums.add(slab, COUNT, weight);
                sums.add(slab, SPEED, weight * velocity.length());
                sums.add(slab, SQUARE, weight * velocity.dot(velocity));
                for (int axis = 0; axis < 3; axis++) {
                    sums.add(slab, VELOCITY + axis, weight * velocity.get(axis));
                }
            }
        }

        @Override
        public int meanCount() {
            return QUANTITIES;
        }

        @Override
        public void read(int slab, StepData data, Mean[] means) {
            for (int quantity = 0; quantity < QUANTITIES; quantity++) {
                means[quantity].add(sums.get(slab, quantity), sums.get(slab, COUNT));
            }
        }

        @Override
        public List<Estimate> row(Mean[] means) {
            Mean speed = means[SPEED];
            double variance = Math.max(0, means[SQUARE].value() - speed.value() * speed.value());
            return List.of(
                    Estimate.of(speed.weight() / (double) speed.samples()),
                    speed.estimate(),
                    Estimate.of(Math.sqrt(variance)),
                    means[VELOCITY].estimate(),
                    means[VELOCITY + 1].estimate(),
                    means[VELOCITY + 2].estimate());
        }
    }
}
