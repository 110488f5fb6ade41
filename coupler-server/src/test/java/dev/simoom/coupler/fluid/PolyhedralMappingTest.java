package dev.simoom.coupler.fluid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.simoom.core.geometry.Box;
import dev.simoom.core.geometry.Domain;
import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.mesh.CellLocator;
import dev.simoom.core.mesh.CellRanges;
import dev.simoom.core.mesh.CellSums;
import dev.simoom.core.mesh.CellThreads;
import dev.simoom.core.mesh.FluidField;
import dev.simoom.core.mesh.FluidMesh;
import dev.simoom.core.mesh.Patch;
import dev.simoom.core.mesh.Polyhedra;
import dev.simoom.core.mesh.PolyhedralMesh;
import dev.simoom.core.mesh.RectilinearMesh;
import dev.simoom.core.mesh.Spreading;
import dev.simoom.core.mesh.Stencil;
import dev.simoom.coupler.fluid.TestMesh.Shape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Interpolation and deposition on meshes that come with their faces. */
class PolyhedralMappingTest {
    private static final double[] DILUTE = {};
    private static final Patch INLET = new Patch("inlet", Patch.Kind.INLET);

    /** A mesh as the coupler holds it, with its shapes. */
    record Sample(Polyhedra shapes, JoinedPolyhedra parts, JoinedMesh joined, Domain domain) {
        static Sample of(TestMesh source) {
            JoinedPolyhedra parts = source.join();
            Polyhedra shapes = parts.shapes();
            Domain domain = new Domain(shapes.bounds(), shapes.isCyclic(0), shapes.isCyclic(1), shapes.isCyclic(2));
            return new Sample(shapes, parts, JoinedMesh.of(parts, domain), domain);
        }

        FluidMesh mesh() {
            return joined.mesh();
        }

        double[] inCells(ToDoubleFunction<Vec3> field) {
            return IntStream.range(0, shapes.cellCount())
                    .mapToDouble(cell -> field.applyAsDouble(Vec3.of(axis -> mesh().centre(cell, axis))))
                    .toArray();
        }

        double[] onBoundary(ToDoubleFunction<Vec3> field) {
            double[] values = new double[mesh().nodes().boundary().size()];
            int[] places = joined.boundaryNumbering().get(0);
            for (int k = 0; k < places.length; k++) {
                if (places[k] >= 0) {
                    values[places[k]] = field.applyAsDouble(
                            shapes.apex(parts.boundaryFaces().get(0)[k]));
                }
            }
            return values;
        }

        /** Reads a field at any point, as a particle does. */
        ToDoubleFunction<Vec3> reader(FluidField field, double[] cells, double[] boundary) {
            NodeFields fields = new NodeFields(mesh().nodes(), Spreading.of(mesh(), 0), 1, Optional.empty());
            fields.setBoundary(Map.of(field, boundary), 0);
            double[] values = fields.of(field, cells, DILUTE);
            Stencil stencil = mesh().newStencil();
            return at -> {
                stencil.moveTo(at.x(), at.y(), at.z());
                return stencil.interpolate(values, field.components(), 0);
            };
        }

        ToDoubleFunction<Vec3> reader(ToDoubleFunction<Vec3> field) {
            return reader(FluidField.PRESSURE, inCells(field), onBoundary(field));
        }

        List<Vec3> points(int count) {
            Random random = new Random(count);
            Box box = shapes.bounds();
            CellLocator locator = new CellLocator(shapes);
            return Stream.generate(() -> Vec3.of(axis -> box.min().get(axis) + box.size(axis) * random.nextDouble()))
                    .filter(at -> locator.find(at.x(), at.y(), at.z()) >= 0)
                    .limit(count)
                    .toList();
        }

        double[] deposit(List<Vec3> points, double radius) {
            CellSums sums = new CellSums(mesh(), 1, domain);
            sums.open(5 * radius * radius * radius * points.size());
            points.forEach(at -> sums.depositSphere(at.x(), at.y(), at.z(), radius, 1));
            CellSums received = new CellSums(FluidMesh.fromDoubles(mesh().toDoubles(), domain), 1, domain);
            received.add(sums.drain());
            return received.take();
        }
    }

