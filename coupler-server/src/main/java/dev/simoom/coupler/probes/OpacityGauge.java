package dev.simoom.coupler.probes;

import dev.simoom.core.geometry.Box;
import dev.simoom.core.geometry.Domain;
import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.particles.ParticleBatch;
import dev.simoom.core.spec.probes.ProbeSpec;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * The share of each window that spheres hide along the line of sight, as in Mills et al. A pixel is covered if its
 * centre is, which has no bias even where pixels are larger than particles.
 */
final class OpacityGauge extends Gauge.Profile {
    private final ProbeSpec.Opacity spec;
    private final Domain domain;
    private final int across;
    private final Pixels columns;
    private final Pixels[] rows;
    private final BitSet[] covered;

    OpacityGauge(ProbeSpec.Opacity spec, Domain domain) {
        super(spec.selection(), spec.slabs(), "opacity", "");
        this.spec = spec;
        this.domain = domain;

        Box box = spec.selection().box();
        across = 3 - spec.view() - slabs.axis();
        columns = Pixels.filling(box.min().get(across), box.size(across), spec.pixel());
        rows = new Pixels[slabs.count()];
        covered = new BitSet[rows.length];
        Arrays.setAll(rows, w -> Pixels.filling(slabs.edge(w), slabs.edge(w + 1) - slabs.edge(w), spec.pixel()));
        Arrays.setAll(covered, w -> new BitSet());
    }

    @Override
    void clear() {
        Arrays.stream(covered).forEach(BitSet::clear);
    }

    @Override
    void add(ParticleBatch batch, int i) {
        Box box = selection.box();
        Vec3 centre = batch.vector(i, ParticleBatch.X);
        double depth = centre.get(spec.view());
        if (depth < box.min().get(spec.view()) || depth > box.max().get(spec.view())) {
            return;
        }
        double radius = 0.5 * batch.get(i, ParticleBatch.DIAMETER);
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
                covered[w].set(start + columns.firstFrom(side - half), start + columns.firstFrom(side + half));
            }
        }
    }

    @Override
    int quantities() {
        return 1;
    }

    @Override
    void read(int slab, Mean[] means) {
        means[0].add(covered[slab].cardinality(), (double) rows[slab].count() * columns.count());
    }

    @Override
    List<String> columns(boolean averaged) {
        return averaged ? List.of("opacity", "opacity_error") : List.of("opacity");
    }

    @Override
    List<Double> row(Mean[] means, boolean averaged) {
        return averaged ? List.of(means[0].value(), means[0].error()) : List.of(means[0].value());
    }
}
