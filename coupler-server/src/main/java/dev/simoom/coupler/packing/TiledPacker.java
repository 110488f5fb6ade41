package dev.simoom.coupler.packing;

import static dev.simoom.coupler.packing.TileStore.ROW;

import com.carrotsearch.hppc.DoubleArrayList;
import com.carrotsearch.hppc.IntArrayList;
import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.log.RunLog;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.slf4j.Logger;

/**
 * Packs any number of spheres, with only one tile in memory for each thread. The result does not depend on the threads.
 *
 * <ol>
 *   <li>Every tile scatters its share of the spheres.
 *   <li>Every tile is relaxed together with a margin of its neighbours' scattered spheres, so that its border is no
 *       surface. It keeps only its own spheres. Two neighbours treat their border alike, so neither pushes spheres into
 *       the other.
 *   <li>They do not agree exactly, so some overlaps remain across the border. Each tile is relaxed again with its margin,
 *       among spheres that stand still, and now all moves are kept. Only tiles that do not touch do this at the same time.
 * </ol>
 */
final class TiledPacker {
    private static final Logger LOG = RunLog.logger(TiledPacker.class);

    /** The margin, in Sauter mean diameters. */
    private static final double MARGIN = 4;

    /**
     * A margin's outer face holds back only the centres, which leaves the spheres extra room. A further layer of lent
     * spheres, this many diameters deep, takes up that room.
     */
    private static final double OVERFILL = 0.3;

    /** Gathers the spheres that one relaxation moves. */
    private static final class Moving {
        private final DoubleArrayList centres = new DoubleArrayList();
        private final DoubleArrayList radii = new DoubleArrayList();

        void add(double[] centre, double radius) {
            centres.add(centre, 0, 3);
            radii.add(radius);
        }

        Packer handTo(PlacementRegion space) {
            Packer packer = new Packer(space, centres.toArray(), radii.toArray());
            centres.release();
            radii.release();
            return packer;
        }
    }

    private final RandomPacking task;
    private final SizeClasses sizes;
    private final double margin;

    /** How far beyond a margin a sphere may be and still touch one inside, with some to spare. */
    private final double reach;

    private final Tiling tiling;
    private final int maxThreads;
    private final TileStore scattered;
    private final TileStore spheres;
    private final TileStore obstacles;

    TiledPacker(RandomPacking task, long obstacleCount, int perTile, int maxThreads) {
        this.task = task;
        this.maxThreads = maxThreads;
        sizes = new SizeClasses(task);
        margin = Math.max(MARGIN * sizes.sauterDiameter(), 1.5 * sizes.largest());
        reach = (1.5 + 2 * task.gap()) * sizes.largest();
        double density = (double) task.count() * task.solidFraction() / sizes.volume()
                + (double) obstacleCount / task.space().bounds().volume();
        // Tiles of one colour must not see the spheres that each other moves.
        tiling = new Tiling(task.space(), perTile / density, 2 * (margin + reach), task.evenAxis());
        scattered = new TileStore(tiling.count(), task.origin());
        spheres = new TileStore(tiling.count(), task.origin());
        obstacles = new TileStore(tiling.count(), task.origin());
    }

    Packing pack() {
        try (scattered;
                obstacles) {
            return failure().orElse(new Packing.Packed(spheres));
        }
    }

    private Optional<Packing> failure() {
        LOG.info("Packing {} particles in {} tiles", task.count(), tiling.count());
        task.obstacles().forEach((centre, radius) -> {
            double near = margin + reach + radius;
            tiling.forEachNear(
                    Vec3.at(centre, 0), new Vec3(near, near, near), tile -> obstacles.add(tile, centre, radius));
        });
        List<Integer> all = IntStream.range(0, tiling.count()).boxed().toList();
        if (!sizes.deal(inParallel(all, tile -> sizes.room(space(tile, tiling.window(tile)))), scattered)
                || inParallel(all, this::scatter).contains(false)) {
            return Optional.of(new Packing.NoRoom());
        }
        Optional<Packing> jammed = firstOf(inParallel(all, this::relax));
        for (List<Integer> colour : tiling.colours()) {
            jammed = jammed.or(() -> firstOf(inParallel(colour, this::join)));
        }
        return jammed;
    }

    private static Optional<Packing> firstOf(List<Optional<Packing>> failures) {
        return failures.stream().flatMap(Optional::stream).findFirst();
    }

    private PlacementRegion space(int tile, Window window) {
        return task.space().within(window, obstaclesOf(tile));
    }

    private SphereGrid obstaclesOf(int tile) {
        SphereGrid grid = new SphereGrid(task.space().domain());
        obstacles.forEach(tile, grid::add);
        return grid;
    }

