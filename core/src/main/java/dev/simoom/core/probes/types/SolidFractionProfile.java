package dev.simoom.core.probes.types;

import dev.simoom.core.geometry.Box;
import dev.simoom.core.geometry.Domain;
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
import dev.simoom.core.spec.probes.Measure;
import dev.simoom.core.spec.probes.ProbeContext;
import dev.simoom.core.spec.probes.ProbeKeys;
import dev.simoom.core.spec.probes.ProbeType;
import java.util.Arrays;
import java.util.List;

/** The fraction of each slab that spheres fill, measured as {@link SolidFraction} does it. */
record SolidFractionProfile(Selection selection, Slabs slabs) implements Measure.OfSlabs {
    static final ProbeType TYPE = new ProbeType(
            "solid-fraction-profile",
            "The volume of the spheres inside each slab, divided by the volume of the slab.",
            List.of(ProbeKeys.INCLUDE_FIXED, ProbeKeys.AXIS, ProbeKeys.FROM, ProbeKeys.TO, ProbeKeys.WIDTH),
            List.of(Column.of("solid_fraction", "").withError()),
            keys -> new SolidFractionProfile(keys.selection(ProbeKeys.INCLUDE_FIXED), keys.slabs(ProbeKeys.WIDTH)));

    @Override
    public boolean dividesByVolume() {
        return true;
    }

    @Override
    public Sampler sampler(ProbeContext context) {
        return new Volumes(context.domain());
    }

    private final class Volumes implements Sampler.Profile, ParticleSampler {
        private final Domain domain;
        private final Box[] boxes = new Box[slabs.count()];
        private final Sums volumes = new Sums(boxes.length, 1);

        Volumes(Domain domain) {
            this.domain = domain;
            Arrays.setAll(boxes, slab -> slabs.part(selection.box(), slabs.edge(slab), slabs.edge(slab + 1)));
        }

        @Override
        public Slabs slabs() {
            return slabs;
        }

        @Override
        public Tally tally() {
            return volumes;
        }

        @Override
        public void add(ParticleBatch batch, int i) {
            double radius = 0.5 * batch.get(i, ParticleBatch.DIAMETER);
            Images.forEach(selection.box(), domain, batch.vector(i, ParticleBatch.X), radius, centre -> {
                double distance = slabs.distance(centre.get(slabs.axis()));
                for (int slab = (int) Math.max(0, (distance - radius) / slabs.width());
                        slab < boxes.length && slabs.edge(slab) < distance + radius;
                        slab++) {
                    volumes.add(slab, 0, SphereInBox.volume(centre, radius, boxes[slab]));
                }
            });
        }

        @Override
        public int meanCount() {
            return 1;
        }

        @Override
        public void read(int slab, StepData data, Mean[] means) {
            means[0].add(volumes.get(slab, 0), boxes[slab].volume());
        }

        @Override
        public List<Estimate> row(Mean[] means) {
            return List.of(means[0].estimate());
        }
    }
}