    private static final List<Named<Sample>> MESHES = Stream.of(
                    Named.of("tetrahedra", TestMesh.cube(Shape.TETRAHEDRA, 4, 0.25)),
                    Named.of("prisms", TestMesh.cube(Shape.PRISMS, 4, 0.2)),
                    Named.of("warped hexahedra", TestMesh.cube(Shape.HEXAHEDRA, 4, 0.3)),
                    Named.of("O-grid", TestMesh.pipe(4, 2, 4, 2)),
                    Named.of("O-grid of long cells", TestMesh.pipe(4, 2, 3, 15)),
                    Named.of(
                            "polyhedra",
                            TestMesh.cube(Shape.HEXAHEDRA, 6, 0.1)
                                    .merge(at -> (int) (3 * at.x() + 0.5 * ((int) (3 * at.y()) % 2))
                                            + 10 * (int) (3 * at.y())
                                            + 100 * (int) (3 * at.z()))),
                    Named.of(
                            "stretched box",
                            new TestMesh()
                                    .block(
                                            Shape.HEXAHEDRA,
                                            4,
                                            3,
                                            2,
                                            at -> new Vec3(at.x() * (4 + at.x()), at.y(), at.z()))))
            .map(named -> {
                named.getPayload().patchAt = at -> at.z() == 0 ? INLET : TestMesh.WALL;
                return Named.of(named.getName(), Sample.of(named.getPayload()));
            })
            .toList();

    static List<Named<Sample>> meshes() {
        return MESHES;
    }

    @ParameterizedTest
    @MethodSource("meshes")
    void aLinearFieldIsExactRightUpToTheBoundary(Sample sample) {
        ToDoubleFunction<Vec3> field = at -> 1 + at.dot(new Vec3(2, -3, 0.7));
        ToDoubleFunction<Vec3> reader = sample.reader(field);
        for (Vec3 at : sample.points(1000)) {
            assertThat(reader.applyAsDouble(at)).isCloseTo(field.applyAsDouble(at), within(1e-11));
        }
    }

    @ParameterizedTest
    @MethodSource("meshes")
    void aWallsValueHoldsAllOverItAndFieldsDoNotJump(Sample sample) {
        Random random = new Random(1);
        ToDoubleFunction<Vec3> reader = sample.reader(
                FluidField.K,
                sample.inCells(at -> Math.pow(random.nextDouble(), 8)),
                sample.onBoundary(at -> at.z() < 1e-9 ? random.nextDouble() : 0));
        Polyhedra shapes = sample.shapes;
        for (int face = 0; face < shapes.faces().count(); face++) {
            Vec3 at = shapes.apex(face)
                    .times(0.2)
                    .plus(shapes.faces().corner(face, 0).times(0.7))
                    .plus(shapes.faces().corner(face, 1).times(0.1));
            Vec3 across = shapes.faces().area(face).unit().times(1e-8);
            assertThat(reader.applyAsDouble(at.minus(across)))
                    .isNotNegative()
                    .isCloseTo(reader.applyAsDouble(at.plus(across)), within(1e-5));
            if (face < shapes.boundaryCount() && shapes.patch(face).equals(TestMesh.WALL)) {
                assertThat(reader.applyAsDouble(at)).isCloseTo(0, within(1e-12));
            }
        }
    }

    @ParameterizedTest
    @MethodSource("meshes")
    void depositsAreConservedAndDoNotDependOnTheWorkers(Sample sample) {
        // Some lie outside the mesh.
        List<Vec3> points = sample.points(200).stream().map(at -> at.times(1.1)).toList();
        double[] whole = sample.deposit(points, 0.05);
        assertThat(DoubleStream.of(whole).sum()).isCloseTo(200 * 4 * Math.PI / 3 * 1.25e-4, within(1e-15));
        assertThat(DoubleStream.of(whole).min().orElseThrow()).isNotNegative();

        CellSums received = new CellSums(sample.mesh(), 1, sample.domain);
        CellSums worker = new CellSums(sample.mesh(), 1, sample.domain);
        worker.open(5 * 0.05 * 0.05 * 0.05 * points.size());
        for (Vec3 at : points) {
            worker.depositSphere(at.x(), at.y(), at.z(), 0.05, 1);
            received.add(worker.drain());
        }
        assertThat(received.take()).isEqualTo(whole);
    }

