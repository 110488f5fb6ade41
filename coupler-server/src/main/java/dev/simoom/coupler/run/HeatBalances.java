package dev.simoom.coupler.run;

import dev.simoom.core.exchange.HeatTotals;
import dev.simoom.core.exchange.HeatTotals.Sum;
import dev.simoom.core.exchange.WallHeatMap;
import dev.simoom.core.particles.ParticleBatch;
import dev.simoom.core.probes.ReceiverHeat;
import dev.simoom.core.spec.Case;
import dev.simoom.core.spec.fluid.FluidSpec;
import dev.simoom.core.spec.particles.Population;
import dev.simoom.core.spec.probes.ProbeSpec;
import dev.simoom.core.spec.walls.WallSpec;
import dev.simoom.coupler.checkpoint.Sections;
import dev.simoom.coupler.scheme.FluidCoupling;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The run's balance of heat (J). Each source is summed where it arises, and the particles' enthalpy is summed from their
 * temperatures, so the residual is a real check of the exchange among particles, walls and fluid.
 */
final class HeatBalances {
    private static final List<Sum> STOCKS = List.of(Sum.ENTHALPY, Sum.MASS, Sum.MASS_TIMES_TEMPERATURE);
    private static final List<Sum> OUTSIDE = List.of(Sum.FLUID, Sum.SURROUNDINGS, Sum.SUNLIGHT);
    private static final List<Sum> BEAM =
            List.of(Sum.SUNLIGHT_INCIDENT, Sum.SUNLIGHT_ON_WALLS, Sum.SUNLIGHT_TRANSMITTED, Sum.SUNLIGHT_REFLECTED);

    /** What the coupler itself counts. */
    private enum Entry {
        START,
        INSERTED,
        REMOVED,
        FLUID_START,
        FLUID_NOW,
        FLUID_BOUNDARIES,
        /** Under parallel coupling, what is still on its way to the fluid. */
        IN_TRANSIT,
        /** The time that thermal steps have covered. */
        TIME
    }

    private final Case spec;
    private final List<Sum> sources;
    private final Map<Sum, Double> sums = new EnumMap<>(Sum.class);
    private final Map<Entry, Double> entries = new EnumMap<>(Entry.class);
    private double[] walls;
    private double[] readings;
    private Optional<WallHeatMap> wallMap = Optional.empty();
    private long steps;
    private long substeps;
    private Optional<String> gap = Optional.empty();

    /** The receiver's totals when they were last taken. */
    private ReceiverHeat taken = ReceiverHeat.NONE;

    // In the fluid's last step: the heat conducted in, and the enthalpy of the net inflow at the initial temperature.
    private double conducted;
    private double ambientInflow;

    HeatBalances(Case spec) {
        this.spec = spec;
        // Checkpoints and results have the particles' own sources only if the case does.
        Stream.of(Sum.values())
                .filter(sum -> sum != Sum.SOURCES || spec.hasHeatSources())
                .forEach(sum -> sums.put(sum, 0.0));
        sources = Stream.concat(OUTSIDE.stream(), Stream.of(Sum.SOURCES).filter(sums::containsKey))
                .toList();
        Stream.of(Entry.values()).forEach(entry -> entries.put(entry, 0.0));
        walls = new double[spec.allWalls().size()];
        readings = new HeatTotals(spec).readings();
    }

    /** @param particles hands all that are there at the start to its argument */
    void open(Consumer<Consumer<ParticleBatch>> particles) {
        HeatTotals totals = new HeatTotals(spec);
        particles.accept(batch -> count(batch, totals));
        open(totals);
    }

    void open(HeatTotals totals) {
        move(totals, Entry.START, 1);
    }

    void insert(ParticleBatch batch) {
        move(batch, Entry.INSERTED, 1);
    }

    void remove(ParticleBatch batch) {
        move(batch, Entry.REMOVED, -1);
    }

    /** Takes what the thermal workers did during a coupling step. */
    void step(long step, HeatTotals totals, int taken) {
        sums.replaceAll((sum, old) -> totals.of(sum).value() + (STOCKS.contains(sum) ? 0 : old));
        Arrays.setAll(walls, wall -> walls[wall] + totals.ofWall(wall).value());
        spec.thermalStep(step).ifPresent(span -> {
            entries.merge(Entry.TIME, span.duration(), Double::sum);
            readings = totals.readings();
            wallMap = Optional.of(totals.wallMap()).filter(unused -> WallHeatMap.isWanted(spec, span));
            steps++;
            substeps += taken;
        });
    }

    void openFluid(double enthalpy) {
        entries.put(Entry.FLUID_START, enthalpy);
        entries.put(Entry.FLUID_NOW, enthalpy);
    }

    void observeFluid(FluidCoupling.State state, double wallFlux, double inTransit) {
        entries.put(Entry.FLUID_NOW, state.enthalpy());
        entries.merge(Entry.FLUID_BOUNDARIES, state.boundaryHeat() + wallFlux, Double::sum);
        conducted = state.conductedHeat() + wallFlux;
        FluidSpec fluid = spec.fluid().orElseThrow();
        // Another solver's enthalpy may have any level.
        ambientInflow = fluid.isExternal()
                ? 0
                : state.boundaryMass()
                        * fluid.variable()
                                .map(laws -> laws.heatCapacity()
                                        .integral(fluid.thermal().orElseThrow().temperature()))
                                .orElse(0.0);
        entries.put(Entry.IN_TRANSIT, inTransit);
    }

