package dev.simoom.core.probes.types;

import dev.simoom.core.geometry.Box;
import dev.simoom.core.geometry.Domain;
import dev.simoom.core.particles.ParticleBatch;
import dev.simoom.core.probes.Column;
import dev.simoom.core.probes.ParticleSampler;
import dev.simoom.core.probes.Sampler;
import dev.simoom.core.probes.Selection;
import dev.simoom.core.probes.StepData;
import dev.simoom.core.probes.Sums;
import dev.simoom.core.probes.Tally;
import dev.simoom.core.spec.probes.Measure;
import dev.simoom.core.spec.probes.ProbeContext;
import dev.simoom.core.spec.probes.ProbeKeys;
import dev.simoom.core.spec.probes.ProbeType;
import java.util.List;

/** The fraction of a box that spheres fill. Spheres are cut at its faces; where two overlap, both count. */
record SolidFraction(Selection selection) implements Measure.OfParticles {
    static final ProbeType TYPE = new ProbeType(
            "solid-fraction",
            "The volume of the spheres inside the box, divided by the volume of the box.",
            List.of(ProbeKeys.INCLUDE_FIXED),
            List.of(Column.of("solid_fraction", "")),
            keys -> new SolidFraction(keys.selection(ProbeKeys.INCLUDE_FIXED)));

    @Override
    public Sampler sampler(ProbeContext context) {
        return new Volume(context.domain());
    }

    private final class Volume implements Sampler.Series, ParticleSampler {
        private final Domain domain;
        private final Sums volume = new Sums(1);

        Volume(Domain domain) {
            this.domain = domain;
        }

        @Override
        public Tally tally() {
            return volume;
        }

        @Override
        public void add(ParticleBatch batch, int i) {
            Box box = selection.box();
            double radius = 0.5 * batch.get(i, ParticleBatch.DIAMETER);
            Images.forEach(
                    box,
                    domain,
                    batch.vector(i, ParticleBatch.X),
                    radius,
                    centre -> volume.add(0, SphereInBox.volume(centre, radius, box)));
        }

        @Override
        public List<Double> read(StepData data) {
            return List.of(volume.get(0) / selection.box().volume());
        }
    }
}
