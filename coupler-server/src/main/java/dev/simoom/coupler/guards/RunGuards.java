package dev.simoom.coupler.guards;

import dev.simoom.core.geometry.Box;
import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.log.Figures;
import dev.simoom.core.log.RunLog;
import dev.simoom.core.mesh.FluidField;
import dev.simoom.core.mesh.FluidMesh;
import dev.simoom.core.mesh.RectilinearMesh;
import dev.simoom.core.mesh.ScatteredMesh;
import dev.simoom.core.mesh.Stencil;
import dev.simoom.core.particles.ParticleBatch;
import dev.simoom.core.particles.Thinning;
import dev.simoom.core.spec.Case;
import dev.simoom.core.spec.fluid.FluidSpec;
import dev.simoom.core.spec.particles.SinkSpec;
import dev.simoom.core.spec.walls.WallSpec;
import dev.simoom.coupler.checkpoint.Sections;
import dev.simoom.coupler.plan.CaseFile;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The limits that only the run can show. They are checked about 30 times in a run. A state such as a dense bed is
 * reported once it has lasted for a third of the run, or if the run ends in it, so that a start-up draws no warning.
 */
public final class RunGuards {
    private static final String SAVED = "guards";
    private static final int CHECKS = 30;
    private static final int LEAST_STEPS_BETWEEN = 10;
    /** With more particles than this, checks are further apart in a short run: one costs about as much as a coupling step. */
    private static final long MANY = 5000;

    private static final int LEAST_STEPS_BETWEEN_FOR_MANY = 100;
    private static final double LASTING = 1.0 / 3;

    /** In diameters. Smoothing cannot make up for smaller cubic cells. */
    private static final double SMALLEST_SMOOTHED_CELL = 0.13;

    private final CaseFile file;
    private final Case spec;
    private final DoubleFunction<List<ParticleBatch>> sampler;
    private final IntPredicate overlap;
    private final Optional<FluidMesh> mesh;
    /** Absent unless the built-in solver has a turbulence model. */
    private final Optional<WallFunctionRange> wallFunctions;
    /** For each topic, the coupling steps for which its limit was exceeded. */
    private final Map<String, Long> exceeded = new TreeMap<>();

    /**
     * @param sampler gives the particles that {@link Thinning} keeps at a share
     * @param overlap whether the wall with an index would appear among the particles
     * @param mesh absent unless a solver sends fields on cells
     */
    public RunGuards(
            CaseFile file,
            DoubleFunction<List<ParticleBatch>> sampler,
            IntPredicate overlap,
            Optional<FluidMesh> mesh) {
        this.file = file;
        this.sampler = sampler;
        this.overlap = overlap;
        this.mesh = mesh;
        spec = file.spec();
        wallFunctions = mesh.filter(
                        cells -> !isExternal() && spec.fluid().orElseThrow().turbulence() != FluidSpec.Turbulence.NONE)
                .map(cells -> new WallFunctionRange(spec, file.walls(), (RectilinearMesh) cells));
        // From its centres alone, a mesh's own baffles cannot be told from fluid.
        mesh.filter(cells -> isExternal() && !(cells instanceof ScatteredMesh))
                .ifPresent(cells -> UnseenWalls.inMesh(file, cells).forEach(Finding::warn));
    }

    /** Call it at the start and after each coupling step, with the number of steps done and of particles present. */
    public void check(long step, long count, Map<FluidField, double[]> fields) {
        checkAppearingWalls(step);
        long steps = spec.schedule().steps();
        long between = Math.max(count > MANY ? LEAST_STEPS_BETWEEN_FOR_MANY : LEAST_STEPS_BETWEEN, steps / CHECKS);
        if (step == 0
                || (step % between != 0 && step != steps)
                || (spec.fluid().isEmpty() && spec.sinks().isEmpty() && spec.coarseGraining() == 1)) {
            return;
        }
        double share = ParticleSample.share(count);
        ParticleSample sample = new ParticleSample(spec, share, sampler.apply(share)::forEach);
        checkSinks(sample, spec.schedule().time(step));
        NarrowPassages.of(spec, file.walls(), sample, spec.schedule().time(step))
                .forEach(Finding::warn);
        Set<String> counted = new HashSet<>();
        for (Finding finding :
                spec.fluid().map(fluid -> ofFluid(fluid, sample, fields)).orElse(List.of())) {
            if (counted.add(finding.topic())
                    && (exceeded.merge(finding.topic(), between, Long::sum) >= LASTING * (double) steps
                            || step == steps)) {
                finding.warn();
            }
        }
    }

    public void save(Sections state) {
        Map<String, String> text = new TreeMap<>();
        exceeded.forEach((topic, steps) -> text.put(topic, steps.toString()));
        state.putMap(SAVED, text);
    }

    public void restore(Sections state) {
        if (state.has(SAVED)) {
            state.map(SAVED).forEach((topic, steps) -> exceeded.put(topic, Long.valueOf(steps)));
        }
    }

    private boolean isExternal() {
        return spec.fluid().filter(FluidSpec::isExternal).isPresent();
    }