    /** @param why the balance cannot be checked, if it cannot */
    void setGap(Optional<String> why) {
        gap = why;
    }

    /** The wall-heat probes' readings in the last thermal step; none before the first. */
    double[] readings() {
        return steps > 0 ? readings : new double[0];
    }

    /** Of the last thermal step, if a frame needs it. */
    Optional<WallHeatMap> wallMap() {
        return wallMap;
    }

    /** Where the sunlight went since the last call. Call it after every step. */
    ReceiverHeat takeReceiverHeat() {
        ReceiverHeat before = taken;
        taken = receiverTotals();
        ReceiverHeat step = taken.minus(before);
        return hasFluidTotals() ? step.withBoundaries(conducted, ambientInflow) : step;
    }

    private ReceiverHeat receiverTotals() {
        boolean known = hasFluidTotals();
        return new ReceiverHeat(
                get(Sum.SUNLIGHT_INCIDENT),
                particlesGain() - sums.getOrDefault(Sum.SOURCES, 0.0),
                get(Sum.SUNLIGHT_REFLECTED) + get(Sum.SUNLIGHT_TRANSMITTED),
                -get(Sum.SURROUNDINGS),
                known ? -get(Entry.FLUID_BOUNDARIES) : -get(Sum.FLUID),
                get(Sum.SUNLIGHT_ON_WALLS) - fromWalls(),
                known ? get(Entry.FLUID_NOW) - get(Entry.FLUID_START) + get(Entry.IN_TRANSIT) : 0);
    }

    private boolean hasFluidTotals() {
        return spec.convectsInCells() && gap.isEmpty();
    }

    private double particlesGain() {
        return get(Sum.ENTHALPY) - get(Entry.START) - get(Entry.INSERTED) + get(Entry.REMOVED);
    }

    /** The heat that the particles have had from a wall. */
    double fromWall(WallSpec wall) {
        return walls[spec.allWalls().indexOf(wall)];
    }

    /** The history's columns, with their values now. */
    Map<String, Double> columns() {
        Map<String, Double> columns = new LinkedHashMap<>();
        columns.put("mean_temperature", meanTemperature());
        columns.put("enthalpy", get(Sum.ENTHALPY));
        columns.put("enthalpy_inserted", get(Entry.INSERTED));
        columns.put("enthalpy_removed", get(Entry.REMOVED));
        columns.put("heat_from_walls", fromWalls());
        sources.forEach(source -> columns.put("heat_from_" + key(source), get(source)));
        if (spec.heat().orElseThrow().radiation().isPresent()) {
            BEAM.forEach(part -> columns.put(key(part), get(part)));
        }
        byWall().forEach((wall, heat) -> columns.put(wall + "_heat", heat));
        return columns;
    }

    void describe(Map<String, Object> summary) {
        Map<String, Object> balance = new LinkedHashMap<>();
        balance.put("particles", get(Sum.ENTHALPY));
        List.of(Entry.START, Entry.INSERTED, Entry.REMOVED).forEach(entry -> balance.put(key(entry), get(entry)));
        balance.put("from_walls", fromWalls());
        sources.forEach(source -> balance.put("from_" + key(source), get(source)));
        balance.put("by_wall", byWall());
        if (spec.convectsInCells()) {
            balance.put("fluid", get(Entry.FLUID_NOW));
            List.of(Entry.FLUID_START, Entry.FLUID_BOUNDARIES, Entry.IN_TRANSIT)
                    .forEach(entry -> balance.put(key(entry), get(entry)));
        }
        check().describe(balance);
        summary.put("thermal_steps", steps);
        summary.put("thermal_substeps", substeps);
        summary.put("heat_balance", balance);
        if (get(Sum.SUNLIGHT_INCIDENT) > 0) {
            Map<String, Object> sunlight = new LinkedHashMap<>();
            sunlight.put("absorbed", get(Sum.SUNLIGHT) / get(Entry.TIME));
            BEAM.forEach(part -> sunlight.put(key(part).replace("sunlight_", ""), get(part) / get(Entry.TIME)));
            sunlight.put("efficiency", efficiency());
            summary.put("sunlight", sunlight);
        }
    }

