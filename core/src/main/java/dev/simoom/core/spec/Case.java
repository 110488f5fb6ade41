package dev.simoom.core.spec;

import dev.simoom.core.contact.ContactSpec;
import dev.simoom.core.geometry.Domain;
import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.spec.fluid.FluidGridSpec;
import dev.simoom.core.spec.fluid.FluidSpec;
import dev.simoom.core.spec.heat.HeatSpec;
import dev.simoom.core.spec.materials.Material;
import dev.simoom.core.spec.particles.CoarseGraining;
import dev.simoom.core.spec.particles.InletSpec;
import dev.simoom.core.spec.particles.ParticleGroup;
import dev.simoom.core.spec.particles.Placement;
import dev.simoom.core.spec.particles.Population;
import dev.simoom.core.spec.particles.RecycleSpec;
import dev.simoom.core.spec.particles.SinkSpec;
import dev.simoom.core.spec.probes.ProbeSpec;
import dev.simoom.core.spec.time.Schedule;
import dev.simoom.core.spec.walls.WallSpec;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Everything that a case file says.
 *
 * @param parallelCoupling whether the fluid advances at the same time as the particles, with sources one step old
 * @param checkpointEvery simulated seconds between checkpoints; if absent, they follow the wall clock
 */
public record Case(
        long seed,
        Domain domain,
        Vec3 gravity,
        Schedule schedule,
        boolean parallelCoupling,
        List<Material> materials,
        List<ContactSpec> contacts,
        List<ParticleGroup> particles,
        List<WallSpec> walls,
        List<InletSpec> inlets,
        List<SinkSpec> sinks,
        List<RecycleSpec> recycling,
        Optional<FluidSpec> fluid,
        Optional<HeatSpec> heat,
        List<ProbeSpec> probes,
        OutputSpec output,
        Optional<Double> checkpointEvery) {

    /** Particle groups, then inlets. A particle's population is an index into this list. */
    public List<Population> populations() {
        return Stream.<Population>concat(particles.stream(), inlets.stream()).toList();
    }

    /** The factor that all parcels share, or 1 if there are none. Only fixed particles can be real beside parcels. */
    public double coarseGraining() {
        return CoarseGraining.of(populations());
    }

    /** The index in {@link #contacts} for two materials, or -1 if they never meet. */
    public int contactIndex(Material a, Material b) {
        return IntStream.range(0, contacts.size())
                .filter(i -> contacts.get(i).joins(a, b))
                .findFirst()
                .orElse(-1);
    }

    /** How far beyond contact surfaces act on each other, in radii of the smaller. */
    public double lubricationGap() {
        return fluid.flatMap(FluidSpec::lubrication)
                .map(FluidSpec.Lubrication::maxGap)
                .orElse(0.0);
    }

    /** The walls, then those that spheres stand in for. */
    public List<WallSpec> allWalls() {
        return Stream.concat(
                        walls.stream(),
                        particles.stream()
                                .flatMap(group -> group.placement() instanceof Placement.Cover cover
                                        ? Stream.of(cover.wall())
                                        : Stream.empty()))
                .toList();
    }

    /** The thermal step that ends with the coupling step that starts at {@code time(step)}, if one does. */
    public Optional<Schedule.Span> thermalStep(long step) {
        return heat.map(HeatSpec::stride)
                .filter(stride -> (step + 1) % stride == 0 || step + 1 == schedule.steps())
                .map(stride -> new Schedule.Span(
                        schedule.time(step - step % stride),
                        (double) (step % stride) * schedule.couplingStep() + schedule.duration(step)));
    }

    /** The coupling steps that a longer run would repeat exactly: all but a last one that was shortened, or that ends a shortened thermal step. */
    public long wholeSteps() {
        boolean cut =
                heat.filter(models -> schedule.steps() % models.stride() != 0).isPresent();
        return cut ? schedule.steps() - 1 : schedule.wholeSteps();
    }

    /** Whether heat passes between the particles and the cells of a solved fluid. */
    public boolean convectsInCells() {
        return heat.filter(models -> models.convection() != HeatSpec.Convection.NONE)
                        .isPresent()
                && solvedFluid().isPresent();
    }

    public boolean hasHeatSources() {
        return populations().stream()
                .anyMatch(population -> population.heatSource().isPresent());
    }

    /** Whether a wall's temperature or heat flux reaches the fluid. */
    public boolean heatsFluid(WallSpec wall) {
        return wall.boundsFluid()
                && !wall.heat().isAdiabatic()
                && fluid.flatMap(FluidSpec::thermal).isPresent();
    }

    /** Whether the DEM has nothing to do: the case has heat transfer, no particle moves, and no fluid is solved. */
    public boolean isHeatAlone() {
        return heat.isPresent()
                && populations().stream().allMatch(Population::fixed)
                && solvedFluid().isEmpty();
    }

    /** Whether no particle and no wall ever moves, appears or vanishes. */
    public boolean isStill() {
        return populations().stream().allMatch(Population::fixed) && hasStillWalls();
    }

    /** Whether a frame is written after this many coupling steps. */
    public boolean isFrameDue(long step) {
        return step == 0
                || step == schedule.steps()
                || output.every().map(every -> schedule.isDue(step, every)).orElse(false);
    }

    public boolean hasStillWalls() {
        return walls.stream()
                .allMatch(wall -> !wall.motion().moves() && wall.appear() == 0 && Double.isInfinite(wall.vanish()));
    }

    /** Present when a fluid solver takes part in the run, and the particles act on the fluid. */
    public Optional<FluidSpec> solvedFluid() {
        return fluid.filter(FluidSpec::isSolved);
    }

    /** The grid that the case gives for a solver to use. */
    public Optional<FluidGridSpec> fluidGrid() {
        return fluid.flatMap(FluidSpec::grid);
    }
}