    @Test
    void aCoarseCellNeedNotListItsHangingVertices() {
        TestMesh source = new TestMesh()
                .block(Shape.HEXAHEDRA, 1, 1, 1, at -> at)
                .block(Shape.HEXAHEDRA, 2, 2, 2, at -> at.plus(new Vec3(1, 0, 0)));
        // The coarse cell takes the fine cells' four faces for its side at x = 1. Its other faces stay as they are.
        List<List<Vec3>> coarse = new ArrayList<>(source.cells.get(0));
        coarse.remove(1);
        for (int cell = 1; cell < 9; cell += 2) {
            List<Vec3> face = new ArrayList<>(source.cells.get(cell).get(0));
            Collections.reverse(face);
            coarse.add(face);
        }
        source.cells.set(0, coarse);
        aLinearFieldIsExactRightUpToTheBoundary(Sample.of(source));
    }

    @Test
    void aBoxOfRectangularCellsKeepsTheFastPathUnlessItHasABaffle() {
        TestMesh box = TestMesh.cube(Shape.HEXAHEDRA, 4, 0);
        assertThat(Sample.of(box).mesh()).isInstanceOf(RectilinearMesh.class);
        box.baffleAt = at -> at.x() == 0.5 && at.y() < 0.5;
        assertThat(Sample.of(box).mesh()).isInstanceOf(PolyhedralMesh.class);
    }

    @Test
    void nothingReachesThroughABaffle() {
        TestMesh source = TestMesh.cube(Shape.TETRAHEDRA, 4, 0);
        source.baffleAt = at -> at.x() == 0.5;
        Sample sample = Sample.of(source);
        List<Vec3> left = sample.points(600).stream().filter(at -> at.x() < 0.5).toList();
        double[] cells = sample.inCells(at -> at.x() < 0.5 ? 1 : 100);
        ToDoubleFunction<Vec3> reader = sample.reader(FluidField.PRESSURE, cells, new double[0]);
        left.forEach(at -> assertThat(reader.applyAsDouble(at)).isCloseTo(1, within(1e-12)));

        double[] voids = new VoidFraction(
                        sample.mesh(), 0.2, 0.2, CellRanges.all(sample.mesh().cellCount(), CellThreads.ONE))
                .of(sample.deposit(left.subList(0, 40), 0.1))
                .values();
        for (int cell = 0; cell < cells.length; cell++) {
            assertThat(voids[cell] == 1).isEqualTo(cells[cell] == 100);
        }
    }

    @Test
    void aTwoDimensionalCyclicMeshIsSeamlessAndFillsEvenly() {
        TestMesh source = new TestMesh()
                .block(Shape.PRISMS, 6, 4, 1, at -> new Vec3(at.x(), at.y() * (1 + at.y()) / 2, 0.1 * at.z()));
        source.patchAt = at -> at.z() < 1e-9 || at.z() > 0.1 - 1e-9
                ? new Patch("sides", Patch.Kind.EMPTY)
                : at.x() % 1 == 0 ? new Patch("ends", Patch.Kind.CYCLIC) : TestMesh.WALL;
        Sample sample = Sample.of(source);
        // This field is linear across the seam, and jumps in the middle.
        ToDoubleFunction<Vec3> field = at -> 3 * at.y() + (at.x() < 0.5 ? at.x() : at.x() - 1);
        ToDoubleFunction<Vec3> reader = sample.reader(field);
        sample.points(500).stream()
                .filter(at -> Math.abs(at.x() - 0.5) > 1.0 / 3)
                .forEach(at -> assertThat(reader.applyAsDouble(at)).isCloseTo(field.applyAsDouble(at), within(1e-12)));

        List<Vec3> even = IntStream.range(0, 120 * 120)
                .mapToObj(k -> new Vec3((k % 120 + 0.5) / 120, (Math.floorDiv(k, 120) + 0.5) / 120, 0.01))
                .toList();
        assertEven(sample, sample.deposit(even, 1e-6), 0.005);
    }