    List<String> headlines() {
        List<String> lines = new ArrayList<>();
        if (get(Sum.SUNLIGHT_INCIDENT) > 0) {
            double percent = 100 / get(Sum.SUNLIGHT_INCIDENT);
            lines.add(String.format(
                    Locale.ROOT,
                    "Sunlight: of %.4g W, particles absorbed %.1f%% and walls %.1f%%; %.1f%% was transmitted and %.1f%%"
                            + " reflected. Efficiency: %.1f%%.",
                    get(Sum.SUNLIGHT_INCIDENT) / get(Entry.TIME),
                    percent * get(Sum.SUNLIGHT),
                    percent * get(Sum.SUNLIGHT_ON_WALLS),
                    percent * get(Sum.SUNLIGHT_TRANSMITTED),
                    percent * get(Sum.SUNLIGHT_REFLECTED),
                    100 * efficiency()));
        }
        lines.add(String.format(
                Locale.ROOT,
                "Heat balance: the particles gained %.4g J%s; %s.",
                gained(),
                get(Sum.MASS) > 0 ? String.format(Locale.ROOT, " and are at %.1f K", meanTemperature()) : "",
                check().inWords("J")));
        return lines;
    }

    void save(Sections state) {
        sums.forEach((sum, value) -> state.putDoubles("heat.sum." + key(sum), value));
        entries.forEach((entry, value) -> state.putDoubles("heat." + key(entry), value));
        state.putDoubles("heat.walls", walls)
                .putDoubles(readingsKey(), readings)
                .putLongs("heat.steps", steps, substeps);
        wallMap.ifPresent(map -> state.putLongs("heat.wall_map", map.appendTo(new long[0])));
    }

    void restore(Sections state) {
        sums.replaceAll((sum, old) -> state.doubles("heat.sum." + key(sum))[0]);
        entries.replaceAll((entry, old) -> state.doubles("heat." + key(entry))[0]);
        walls = state.doubles("heat.walls");
        readings = state.has(readingsKey()) ? state.doubles(readingsKey()) : readings;
        if (state.has("heat.wall_map")) {
            wallMap = Optional.of(new WallHeatMap());
            wallMap.get().merge(state.longs("heat.wall_map"), 0);
        }
        steps = state.longs("heat.steps")[0];
        substeps = state.longs("heat.steps")[1];
        taken = receiverTotals();
    }

    /** A resumed run may have other probes. The key depends on the probes, so that it finds only their own readings. */
    private String readingsKey() {
        return "heat.readings." + ProbeSpec.wallHeats(spec.probes()).toString().hashCode();
    }

    private double residual() {
        double particles = particlesGain() - gained();
        double fluid = get(Entry.FLUID_NOW) - get(Entry.FLUID_START) - get(Entry.FLUID_BOUNDARIES);
        return spec.convectsInCells() ? particles + fluid + get(Entry.IN_TRANSIT) + get(Sum.FLUID) : particles;
    }

    /** The error is the residual over the largest of the particles' entries. */
    BalanceCheck check() {
        double largest = DoubleStream.of(get(Sum.ENTHALPY), get(Entry.START), get(Entry.INSERTED), get(Entry.REMOVED))
                .max()
                .orElseThrow();
        double size = Math.abs(residual());
        return new BalanceCheck(residual(), size, largest > 0 ? size / largest : 0, gap);
    }

    private double gained() {
        return sources.stream().mapToDouble(this::get).reduce(fromWalls(), Double::sum);
    }

    /** Heat released inside the particles is not the receiver's gain. */
    private double efficiency() {
        return (gained() - sums.getOrDefault(Sum.SOURCES, 0.0)) / get(Sum.SUNLIGHT_INCIDENT);
    }

    private double meanTemperature() {
        return get(Sum.MASS) > 0 ? get(Sum.MASS_TIMES_TEMPERATURE) / get(Sum.MASS) : Double.NaN;
    }

    private double fromWalls() {
        return Arrays.stream(walls).reduce(0, Double::sum);
    }

    private Map<String, Double> byWall() {
        Map<String, Double> named = new LinkedHashMap<>();
        List<WallSpec> all = spec.allWalls();
        IntStream.range(0, walls.length)
                .filter(wall -> !all.get(wall).heat().isAdiabatic())
                .forEach(wall -> named.put(all.get(wall).name(), walls[wall]));
        return named;
    }

    private void move(ParticleBatch batch, Entry entry, int sign) {
        if (batch.size() > 0) {
            HeatTotals totals = new HeatTotals(spec);
            count(batch, totals);
            move(totals, entry, sign);
        }
    }

    private void move(HeatTotals totals, Entry entry, int sign) {
        entries.merge(entry, totals.of(Sum.ENTHALPY).value(), Double::sum);
        double mass = get(Sum.MASS);
        STOCKS.forEach(stock -> sums.merge(stock, sign * totals.of(stock).value(), Double::sum));
        if (get(Sum.MASS) < 1e-12 * mass) {
            // The last particle has left, and what remains is round-off.
            sums.put(Sum.MASS, 0.0);
        }
    }

    private void count(ParticleBatch batch, HeatTotals totals) {
        List<Population> populations = spec.populations();
        for (int i = 0; i < batch.size(); i++) {
            totals.addParticle(
                    populations.get(batch.population(i)).material(),
                    batch.get(i, ParticleBatch.DIAMETER),
                    batch.get(i, ParticleBatch.TEMPERATURE));
        }
    }

    private double get(Sum sum) {
        return Objects.requireNonNull(sums.get(sum));
    }

    private double get(Entry entry) {
        return Objects.requireNonNull(entries.get(entry));
    }

    private static String key(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }
}
