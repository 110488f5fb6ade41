package dev.simoom.thermal.radiation.trace;

import dev.simoom.core.exchange.Partition;
import dev.simoom.core.geometry.Box;
import dev.simoom.core.geometry.Domain;
import dev.simoom.core.walls.Wall;
import dev.simoom.thermal.scene.Spheres;
import dev.simoom.thermal.scene.Workers;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The spheres and walls that rays can meet at one time. Immutable, and safe to share between threads.
 *
 * <p>A sphere that stands for a cloud of smaller ones stops every ray that crosses it, somewhere inside. Clouds may
 * overlap without hiding any of their cross-section, and they scatter as a small diffuse sphere does.
 */
public final class Surfaces {
    final Domain domain;
    final Spheres spheres;
    final List<Wall> walls;
    final double time;
    final boolean[] clouds;

    /** On any worker. */
    final boolean hasClouds;

    final RayRegions regions;
    final RayGrid grid;

    /** The box at which rays end or wrap. Non-periodic faces are moved outwards, past any walls and spheres on them. */
    final double[] min = new double[3];

    final double[] max = new double[3];

    /** A length larger than the round-off of coordinates, and far smaller than any feature. */
    final double tolerance;

    /** For a lone worker, with no clouds. */
    public Surfaces(Domain domain, Spheres spheres, List<Wall> walls, double time) {
        this(domain, spheres, i -> false, walls, time, Partition.WHOLE, Workers.alone());
    }

    /** All workers must call it together. */
    public Surfaces(
            Domain domain,
            Spheres spheres,
            IntPredicate isCloud,
            List<Wall> walls,
            double time,
            Partition partition,
            Workers workers) {
        this.domain = domain;
        this.spheres = spheres;
        this.walls = List.copyOf(walls);
        this.time = time;
        clouds = new boolean[spheres.count()];
        for (int i = 0; i < clouds.length; i++) {
            clouds[i] = isCloud.test(i);
        }

        hasClouds =
                workers.sum(IntStream.range(0, clouds.length).filter(isCloud).count())[0] > 0;
        regions = new RayRegions(domain, spheres, partition, workers);
        grid = new RayGrid(domain, spheres, clouds, regions);
        Box box = domain.box();
        tolerance = 1e-12 * (box.min().length() + box.max().length());
        double margin = Math.max(1e-6 * box.diagonal(), regions.largestRadius);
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
