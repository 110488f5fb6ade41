package dev.simoom.coupler.derived;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.simoom.core.geometry.Box;
import dev.simoom.core.geometry.Domain;
import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.mesh.CellSums;
import dev.simoom.core.mesh.FluidField;
import dev.simoom.core.mesh.FluidMesh;
import dev.simoom.core.mesh.PolyhedralMesh;
import dev.simoom.core.mesh.RectilinearMesh;
import dev.simoom.core.mesh.ScatteredMesh;
import dev.simoom.coupler.fluid.TestMesh;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What lift, torque and mixed sizes need of a mesh, on each kind of mesh. All fill the unit cube. */
class AnyMeshTest {
    private static final Box UNIT = new Box(Vec3.ZERO, new Vec3(1, 1, 1));
    private static final Domain CLOSED = new Domain(UNIT, false, false, false);
    private static final List<FluidMesh> MESHES = create();

    private static List<FluidMesh> create() {
        FluidMesh warped = new PolyhedralMesh(
                TestMesh.cube(TestMesh.Shape.HEXAHEDRA, 6, 0.2).join().shapes());
        int count = warped.cellCount();
        return List.of(
                RectilinearMesh.uniform(UNIT, new int[] {6, 6, 6}, CLOSED),
                warped,
                new PolyhedralMesh(
                        TestMesh.cube(TestMesh.Shape.TETRAHEDRA, 5, 0.1).join().shapes()),
                new ScatteredMesh(
                        IntStream.range(0, 3 * count)
                                .mapToDouble(at -> warped.centre(at / 3, at % 3))
                                .toArray(),
                        IntStream.range(0, count).mapToDouble(warped::volume).toArray(),
                        UNIT,
                        CLOSED));
    }

    static List<FluidMesh> meshes() {
        return MESHES;
    }

    private static Vec3 centre(FluidMesh mesh, int cell) {
        return Vec3.of(axis -> mesh.centre(cell, axis));
    }

    @ParameterizedTest
    @MethodSource("meshes")
    void aLinearFlowHasItsExactVorticity(FluidMesh mesh) {
        Vec3 spin = new Vec3(1, -2, 3);
        double[] velocity = new double[3 * mesh.cellCount()];
        Arrays.setAll(
                velocity,
                at -> spin.cross(centre(mesh, at / 3)).get(at % 3)
                        + centre(mesh, at / 3).get(at % 3));
        DerivedFields derived = new DerivedFields(Set.of(FluidField.VORTICITY), mesh, CLOSED);
        derived.update(velocity, 0);
        double[] expected = new double[velocity.length];
        Arrays.setAll(expected, at -> 2 * spin.get(at % 3));
        assertThat(derived.fields().get(FluidField.VORTICITY)).containsExactly(expected, within(1e-10));
    }

    /** Only a rectilinear mesh gives each particle's angular impulse exactly. The others give it in the mean. */
    @ParameterizedTest
    @MethodSource("meshes")
    void couplesGiveTheFluidTheirAngularImpulseAndNoMomentum(FluidMesh mesh) {
        Vec3 angular = new Vec3(1, -2, 2);
        CellSums sums = new CellSums(mesh, 3, CLOSED);
        sums.open(1e7, 1e7, 1e7);
        Random random = new Random(1);
        int particles = 1000;
        for (int k = 0; k < particles; k++) {
            Vec3 at = Vec3.of(axis -> random.nextDouble(0.25, 0.75));
            sums.deposit(at.x(), at.y(), at.z(), new double[3], 0);
            sums.depositCouples(at, 0.02, angular);
        }
        sums.add(sums.drain());
        double[] impulses = sums.take();
        Vec3 momentum = Vec3.ZERO;
        Vec3 moment = Vec3.ZERO;
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            momentum = momentum.plus(Vec3.at(impulses, 3 * cell));
            moment = moment.plus(centre(mesh, cell).cross(Vec3.at(impulses, 3 * cell)));
        }
        assertThat(momentum.length()).isLessThan(1e-9);
        assertThat(moment.times(1.0 / particles).minus(angular).length() / 3)
                .isLessThan(mesh instanceof RectilinearMesh ? 1e-9 : 0.01);
    }

    /** Equal volumes of two sizes lie in one corner, and only the larger size in the opposite one. */
    @ParameterizedTest
    @MethodSource("meshes")
    void theSauterDiameterIsLocalAndDefinedInEmptyCells(FluidMesh mesh) {
        CellSums sums = new CellSums(mesh, 2, CLOSED);
        sums.open(100, 1e5);
        sums.deposit(0.1, 0.1, 0.1, new double[] {1, 1 / 1e-3}, 0);
        sums.deposit(0.1, 0.1, 0.1, new double[] {1, 1 / 3e-3}, 0);
        sums.deposit(0.9, 0.9, 0.9, new double[] {1, 1 / 3e-3}, 0);
        double[] diameters = new SauterDiameter(mesh, CLOSED, 3e-3).of(List.of(sums.drain()));
        for (int cell = 0; cell < diameters.length; cell++) {
            assertThat(diameters[cell]).isBetween(1.4999e-3, 3.0001e-3);
            if (centre(mesh, cell).length() < 0.45) {
                assertThat(diameters[cell]).isCloseTo(1.5e-3, within(1e-8));
            } else if (centre(mesh, cell).minus(UNIT.max()).length() < 0.45) {
                assertThat(diameters[cell]).isCloseTo(3e-3, within(1e-8));
            }
        }
    }
}