    private List<Finding> ofFluid(FluidSpec fluid, ParticleSample sample, Map<FluidField, double[]> fields) {
        List<Finding> findings = new ArrayList<>(DragGuards.ofCrowding(spec, sample));
        if (!fluid.isSolved()) {
            DragGuards.ofReynolds(fluid, sample, unused -> fluid.velocity()).ifPresent(findings::add);
            findings.addAll(LiftGuards.ofReynolds(fluid, sample, unused -> fluid.velocity()));
        }
        mesh.ifPresent(cells -> {
            List<ToDoubleFunction<Vec3>> velocity = IntStream.range(0, 3)
                    .mapToObj(axis -> interpolator(cells, fields, FluidField.VELOCITY, axis))
                    .toList();
            DragGuards.ofReynolds(
                            fluid,
                            sample,
                            at -> Vec3.of(axis -> velocity.get(axis).applyAsDouble(at)))
                    .ifPresent(findings::add);
            findings.addAll(LiftGuards.ofReynolds(
                    fluid, sample, at -> Vec3.of(axis -> velocity.get(axis).applyAsDouble(at))));
            if (fluid.disperses()) {
                DragGuards.ofTracers(
                                spec,
                                sample,
                                interpolator(cells, fields, FluidField.K, 0),
                                interpolator(cells, fields, FluidField.EPSILON, 0))
                        .ifPresent(findings::add);
            }
            if (fluid.isExternal()) {
                ofCellSizes(cells, sample).ifPresent(findings::add);
            } else {
                findings.addAll(FlowGuards.ofFields(spec, cells, fields));
                wallFunctions.ifPresent(range -> findings.addAll(range.check(fields)));
            }
        });
        return findings;
    }

    private static Optional<Finding> ofCellSizes(FluidMesh mesh, ParticleSample sample) {
        double least = mesh.spreadsSources() ? SMALLEST_SMOOTHED_CELL : 1;
        ToDoubleFunction<Vec3> width = interpolator(mesh, cell -> StrictMath.cbrt(mesh.volume(cell)));
        double share = ParticleSample.volumeShare(
                sample.withDrag(),
                particle -> width.applyAsDouble(particle.position()) < least * particle.diameter() * (1 - 1e-9));
        return share > 0.1
                ? Optional.of(new Finding(
                        "cells",
                        "more than a tenth of the particles lie in fluid cells that are under " + Figures.of(least)
                                + " times their diameter wide, so their drag acts on too little fluid. Use larger cells"
                                + (mesh.spreadsSources() ? "." : ", or a solver that sends its cells' faces.")))
                : Optional.empty();
    }

    private static ToDoubleFunction<Vec3> interpolator(
            FluidMesh mesh, Map<FluidField, double[]> fields, FluidField field, int component) {
        double[] values = Objects.requireNonNull(fields.get(field));
        return interpolator(mesh, cell -> values[field.components() * cell + component]);
    }

    private static ToDoubleFunction<Vec3> interpolator(FluidMesh mesh, IntToDoubleFunction ofCell) {
        double[] atNodes = mesh.nodes()
                .means(IntStream.range(0, mesh.cellCount()).mapToDouble(ofCell).toArray());
        Stencil stencil = mesh.newStencil();
        return at -> {
            stencil.moveTo(at.x(), at.y(), at.z());
            return stencil.interpolate(atNodes);
        };
    }

    /** A sink looks at the particles only at the end of a coupling step. */
    private void checkSinks(ParticleSample sample, double time) {
        for (SinkSpec sink : spec.sinks()) {
            if (sink.isActive(time) && sample.particles.stream().anyMatch(particle -> canJump(particle, sink))) {
                RunLog.warnOnce("the sink '" + sink.name()
                        + "' is thinner than the distance that a particle near it travels in a"
                        + " coupling step, so some pass through it. Make it deeper, or shorten time.coupling_step.");
            }
        }
    }

    private boolean canJump(ParticleSample.Particle particle, SinkSpec sink) {
        Box bounds = sink.region().bounds();
        Box domain = spec.domain().box();
        for (int axis = 0; axis < 3; axis++) {
            int along = axis;
            double travel = particle.velocity().get(axis) * spec.schedule().couplingStep();
            double middle = bounds.centre().get(axis);
            boolean endsTheDomain = travel > 0
                    ? bounds.max().get(axis) >= domain.max().get(axis)
                    : bounds.min().get(axis) <= domain.min().get(axis);
            Vec3 crossing =
                    Vec3.of(a -> a == along ? middle : particle.position().get(a));
            if (Math.abs(travel) > bounds.size(axis)
                    && Math.abs(particle.position().get(axis) - middle) < Math.abs(travel)
                    && !(endsTheDomain && !spec.domain().isPeriodic(axis))
                    && sink.contains(crossing.x(), crossing.y(), crossing.z())) {
                return true;
            }
        }
        return false;
    }

    /** The workers look at all their particles, before the coupling step in which a wall appears. */
    private void checkAppearingWalls(long step) {
        for (int index = 0; index < file.walls().size(); index++) {
            WallSpec wall = file.walls().get(index).spec();
            if (wall.appear() > 0
                    && step < spec.schedule().steps()
                    && wall.appear() > spec.schedule().time(step)
                    && wall.appear() <= spec.schedule().time(step + 1)
                    && overlap.test(index)) {
                RunLog.warnOnce("the wall '" + wall.name() + "' appears among particles, and will throw them off."
                        + " Change its 'appear' to a time when its place is free, or move it in with 'motion'.");
            }
        }
    }
}
