package dev.simoom.coupler.initial;

import com.carrotsearch.hppc.LongLongHashMap;
import dev.simoom.core.geometry.Axis;
import dev.simoom.core.geometry.Box;
import dev.simoom.core.geometry.Domain;
import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.input.InputException;
import dev.simoom.core.particles.ParticleBatch;
import dev.simoom.core.spec.Case;
import dev.simoom.core.spec.particles.ParticleGroup;
import dev.simoom.core.spec.particles.Placement;
import dev.simoom.core.spec.particles.RealCount;
import dev.simoom.core.spec.particles.RecycleSpec;
import dev.simoom.core.spec.space.Region;
import dev.simoom.core.walls.MeshBoundary;
import dev.simoom.core.walls.Wall;
import dev.simoom.coupler.importers.ParticleSource;
import dev.simoom.coupler.insertion.Inlet;
import dev.simoom.coupler.packing.PlacementRegion;
import dev.simoom.coupler.packing.PresentWalls;
import dev.simoom.coupler.packing.SphereGrid;
import dev.simoom.coupler.packing.Spheres;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The particles that a run starts with. Opening them finds every mistake of the user's in groups and feeds. */
public final class InitialParticles {
    /** The overlap check takes about 80 bytes for each particle that it holds. */
    private static final int OVERLAP_BUDGET =
            (int) Math.min(1 << 21, Runtime.getRuntime().maxMemory() / 400);

    /** More particles than the inlets of any run will insert. */
    private static final long IDS_FOR_INLETS = 1_000_000_000_000L;

    /** The largest whole number that a table, whose values are doubles, holds exactly. */
    private static final long MAX_ID = (1L << 53) - 1;

    private final Case spec;
    private final Map<Integer, ParticleSource> sources = new TreeMap<>();
    private final List<GroupStatistics> tallies = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();
    private final LongConsumer expect;
    private long maxGivenId;

    private InitialParticles(Case spec, LongConsumer expect) {
        this.expect = expect;
        this.spec = spec;
        spec.particles().forEach(group -> tallies.add(new GroupStatistics()));
    }

    public static InitialParticles open(Case spec, List<Wall> walls) {
        return open(spec, walls, Optional.empty(), count -> {});
    }

    /**
     * @param mesh the boundary of the fluid's mesh, inside which the fills must lie
     * @param expect hears how many particles there will be, before each slow part of making them
     */
    public static InitialParticles open(Case spec, List<Wall> walls, Optional<MeshBoundary> mesh, LongConsumer expect) {
        return open(spec, walls, mesh, expect, OVERLAP_BUDGET);
    }

    public static InitialParticles open(Case spec, List<Wall> walls, LongConsumer expect, int overlapBudget) {
        return open(spec, walls, Optional.empty(), expect, overlapBudget);
    }

    private static InitialParticles open(
            Case spec, List<Wall> walls, Optional<MeshBoundary> mesh, LongConsumer expect, int overlapBudget) {
        InitialParticles particles = new InitialParticles(spec, expect);
        particles.readGiven(new PresentWalls(walls, spec.domain()), overlapBudget);
        // Spheres cover only a wall's surface, and a fill must keep off its solid side too.
        Stream<Wall> covered = particles.sources.values().stream()
                .flatMap(source -> source instanceof WallSpheres spheres ? Stream.of(spheres.wall()) : Stream.empty());
        Stream<Wall> ofMesh = mesh.stream()
                .flatMap(boundary -> Stream.concat(
                        Wall.acrossOpenings(boundary, spec).stream(), Stream.of(Wall.outsideOf(boundary, spec))));
        particles.fill(new PresentWalls(
                Stream.of(walls.stream(), covered, ofMesh).flatMap(some -> some).toList(), spec.domain()));
        expect.accept(particles.count());
        particles.requireFreeIds();
        particles.checkFeeds();
        return particles;
    }

    public long count() {
        return tallies.stream().mapToLong(GroupStatistics::count).sum();
    }

    /** Zero for an inlet. */
    public long count(int population) {
        return population < tallies.size() ? tallies.get(population).count() : 0;
    }

    public RealCount realCount() {
        return new RealCount(
                spec.coarseGraining(),
                IntStream.range(0, tallies.size())
                        .filter(group -> spec.particles().get(group).coarseGraining() != spec.coarseGraining())
                        .mapToLong(this::count)
                        .sum());
    }

    /** Zero if there are no particles. */
    public long maxId() {
        return maxGivenId
                + tallies.stream().mapToLong(GroupStatistics::withoutId).sum();
    }

