package dev.simoom.coupler.guards;

import dev.simoom.core.forces.DragLaw;
import dev.simoom.core.forces.MixtureDrag;
import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.input.Value;
import dev.simoom.core.log.Figures;
import dev.simoom.core.spec.Case;
import dev.simoom.core.spec.fluid.FluidGridSpec;
import dev.simoom.core.spec.fluid.FluidSpec;
import dev.simoom.core.spec.heat.HeatSpec;
import dev.simoom.core.spec.particles.ParticleGroup;
import dev.simoom.core.spec.particles.Placement;
import dev.simoom.core.spec.particles.Population;
import dev.simoom.coupler.guards.ParticleSample.Particle;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The ranges of the formulations, the drag laws and the random walk, checked on a sample of the particles. */
final class DragGuards {
    /** At this solid fraction, Wen and Yu's drag is a third above that of a single sphere. */
    private static final double DILUTE = 0.1;
    /** Below this solid fraction, a particle is alone. */
    private static final double ALONE = 0.02;

    private static final double DRAG_CRISIS = 2e5;
    /** The largest Reynolds numbers of the laws that end before the drag crisis. */
    private static final Map<DragLaw, Double> MOST_REYNOLDS = Map.of(
            DragLaw.STOKES,
            1.0,
            DragLaw.KOCH_HILL,
            240.0,
            DragLaw.BEETSTRA,
            1e3,
            DragLaw.RONG,
            3e3,
            DragLaw.DI_FELICE,
            1e4);

    private static final double NEARLY_EQUAL_SIZES = 2;
    private static final double CORRECTED_SIZES = 4;

    private DragGuards() {}

    /** The limits that depend on how densely the particles lie. */
    static List<Finding> ofCrowding(Case spec, ParticleSample sample) {
        FluidSpec fluid = spec.fluid().orElseThrow();
        List<Finding> findings = new ArrayList<>();
        List<Particle> seen = sample.withDrag();
        Predicate<Particle> crowded = particle -> sample.solidFraction(particle) > DILUTE;
        Map<Integer, List<Particle>> groups =
                seen.stream().collect(Collectors.groupingBy(Particle::population, TreeMap::new, Collectors.toList()));
        groups.forEach((index, members) -> {
            Population population = spec.populations().get(index);
            boolean isWall = population instanceof ParticleGroup group && group.placement() instanceof Placement.Cover;
            if (!isWall && ParticleSample.volumeShare(members, crowded) > 0.5) {
                findings.addAll(ofDenseGroup(spec, fluid, population));
            }
        });
        if (fluid.drag().needsVoidFraction() && ParticleSample.volumeShare(seen, crowded) > 0.5) {
            double ratio = ParticleSample.diameterAt(seen, 0.9) / ParticleSample.diameterAt(seen, 0.1);
            ofMixture(fluid, ratio).ifPresent(findings::add);
        }
        findings.addAll(LiftGuards.ofCase(fluid, sample));
        boolean fittedToBeds = fluid.drag() == DragLaw.KOCH_HILL || fluid.drag() == DragLaw.BEETSTRA;
        if (fittedToBeds
                && ParticleSample.volumeShare(seen, particle -> sample.solidFraction(particle) < ALONE) > 0.5) {
            findings.add(new Finding(
                    "no bed",
                    "fluid.drag: " + Value.word(fluid.drag())
                            + " was fitted to beds, but most particles lie at a solid fraction" + " below " + ALONE
                            + ". Use gidaspow, which tends to the drag of a single sphere."));
        }
        return findings;
    }

    /**
     * A few large particles widen the spreading for the whole bed.
     *
     * @param grid absent if the cells are not known
     * @param largest the diameter of the largest particle or parcel
     */
    static Optional<Finding> ofSpreading(
            FluidSpec fluid, Optional<FluidGridSpec> grid, double largest, ParticleSample sample) {
        List<Particle> seen = sample.withDrag();
        if (!fluid.isVolumeAveraged()
                || fluid.spreadingDiameter().isPresent()
                || !(ParticleSample.volumeShare(seen, particle -> sample.solidFraction(particle) > DILUTE) > 0.5)) {
            return Optional.empty();
        }
        double usual = ParticleSample.diameterAt(seen, 0.9);
        boolean fineCells = grid.map(cells ->
                        IntStream.range(0, 3).anyMatch(axis -> cells.axis(axis).narrowest() < 1.5 * largest))
                .orElse(true);
        if (!fineCells || largest <= NEARLY_EQUAL_SIZES * usual) {
            return Optional.empty();
        }
        return Optional.of(new Finding(
                "spreading",
                "the largest particle is " + Figures.of(largest / usual, NEARLY_EQUAL_SIZES)
                        + " times as wide as d90 of the bed. The void fraction is spread as on cells twice that wide,"
                        + " which can suppress bubbles. Set fluid.spreading_diameter to " + Figures.of(usual)
                        + " m, or to " + Figures.of(largest) + " m to keep it so."));
    }

