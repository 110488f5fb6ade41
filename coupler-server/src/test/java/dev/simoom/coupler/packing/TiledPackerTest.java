package dev.simoom.coupler.packing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.input.Origin;
import dev.simoom.core.particles.ParticleBatch;
import dev.simoom.core.spec.Case;
import dev.simoom.core.spec.particles.Placement;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TiledPackerTest {
    private static final double MM = 1e-3;

    private static Case bed(String domain, String diameter, String fill) {
        return Cases.parse(
                domain + "\nparticles: [{name: bed, material: m, diameter: " + diameter + ", fill: {" + fill + "}}]");
    }

    private static Packing pack(Case spec, Spheres obstacles, int perTile, int threads) {
        return pack(spec, obstacles, perTile, threads, -1);
    }

    private static Packing pack(Case spec, Spheres obstacles, int perTile, int threads, int evenAxis) {
        Placement.RandomFill fill =
                (Placement.RandomFill) spec.particles().get(0).placement();
        PlacementRegion space = new PlacementRegion(
                spec.domain(),
                fill.region(),
                new PresentWalls(Cases.walls(spec), spec.domain()),
                new SphereGrid(spec.domain()));
        SizeTable sizes = new SizeTable(fill.sizes());
        RandomStream random = new RandomStream(1, 0, RandomStream.Purpose.POSITION);
        double fraction = fill.solidFraction().orElseThrow();
        long count = Math.round(fraction * fill.region().volume() * space.freeShare(obstacles) / sizes.meanVolume());
        return new RandomPacking(
                        space,
                        obstacles,
                        count,
                        serial -> sizes.diameter(random.even(serial)),
                        random,
                        fraction,
                        evenAxis,
                        0,
                        new Origin("fill", ""))
                .packInTiles(0, perTile, threads);
    }

    private static ParticleBatch batch(Spheres... sets) {
        ParticleBatch all = new ParticleBatch();
        for (Spheres set : sets) {
            set.forEach((centre, radius) -> {
                int i = all.add(all.size(), 0);
                all.set(i, ParticleBatch.X, Vec3.at(centre, 0));
                all.set(i, ParticleBatch.DIAMETER, 2 * radius);
            });
        }
        return all;
    }

    private static Spheres spheres(Packing packing) {
        return ((Packing.Packed) packing).spheres();
    }

    @Test
    void overlapsNothingAndIsTheSameOnAnyNumberOfThreads() {
        // Five tiles along a periodic axis need three colours.
        Case spec = bed("""
                domain: {min: [0, 0, 0], max: [65 mm, 26 mm, 3 mm], periodic: [x]}
                walls: [{name: side, material: m, plane: {point: [0, 5 mm, 0], normal: [0, 1, 0]}}]""", "{distribution: uniform, min: 0.7 mm, max: 1.2 mm, by: number}", "solid_fraction: 0.4");
        Spheres obstacle = Spheres.of(new double[] {0, 13 * MM, 1.5 * MM}, new double[] {4 * MM});
        Spheres packed = spheres(pack(spec, obstacle, 1, 1));
        ParticleBatch bed = batch(packed);
        assertThat(batch(spheres(pack(spec, obstacle, 1, 3))).toWords()).isEqualTo(bed.toWords());
        assertThat(Cases.leastGap(batch(obstacle, packed), 0, spec.domain())).isGreaterThan(-1e-15);
        assertThat(IntStream.range(0, bed.size())
                        .mapToDouble(i -> bed.get(i, ParticleBatch.Y) - 0.5 * bed.get(i, ParticleBatch.DIAMETER))
                        .min()
                        .orElseThrow())
                .isBetween(5 * MM - 1e-15, 5.05 * MM);
        // The obstacle cuts a barrel from the slab.
        double free = 65 * 21 * 3 - Math.PI * (16 * 3 - 2 * 1.5 * 1.5 * 1.5 / 3);
        assertThat(Cases.volume(bed) / (free * MM * MM * MM)).isCloseTo(0.4, within(0.002));
    }

    /** As the pattern of a wide round inlet: the tiles at the corners hold only a part of the circle. */
    @Test
    void fillsACylinderEvenly() {
        Case spec = bed(
                "domain: {min: [0, 0, 0], max: [34 mm, 34 mm, 3 mm], periodic: [z]}",
                "1 mm",
                "solid_fraction: 0.35, cylinder: {from: [17 mm, 17 mm, 0], to: [17 mm, 17 mm, 3 mm], radius: 17 mm}");
        ParticleBatch bed = batch(spheres(pack(spec, Spheres.NONE, 1, 2, 2)));
        assertThat(Cases.leastGap(bed, 0, spec.domain())).isGreaterThan(-1e-15);
        double[] radii = IntStream.range(0, bed.size())
                .mapToDouble(i -> Math.hypot(bed.get(i, 0) / MM - 17, bed.get(i, 1) / MM - 17))
                .sorted()
                .toArray();
        assertThat(radii[radii.length - 1]).isBetween(16.4, 16.5 + 1e-9);
        assertThat(radii[radii.length / 2]).isCloseTo(16.5 / Math.sqrt(2), within(0.3));
    }

    @Test
    void saysWhenATileJams() {
        Case spec = bed("domain: {min: [0, 0, 0], max: [24 mm, 4 mm, 4 mm]}", "1 mm", "solid_fraction: 0.7");
        assertThat(pack(spec, Spheres.NONE, 1, 2))
                .isInstanceOfSatisfying(
                        Packing.Jammed.class,
                        jammed -> assertThat(0.7 * jammed.fittingShare()).isBetween(0.4, 0.68));
    }

    /** Averages the solid fraction over the borders of each kind, in slices that are one diameter thick. */
    @Tag("system")
    @ParameterizedTest
    @CsvSource({"0.4, 24", "0.6, 8"})
    void hasNoSeamsAtTheBordersOfItsTiles(double fraction, int tiles) {
        int edge = 14;
        int width = 14;
        Case spec = bed(
                "domain: {min: [0, 0, 0], max: [" + edge * tiles + " mm, " + width + " mm, " + width
                        + " mm], periodic: [x, y, z]}",
                "1 mm",
                "solid_fraction: " + fraction);
        int perTile = (int) (1.01 * fraction * edge * width * width * 6 / Math.PI);
        // Tiles of the two colours alternate. Slice 0 begins at a border, and so does slice "edge".
        double[] slices = new double[2 * edge];
        spheres(pack(spec, Spheres.NONE, perTile, 2)).forEach((centre, radius) -> {
            double x = centre[0] / MM - 0.5;
            long slice = (long) Math.floor(x);
            double cap = slice + 1 - x;
            double below = Math.PI * cap * cap * (1.5 - cap) / 3;
            slices[Math.floorMod(slice, slices.length)] += below;
            slices[Math.floorMod(slice + 1, slices.length)] += Math.PI / 6 - below;
        });
        Arrays.setAll(slices, i -> slices[i] / (0.5 * tiles * width * width));
        // A slice's own noise is about 0.004. Packing one tile after another against its neighbours gives 0.027.
        assertThat(Arrays.stream(slices).boxed())
                .allSatisfy(slice -> assertThat(slice).isCloseTo(fraction, within(0.015)));
    }
}
