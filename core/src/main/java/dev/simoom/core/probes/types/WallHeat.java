package dev.simoom.core.probes.types;

import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.input.Spelling;
import dev.simoom.core.input.Value;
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
import dev.simoom.core.probes.WallPower;
import dev.simoom.core.probes.WallReading;
import dev.simoom.core.spec.fluid.FluidSpec;
import dev.simoom.core.spec.materials.Property;
import dev.simoom.core.spec.particles.Population;
import dev.simoom.core.spec.probes.Measure;
import dev.simoom.core.spec.probes.ProbeContext;
import dev.simoom.core.spec.probes.ProbeKeys;
import dev.simoom.core.spec.probes.ProbeType;
import dev.simoom.core.spec.walls.WallSpec;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * The heat that walls gave in the last thermal step, by mode and slab. As in Li and others (2024), equations 8 and 9, h is that
 * heat divided by the walls' area and by the difference between their temperature and the number mean of the slab's particles.
 * Nu = h d / k, with the particles' mean diameter and the gas's conductivity midway between those temperatures.
 *
 * @param walls by name; none for all that are not adiabatic
 */
record WallHeat(Selection selection, Slabs slabs, List<String> walls) implements Measure.OfWalls {
    private static final Key<Optional<List<String>>> WALLS = Key.of(
                    "walls",
                    Types.listOf(Types.NAME),
                    "The walls to measure. Each needs a `temperature` or a `heat_flux`, and must not have `as_spheres`.")
            .optional("All that are not adiabatic");

    static final ProbeType TYPE = new ProbeType(
            "wall-heat",
            "The heat that walls give the particles and the fluid in each slab, and the particles' heat transfer"
                    + " coefficient. It needs `heat`.",
            List.of(
                    ProbeKeys.INCLUDE_FIXED_BY_DEFAULT,
                    ProbeKeys.AXIS,
                    ProbeKeys.FROM,
                    ProbeKeys.TO,
                    ProbeKeys.WIDTH_OF_ONE_SLAB,
                    WALLS),
            List.of(
                    Column.of("power", "W").withError().shownAs("wall_heat"),
                    Column.of("contact", "W"),
                    Column.of("gap", "W"),
                    Column.of("radiation", "W"),
                    Column.of("imposed", "W"),
                    Column.of("area", "m2"),
                    Column.of("heat_flux", "W/m2").withError(),
                    Column.of("wall_temperature", "K"),
                    Column.of("particle_temperature", "K"),
                    Column.of("h", "W/(m2 K)").withError(),
                    Column.of("nusselt", "").withError()),
            keys -> new WallHeat(
                    keys.selection(ProbeKeys.INCLUDE_FIXED_BY_DEFAULT),
                    keys.slabs(ProbeKeys.WIDTH_OF_ONE_SLAB),
                    keys.mapping().get(WALLS).orElse(List.of())));

    @Override
    public boolean covers(WallSpec wall) {
        return !wall.heat().isAdiabatic() && (walls.isEmpty() || walls.contains(wall.name()));
    }

    @Override
    public boolean needsHeat() {
        return true;
    }

    @Override
    public void check(ProbeContext context, Mapping keys) {
        List<String> heated = context.walls().stream()
                .filter(wall -> !wall.heat().isAdiabatic())
                .map(WallSpec::name)
                .toList();
        if (heated.isEmpty()) {
            throw keys.error("has no wall to read. Give a wall without as_spheres a temperature or a heat_flux.");
        }
        for (Value name : keys.value(WALLS).list()) {
            if (!heated.contains(name.text())) {
                throw name.error("'" + name + "' is not a wall with a temperature or a heat_flux, and without"
                        + " as_spheres. " + Spelling.suggest(name.text(), heated));
            }
        }
    }

    @Override
    public Sampler sampler(ProbeContext context) {
        return new Totals(context);
    }

    private final class Totals implements Sampler.Profile, ParticleSampler {
        private static final List<WallReading> MODES =
                List.of(WallReading.CONTACT, WallReading.GAP, WallReading.RADIATION, WallReading.IMPOSED);

        // There is one mean for each column, in the same order.
        private static final int POWER = 0;
        private static final int AREA = 5;
        private static final int FLUX = 6;
        private static final int WALL = 7;
        private static final int PARTICLES = 8;
        private static final int H = 9;
        private static final int NUSSELT = 10;
        private static final int FLUID = 11;
        private static final int TOTAL = 12;

