package dev.simoom.thermal.engine;

import dev.simoom.core.exchange.HeatTotals;
import dev.simoom.core.spec.fluid.FluidSpec;
import dev.simoom.core.spec.time.Schedule;
import dev.simoom.thermal.conduction.PairConduction;
import dev.simoom.thermal.conduction.WallConduction;
import dev.simoom.thermal.scene.HeatAccount;
import dev.simoom.thermal.scene.RadiationModel;
import dev.simoom.thermal.scene.Scene;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.CancellationException;

/**
 * Integrates the temperatures of one scene's particles, with every mode of heat transfer except convection in a solved
 * fluid.
 *
 * <p>Enthalpy advances by explicit Euler substeps. In one substep, a particle's temperature moves at most halfway
 * towards its partners', so it never overshoots. It also changes by at most 10%, which limits the error from sources
 * and from the fourth powers of radiation.
 */
final class ThermalIntegrator {
    private static final double MOST_RELAXATION = 0.5;
    private static final double MOST_CHANGE = 0.1;
    private static final double MOST_SUBSTEPS = 1e6;
    private static final double COLDEST = 1e-3;

    private final Scene scene;
    private final Models models;
    private final Enthalpies enthalpies;
    private final double[] temperature;
    private final double[] power;
    private final double[] conductance;
    private final Optional<PairConduction> pairs;
    private final WallConduction walls;
    private final Optional<RadiationModel.Exchange> radiation;
    private final RadiantFlows radiant;
    private final double[] film;
    private final HeatAccount fluid;
    private final ParticleSources sources;

    /** @param velocity x, y and z for each particle */
    ThermalIntegrator(Scene scene, Models models, Enthalpies enthalpies, double[] velocity) {
        this.scene = scene;
        this.models = models;
        this.enthalpies = enthalpies;
        temperature = enthalpies.temperature;
        power = new double[scene.count()];
        conductance = new double[scene.count()];
        models.checkPacking(scene);
        pairs = models.heat.conducts() ? Optional.of(new PairConduction(scene, models.conduction)) : Optional.empty();
        walls = new WallConduction(scene, models.conduction, models.largestRadius);
        radiation = models.radiation.map(model -> model.prepare(scene));
        radiant = new RadiantFlows(power, scene.walls().size());
        film = models.film
                .filter(law -> !scene.spec().convectsInCells())
                .map(law -> law.inUniformFluid(scene, velocity, temperature))
                .orElse(new double[0]);
        fluid = new HeatAccount(film.length);
        sources = new ParticleSources(scene);
    }

    /** Returns the number of substeps. */
    int advance(Schedule.Span span, HeatTotals totals) {
        int substep = 0;
        for (double left = span.duration(); left > 0; substep++) {
            if (Thread.currentThread().isInterrupted()) {
                throw new CancellationException();
            }
            double time = span.start() + (span.duration() - left);
            enthalpies.hold(time, totals);
            scene.share(temperature);
            addFlows(time, substep);
            double[] rates = substepsPerSecond();
            if (substep == 0 && left * rates[0] > 1) {
                models.checkStep(
                        scene,
                        i -> span.duration() * conductance[i]
                                > MOST_RELAXATION
                                        * scene.mass(i)
                                        * scene.material(i)
                                                .thermal()
                                                .heatCapacity()
                                                .at(temperature[i]));
            }
            double needed = Math.max(1, Math.ceil(left * Math.max(rates[0], rates[1])));
            if (!(substep + left * rates[0] <= MOST_SUBSTEPS && Double.isFinite(needed))) {
                throw models.heat
                        .origin()
                        .error(String.format(
                                Locale.ROOT,
                                "a step of %.3g s would need more than a million substeps. Check the units of the thermal"
                                        + " properties and sources, or shorten heat.step.",
                                span.duration()));
            }
            double duration = left / needed;
            enthalpies.add(i -> power[i] * duration, totals);
            walls.accounts().forEach(account -> account.settle(duration));
            fluid.settle(duration);
            sources.account.settle(duration);
            radiant.settle(duration, totals);
            left -= duration;
        }
        enthalpies.hold(span.start() + span.duration(), totals);
        report(span, totals);
        return substep;
    }

