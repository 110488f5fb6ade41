package dev.simoom.coupler.plan;

import dev.simoom.core.geometry.Axis;
import dev.simoom.core.geometry.Box;
import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.input.Origin;
import dev.simoom.core.mesh.Patch;
import dev.simoom.core.particles.ParticleBatch;
import dev.simoom.core.spec.Case;
import dev.simoom.core.spec.particles.Placement;
import dev.simoom.core.spec.particles.Population;
import dev.simoom.core.spec.particles.RecycleSpec;
import dev.simoom.core.spec.space.Region;
import dev.simoom.core.walls.MeshBoundary;
import dev.simoom.core.walls.Wall;
import dev.simoom.coupler.initial.InitialParticles;
import dev.simoom.coupler.packing.PlacementRegion;
import dev.simoom.coupler.packing.PresentWalls;
import dev.simoom.coupler.packing.SphereGrid;
import dev.simoom.coupler.packing.Spheres;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Finds, before the first step, where a case does not fit its fluid solver's mesh. What is an error in a case that takes
 * its geometry from the mesh is a warning in any other, since such a case ran before solvers sent their boundaries.
 */
public final class MeshFit {
    /** The share of the mesh's size by which the domain may differ from it. */
    private static final double SLACK = 1e-3;

    private final CaseFile file;
    private final Case spec;
    private final Consumer<String> warn;

    public MeshFit(CaseFile file, Consumer<String> warn) {
        this.file = file;
        this.warn = warn;
        spec = file.spec();
    }

    /** @param mesh the box around it */
    public void checkDomain(Box mesh) {
        Box domain = spec.domain().box();
        List<String> beyond = new ArrayList<>();
        List<String> within = new ArrayList<>();
        for (int face = 0; face < 6; face++) {
            int axis = face / 2;
            double excess = face % 2 == 0
                    ? mesh.min().get(axis) - domain.min().get(axis)
                    : domain.max().get(axis) - mesh.max().get(axis);
            if (!spec.domain().isPeriodic(axis) && Math.abs(excess) > SLACK * mesh.size(axis)) {
                (excess > 0 ? beyond : within)
                        .add(String.format(Locale.ROOT, "%.4g m at %s", Math.abs(excess), Box.FACES.get(face)));
            }
        }
        boolean hasPatches = file.boundary().isPresent();
        String start = "the domain, " + domain + ", does not fit the fluid's mesh, " + mesh + ": it ";
        String advice = " Check that the mesh is in metres, and make the two agree"
                + (hasPatches ? ", or leave the domain out." : ".");
        if (!beyond.isEmpty()) {
            warn.accept(start + "reaches beyond the mesh by " + String.join(" and ", beyond)
                    + (hasPatches
                            ? ". Particles are removed where they leave the mesh."
                            : ". A particle that gets there ends the run, unless a sink takes it first.")
                    + advice);
        }
        if (!within.isEmpty()) {
            warn.accept(start + "stops short of the mesh by " + String.join(" and ", within)
                    + ". Particles are removed at the domain's faces, inside the fluid." + advice);
        }
    }

    /** Checks the walls, and the regions where particles are made, against a mesh that has patches. */
    public void checkPatches(MeshBoundary boundary) {
        if (!spec.populations().stream().allMatch(Population::fixed)) {
            file.uncoveredPatches().forEach(this::warnOfGap);
        }
        spec.particles().forEach(group -> {
            if (group.placement() instanceof Placement.RandomFill fill) {
                requireOverlap(fill.region(), fill.origin(), boundary);
            } else if (group.placement() instanceof Placement.LatticeFill fill) {
                requireOverlap(fill.region(), fill.origin(), boundary);
            }
        });
        spec.inlets().forEach(inlet -> requireOverlap(inlet.region(), inlet.origin(), boundary));
        for (RecycleSpec entry : spec.recycling()) {
            requireOverlap(entry.region(), entry.origin(), boundary);
            entry.sinks().stream()
                    .filter(sink -> isOutside(sink.region(), boundary))
                    .forEach(sink -> warn.accept(entry.origin() + ": the sink '" + sink.name() + "' lies outside the"
                            + " fluid's mesh, so particles are removed at an outlet before they reach it, and are not"
                            + " recycled. Name that outlet's patch in 'from'."));
        }
    }

    /** Checks the moving particles whose places the case gives. */
    public void checkParticles(InitialParticles particles, MeshBoundary boundary) {
        firstOutside(particles, boundary).forEach((population, at) -> {
            Population group = spec.populations().get(population);
            if (!group.fixed()) {
                object(
                        group.origin(),
                        "has a particle at " + at + ", outside the fluid's mesh. Move it, or check that positions"
                                + " and the mesh are in metres.");
            }
        });
    }

    /** Whether the fills of a plan that was made without the mesh lie inside it. */
    public boolean holdsFills(InitialParticles particles, MeshBoundary boundary) {
        return firstOutside(particles, boundary).keySet().stream()
                .noneMatch(population -> CaseFile.isFill(spec.particles().get(population)));
    }

    /** For each group that has particles outside the mesh, the position of one. */
    private Map<Integer, Vec3> firstOutside(InitialParticles particles, MeshBoundary boundary) {
        Map<Integer, Vec3> outside = new TreeMap<>();
        particles.forEachBatch(batch -> IntStream.range(0, batch.size()).forEach(i -> {
            Vec3 at = batch.vector(i, ParticleBatch.X);
            if (!outside.containsKey(batch.population(i))
                    && !boundary.contains(at.x(), at.y(), at.z(), spec.domain())) {
                outside.put(batch.population(i), at);
            }
        }));
        return outside;
    }

    private void warnOfGap(Patch patch) {
        String remedy = "Add it to a wall's fluid_patches";
        if (!patch.kind().hasValues()) {
            MeshBoundary boundary = file.boundary().orElseThrow();
            int index = boundary.patches().indexOf(patch);
            remedy += IntStream.range(0, 3)
                    .filter(axis -> boundary.hasFacesAtAnEnd(index, axis))
                    .mapToObj(axis -> ", or make the domain periodic in " + Axis.label(axis))
                    .findFirst()
                    .orElse("");
        }
        warn.accept("no wall of the case covers all of the fluid's "
                + patch.kind().name().toLowerCase(Locale.ROOT)
                + " patch '" + patch.name() + "', so particles can pass through it. Those that leave the mesh there"
                + " are removed and counted. " + remedy + ".");
    }

    private void requireOverlap(Region region, Origin origin, MeshBoundary boundary) {
        if (isOutside(region, boundary)) {
            object(
                    origin,
                    "spans " + region.bounds() + ", wholly outside the cells of the fluid's mesh. Move it, or check"
                            + " that the mesh is in metres.");
        }
    }

    private boolean isOutside(Region region, MeshBoundary boundary) {
        Vec3 middle = region.bounds().centre();
        if (boundary.contains(middle.x(), middle.y(), middle.z(), spec.domain())) {
            return false;
        }
        PresentWalls exterior = new PresentWalls(List.of(Wall.outsideOf(boundary, spec)), spec.domain());
        return new PlacementRegion(spec.domain(), region, exterior, new SphereGrid(spec.domain()))
                        .freeShare(Spheres.NONE)
                == 0;
    }

    private void object(Origin origin, String problem) {
        if (file.needsMesh()) {
            throw origin.error(problem);
        }
        warn.accept(origin + ": " + problem);
    }
}
