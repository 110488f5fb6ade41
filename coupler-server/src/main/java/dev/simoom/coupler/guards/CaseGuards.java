package dev.simoom.coupler.guards;

import dev.simoom.core.geometry.Axis;
import dev.simoom.core.log.Figures;
import dev.simoom.core.spec.Case;
import dev.simoom.core.spec.fluid.FluidGridSpec;
import dev.simoom.core.spec.fluid.FluidSpec;
import dev.simoom.core.spec.particles.Population;
import dev.simoom.core.spec.probes.ProbeSpec;
import dev.simoom.core.spec.time.Schedule;
import dev.simoom.core.spec.walls.WallShape;
import dev.simoom.core.spec.walls.WallSpec;
import dev.simoom.coupler.initial.InitialParticles;
import dev.simoom.coupler.plan.CaseFile;
import dev.simoom.coupler.plan.Plan;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The limits that can be checked before the first step. {@code check} and {@code run} both report them. */
public final class CaseGuards {
    /** The narrowest cells, in diameters, on which the void fraction has been compared with a known packing. */
    private static final double NARROWEST_CELL = 0.4;
    /** The fraction of a relative velocity that the DEM lets one lubrication film remove in a step. */
    private static final double STABLE_FILM_SHARE = 0.25;

    private final Case spec;
    private final List<Finding> findings = new ArrayList<>();

    private CaseGuards(Case spec) {
        this.spec = spec;
    }

    /** Those that need only the case, so that a resumed run can check them too. */
    public static List<Finding> of(CaseFile file) {
        CaseGuards guards = new CaseGuards(file.spec());
        guards.findings.addAll(UnitSlips.in(file.asWritten(), file.spec()));
        guards.findings.addAll(CohesionGuards.of(file.spec()));
        guards.checkDoubledPlanes();
        guards.findings.addAll(ProbeGuards.of(file));
        guards.checkProbes();
        file.spec().fluid().ifPresent(fluid -> guards.findings.addAll(LiquidGuards.of(file.spec(), fluid)));
        guards.builtinGrid().ifPresent(grid -> {
            guards.findings.addAll(UnseenWalls.inGrid(file, grid));
            guards.findings.addAll(GradingGuard.of(grid));
            guards.findings.addAll(FlowGuards.ofBoundaries(file.spec(), grid));
        });
        return List.copyOf(guards.findings);
    }

    /** Those of the case, and those that need its particles. */
    public static List<Finding> of(CaseFile file, Plan plan) {
        CaseGuards guards = new CaseGuards(file.spec());
        guards.findings.addAll(of(file));
        guards.findings.addAll(CohesionGuards.ofSizes(file.spec(), plan.particles()));
        guards.findings.addAll(ParcelGuards.of(file.spec(), plan.particles()));
        guards.builtinGrid().ifPresent(grid -> guards.checkCells(grid, plan.particles()));
        file.spec().fluid().ifPresent(fluid -> {
            guards.checkObstacles(fluid, plan.particles());
            // The automatic step is not known until the domain is.
            fluid.lubrication()
                    .filter(unused -> file.hasDomain())
                    .ifPresent(gaps -> guards.checkLubrication(fluid, gaps, plan));
            ParticleSample sample = ParticleSample.of(file.spec(), plan.particles());
            guards.findings.addAll(DragGuards.ofCrowding(file.spec(), sample));
            DragGuards.ofSpreading(fluid, guards.builtinGrid(), guards.largest(plan.particles(), true), sample)
                    .ifPresent(guards.findings::add);
        });
        return List.copyOf(guards.findings);
    }

    /** A replay moves nothing and solves no fluid, so few limits apply. */
    public static List<Finding> ofReplay(CaseFile file) {
        CaseGuards guards = new CaseGuards(file.spec());
        guards.findings.addAll(UnitSlips.in(file.asWritten(), file.spec()));
        guards.checkProbes();
        return List.copyOf(guards.findings);
    }

    private Optional<FluidGridSpec> builtinGrid() {
        return spec.solvedFluid().filter(fluid -> !fluid.isExternal()).flatMap(FluidSpec::grid);
    }

    private void checkDoubledPlanes() {
        List<WallSpec> walls = spec.walls();
        for (int i = 0; i < walls.size(); i++) {
            WallSpec wall = walls.get(i);
            walls.subList(0, i).stream()
                    .filter(other -> coincide(wall, other))
                    .findFirst()
                    .ifPresent(other -> findings.add(Finding.about(
                            wall.origin(),
                            "is the same plane as the wall '" + other.name()
                                    + "', so contacts there are twice as stiff. Remove one.")));
        }
    }

