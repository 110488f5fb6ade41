package dev.simoom.coupler.fluid;

import static org.assertj.core.api.Assertions.assertThat;

import dev.simoom.core.geometry.Bounds;
import dev.simoom.core.geometry.Box;
import dev.simoom.core.geometry.Domain;
import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.mesh.CellSums;
import dev.simoom.core.mesh.Deposits;
import dev.simoom.core.mesh.FluidMesh;
import dev.simoom.core.mesh.MeshPiece;
import dev.simoom.core.mesh.NodeWindow;
import dev.simoom.core.mesh.Patch;
import dev.simoom.core.mesh.Polyhedra;
import dev.simoom.core.mesh.PolyhedralMesh;
import dev.simoom.core.mesh.RectilinearMesh;
import dev.simoom.core.mesh.ScatteredMesh;
import dev.simoom.core.mesh.Stencil;
import dev.simoom.coupler.fluid.TestMesh.Shape;
import dev.simoom.coupler.mapping.WorkerPieces;
import dev.simoom.proto.message.Payload;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A worker that holds a piece of the mesh must read and deposit exactly as one with the whole mesh. */
class MeshPieceTest {
    private static final Box CUBE = new Box(Vec3.ZERO, new Vec3(1, 1, 1));
    private static final double RADIUS = 0.01;

    private final Random random = new Random(1);

    record Sample(FluidMesh mesh, Domain domain) {}

    static Stream<Named<Sample>> meshes() {
        Domain periodic = new Domain(CUBE, true, false, false);
        RectilinearMesh grid = RectilinearMesh.uniform(CUBE, new int[] {14, 14, 14}, periodic);
        // Centres on a grid are at equal distances from many points.
        FluidMesh centres = new ScatteredMesh(
                IntStream.range(0, 3 * grid.cellCount())
                        .mapToDouble(at -> grid.centre(at / 3, at % 3))
                        .toArray(),
                IntStream.range(0, grid.cellCount()).mapToDouble(grid::volume).toArray(),
                CUBE,
                periodic);
        return Stream.of(
                Named.of(
                        "grid",
                        new Sample(grid.withBoundary(axis -> true, (side, cell) -> Patch.Kind.WALL, true), periodic)),
                Named.of("centres", new Sample(centres, periodic)),
                Named.of("tetrahedra", withFaces(TestMesh.cube(Shape.TETRAHEDRA, 6, 0.25))),
                Named.of("pipe", withFaces(TestMesh.pipe(4, 2, 10, 4))));
    }

    private static Sample withFaces(TestMesh source) {
        Polyhedra shapes = source.join().shapes();
        return new Sample(new PolyhedralMesh(shapes), new Domain(shapes.bounds(), false, false, false));
    }

    /** A corner of the bounds. In the pipe, much of it is outside the mesh. */
    private static Box corner(Sample sample) {
        Box bounds = sample.mesh.bounds();
        return new Box(bounds.min(), Vec3.of(axis -> bounds.min().get(axis) + 0.2 * bounds.size(axis)));
    }

    private static MeshPiece received(Sample sample, WorkerPieces pieces, Box particles) {
        Payload command = new Payload();
        pieces.pack(0, particles, command);
        return MeshPiece.fromDoubles(command.doubles(MeshPiece.ARRAY), sample.domain, () -> (from, to) -> true);
    }

    private List<Vec3> points(Box box, int count) {
        return Stream.generate(() -> Vec3.of(axis -> box.min().get(axis) + box.size(axis) * random.nextInt(57) / 57))
                .limit(count)
                .toList();
    }

    @ParameterizedTest
    @MethodSource("meshes")
    void aPieceHasFewNodesAndGivesTheWholeMeshsValues(Sample sample) {
        Box box = corner(sample);
        WorkerPieces pieces = new WorkerPieces(sample.mesh, sample.domain, RADIUS);
        NodeWindow window = received(sample, pieces, box).window(box);
        double[] whole = random.doubles(sample.mesh.nodes().count()).toArray();
        double[] part = pieces.window(0, box).gather(whole, 1);
        assertThat(part.length).isEqualTo(window.size()).isLessThan(whole.length / 2);
        Stencil local = window.newStencil();
        Stencil global = sample.mesh.newStencil();
        for (Vec3 at : points(box, 200)) {
            local.moveTo(at.x(), at.y(), at.z());
            global.moveTo(at.x(), at.y(), at.z());
            assertThat(local.interpolate(part)).isEqualTo(global.interpolate(whole));
        }
        Payload next = new Payload();
        pieces.pack(0, box, next);
        assertThat(next.names()).isEmpty();
    }

    @ParameterizedTest
    @MethodSource("meshes")
    void depositsAreTheSameInsideAndOutsideThePiece(Sample sample) {
        List<Vec3> points = Stream.concat(
                        points(corner(sample), 60).stream(), points(sample.mesh.bounds(), 60).stream())
                .toList();
        for (Box held : List.of(corner(sample), new Bounds().box())) {
            NodeWindow window = received(sample, new WorkerPieces(sample.mesh, sample.domain, RADIUS), held)
                    .depositWindow(sample.mesh.bounds().grow(RADIUS));
            for (int components : new int[] {1, 3}) {
                CellSums direct = new CellSums(sample.mesh, components, sample.domain);
                CellSums sent = new CellSums(sample.mesh, components, sample.domain);
                Deposits worker = new Deposits(window, components, sample.domain);
                deposit(points, direct, components);
                deposit(points, worker, components);
                sent.add(worker.drain());
                assertThat(sent.take()).isEqualTo(direct.take());
            }
        }
    }

    private static void deposit(List<Vec3> points, Deposits sums, int components) {
        sums.open(1e3, 1e3, 1e3);
        for (Vec3 at : points) {
            if (components == 1) {
                sums.depositSphere(at.x(), at.y(), at.z(), RADIUS, 0.5);
            } else {
                sums.deposit(at.x(), at.y(), at.z(), new double[] {1e-9 * at.x(), -at.y(), 0}, 0);
                sums.depositCouples(at, RADIUS, new Vec3(1e-3, 0, -1e-3));
            }
        }
    }
}
