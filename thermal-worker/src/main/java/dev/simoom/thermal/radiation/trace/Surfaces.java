package dev.simoom.thermal.radiation.trace;

import dev.simoom.core.geometry.Box;
import dev.simoom.core.geometry.Domain;
import dev.simoom.core.walls.Wall;
import dev.simoom.thermal.scene.Spheres;
import java.util.List;

/** The spheres and walls that rays can meet at one time. Immutable, and safe to share between threads. */
public final class Surfaces {
    final Domain domain;
    final Spheres spheres;
    final List<Wall> walls;
    final double time;
    final RayGrid grid;

    /** The box at which rays end or wrap. Non-periodic faces are moved outwards, past any walls and spheres on them. */
    final double[] min = new double[3];

    final double[] max = new double[3];

    /** A length larger than the round-off of coordinates, and far smaller than any feature. */
    final double tolerance;

    public Surfaces(Domain domain, Spheres spheres, List<Wall> walls, double time) {
        this.domain = domain;
        this.spheres = spheres;
        this.walls = List.copyOf(walls);
        this.time = time;
        grid = new RayGrid(domain, spheres);
        Box box = domain.box();
        tolerance = 1e-12 * (box.min().length() + box.max().length());
        double margin = 1e-6 * box.diagonal();
        for (int i = 0; i < spheres.count(); i++) {
            margin = Math.max(margin, spheres.radius[i]);
        }
        for (int axis = 0; axis < 3; axis++) {
            min[axis] = box.min().get(axis) - (domain.isPeriodic(axis) ? 0 : margin);
            max[axis] = box.max().get(axis) + (domain.isPeriodic(axis) ? 0 : margin);
        }
    }

    /** The number for leaving the domain. Surfaces are numbered with the spheres first, then the walls, then this. */
    public int outside() {
        return spheres.count() + walls.size();
    }
}