    private static boolean coincide(WallSpec a, WallSpec b) {
        return a.shape() instanceof WallShape.Plane first
                && b.shape() instanceof WallShape.Plane second
                && a.motion().equals(b.motion())
                && Math.max(a.appear(), b.appear()) < Math.min(a.vanish(), b.vanish())
                && first.normal().minus(second.normal()).length() < 1e-9
                && Math.abs(first.point().minus(second.point()).dot(first.normal())) < 1e-12;
    }

    private void checkProbes() {
        spec.probes().forEach(probe -> lateAverage(probe, spec.schedule()).ifPresent(findings::add));
    }

    private static Optional<Finding> lateAverage(ProbeSpec probe, Schedule schedule) {
        return probe.average()
                .filter(window -> window.from() > schedule.end())
                .map(window -> new Finding(
                        "average of " + probe.name(),
                        "probe " + probe.name() + " averages from t = " + window.from() + " s, but the run ends at "
                                + schedule.end() + " s. Raise time.end, or lower average.from."));
    }

    private void checkCells(FluidGridSpec grid, InitialParticles particles) {
        double diameter = largest(particles, true);
        int narrowest = IntStream.range(0, 3)
                .boxed()
                .min(Comparator.comparingDouble(axis -> grid.axis(axis).narrowest()))
                .orElseThrow();
        double width = grid.axis(narrowest).narrowest() / diameter;
        if (width < NARROWEST_CELL * (1 - 1e-9)) {
            findings.add(new Finding(
                    "cells",
                    "fluid.cells: a cell is " + Figures.of(width, NARROWEST_CELL)
                            + (spec.coarseGraining() == 1 ? " particle" : " parcel") + " diameters wide in "
                            + Axis.label(narrowest) + ", and the coupling is verified only down to " + NARROWEST_CELL
                            + ". Small cells do not resolve the flow around a particle. Use at most "
                            + Math.max(1, (int) (grid.cells(narrowest) * width / NARROWEST_CELL + 1e-9))
                            + " cells along that axis, or check the unit of the diameter."));
        }
    }

    private void checkObstacles(FluidSpec fluid, InitialParticles particles) {
        double seen = largest(particles, true);
        double unseen = largest(particles, false);
        if (fluid.isSolved() && seen > 0 && unseen > 2 * seen) {
            findings.add(new Finding(
                    "obstacles",
                    "particles with 'drag: false' are " + Figures.of(unseen / seen, 2)
                            + " times as large as the others."
                            + " The void fraction and drag are smoothed over two of the largest diameters, so they are"
                            + " blurred. Model large obstacles as walls."));
        }
    }

    /** The squeeze film between two of the smallest particles is the first that the DEM has to limit. */
    private void checkLubrication(FluidSpec fluid, FluidSpec.Lubrication gaps, Plan plan) {
        double longest = Double.POSITIVE_INFINITY;
        for (int p = 0; p < spec.populations().size(); p++) {
            Population population = spec.populations().get(p);
            double factor = population.coarseGraining();
            double diameter = plan.particles().minDiameter(p) / factor;
            if (!population.fixed() && !Double.isNaN(diameter)) {
                double resistance = 3 * Math.PI * fluid.viscosity() * diameter / (4 * gaps.minGap());
                longest = Math.min(
                        longest,
                        factor * STABLE_FILM_SHARE * 0.5 * population.material().mass(diameter) / resistance);
            }
        }
        double whole = spec.schedule().couplingStep();
        double step = whole / (double) Schedule.stepsToCover(whole, plan.demStep());
        if (step > longest) {
            findings.add(new Finding(
                    "lubrication",
                    "fluid.lubrication: at a DEM step of " + Figures.of(step, longest)
                            + " s, the force in the thinnest films is"
                            + " reduced to keep them stable. Set time.dem_step to " + Figures.atMost(longest)
                            + " s or less, or raise min_gap."));
        }
    }

    /** The largest diameter among the particles with or without drag; 0 if there are none. */
    private double largest(InitialParticles particles, boolean drag) {
        List<Population> populations = spec.populations();
        return IntStream.range(0, populations.size())
                .filter(p -> populations.get(p).drag() == drag && !Double.isNaN(particles.maxDiameter(p)))
                .mapToDouble(particles::maxDiameter)
                .max()
                .orElse(0);
    }
}