    private void addFlows(double time, int substep) {
        Arrays.fill(power, 0);
        Arrays.fill(conductance, 0);
        pairs.ifPresent(conduction -> conduction.addFlows(temperature, power, conductance));
        walls.addFlows(time, temperature, power, conductance);

        sources.addFlows(time, temperature, power, conductance);
        radiation.ifPresent(exchange -> exchange.addFlows(time, substep, temperature, radiant));
        if (substep == 0) {
            models.checkPenetration(scene, time, walls, radiant, power);
        }
        if (film.length > 0) {
            double stream = scene.spec()
                    .fluid()
                    .flatMap(FluidSpec::thermal)
                    .orElseThrow()
                    .temperature();
            for (int i : scene.owned()) {
                fluid.power[i] = film[i] * (stream - temperature[i]);
                power[i] += fluid.power[i];
                conductance[i] += film[i];
            }
        }
    }

    /** The substep rates needed by the relaxation limit and by the 10% limit. They are the same on every worker. */
    private double[] substepsPerSecond() {
        double coldest = Double.POSITIVE_INFINITY;
        double hottest = 0;
        for (int i : scene.owned()) {
            coldest = Math.min(coldest, temperature[i]);
            hottest = Math.max(hottest, temperature[i]);
            if (temperature[i] < COLDEST && power[i] < 0) {
                throw models.heat
                        .origin()
                        .error("particle " + scene.spheres().id[i] + " has cooled to 0 K. A wall's"
                                + " heat_flux or a negative heat_source draws more heat than the particles hold.");
            }
        }
        double[] extremes = scene.workers().max(-coldest, hottest);
        if (extremes[1] == 0) {
            return new double[2];
        }
        models.checkTemperatures(-extremes[0], extremes[1]);
        // No particle gets hotter than this within a substep, however hot the walls or surroundings are.
        double ceiling = (1 + MOST_CHANGE) * extremes[1];
        double radiantPerSquare = radiation.isPresent()
                ? 16 * Math.PI * RadiationModel.STEFAN_BOLTZMANN * ceiling * ceiling * ceiling
                : 0;
        double[] capacity = scene.spec().populations().stream()
                .mapToDouble(
                        p -> p.material().thermal().heatCapacity().least(-(1 - MOST_CHANGE) * extremes[0], ceiling))
                .toArray();
        double[] rates = new double[2];
        for (int i : scene.owned()) {
            double radius = scene.spheres().radius[i];
            double emitting =
                    radiantPerSquare * radius * radius * scene.parcels().factor(i);
            double least = scene.mass(i) * capacity[scene.spheres().population[i]];
            rates[0] = Math.max(rates[0], (conductance[i] + emitting) / (MOST_RELAXATION * least));
            rates[1] = Math.max(rates[1], Math.abs(power[i]) / (MOST_CHANGE * temperature[i] * least));
        }
        return scene.workers().max(rates);
    }

    private void report(Schedule.Span span, HeatTotals totals) {
        WallReadings.take(scene, walls, radiant, span, totals);
        WallMapping.take(scene, walls, radiant, span, totals.wallMap());
        for (HeatAccount account : walls.accounts()) {
            for (int entry = 0; entry < account.heat.length; entry++) {
                totals.ofWall(walls.near.wall(entry)).add(account.heat[entry]);
                account.heat[entry] = 0;
            }
        }
        fluid.drainTo(totals.of(HeatTotals.Sum.FLUID));
        sources.account.drainTo(totals.of(HeatTotals.Sum.SOURCES));
        radiant.drainTo(totals);
    }
}