    @Test
    void evenlySpreadMatterFillsUnequalTetrahedraEvenly() {
        Sample sample = Sample.of(TestMesh.cube(Shape.TETRAHEDRA, 2, 0.3));
        List<Vec3> even = IntStream.range(0, 27_000)
                .mapToObj(k -> Vec3.of(axis -> ((axis == 0 ? k : axis == 1 ? k / 30 : k / 900) % 30 + 0.5) / 30))
                .toList();
        assertEven(sample, sample.deposit(even, 1e-6), 0.01);
    }

    private static void assertEven(Sample sample, double[] amounts, double tolerance) {
        double density = DoubleStream.of(amounts).sum() / sample.shapes.bounds().volume();
        for (int cell = 0; cell < amounts.length; cell++) {
            assertThat(amounts[cell] / sample.mesh().volume(cell) / density).isCloseTo(1, within(tolerance));
        }
    }

    @Test
    void onThinCellsAParticleIsSpreadAsWidelyAsOnCellsOfTwoDiameters() {
        // Cells a tenth of a diameter thick. The variance on cells of two diameters is 4/6 of a squared diameter.
        Sample sample = Sample.of(new TestMesh().block(Shape.HEXAHEDRA, 100, 1, 1, at -> at.times(10)));
        double[] amounts = new double[100];
        amounts[50] = 1;
        Spreading.of(sample.mesh(), 1).spread(amounts, 1);
        double[] squares = sample.inCells(at -> Math.pow(at.x() - 5.05, 2));
        assertThat(IntStream.range(0, 100)
                        .mapToDouble(cell -> amounts[cell] * squares[cell])
                        .sum())
                .isCloseTo((4 - 0.01) / 6, within(1e-6));
        assertThat(DoubleStream.of(amounts).min().orElseThrow()).isNotNegative();
    }

    @Test
    void aBedResistsEvenAJetNarrowerThanAParticleAndMomentumIsKept() {
        Sample sample = Sample.of(TestMesh.cube(Shape.HEXAHEDRA, 6, 0.2));
        Spreading spreading = Spreading.of(sample.mesh(), 0.5);
        double[] mass = new double[216];
        Arrays.setAll(mass, sample.mesh()::volume);
        double[] velocity = new double[3 * mass.length];
        velocity[3 * 100] = 1;
        double[] felt = spreading.average(velocity, 3);
        double[] impulse = IntStream.range(0, felt.length)
                .mapToDouble(at -> -mass[at / 3] * felt[at])
                .toArray();
        double[] given = impulse.clone();
        CellDrag.anywhere(given, mass.clone())
                .spreadInBed(spreading, velocity, CellRanges.all(mass.length, CellThreads.ONE));
        assertThat(given[3 * 100]).isCloseTo(-mass[100], within(1e-15));
        assertThat(DoubleStream.of(given).sum()).isCloseTo(-mass[100], within(1e-15));
    }

    @Test
    void aWallHoldsBackADiluteFlowButNotTheFlowThroughABed() {
        FluidMesh mesh = Sample.of(TestMesh.cube(Shape.HEXAHEDRA, 3, 0)).mesh();
        NodeFields fields = new NodeFields(mesh.nodes(), Spreading.of(mesh, 0), 0.1, Optional.empty());
        double[] velocity = DoubleStream.generate(() -> 1).limit(81).toArray();
        Stencil onWall = mesh.newStencil();
        onWall.moveTo(0, 0.5, 0.5);
        for (double voids : new double[] {1, 0.4}) {
            double[] values = fields.of(
                    FluidField.VELOCITY,
                    velocity,
                    DoubleStream.generate(() -> voids).limit(27).toArray());
            assertThat(onWall.interpolate(values, 3, 0)).isCloseTo(0, within(1e-12));
            assertThat(onWall.interpolate(values, 3, 1)).isCloseTo(voids == 1 ? 0 : 1, within(1e-9));
        }
    }
}
