package dev.simoom.thermal.radiation;

import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.input.FileRef;
import dev.simoom.core.radiation.DistributionTable;
import dev.simoom.core.spec.Case;
import dev.simoom.core.spec.CaseReader;
import dev.simoom.core.spec.walls.WallShape;
import dev.simoom.core.walls.Wall;
import dev.simoom.thermal.radiation.trace.Beam;
import dev.simoom.thermal.radiation.trace.Photon;
import dev.simoom.thermal.radiation.trace.RayRandomStream;
import dev.simoom.thermal.radiation.trace.Surfaces;
import dev.simoom.thermal.scene.NeighbourSearch;
import dev.simoom.thermal.scene.Spheres;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.hipparchus.util.FastMath;

/**
 * Makes a {@link DistributionTable} by tracing rays through random packings of spheres of radius 1. A ray carries a
 * weight for each set of emissivities, which each reflection reduces. So one path is used for all sets.
 */
public final class TableTracer {
    private static final double[] PAIR_DISTANCES = {
        2, 2.1, 2.2, 2.35, 2.5, 2.65, 2.8, 3, 3.2, 3.4, 3.6, 3.8, 4, 4.25, 4.5, 4.75, 5, 5.3, 5.6, 6, 6.5, 7, 7.5, 8,
        8.5, 9, 10, 11, 12, 13, 14, 15, 16, 18, 20
    };
    private static final double[] WALL_DISTANCES = {
        1, 1.25, 1.6, 2, 2.4, 2.7, 3, 3.4, 3.8, 4.2, 4.6, 5, 5.5, 6, 7, 8, 9, 10, 12, 14, 16, 18, 20
    };

    /** Pairs are counted up to the end of this bin. At larger distances, the pair distribution is taken as uniform. */
    private static final int LAST_COUNTED_BIN = 24;

    private static final int BULK_PARTICLES = 6000;
    private static final int SLAB_PARTICLES = 20_000;

    /** The depth, in radii, that each wall in effect keeps free of spheres. */
    private static final double EXCLUDED = 0.25;

    /** Russian roulette: a ray whose largest weight falls below this is either ended or raised to it. */
    private static final double FAINT = 0.25;

    private final double[] particleEmissivities;
    private final double[] wallEmissivities;
    private final long rays;
    private final long seed;
    private final BiFunction<Case, List<Wall>, Spheres> packer;

    /**
     * @param rays for each solid fraction, among the particles and again from the walls
     * @param packer gives the particles that a case starts with
     */
    public TableTracer(
            double[] particleEmissivities,
            double[] wallEmissivities,
            long rays,
            long seed,
            BiFunction<Case, List<Wall>, Spheres> packer) {
        this.particleEmissivities = particleEmissivities.clone();
        this.wallEmissivities = wallEmissivities.clone();
        this.rays = rays;
        this.seed = seed;
        this.packer = packer;
    }

    /** The solid fractions are traced in parallel, each with its own random stream. */
    public DistributionTable trace(double[] solidFractions) {
        return new DistributionTable(
                solidFractions,
                particleEmissivities,
                wallEmissivities,
                PAIR_DISTANCES.clone(),
                WALL_DISTANCES.clone(),
                Arrays.stream(solidFractions)
                        .parallel()
                        .mapToObj(this::pairRows)
                        .flatMap(List::stream)
                        .toArray(double[][]::new),
                Arrays.stream(solidFractions)
                        .parallel()
                        .mapToObj(this::wallRows)
                        .flatMap(List::stream)
                        .toArray(double[][]::new));
    }

    private List<double[]> pairRows(double solidFraction) {
        double side = FastMath.cbrt(BULK_PARTICLES * 4 * Math.PI / 3 / solidFraction);
        Case spec = bed(side, side, "[x, y, z]", solidFraction, "[]");
        Spheres spheres = packer.apply(spec, List.of());
        DistanceBins bins = new DistanceBins(PAIR_DISTANCES, particleEmissivities.length);
        countPairs(spec, spheres, bins);
        RayRandomStream random = new RayRandomStream(seed);
        Photon photon = new Photon(new Surfaces(spec.domain(), spheres, List.of(), 0), random);
        long each = Math.max(1, rays / spheres.count());
        double[] weights = new double[particleEmissivities.length];
        for (int i = 0; i < spheres.count(); i++) {
            for (long ray = 0; ray < each; ray++) {
                random.start(i, 0, ray);
                Arrays.fill(weights, 1);
                for (int struck = photon.emit(i) ? photon.fly() : Photon.LOST; struck != Photon.LOST; ) {
                    double separation = photon.separation(struck);
                    // Radiation that returns to its emitter belongs to no pair.
                    if (separation > 1) {
                        bins.absorb(separation, weights, particleEmissivities);
                    }
                    struck = reflect(photon, random, weights, particleEmissivities);
                }
            }
        }
        return IntStream.range(0, weights.length)
                .mapToObj(row -> bins.row(row, 1.0 / (double) each))
                .toList();
    }

