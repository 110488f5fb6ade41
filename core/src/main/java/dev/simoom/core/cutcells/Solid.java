package dev.simoom.core.cutcells;

import dev.simoom.core.geometry.Box;
import dev.simoom.core.geometry.Domain;
import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.input.FileRef;
import dev.simoom.core.spec.walls.WallSpec;
import dev.simoom.core.walls.Wall;
import dev.simoom.core.walls.WallQuery;
import java.util.List;

/** The space that the walls shut the fluid out of, as a signed distance. Not thread-safe. */
final class Solid {
    /** The solid is grown by this fraction of the domain's diagonal, so that a wall on a cell's face closes it. */
    private static final double SKIN = 1e-8;

    /** Points are kept this fraction inside the domain, so that round-off never puts one beyond the end of a tube. */
    private static final double INSET = 1e-9;

    private final List<WallSpec> walls;
    private final List<WallQuery> queries;
    private final Domain domain;
    private final double diagonal;

    Solid(List<WallSpec> walls, Domain domain) {
        this.walls = walls;
        this.domain = domain;
        diagonal = domain.box().diagonal();
        queries = walls.stream()
                .map(wall -> Wall.build(wall, domain, FileRef::readBytes).query())
                .toList();
    }

    /** The distance to the nearest wall, up to the domain's diagonal. It is negative in the solid. */
    double distance(Vec3 point) {
        double least = diagonal;
        for (int wall = 0; wall < walls.size(); wall++) {
            least = Math.min(least, distance(wall, point));
        }
        return least;
    }

    boolean contains(Vec3 point) {
        return distance(point) <= 0;
    }

    WallSpec nearest(Vec3 point) {
        int best = 0;
        for (int wall = 1; wall < walls.size(); wall++) {
            best = distance(wall, point) < distance(best, point) ? wall : best;
        }
        return walls.get(best);
    }

    /** The unit normal of the nearest wall, into the fluid. It is zero midway between two walls. */
    Vec3 normal(Vec3 point) {
        Vec3 slope = Vec3.of(axis -> {
            Vec3 step = Vec3.of(along -> along == axis ? 1e-6 * diagonal : 0);
            Vec3 above = inDomain(point.plus(step));
            Vec3 below = inDomain(point.minus(step));
            return (distance(above) - distance(below)) / (above.get(axis) - below.get(axis));
        });
        return slope.length() > 1e-3 ? slope.unit() : Vec3.ZERO;
    }

    private double distance(int wall, Vec3 point) {
        Vec3 at = inDomain(point);
        return queries.get(wall).distance(at.x(), at.y(), at.z(), diagonal) - SKIN * diagonal;
    }

    private Vec3 inDomain(Vec3 point) {
        Box box = domain.box();
        return Vec3.of(axis -> Math.max(
                box.min().get(axis) + INSET * box.size(axis),
                Math.min(box.max().get(axis) - INSET * box.size(axis), point.get(axis))));
    }
}