    private boolean scatter(int tile) {
        double[] rows = scattered.read(tile);
        double[] diameters = new double[rows.length / ROW];
        RandomStream random = task.random().forTile(tile);
        // Shuffled, since the size classes may have been dealt one after another.
        random.of(-1);
        for (int i = 0; i < diameters.length; i++) {
            int other = (int) (random.uniform() * (i + 1));
            diameters[i] = diameters[other];
            diameters[other] = 2 * rows[ROW * i + 3];
        }
        Packer packer = new Packer(space(tile, tiling.window(tile)), diameters);
        if (!packer.scatter(random, task.solidFraction(), task.evenAxis())) {
            return false;
        }
        scattered.update(
                tile,
                placed -> IntStream.range(0, diameters.length).forEach(i -> {
                    System.arraycopy(packer.centres(), 3 * i, placed, ROW * i, 3);
                    placed[ROW * i + 3] = packer.radii()[i];
                }));
        return true;
    }

    /** The second stage. Returns the failure, if there is one. */
    private Optional<Packing> relax(int tile) {
        if (scattered.size(tile) == 0) {
            return Optional.empty();
        }
        Window window = tiling.window(tile).grow(margin);
        Window lent = window.grow(OVERFILL * sizes.sauterDiameter());
        PlacementRegion space = space(tile, window);
        Moving moving = new Moving();
        scattered.forEach(tile, moving::add);
        IntStream.of(tiling.around(tile))
                .filter(other -> other != tile)
                .forEach(other -> scattered.forEach(other, (centre, radius) -> {
                    if (lent.contains(centre)) {
                        space.confine(centre, radius);
                        if (space.isClearOfWalls(centre, 0.99 * radius)) {
                            moving.add(centre, radius);
                        }
                    }
                }));
        Packer packer = moving.handTo(space);
        if (!packer.relax(task.gap())) {
            return Optional.of(new Packing.Jammed(packer.fittingShare()));
        }
        for (int i = 0, own = scattered.size(tile); i < own; i++) {
            spheres.add(tile, Arrays.copyOfRange(packer.centres(), 3 * i, 3 * i + 3), packer.radii()[i]);
        }
        return Optional.empty();
    }

    /** The third stage. Returns the failure, if there is one. */
    private Optional<Packing> join(int tile) {
        // A sphere may have moved into a tile that had none, so no tile is skipped.
        Window window = tiling.window(tile).grow(margin);
        Window seen = window.grow(reach);
        SphereGrid still = obstaclesOf(tile);
        Moving moving = new Moving();
        int[] around = tiling.around(tile);
        List<IntArrayList> taken = new ArrayList<>();
        double[] centre = new double[3];
        for (int other : around) {
            double[] rows = spheres.read(other);
            IntArrayList places = new IntArrayList();
            for (int at = 0; at < rows.length; at += ROW) {
                System.arraycopy(rows, at, centre, 0, 3);
                if (window.contains(centre)) {
                    places.add(at);
                    moving.add(centre, rows[at + 3]);
                } else if (seen.contains(centre)) {
                    still.add(centre, rows[at + 3]);
                }
            }
            taken.add(places);
        }
        Packer packer = moving.handTo(task.space().within(window, still));
        if (!packer.relax(task.gap())) {
            return Optional.of(new Packing.Jammed(packer.fittingShare()));
        }
        for (int k = 0, first = 0; k < around.length; first += taken.get(k++).size()) {
            keep(around[k], taken.get(k), packer.centres(), first);
        }
        return Optional.empty();
    }

    private void keep(int tile, IntArrayList places, double[] centres, int first) {
        spheres.update(tile, rows -> {
            for (int i = 0; i < places.size(); i++) {
                System.arraycopy(centres, 3 * (first + i), rows, places.get(i), 3);
            }
        });
    }

    /** Uses as many threads as have room in half of the heap. */
    private <T> List<T> inParallel(List<Integer> tiles, IntFunction<T> job) {
        Window any = tiling.window(0);
        double withMargin = IntStream.range(0, 3)
                .mapToDouble(
                        axis -> any.cut().get(axis) ? 1 + 2 * margin / any.box().size(axis) : 1)
                .reduce(1, (a, b) -> a * b);
        double held = tiles.stream()
                .mapToDouble(tile -> withMargin * scattered.size(tile) + 0.3 * obstacles.size(tile))
                .max()
                .orElseThrow();
        Packer.requireMemory(held, task.origin());
        double fitting = 0.5 * (double) Runtime.getRuntime().maxMemory() / (Packer.BYTES * held);
        ExecutorService pool = Executors.newFixedThreadPool((int) Math.max(1, Math.min(maxThreads, fitting)));
        try {
            List<Future<T>> futures = tiles.stream()
                    .map(tile -> pool.submit(() -> job.apply(tile)))
                    .toList();
            List<T> results = new ArrayList<>();
            for (Future<T> future : futures) {
                results.add(future.get());
            }
            return results;
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException fault ? fault : new IllegalStateException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
        } finally {
            pool.shutdownNow();
        }
    }
}