    private static void countPairs(Case spec, Spheres spheres, DistanceBins bins) {
        double range = bins.upperEdge(LAST_COUNTED_BIN);
        NeighbourSearch cells = NeighbourSearch.among(spheres, spec.domain());
        for (int i = 0; i < spheres.count(); i++) {
            for (int k = 0, found = cells.search(i, range); k < found; k++) {
                bins.addMembers(cells.distance(k), 1);
            }
        }
        double density = spheres.count() / spec.domain().box().volume();
        for (int bin = LAST_COUNTED_BIN + 1; bin < PAIR_DISTANCES.length; bin++) {
            double a = bins.upperEdge(bin - 1);
            double b = bins.upperEdge(bin);
            double cubes = b * b * b - a * a * a;
            bins.addMembers(
                    0.75 * (b * b * b * b - a * a * a * a) / cubes,
                    spheres.count() * density * 4 * Math.PI / 3 * cubes);
        }
    }

    /**
     * Rays start from the walls of a slab, since few rays from the particles would reach them. Reciprocity then gives
     * the factors from particle to wall.
     */
    private List<double[]> wallRows(double solidFraction) {
        double depth = 12 + 8 / solidFraction;
        double side = Math.sqrt(SLAB_PARTICLES * 4 * Math.PI / 3 / solidFraction / depth);
        String planes = "[{material: grey, plane: {point: [0, 0, 0], normal: [0, 0, 1]}},"
                + " {material: grey, plane: {point: [0, 0, " + depth + "], normal: [0, 0, -1]}}]";
        Case spec = bed(side, depth, "[x, y]", solidFraction * (1 - 2 * EXCLUDED / depth), planes);
        List<Wall> walls = Wall.build(spec, FileRef::readBytes);
        Spheres spheres = packer.apply(spec, walls);
        int count = wallEmissivities.length;
        double[] weights = new double[particleEmissivities.length * count];
        double[] ofParticles = IntStream.range(0, weights.length)
                .mapToDouble(row -> particleEmissivities[row / count])
                .toArray();
        double[] ofWall = IntStream.range(0, weights.length)
                .mapToDouble(row -> wallEmissivities[row % count])
                .toArray();
        DistanceBins bins = new DistanceBins(WALL_DISTANCES, weights.length);
        RayRandomStream random = new RayRandomStream(seed);
        Photon photon = new Photon(new Surfaces(spec.domain(), spheres, walls, 0), random);
        long each = Math.max(1, rays / 2);
        for (int wall = 0; wall < 2; wall++) {
            double level = wall * depth;
            for (int i = 0; i < spheres.count(); i++) {
                bins.addMembers(Math.abs(spheres.position[3 * i + 2] - level), 1);
            }
            Vec3 normal = new Vec3(0, 0, 1 - 2 * wall);
            Vec3 middle = new Vec3(side / 2, side / 2, level).plus(normal.times(1e-9));
            Beam beam = new Beam(
                    new WallShape.Sheet(middle, normal, new Vec3(1, 0, 0), side, side), false, normal, Math.PI / 2);
            for (long ray = 0; ray < each; ray++) {
                random.start(-1 - wall, 0, ray);
                Arrays.fill(weights, 1);
                beam.launch(photon, random);
                // The far wall ends a ray, as a deeper bed would.
                for (int struck = photon.fly();
                        struck != Photon.LOST && (struck < spheres.count() || struck == spheres.count() + wall); ) {
                    if (struck < spheres.count()) {
                        bins.absorb(Math.abs(spheres.position[3 * struck + 2] - level), weights, ofParticles);
                    }
                    struck = reflect(photon, random, weights, struck < spheres.count() ? ofParticles : ofWall);
                }
            }
        }
        double areaRatio = side * side / (4 * Math.PI);
        return IntStream.range(0, weights.length)
                .mapToObj(row -> bins.row(row, areaRatio * ofWall[row] / ofParticles[row] / (double) each))
                .toList();
    }

    /** Reduces the weights by what the surface absorbs, reflects the ray, and returns the next surface. */
    private static int reflect(Photon photon, RayRandomStream random, double[] weights, double[] absorptivity) {
        // The first row has the lowest emissivities, and so the largest weight.
        double survival = Math.min(1, weights[0] * (1 - absorptivity[0]) / FAINT);
        if (random.uniform() >= survival) {
            return Photon.LOST;
        }
        double raise = 1 / survival;
        for (int row = 0; row < weights.length; row++) {
            weights[row] *= (1 - absorptivity[row]) * raise;
        }
        photon.reflect();
        return photon.fly();
    }

    private Case bed(double side, double depth, String periodic, double solidFraction, String walls) {
        return CaseReader.parse("""
                format: 1
                seed: %s
                domain: {min: [0, 0, 0], max: [%s, %s, %s], periodic: %s}
                time: {end: 1, coupling_step: 1}
                materials: {grey: {density: 1, youngs_modulus: 1, poisson_ratio: 0}}
                particles: [{name: bed, material: grey, diameter: 2, fixed: true, fill: {solid_fraction: %s}}]
                walls: %s
                """.formatted(seed, side, side, depth, periodic, solidFraction, walls));
    }
}
