package dev.simoom.thermal.scene;

import dev.simoom.core.exchange.Partition;
import dev.simoom.core.spec.Case;
import dev.simoom.core.spec.materials.Material;
import dev.simoom.core.spec.particles.Population;
import dev.simoom.core.walls.Wall;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The particles and walls that one worker sees at one time: its own particles, and ghosts of those that other workers
 * own. Where the order of two particles matters, it is that of the {@link RowGrid}.
 */
public final class Scene {
    private final Case spec;
    private final List<Wall> walls;
    private final Spheres spheres;
    private final Ghosts ghosts;
    private final Threads threads;
    private final long step;
    private final double time;
    private final Population[] populations;
    private final Map<Double, NearWalls> nearWalls = new HashMap<>();
    private @Nullable SphereRows rows;
    private @Nullable Neighbours close;
    private double @Nullable [] solidFraction;
    private @Nullable ParcelScaling parcels;

    public Scene(Case spec, List<Wall> walls, Spheres spheres, Ghosts ghosts, Threads threads, long step, double time) {
        this.threads = threads;
        this.spec = spec;
        this.walls = walls;
        this.spheres = spheres;
        this.ghosts = ghosts;
        this.step = step;
        this.time = time;
        populations = spec.populations().toArray(Population[]::new);
    }

    public Case spec() {
        return spec;
    }

    /** The case's walls, also those that are not there at {@link #time}. */
    public List<Wall> walls() {
        return walls;
    }

    public Spheres spheres() {
        return spheres;
    }

    /** Particles, ghosts included. */
    public int count() {
        return spheres.count();
    }

    public Population population(int i) {
        return populations[spheres.population[i]];
    }

    public Material material(int i) {
        return population(i).material();
    }

    public double mass(int i) {
        return material(i).mass(2 * spheres.radius[i]);
    }

    /** The diameter of the particles that a parcel stands for. The radii of {@link #spheres} are the parcels'. */
    public double realDiameter(int i) {
        return 2 * spheres.radius[i] / population(i).coarseGraining();
    }

    /** The coupling step of these positions; 0 for a packing that never moves. */
    public long step() {
        return step;
    }

    /** The time of the walls' positions. */
    public double time() {
        return time;
    }

    /** The indices of this worker's own particles, rising. */
    public int[] owned() {
        return ghosts.owned();
    }

    public boolean isOwned(int i) {
        return !ghosts.isGhost(i);
    }

    public Workers workers() {
        return ghosts.workers();
    }

    /** The division of space among the workers. Each owns the particles whose centres lie in its part. */
    public Partition partition() {
        return ghosts.partition();
    }

    public Threads threads() {
        return threads;
    }

    /** Runs some work for each owned particle, on all threads. */
    public void forEachOwned(IntConsumer work) {
        int[] owned = owned();
        threads.forEach(owned.length, Threads.BLOCK, (from, to) -> {
            for (int k = from; k < to; k++) {
                work.accept(owned[k]);
            }
        });
    }

    /** As {@link #forEachOwned}. Returns the greatest of the values, or 0 if that is more. */
    public double greatestOfOwned(IntToDoubleFunction value) {
        int[] owned = owned();
        double[] greatest = new double[Threads.blocks(owned.length, Threads.BLOCK)];
        threads.forEach(owned.length, Threads.BLOCK, (from, to) -> {
            double most = 0;
            for (int k = from; k < to; k++) {
                most = Math.max(most, value.applyAsDouble(owned[k]));
            }
            greatest[from / Threads.BLOCK] = most;
        });
        return Arrays.stream(greatest).reduce(0, Math::max);
    }

    /** Adds each ghost's count to its owner's. All workers must call it together. */
    public void addToOwners(long[] counts) {
        ghosts.addToOwners(counts);
    }

    /** Overwrites each ghost's value with its owner's. All workers must call it together. */
    public void share(double[] values) {
        ghosts.share(values);
    }

    /** For every particle, ghosts included. All workers must make their first call together. */
    public double[] solidFraction() {
        if (solidFraction == null) {
            solidFraction = SolidFractions.of(this, spec.heat().orElseThrow().solidFraction());
        }
        return solidFraction;
    }

    /** As {@link #solidFraction}, but measured even if the case gives one. All workers must call it together. */
    double[] measuredSolidFraction() {
        return spec.heat().orElseThrow().solidFraction().isEmpty()
                ? solidFraction()
                : SolidFractions.of(this, Optional.empty());
    }

    /** All workers must make their first call together. */
    public ParcelScaling parcels() {
        if (parcels == null) {
            parcels = new ParcelScaling(this);
        }
        return parcels;
    }

    /** All workers must make their first call together. */
    public Neighbours closeNeighbours() {
        if (close == null) {
            close = new Neighbours(this);
        }
        return close;
    }

    /** Makes a search for each thread. All workers must call it together. */
    public Supplier<NeighbourSearch> searches() {
        SphereRows shared = rows();
        return () -> new NeighbourSearch(shared);
    }

    SphereRows rows() {
        if (rows == null) {
            rows = new SphereRows(spheres, new RowGrid(spec.domain(), spheres, workers()), threads);
        }
        return rows;
    }

    /** The surfaces nearer to a particle's centre than this many of its radii. */
    public NearWalls nearWalls(double radii) {
        return nearWalls.computeIfAbsent(radii, reach -> new NearWalls(this, reach));
    }
}
