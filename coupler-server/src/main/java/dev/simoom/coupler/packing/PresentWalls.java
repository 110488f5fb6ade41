package dev.simoom.coupler.packing;

import com.carrotsearch.hppc.IntArrayList;
import dev.simoom.core.geometry.Domain;
import dev.simoom.core.walls.Wall;
import dev.simoom.core.walls.WallQuery;
import java.util.Comparator;
import java.util.List;

/** The walls that exist at a given time, at their positions then. The initial time is 0. */
public final class PresentWalls {
    /** @param distance from a centre; negative on the wall's solid side */
    public record Nearest(String name, double distance) {}

    private record Cursor(Wall wall, WallQuery query) {}

    private final Domain domain;
    private final List<Cursor> all;
    private final IntArrayList candidates = new IntArrayList();
    private final double[] at = new double[3];
    private final double[] normal = new double[3];
    private List<Cursor> present = List.of();
    private int cutAxis = -1;
    private double cut;
    private double now;

    public PresentWalls(List<Wall> walls, Domain domain) {
        this.domain = domain;
        all = walls.stream().map(wall -> new Cursor(wall, wall.query())).toList();
        moveTo(0);
    }

    /** The same walls, for another thread. */
    PresentWalls copy() {
        PresentWalls copy = new PresentWalls(all.stream().map(Cursor::wall).toList(), domain);
        copy.moveTo(now);
        copy.cutAt(cutAxis, cut);
        return copy;
    }

    public void moveTo(double time) {
        now = time;
        present = all.stream().filter(cursor -> cursor.wall.isPresent(time)).toList();
        present.forEach(cursor -> cursor.query.moveTo(time));
    }

    /** From now on, replaces the walls by their cross-section at a coordinate, extruded along its axis. */
    public void cutAt(int axis, double coordinate) {
        cutAxis = axis;
        cut = coordinate;
    }

    boolean isEmpty() {
        return present.isEmpty();
    }

    public boolean isClear(double[] centre, double radius) {
        return isBeyond(centre, radius, radius);
    }

    /** Whether a point is on the free side of every wall. */
    boolean isOutside(double[] point, double reach) {
        return isBeyond(point, reach, 0);
    }

    private boolean isBeyond(double[] point, double reach, double least) {
        if (present.isEmpty()) {
            return true;
        }
        locate(point);
        for (Cursor cursor : present) {
            if (cursor.query.distance(at[0], at[1], at[2], reach) < least) {
                return false;
            }
        }
        return true;
    }

    /** The nearest wall. At least one must be present. */
    public Nearest nearest(double[] centre, double reach) {
        locate(centre);
        return present.stream()
                .map(cursor ->
                        new Nearest(cursor.wall.spec().name(), cursor.query.distance(at[0], at[1], at[2], reach)))
                .min(Comparator.comparingDouble(Nearest::distance))
                .orElseThrow();
    }

    void overlaps(double[] centre, double radius, Overlaps sum) {
        locate(centre);
        for (Cursor cursor : present) {
            WallQuery query = cursor.query;
            candidates.elementsCount = 0;
            query.candidates(at[0], at[1], at[2], radius, candidates);
            int touches = query.touch(at[0], at[1], at[2], radius, candidates.buffer, 0, candidates.size());
            for (int k = 0; k < touches; k++) {
                normal[0] = cutAxis == 0 ? 0 : query.normalX(k);
                normal[1] = cutAxis == 1 ? 0 : query.normalY(k);
                normal[2] = cutAxis == 2 ? 0 : query.normalZ(k);
                sum.add(radius - query.distance(k), normal, 1);
            }
        }
    }

    private void locate(double[] point) {
        for (int axis = 0; axis < 3; axis++) {
            at[axis] = axis == cutAxis ? cut : domain.wrap(axis, point[axis]);
        }
    }
}
