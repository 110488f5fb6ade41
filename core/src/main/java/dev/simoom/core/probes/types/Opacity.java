package dev.simoom.core.probes.types;

import dev.simoom.core.geometry.Axis;
import dev.simoom.core.geometry.Box;
import dev.simoom.core.geometry.Domain;
import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.input.Dimension;
import dev.simoom.core.keys.Choice;
import dev.simoom.core.keys.Key;
import dev.simoom.core.keys.Mapping;
import dev.simoom.core.keys.Types;
import dev.simoom.core.particles.ParticleBatch;
import dev.simoom.core.probes.Column;
import dev.simoom.core.probes.CoveredPixels;
import dev.simoom.core.probes.Estimate;
import dev.simoom.core.probes.Mean;
import dev.simoom.core.probes.ParticleSampler;
import dev.simoom.core.probes.Sampler;
import dev.simoom.core.probes.Selection;
import dev.simoom.core.probes.Slabs;
import dev.simoom.core.probes.StepData;
import dev.simoom.core.probes.Tally;
import dev.simoom.core.spec.particles.Population;
import dev.simoom.core.spec.probes.Measure;
import dev.simoom.core.spec.probes.ProbeContext;
import dev.simoom.core.spec.probes.ProbeKeys;
import dev.simoom.core.spec.probes.ProbeType;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;

/**
 * The fraction of each slab's face that spheres hide along the line of sight, as in Mills et al. A pixel is covered if its
 * centre is, which has no bias even where pixels are larger than particles.
 *
 * @param view the axis of the line of sight
 * @param pixel the largest width of a pixel
 */
record Opacity(Selection selection, Slabs slabs, int view, double pixel) implements Measure.OfSlabs {
    private static final double MAX_PIXELS = 1e9;
    private static final double DEFAULT_PIXELS = 1e6;

    private static final Key<Axis> VIEW =
            Key.of("view", Choice.of(Axis.class), "The line of sight. It must differ from `axis`.");
    private static final Key<Double> PIXEL = Key.of(
                    "pixel",
                    Types.positive(Dimension.LENGTH),
                    "The size of the pixels on which the spheres are drawn. Coarse pixels add scatter but no bias.")
            .orComputed("About a million pixels in all");

    static final ProbeType TYPE = new ProbeType(
            "opacity",
            "The fraction of each slab that particles hide along a line of sight.",
            List.of(
                    ProbeKeys.INCLUDE_FIXED,
                    ProbeKeys.AXIS,
                    ProbeKeys.FROM,
                    ProbeKeys.TO,
                    ProbeKeys.WIDTH_OF_ONE_SLAB,
                    VIEW,
                    PIXEL),
            List.of(Column.of("opacity", "").withError()),
            Opacity::read);

    private static Opacity read(ProbeKeys keys) {
        Selection selection = keys.selection(ProbeKeys.INCLUDE_FIXED);
        Slabs slabs = keys.slabs(ProbeKeys.WIDTH_OF_ONE_SLAB);
        Mapping own = keys.mapping();
        int view = own.get(VIEW).index();
        own.check(VIEW, view != slabs.axis(), "a line of sight across the probe's axis, " + Axis.label(view));
        double wide = selection.box().size(3 - view - slabs.axis());
        double area = wide * Math.abs(slabs.to() - slabs.from());
        double pixel = own.getOr(PIXEL, new BigDecimal(Math.sqrt(area / DEFAULT_PIXELS), new MathContext(2)));
        double pixels = Math.ceil(wide / pixel) * Math.ceil(slabs.edge(1) / pixel) * slabs.count();
        own.check(PIXEL, keys.isProvisional() || pixels <= MAX_PIXELS, "above 0, and make at most 1e9 pixels");
        return new Opacity(selection, slabs, view, pixel);
    }

    @Override
    public Sampler sampler(ProbeContext context) {
        return new Picture(context.domain(), context.populations());
    }

    private final class Picture implements Sampler.Profile, ParticleSampler {
        private final Domain domain;

        /** By population. A parcel is drawn with the cross-section of all its f^3 particles, which is f times its own. */
        private final double[] widening;

        private final int across;
        private final Pixels columns;
        private final Pixels[] rows;
        private final CoveredPixels[] covered;

        Picture(Domain domain, List<Population> populations) {
            this.domain = domain;
            widening = populations.stream()
                    .mapToDouble(population -> Math.sqrt(population.coarseGraining()))
                    .toArray();
            Box box = selection.box();
            across = 3 - view - slabs.axis();
            columns = Pixels.filling(box.min().get(across), box.size(across), pixel);
            rows = new Pixels[slabs.count()];
            covered = new CoveredPixels[rows.length];
            Arrays.setAll(rows, w -> Pixels.filling(slabs.edge(w), slabs.edge(w + 1) - slabs.edge(w), pixel));
            Arrays.setAll(covered, w -> new CoveredPixels());
        }

        @Override
        public Slabs slabs() {
            return slabs;
        }

        @Override
        public Tally tally() {
            return Tally.of(covered);
        }

        @Override
        public void add(ParticleBatch batch, int i) {
            Box box = selection.box();
            Vec3 centre = batch.vector(i, ParticleBatch.X);
            double depth = centre.get(view);
            if (depth < box.min().get(view) || depth > box.max().get(view)) {
                return;
            }
            double radius = 0.5 * batch.get(i, ParticleBatch.DIAMETER) * widening[batch.population(i)];
            for (double along : Images.reaching(box, domain, slabs.axis(), centre.get(slabs.axis()), radius)) {
                for (double side : Images.reaching(box, domain, across, centre.get(across), radius)) {
                    draw(side, slabs.distance(along), radius);
                }
            }
        }

        private void draw(double side, double distance, double radius) {
            int first = (int) Math.max(0, (distance - radius) / slabs.width());
            for (int w = first; w < rows.length && rows[w].start() < distance + radius; w++) {
                int end = rows[w].firstFrom(distance + radius);
                for (int row = rows[w].firstFrom(distance - radius); row < end; row++) {
                    double offset = rows[w].centre(row) - distance;
                    double half = Math.sqrt(Math.max(0, radius * radius - offset * offset));
                    int start = row * columns.count();
                    covered[w].cover(start + columns.firstFrom(side - half), start + columns.firstFrom(side + half));
                }
            }
        }

        @Override
        public int meanCount() {
            return 1;
        }

        @Override
        public void read(int slab, StepData data, Mean[] means) {
            means[0].add(covered[slab].count(), (double) rows[slab].count() * columns.count());
        }

        @Override
        public List<Estimate> row(Mean[] means) {
            return List.of(means[0].estimate());
        }
    }
}