    /** For an inlet, the bound of its sizes. NaN for an empty group. */
    public double minDiameter(int population) {
        return population < tallies.size()
                ? tallies.get(population).minDiameter()
                : spec.inlets().get(population - tallies.size()).sizes().min();
    }

    /** For an inlet, the bound of its sizes. NaN for an empty group. */
    public double maxDiameter(int population) {
        return population < tallies.size()
                ? tallies.get(population).maxDiameter()
                : spec.inlets().get(population - tallies.size()).sizes().max();
    }

    /** The highest speed that a particle is given: at the start, by an inlet or by recycling. */
    public double maxSpeed() {
        DoubleStream.Builder speeds = DoubleStream.builder();
        IntStream.range(0, tallies.size())
                .filter(i -> !spec.particles().get(i).fixed())
                .forEach(i -> speeds.add(tallies.get(i).maxSpeed()));
        spec.inlets().forEach(inlet -> speeds.add(Inlet.maxSpeed(inlet)));
        spec.recycling().forEach(entry -> entry.velocity().ifPresent(velocity -> speeds.add(velocity.length())));
        return speeds.build().max().orElse(0);
    }

    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    /** Hands over the particles group by group, in new batches that the consumer may keep. */
    public void forEachBatch(Consumer<ParticleBatch> consumer) {
        Batches batches = new Batches(consumer);
        sources.forEach((population, source) -> {
            GroupStatistics again = new GroupStatistics();
            source.forEach((id, values, place) -> {
                again.add(id, values);
                batches.add(id, population, values);
            });
            if (!again.sawTheSameAs(tallies.get(population))) {
                throw spec.particles().get(population).origin().error("its file changed while it was read. Run again.");
            }
        });
        batches.flush();
    }

    /** Opens the groups whose places are given. */
    private void readGiven(PresentWalls walls, int overlapBudget) {
        for (int population = 0; population < tallies.size(); population++) {
            ParticleGroup group = spec.particles().get(population);
            int index = population;
            group.placement()
                    .accept(new GivenSource(group, spec.domain()))
                    .ifPresent(source -> sources.put(index, source));
        }
        if (sources.isEmpty()) {
            return;
        }
        OverlapCheck overlaps = new OverlapCheck(spec, sources, walls, overlapBudget);
        LongLongHashMap ids = new LongLongHashMap();
        sources.forEach((population, source) -> {
            GroupStatistics statistics = tallies.get(population);
            source.forEach((id, values, place) -> {
                requireInside(values, source, place);
                claim(id, ids, source, place);
                statistics.add(id, values);
                overlaps.add(population, values, place);
            });
            warnings.addAll(source.warnings());
            ParticleGroup group = spec.particles().get(population);
            if (group.isScenery() && statistics.maxSpeed() > 0) {
                warnings.add(group.origin() + ": is fixed, so the velocities of its particles are set to zero.");
            }
        });
        expect.accept(count());
        overlaps.finish().ifPresent(warnings::add);
    }

    private void requireInside(double[] values, ParticleSource source, long place) {
        Box box = spec.domain().box();
        for (int axis = 0; axis < 3; axis++) {
            double x = values[axis];
            if (!spec.domain().isPeriodic(axis)
                    && (x < box.min().get(axis) || x > box.max().get(axis))) {
                throw new InputException(source.describe(place) + ": the particle at "
                        + new Vec3(values[0], values[1], values[2]) + " is outside the domain, " + box + ", in "
                        + Axis.label(axis) + ". Enlarge the domain, or check that positions are in metres.");
            }
            if (values[ParticleBatch.DIAMETER] > spec.domain().period(axis)) {
                throw new InputException(source.describe(place) + ": the particle, " + values[ParticleBatch.DIAMETER]
                        + " m across, is wider than the periodic domain in " + Axis.label(axis)
                        + ". Widen the domain, or check that sizes are in metres.");
            }
        }
    }

    /** Ids are kept as words of 64 bits, so that consecutive ones take almost no memory. */
    private void claim(long id, LongLongHashMap ids, ParticleSource source, long place) {
        if (id == ParticleSource.NO_ID) {
            return;
        }
        long word = ids.get(id >>> 6);
        long bit = 1L << (id & 63);
        if ((word & bit) != 0) {
            sources.values()
                    .forEach(earlier -> earlier.forEach((other, values, first) -> {
                        if (other == id) {
                            throw new InputException(source.describe(place) + ": id " + id + " is already used at "
                                    + earlier.describe(first) + ". Ids must be unique in the case: renumber them, or"
                                    + " leave them out.");
                        }
                    }));
        }
        ids.put(id >>> 6, word | bit);
        maxGivenId = Math.max(maxGivenId, id);
    }

