package dev.simoom.core.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.simoom.core.geometry.Bounds;
import dev.simoom.core.geometry.Box;
import dev.simoom.core.geometry.Domain;
import dev.simoom.core.geometry.Vec3;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class FluidMeshTest {
    private static final Box BOX = new Box(new Vec3(-1, 0, 2), new Vec3(1, 1, 3));
    private static final Domain DOMAIN = new Domain(BOX, true, false, true);
    private static final RectilinearMesh STRETCHED = new RectilinearMesh(
            new double[][] {{-1, -0.9, -0.6, 0, 0.2, 1}, {0, 0.001, 0.01, 0.1, 0.5, 1}, {2, 2.3, 2.6, 3}}, DOMAIN);

    private final Random random = new Random(1);

    /** Cells of a grid, with their centres shaken. */
    private static FluidMesh shaken(int nx, int ny, int nz) {
        FluidMesh grid = RectilinearMesh.uniform(BOX, new int[] {nx, ny, nz}, DOMAIN);
        Random shake = new Random(2);
        return new ScatteredMesh(
                IntStream.range(0, 3 * grid.cellCount())
                        .mapToDouble(at -> grid.centre(at / 3, at % 3) + shake.nextDouble(-0.2, 0.2) / ny)
                        .toArray(),
                IntStream.range(0, grid.cellCount()).mapToDouble(grid::volume).toArray(),
                BOX,
                DOMAIN);
    }

    static Stream<FluidMesh> meshes() {
        return Stream.of(
                STRETCHED,
                RectilinearMesh.uniform(BOX, new int[] {1, 1, 2}, DOMAIN),
                shaken(12, 6, 6),
                shaken(1, 3, 1));
    }

    private static double[] weights(FluidMesh mesh, Stencil stencil, Vec3 at) {
        stencil.moveTo(DOMAIN.wrap(0, at.x()), at.y(), DOMAIN.wrap(2, at.z()));
        double[] weights = new double[mesh.cellCount()];
        IntStream.range(0, stencil.size()).forEach(k -> weights[stencil.nodes[k]] += stencil.weights[k]);
        return weights;
    }

    private Vec3 inside(Box box) {
        return Vec3.of(axis -> box.min().get(axis) + random.nextDouble() * box.size(axis));
    }

    @ParameterizedTest
    @MethodSource("meshes")
    void weightsSumToOneAndNeverJumpAcrossCellsOrPeriodicFaces(FluidMesh mesh) {
        Stencil stencil = mesh.newStencil();
        Vec3 at = new Vec3(-0.3, 0.1, 2.2);
        double[] before = weights(mesh, stencil, at);
        double jump = 0;
        for (int step = 0; step < 8000; step++) {
            at = at.plus(new Vec3(3e-4, 1e-4, -2e-4));
            double[] now = weights(mesh, stencil, at);
            assertThat(DoubleStream.of(now).sum()).isCloseTo(1, within(1e-14));
            for (int cell = 0; cell < now.length; cell++) {
                jump = Math.max(jump, Math.abs(now[cell] - before[cell]));
            }
            before = now;
        }
        assertThat(jump).isBetween(1e-5, 0.02);
    }

    @ParameterizedTest
    @MethodSource("meshes")
    void theCellsAroundABoxHoldEveryStencilInItAlsoAfterATripOverTheWire(FluidMesh mesh) {
        FluidMesh copy = FluidMesh.fromDoubles(mesh.toDoubles(), DOMAIN);
        for (int trial = 0; trial < 20; trial++) {
            Bounds bounds = new Bounds();
            Stream.of(inside(BOX), inside(BOX)).forEach(at -> bounds.include(at.x(), at.y(), at.z()));
            int[] around = mesh.nodesAround(bounds.box());
            assertThat(around).isSorted().doesNotHaveDuplicates();
            for (int point = 0; point < 30; point++) {
                Vec3 at = inside(bounds.box());
                double[] weights = weights(copy, copy.newStencil(), at);
                assertThat(weights).isEqualTo(weights(mesh, mesh.newStencil(), at));
                assertThat(IntStream.of(around)
                                .mapToDouble(cell -> weights[cell])
                                .sum())
                        .isCloseTo(1, within(1e-14));
            }
        }
        assertThat(mesh.nodesAround(new Bounds().box())).isEmpty();
    }

    @Test
    void stretchedCellsInterpolateALinearFieldExactly() {
        double[] field = IntStream.range(0, STRETCHED.cellCount())
                .mapToDouble(c -> 2 * STRETCHED.centre(c, 0) - 3 * STRETCHED.centre(c, 1) + STRETCHED.centre(c, 2))
                .toArray();
        Stencil stencil = STRETCHED.newStencil();
        for (int point = 0; point < 200; point++) {
            Vec3 at = inside(new Box(new Vec3(-0.95, 0.0005, 2.15), new Vec3(0.6, 0.75, 2.8)));
            stencil.moveTo(at.x(), at.y(), at.z());
            assertThat(stencil.interpolate(field)).isCloseTo(at.dot(new Vec3(2, -3, 1)), within(1e-14));
        }
    }

    @Test
    void evenlySpreadMatterFillsScatteredCellsEvenly() {
        FluidMesh mesh = shaken(12, 6, 6);
        FluidMesh points = RectilinearMesh.uniform(BOX, new int[] {48, 24, 24}, DOMAIN);
        CellSums sums = new CellSums(mesh, 1, DOMAIN);
        sums.open(BOX.volume());
        for (int point = 0; point < points.cellCount(); point++) {
            double[] volume = {points.volume(point)};
            sums.deposit(points.centre(point, 0), points.centre(point, 1), points.centre(point, 2), volume, 0);
        }
        double[] received = sums.take();
        assertThat(DoubleStream.of(received).sum()).isCloseTo(BOX.volume(), within(1e-12));
        double squares = IntStream.range(0, received.length)
                .mapToDouble(cell -> Math.pow(received[cell] / mesh.volume(cell) - 1, 2))
                .average()
                .orElseThrow();
        assertThat(Math.sqrt(squares)).isLessThan(0.07);
    }
}