    /** @param ratio d90/d10 of a bed */
    private static Optional<Finding> ofMixture(FluidSpec fluid, double ratio) {
        boolean corrected = !fluid.forces().ofKind(MixtureDrag.class).isEmpty();
        double limit = corrected ? CORRECTED_SIZES : NEARLY_EQUAL_SIZES;
        String fact = "d90/d10 of this bed is " + Figures.of(ratio, limit) + ", above " + Figures.of(limit) + ". ";
        String text = corrected
                ? "fluid.mixed_sizes: beetstra was fitted to moderate ratios of size, but " + fact
                        + "Take its segregation as an estimate."
                : "fluid.drag: " + Value.word(fluid.drag()) + " is for equal spheres, but " + fact
                        + "Set fluid.mixed_sizes: beetstra.";
        return ratio > limit ? Optional.of(new Finding("mixture", text)) : Optional.empty();
    }

    private static List<Finding> ofDenseGroup(Case spec, FluidSpec fluid, Population population) {
        String fact = "most particles of '" + population.name() + "' lie at a solid fraction above " + DILUTE;
        List<Finding> findings = new ArrayList<>();
        // A uniform fluid's drag on fixed particles changes nothing.
        if (!fluid.drag().needsVoidFraction()
                && fluid.drag() != DragLaw.NONE
                && (fluid.isSolved() || !population.fixed())) {
            String needs =
                    !fluid.isSolved() ? ", with solver: builtin" : fluid.points() ? ", with exchange: cells" : "";
            findings.add(new Finding(
                    "dense " + population.name(),
                    fact
                            + ", where the drag of a single sphere is too low: in a packed bed, by a factor of ten or more. Set "
                            + (fluid.isVolumeAveraged() ? "" : "fluid.formulation: volume-averaged and ")
                            + "fluid.drag: gidaspow" + needs + "."));
        }
        // In volume-averaged flow the thermal workers check this for each particle.
        if (!fluid.isVolumeAveraged()
                && spec.heat()
                        .filter(heat -> heat.convection() == HeatSpec.Convection.RANZ_MARSHALL)
                        .isPresent()) {
            findings.add(new Finding(
                    "dense convection " + population.name(),
                    fact + ", but ranz-marshall is for single spheres. Set heat.convection: gunn."));
        }
        return findings;
    }

    static Optional<Finding> ofReynolds(FluidSpec fluid, ParticleSample sample, Function<Vec3, Vec3> fluidVelocity) {
        DragLaw law = fluid.drag();
        double limit = MOST_REYNOLDS.getOrDefault(law, DRAG_CRISIS);
        Predicate<Particle> beyond = particle -> {
            double slip = fluidVelocity
                    .apply(particle.position())
                    .minus(particle.velocity())
                    .length();
            double voids = law.needsVoidFraction() ? 1 - sample.solidFraction(particle) : 1;
            return voids * fluid.density() * slip * particle.realDiameter() / fluid.viscosity() > limit;
        };
        if (law == DragLaw.NONE || ParticleSample.volumeShare(sample.withDrag(), beyond) <= 0.1) {
            return Optional.empty();
        }
        return Optional.of(new Finding(
                "reynolds",
                "fluid.drag: " + Value.word(law) + " holds up to a Reynolds number of " + Figures.of(limit)
                        + ", and more than a tenth of the particles are beyond that. "
                        + (limit == DRAG_CRISIS
                                ? "No law here has the drag crisis, so the drag is too high. Check the sizes, speeds and viscosity."
                                : law.needsVoidFraction() ? "Use gidaspow." : "Use putnam or schiller-naumann.")));
    }

    /** The random walk has no drift correction, which matters to particles that follow the eddies. */
    static Optional<Finding> ofTracers(
            Case spec, ParticleSample sample, ToDoubleFunction<Vec3> k, ToDoubleFunction<Vec3> epsilon) {
        double viscosity = spec.fluid().orElseThrow().viscosity();
        List<Population> populations = spec.populations();
        List<Particle> moving = sample.withDrag().stream()
                .filter(particle -> !populations.get(particle.population()).fixed())
                .toList();
        DoubleSummaryStatistics energy =
                moving.stream().map(Particle::position).mapToDouble(k).summaryStatistics();
        Predicate<Particle> follows = particle -> {
            double density = populations.get(particle.population()).material().density();
            double response = density * particle.realDiameter() * particle.realDiameter() / (18 * viscosity);
            return response
                    < 0.1 * 0.3 * k.applyAsDouble(particle.position()) / epsilon.applyAsDouble(particle.position());
        };
        return energy.getMax() > 2 * energy.getMin() && ParticleSample.volumeShare(moving, follows) > 0.5
                ? Optional.of(new Finding(
                        "tracers",
                        "fluid.dispersion: most particles respond in under a tenth of an eddy's lifetime, and the turbulence is"
                                + " not uniform. The random walk then gathers them where it is weak. Do not rely on their"
                                + " concentration, or compare with dispersion: none."))
                : Optional.empty();
    }
}
