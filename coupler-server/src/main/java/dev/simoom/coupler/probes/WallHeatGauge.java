package dev.simoom.coupler.probes;

import dev.simoom.core.exchange.HeatTotals;
import dev.simoom.core.exchange.HeatTotals.Reading;
import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.particles.ParticleBatch;
import dev.simoom.core.spec.Case;
import dev.simoom.core.spec.materials.Property;
import dev.simoom.core.spec.probes.ProbeSpec;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * The heat that walls gave in the last thermal step, by mode and slab. As in Li and others (2024), equations 8 and 9,
 * h is that heat over the walls' area and over their temperature less the number mean of the slab's particles, and
 * Nu = h d / k, with the particles' mean diameter and the gas's conductivity midway between those temperatures.
 */
final class WallHeatGauge extends Gauge.Profile {
    private static final List<Reading> MODES =
            List.of(Reading.CONTACT, Reading.GAP, Reading.RADIATION, Reading.IMPOSED);
    private static final List<String> COLUMNS = List.of(
            "power",
            "contact",
            "gap",
            "radiation",
            "imposed",
            "area",
            "heat_flux",
            "wall_temperature",
            "particle_temperature",
            "h",
            "nusselt");

    // The quantities from 0 to NUSSELT are the columns.
    private static final int POWER = 0;
    private static final int AREA = 5;
    private static final int FLUX = 6;
    private static final int WALL = 7;
    private static final int PARTICLES = 8;
    private static final int H = 9;
    private static final int NUSSELT = 10;

    private final Property gas;
    private final int firstSlab;
    private final Supplier<double[]> readings;
    private final boolean knowsTemperature;
    private final double[] counts;
    private final double[] temperatures;
    private final double[] diameters;

    /** @param readings of all wall-heat probes, of which this one's start at a slab */
    WallHeatGauge(ProbeSpec.WallHeat spec, Case whole, int firstSlab, Supplier<double[]> readings) {
        super(spec.selection(), spec.slabs(), "wall_heat", " W");
        this.firstSlab = firstSlab;
        this.readings = readings;
        gas = whole.heat().orElseThrow().gasConductivity();
        knowsTemperature = whole.walls().stream()
                .filter(spec::covers)
                .allMatch(wall -> wall.heat().temperature().isPresent());
        counts = new double[spec.slabs().count()];
        temperatures = new double[counts.length];
        diameters = new double[counts.length];
    }

    @Override
    void clear() {
        Stream.of(counts, temperatures, diameters).forEach(sums -> Arrays.fill(sums, 0));
    }

    @Override
    void add(ParticleBatch batch, int i) {
        Vec3 x = batch.vector(i, ParticleBatch.X);
        int slab = slabs.slabOf(x.get(slabs.axis()));
        if (slab >= 0 && selection.box().contains(x.x(), x.y(), x.z())) {
            counts[slab]++;
            temperatures[slab] += batch.get(i, ParticleBatch.TEMPERATURE);
            diameters[slab] += batch.get(i, ParticleBatch.DIAMETER);
        }
    }

    @Override
    int quantities() {
        return COLUMNS.size();
    }

    @Override
    void read(int slab, Mean[] means) {
        double[] all = readings.get();
        // Before the first thermal step there is nothing to read.
        double weight = all.length > 0 ? 1 : 0;
        ToDoubleFunction<Reading> reading =
                kind -> all.length > 0 ? all[HeatTotals.indexOf(firstSlab + slab, kind)] : 0;
        double power = 0;
        for (int mode = 0; mode < MODES.size(); mode++) {
            power += reading.applyAsDouble(MODES.get(mode));
            means[POWER + 1 + mode].add(reading.applyAsDouble(MODES.get(mode)), weight);
        }
        double area = reading.applyAsDouble(Reading.AREA);
        means[POWER].add(power, weight);
        means[AREA].add(area, weight);
        means[FLUX].add(power, area);
        means[PARTICLES].add(temperatures[slab], counts[slab]);
        double wallSum = reading.applyAsDouble(Reading.AREA_TIMES_TEMPERATURE);
        means[WALL].add(wallSum, knowsTemperature ? area : 0);
        if (knowsTemperature && area > 0 && counts[slab] > 0) {
            double wall = wallSum / area;
            double particles = temperatures[slab] / counts[slab];
            // A mean needs a positive weight, also where the wall is the colder.
            double signed = power * Math.signum(wall - particles);
            double drive = area * Math.abs(wall - particles);
            means[H].add(signed, drive);
            means[NUSSELT].add(signed * diameters[slab] / counts[slab] / gas.at(0.5 * (wall + particles)), drive);
        }
    }

    @Override
    List<String> columns(boolean averaged) {
        return Stream.concat(COLUMNS.stream(), withError(averaged).map(column -> COLUMNS.get(column) + "_error"))
                .toList();
    }

    @Override
    List<Double> row(Mean[] means, boolean averaged) {
        return Stream.concat(
                        Stream.of(means).map(mean -> mean.weight() > 0 ? mean.value() : Double.NaN),
                        withError(averaged).map(column -> means[column].error()))
                .toList();
    }

    private static Stream<Integer> withError(boolean averaged) {
        return averaged ? Stream.of(POWER, FLUX, H, NUSSELT) : Stream.of();
    }
}
