package dev.simoom.core.probes.types;

import dev.simoom.core.geometry.Axis;
import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.input.Dimension;
import dev.simoom.core.keys.Key;
import dev.simoom.core.keys.Mapping;
import dev.simoom.core.keys.Types;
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
import java.util.Optional;

/**
 * The temperature of the particles whose centres lie in each slab or ring, weighted by their mass.
 *
 * @param around if present, the slabs are rings about the line through this point along their axis
 */
record TemperatureProfile(Selection selection, Slabs slabs, Optional<Vec3> around) implements Measure.OfSlabs {
    private static final Key<Optional<Vec3>> AROUND = Key.of(
                    "around",
                    Types.vector(Dimension.LENGTH),
                    "A point. The slabs become rings about the line through it along `axis`. `from` is then the inner radius,"
                            + " 0 by default, and `to` is the outer radius, which is required.")
            .optional("Flat slabs");

    static final ProbeType TYPE = new ProbeType(
            "temperature-profile",
            "The mass-weighted temperature of the particles in each slab or ring.",
            List.of(
                    ProbeKeys.INCLUDE_FIXED_BY_DEFAULT,
                    ProbeKeys.AXIS,
                    ProbeKeys.FROM,
                    ProbeKeys.TO,
                    ProbeKeys.WIDTH,
                    AROUND),
            List.of(
                    Column.detail("particles", ""),
                    Column.of("temperature", "K").withError(),
                    Column.detail("temperature_std", "K")),
            TemperatureProfile::read);

    private static TemperatureProfile read(ProbeKeys keys) {
        Selection selection = keys.selection(ProbeKeys.INCLUDE_FIXED_BY_DEFAULT);
        Mapping own = keys.mapping();
        Optional<Vec3> around = own.get(AROUND);
        if (around.isEmpty()) {
            return new TemperatureProfile(selection, keys.slabs(ProbeKeys.WIDTH), around);
        }
        double inner = own.getOr(ProbeKeys.FROM, 0);
        own.check(ProbeKeys.FROM, inner >= 0, "0 or more");
        double outer = own.find(ProbeKeys.TO).orElse(inner);
        own.check(ProbeKeys.TO, outer > inner, "the outer radius, above 'from'");
        return new TemperatureProfile(selection, keys.slabs(ProbeKeys.WIDTH, inner, outer), around);
    }

    @Override
    public Sampler sampler(ProbeContext context) {
        return new Totals(context.populations());
    }

    private final class Totals implements Sampler.Profile, ParticleSampler {
        private static final int TEMPERATURE = 0;
        private static final int SQUARE = 1;
        private static final int COUNT = 2;
        private static final int MASS = 3;

        private final List<Population> populations;
        private final Sums sums = new Sums(slabs.count(), MASS + 1);

        Totals(List<Population> populations) {
            this.populations = populations;
        }

        @Override
        public Slabs slabs() {
            return slabs;
        }

        @Override
        public String coordinate() {
            return around.isPresent() ? "r" : Axis.label(slabs.axis());
        }

        @Override
        public Tally tally() {
            return sums;
        }

        @Override
        public void add(ParticleBatch batch, int i) {
            Vec3 x = batch.vector(i, ParticleBatch.X);
            int along = slabs.axis();
            int slab = slabs.slabOf(around.map(
                            centre -> Vec3.of(axis -> axis == along ? 0 : x.get(axis) - centre.get(axis))
                                    .length())
                    .orElse(x.get(along)));
            if (slab >= 0 && selection.contains(x)) {
                double mass =
                        populations.get(batch.population(i)).material().mass(batch.get(i, ParticleBatch.DIAMETER));
                double temperature = batch.get(i, ParticleBatch.TEMPERATURE);
                sums.add(slab, TEMPERATURE, mass * temperature);
                sums.add(slab, SQUARE, mass * temperature * temperature);
                sums.add(slab, COUNT, populations.get(batch.population(i)).particlesPerParcel());
                sums.add(slab, MASS, mass);
            }
        }

        @Override
        public int meanCount() {
            return COUNT + 1;
        }

        @Override
        public void read(int slab, StepData data, Mean[] means) {
            means[TEMPERATURE].add(sums.get(slab, TEMPERATURE), sums.get(slab, MASS));
            means[SQUARE].add(sums.get(slab, SQUARE), sums.get(slab, MASS));
            means[COUNT].add(sums.get(slab, COUNT), 1);
        }

        @Override
        public List<Estimate> row(Mean[] means) {
            double mean = means[TEMPERATURE].value();
            double spread = Math.sqrt(Math.max(0, means[SQUARE].value() - mean * mean));
            return List.of(means[COUNT].estimate(), means[TEMPERATURE].estimate(), Estimate.of(spread));
        }
    }
}