    /** Makes the fills in order, each around all that is already there. */
    private void fill(PresentWalls walls) {
        for (int population = 0; population < tallies.size(); population++) {
            ParticleGroup group = spec.particles().get(population);
            ParticleSource source;
            if (group.placement() instanceof Placement.RandomFill fill) {
                PlacementRegion space = space(fill.region(), walls);
                Spheres obstacles = obstacles(fill.region());
                double freeShare = space.freeShare(obstacles);
                expect.accept(count() + FillCount.of(fill, () -> freeShare));
                source = new RandomFill(group, fill, space, obstacles, freeShare, spec.seed(), population);
            } else if (group.placement() instanceof Placement.LatticeFill fill) {
                PlacementRegion space = space(fill.region(), walls);
                Spheres obstacles = obstacles(fill.region());
                expect.accept(count() + FillCount.of(fill, () -> space.freeShare(obstacles)));
                source = new LatticeFill(group, fill, space, obstacles, spec.seed(), population);
            } else {
                continue;
            }
            GroupStatistics statistics = tallies.get(population);
            source.forEach((id, values, place) -> statistics.add(id, values));
            sources.put(population, source);
        }
    }

    private PlacementRegion space(Region region, PresentWalls walls) {
        return new PlacementRegion(spec.domain(), region, walls, new SphereGrid(spec.domain()));
    }

    /** The particles made so far that reach into a region's bounds. */
    private Spheres obstacles(Region region) {
        Domain domain = spec.domain();
        Box bounds = region.bounds();
        Vec3 middle = bounds.min().plus(bounds.max()).times(0.5);
        List<ParticleSource> earlier = List.copyOf(sources.values());
        return visitor -> earlier.forEach(source -> source.forEach((id, values, place) -> {
            double radius = 0.5 * values[ParticleBatch.DIAMETER];
            for (int axis = 0; axis < 3; axis++) {
                double offset = domain.wrap(axis, values[axis]) - middle.get(axis);
                if (Math.abs(Domain.nearest(offset, domain.period(axis))) > 0.5 * bounds.size(axis) + radius) {
                    return;
                }
            }
            visitor.accept(values, radius);
        }));
    }

    /** New particles are numbered from the largest given id onwards, and must not pass the largest that a table can hold. */
    private void requireFreeIds() {
        long needed = maxId() - maxGivenId + (spec.inlets().isEmpty() ? 0 : IDS_FOR_INLETS);
        if (needed > 0 && maxGivenId > MAX_ID - needed) {
            throw new InputException("particles: the id " + maxGivenId + " leaves too few ids for the particles that"
                    + " Simoom numbers after it, since ids end at " + MAX_ID + ". Use ids up to "
                    + (MAX_ID - needed) + ", or leave them out.");
        }
    }

    private void checkFeeds() {
        spec.inlets().forEach(inlet -> Inlet.check(inlet, spec.schedule()).ifPresent(warnings::add));
        for (int population = 0; population < spec.populations().size(); population++) {
            if (!spec.populations().get(population).fixed()) {
                for (RecycleSpec entry : spec.recycling()) {
                    entry.region().requireRoom(maxDiameter(population), spec.coarseGraining(), entry.origin());
                }
            }
        }
    }

    private final class Batches {
        private final Consumer<ParticleBatch> consumer;
        private ParticleBatch batch = new ParticleBatch();
        private long lastId = maxGivenId;

        Batches(Consumer<ParticleBatch> consumer) {
            this.consumer = consumer;
        }

        void add(long id, int population, double[] values) {
            int i = batch.add(id == ParticleSource.NO_ID ? ++lastId : id, population);
            for (int axis = 0; axis < 3; axis++) {
                batch.set(i, ParticleBatch.X + axis, spec.domain().wrap(axis, values[ParticleBatch.X + axis]));
            }
            boolean fixed = spec.particles().get(population).fixed();
            for (int column = fixed ? ParticleBatch.DIAMETER : ParticleBatch.VX;
                    column < ParticleBatch.COLUMNS;
                    column++) {
                batch.set(i, column, values[column]);
            }
            if (batch.size() == ParticleBatch.STREAM_SIZE) {
                flush();
            }
        }

        void flush() {
            if (batch.size() > 0) {
                consumer.accept(batch);
                batch = new ParticleBatch();
            }
        }
    }
}
