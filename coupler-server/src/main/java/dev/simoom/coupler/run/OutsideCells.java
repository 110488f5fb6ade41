package dev.simoom.coupler.run;

import dev.simoom.core.geometry.Domain;
import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.mesh.FluidMesh;
import dev.simoom.core.mesh.Stencil;
import dev.simoom.core.particles.ParticleBatch;
import dev.simoom.core.particles.Thinning;
import dev.simoom.core.spec.Case;
import dev.simoom.core.spec.particles.Population;
import dev.simoom.coupler.workers.DemWorkers;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;

/**
 * Warns of particles outside a mesh of which only the cells' centres and volumes are known.
 *
 * <p>A cell reaches about as far to one side of its centre as to the other, whatever its aspect ratio. So a point is
 * outside if it is much further from the nearest centre than that cell reaches on the opposite side.
 */
final class OutsideCells {
    private static final int STEPS_BETWEEN_CHECKS = 16;
    private static final int SAMPLE = 1000;
    private static final int LAST_SAMPLE = 100_000;
    /** How many times further a cell may reach to one side than to the other. For a tetrahedron it is 3. */
    private static final double LOPSIDED = 4;
    /** A point within so many cube roots of the nearest cell's volume counts as inside. */
    private static final double NEAR = 1.5;

    private final Case spec;
    private final List<Population> populations;
    private final FluidMesh mesh;
    private final Stencil stencil;
    private boolean found;

    OutsideCells(Case spec, FluidMesh mesh) {
        this.spec = spec;
        this.mesh = mesh;
        populations = spec.populations();
        stencil = mesh.newStencil();
    }

    /** Looks at a sample of the particles after some of the steps, until it has warned once. */
    void check(long step, long particles, DemWorkers workers, Consumer<String> warn) {
        boolean last = step == spec.schedule().steps();
        if (found || !(last || step % STEPS_BETWEEN_CHECKS == 0)) {
            return;
        }
        for (ParticleBatch batch : workers.sample(Thinning.share(last ? LAST_SAMPLE : SAMPLE, particles))) {
            for (int i = 0; i < batch.size(); i++) {
                Vec3 at = batch.vector(i, ParticleBatch.X);
                if (!populations.get(batch.population(i)).fixed() && isOutside(at)) {
                    found = true;
                    warn.accept("particles are outside every fluid cell: at t = "
                            + spec.schedule().time(step) + " s, one is at " + at + ". They get the fluid's values"
                            + " from the nearest cells. The solver sent no patches, so the run cannot see its walls"
                            + " and outlets: add walls or a sink, or use a solver that sends its full mesh.");
                    return;
                }
            }
        }
    }

    boolean isOutside(Vec3 point) {
        int cell = nearest(point);
        Vec3 offset = offset(point, cell);
        if (offset.length() <= NEAR * Math.cbrt(mesh.volume(cell))) {
            return false;
        }
        return nearest(Vec3.of(axis -> spec.domain().wrap(axis, mesh.centre(cell, axis) - offset.get(axis) / LOPSIDED)))
                != cell;
    }

    private int nearest(Vec3 point) {
        stencil.moveTo(point.x(), point.y(), point.z());
        return Arrays.stream(stencil.nodes, 0, stencil.size())
                .boxed()
                .min(Comparator.comparingDouble(cell -> offset(point, cell).length()))
                .orElseThrow();
    }

    private Vec3 offset(Vec3 point, int cell) {
        return Vec3.of(axis -> Domain.nearest(
                point.get(axis) - mesh.centre(cell, axis), spec.domain().period(axis)));
    }
}
