package dev.simoom.coupler.probes;

import dev.simoom.core.geometry.Axis;
import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.particles.ParticleBatch;
import dev.simoom.core.spec.particles.Population;
import dev.simoom.core.spec.probes.ProbeSpec;
import java.util.Arrays;
import java.util.List;

/** The temperature of the particles whose centres lie in each slab or ring, weighted by their mass. */
final class TemperatureGauge extends Gauge.Profile {
    private static final int TEMPERATURE = 0;
    private static final int SQUARE = 1;
    private static final int COUNT = 2;
    private static final int MASS = 3;

    private final ProbeSpec.TemperatureProfile spec;
    private final List<Population> populations;
    private final double[][] sums;

    TemperatureGauge(ProbeSpec.TemperatureProfile spec, List<Population> populations) {
        super(spec.selection(), spec.slabs(), "temperature", " K");
        this.spec = spec;
        this.populations = populations;
        sums = new double[spec.slabs().count()][MASS + 1];
    }

    @Override
    String coordinate() {
        return spec.around().isPresent() ? "r" : Axis.label(slabs.axis());
    }

    @Override
    void clear() {
        Arrays.stream(sums).forEach(slab -> Arrays.fill(slab, 0));
    }

    @Override
    void add(ParticleBatch batch, int i) {
        Vec3 x = batch.vector(i, ParticleBatch.X);
        int along = slabs.axis();
        int slab = slabs.slabOf(spec.around()
                .map(centre -> Vec3.of(axis -> axis == along ? 0 : x.get(axis) - centre.get(axis))
                        .length())
                .orElse(x.get(along)));
        if (slab >= 0 && selection.box().contains(x.x(), x.y(), x.z())) {
            double mass = populations.get(batch.population(i)).material().mass(batch.get(i, ParticleBatch.DIAMETER));
            double temperature = batch.get(i, ParticleBatch.TEMPERATURE);
            sums[slab][TEMPERATURE] += mass * temperature;
            sums[slab][SQUARE] += mass * temperature * temperature;
            sums[slab][COUNT]++;
            sums[slab][MASS] += mass;
        }
    }

    @Override
    int quantities() {
        return COUNT + 1;
    }

    @Override
    void read(int slab, Mean[] means) {
        means[TEMPERATURE].add(sums[slab][TEMPERATURE], sums[slab][MASS]);
        means[SQUARE].add(sums[slab][SQUARE], sums[slab][MASS]);
        means[COUNT].add(sums[slab][COUNT], 1);
    }

    @Override
    List<String> columns(boolean averaged) {
        return List.of("particles", "temperature", "temperature_std", "temperature_error")
                .subList(0, averaged ? 4 : 3);
    }

    @Override
    List<Double> row(Mean[] means, boolean averaged) {
        double mean = means[TEMPERATURE].value();
        double spread = Math.sqrt(Math.max(0, means[SQUARE].value() - mean * mean));
        return List.of(means[COUNT].value(), mean, spread, means[TEMPERATURE].error())
                .subList(0, averaged ? 4 : 3);
    }
}