        // The sums over the particles of a slab.
        private static final int COUNT = 0;
        private static final int TEMPERATURES = 1;
        private static final int DIAMETERS = 2;

        private static final List<Column> WITH_FLUID = List.of(
                Column.of("fluid_power", "W").withError(),
                Column.of("total_power", "W").withError());

        private final Property gas;
        private final List<Population> populations;
        private final boolean knowsTemperature;
        private final boolean heatsFluid;
        private final Sums sums = new Sums(slabs.count(), DIAMETERS + 1);

        Totals(ProbeContext context) {
            populations = context.populations();
            gas = context.heat().orElseThrow().gasConductivity();
            knowsTemperature = context.walls().stream()
                    .filter(WallHeat.this::covers)
                    .allMatch(wall -> wall.heat().temperature().isPresent());
            heatsFluid = context.fluid().flatMap(FluidSpec::thermal).isPresent()
                    && context.walls().stream().anyMatch(wall -> covers(wall) && wall.boundsFluid());
        }

        @Override
        public List<Column> extraColumns() {
            return heatsFluid ? WITH_FLUID : List.of();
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
            Vec3 x = batch.vector(i, ParticleBatch.X);
            int slab = slabs.slabOf(x.get(slabs.axis()));
            if (slab >= 0 && selection.contains(x)) {
                Population population = populations.get(batch.population(i));
                double members = population.particlesPerParcel();
                sums.add(slab, COUNT, members);
                sums.add(slab, TEMPERATURES, members * batch.get(i, ParticleBatch.TEMPERATURE));
                sums.add(slab, DIAMETERS, members * batch.get(i, ParticleBatch.DIAMETER) / population.coarseGraining());
            }
        }

        @Override
        public int meanCount() {
            return TYPE.columns().size() + extraColumns().size();
        }

        @Override
        public void read(int slab, StepData data, Mean[] means) {
            // Before the first thermal step there is nothing to read.
            double weight = data.wall(slab, WallReading.AREA).isPresent() ? 1 : 0;
            ToDoubleFunction<WallReading> reading =
                    kind -> data.wall(slab, kind).orElse(0);
            double power = 0;
            for (int mode = 0; mode < MODES.size(); mode++) {
                power += reading.applyAsDouble(MODES.get(mode));
                means[POWER + 1 + mode].add(reading.applyAsDouble(MODES.get(mode)), weight);
            }
            double area = reading.applyAsDouble(WallReading.AREA);
            means[POWER].add(power, weight);
            if (heatsFluid) {
                double toFluid = data.wallsToFluid().stream()
                        .filter(piece -> covers(piece.wall()) && slabOf(piece.point()) == slab)
                        .mapToDouble(WallPower::power)
                        .reduce(0, Double::sum);
                means[FLUID].add(weight * toFluid, weight);
                means[TOTAL].add(weight * (power + toFluid), weight);
            }
            means[AREA].add(area, weight);
            means[FLUX].add(power, area);
            means[PARTICLES].add(sums.get(slab, TEMPERATURES), sums.get(slab, COUNT));
            double wallSum = reading.applyAsDouble(WallReading.AREA_TIMES_TEMPERATURE);
            means[WALL].add(wallSum, knowsTemperature ? area : 0);
            if (knowsTemperature && area > 0 && sums.get(slab, COUNT) > 0) {
                double wall = wallSum / area;
                double particles = sums.get(slab, TEMPERATURES) / sums.get(slab, COUNT);
                // A mean needs a positive weight, also where the wall is the colder.
                double signed = power * Math.signum(wall - particles);
                double drive = area * Math.abs(wall - particles);
                means[H].add(signed, drive);
                means[NUSSELT].add(
                        signed * sums.get(slab, DIAMETERS) / sums.get(slab, COUNT) / gas.at(0.5 * (wall + particles)),
                        drive);
            }
        }

        @Override
        public List<Estimate> row(Mean[] means) {
            return Stream.of(means)
                    .map(mean -> mean.weight() > 0 ? mean.estimate() : Estimate.of(Double.NaN))
                    .toList();
        }
    }
}
