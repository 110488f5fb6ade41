package dev.simoom.core.sampling;

import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.particles.ParticleBatch;
import dev.simoom.core.spec.particles.Population;
import dev.simoom.core.walls.Wall;
import dev.simoom.core.walls.WallQuery;
import java.util.List;
import java.util.stream.IntStream;

/** Looks for moving particles in the place where a wall is about to appear. */
public final class WallOverlap {
    /** In radii, as for the particles of the start. */
    private static final double DEEP = 0.2;

    private WallOverlap() {}

    public static boolean isDeep(Wall wall, List<Population> populations, ParticleBatch batch) {
        WallQuery query = wall.query();
        query.moveTo(wall.spec().appear());
        return IntStream.range(0, batch.size()).anyMatch(i -> {
            Vec3 at = batch.vector(i, ParticleBatch.X);
            double radius = 0.5 * batch.get(i, ParticleBatch.DIAMETER);
            return Math.abs(query.distance(at.x(), at.y(), at.z(), radius)) < (1 - DEEP) * radius
                    && !populations.get(batch.population(i)).fixed();
        });
    }
}
