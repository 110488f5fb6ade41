package dev.simoom.core.walls;

import dev.simoom.core.geometry.Vec3;

/** Finds the cell of a wall's map that is nearest to a point in space, with the wall as it lies at one time. For one thread. */
public final class CellFinder {
    private final WearMap map;
    private final WallQuery query;
    private final Vec3 slide;

    public CellFinder(Wall wall, WearMap map, double time) {
        this.map = map;
        query = wall.query();
        query.moveTo(time);
        slide = map.slide(time);
    }

    public int nearest(Vec3 point) {
        // A short reach keeps the search of a fine mesh quick, and most points lie on the wall.
        double reach = 0.1 * Math.sqrt(map.area(0));
        while (query.toSurface(point.x(), point.y(), point.z(), reach) == Double.POSITIVE_INFINITY) {
            reach *= 4;
            if (reach == Double.POSITIVE_INFINITY) {
                throw new IllegalArgumentException("no surface is near " + point);
            }
        }
        return map.cellAt(Vec3.of(index -> query.point(0, index)).plus(slide));
    }
}
