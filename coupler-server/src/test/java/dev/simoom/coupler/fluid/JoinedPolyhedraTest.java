package dev.simoom.coupler.fluid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.input.InputException;
import dev.simoom.core.mesh.CellLocator;
import dev.simoom.core.mesh.Patch;
import dev.simoom.core.mesh.Polyhedra;
import dev.simoom.coupler.fluid.TestMesh.Shape;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class JoinedPolyhedraTest {
    private static void assertRefused(List<PolyhedralPart> parts, String why) {
        assertThatThrownBy(() -> JoinedPolyhedra.of(parts))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(why);
    }

    @Test
    void theMeshIsTheSameOnAnyNumberOfRanks() {
        TestMesh mesh = TestMesh.cube(Shape.TETRAHEDRA, 3, 0.2);
        Polyhedra one = mesh.join().shapes();
        Polyhedra five = JoinedPolyhedra.of(mesh.parts(5, 1)).shapes();
        assertThat(five.toDoubles()).isEqualTo(one.toDoubles());
        assertThat(Polyhedra.fromDoubles(one.toDoubles(), 0).toDoubles()).isEqualTo(one.toDoubles());
        assertThat(one.faces().vertexCount()).isEqualTo(64);
        assertThat(one.boundaryCount()).isEqualTo(6 * 9 * 2);
        for (int face = 0; face < one.boundaryCount(); face++) {
            Vec3 outward = one.apex(face).minus(new Vec3(0.5, 0.5, 0.5));
            assertThat(one.faces().area(face).dot(outward)).isPositive();
        }
    }

    @Test
    void ranksMayRoundTheirVerticesDifferently() {
        List<PolyhedralPart> parts = TestMesh.cube(Shape.HEXAHEDRA, 3, 0.2).parts(2, 1);
        double[] vertices = parts.get(1).faces().vertices();
        Arrays.setAll(vertices, at -> (float) vertices[at]);
        assertThat(JoinedPolyhedra.of(parts).shapes().faces().vertexCount()).isEqualTo(64);
    }

    @Test
    void pointsAreFoundInConcaveCells() {
        // Nested L shapes, whose centres lie outside them.
        Polyhedra mesh = TestMesh.cube(Shape.HEXAHEDRA, 4, 0)
                .merge(at -> (int) (4 * Math.max(at.x(), at.y())))
                .join()
                .shapes();
        CellLocator locator = new CellLocator(mesh);
        Random random = new Random(1);
        for (int n = 0; n < 500; n++) {
            Vec3 at = Vec3.of(axis -> random.nextDouble());
            int layer = (int) (4 * Math.max(at.x(), at.y()));
            assertThat(Math.round(16 * mesh.volume(locator.find(at.x(), at.y(), at.z()))))
                    .isEqualTo(2 * layer + 1);
        }
        assertThat(locator.find(0.5, 0.5, 1.001)).isEqualTo(-1);
    }

    @Test
    void cyclicFacesArePairedAcrossRanks() {
        TestMesh mesh = new TestMesh().block(Shape.PRISMS, 3, 3, 1, at -> at);
        mesh.patchAt = at -> at.z() % 1 == 0
                ? new Patch("sides", Patch.Kind.EMPTY)
                : at.x() % 1 == 0 ? new Patch("end" + at.x(), Patch.Kind.CYCLIC) : TestMesh.WALL;
        Polyhedra shapes = JoinedPolyhedra.of(mesh.parts(3, 1)).shapes();
        assertThat(List.of(shapes.isCyclic(0), shapes.isCyclic(1), shapes.isEmpty(1), shapes.isEmpty(2)))
                .containsExactly(true, false, false, true);
        for (int face = 0; face < shapes.boundaryCount(); face++) {
            if (shapes.patch(face).kind() == Patch.Kind.CYCLIC) {
                assertThat(shapes.apex(face)
                                .minus(shapes.apex(shapes.partner(face)))
                                .length())
                        .isEqualTo(1);
            }
        }
    }

    @Test
    void unsoundMeshesAreRefusedWithTheCause() {
        TestMesh mesh = TestMesh.cube(Shape.HEXAHEDRA, 2, 0);
        assertRefused(mesh.parts(2, 0).subList(0, 1), "no other rank has a face that matches it");

        mesh.patchAt = at -> at.x() == 0 || at.y() == 0 ? new Patch("turn", Patch.Kind.CYCLIC) : TestMesh.WALL;
        assertRefused(mesh.parts(1, 0), "Rotational ones are not supported");

        mesh.patchAt = at -> at.z() % 1 == 0 ? new Patch("sides", Patch.Kind.EMPTY) : TestMesh.WALL;
        assertRefused(mesh.parts(1, 0), "must be one cell thick");

        mesh.patchAt = at -> new Patch("same", at.x() == 0 ? Patch.Kind.INLET : Patch.Kind.WALL);
        assertRefused(mesh.parts(1, 0), "an earlier one of that name");

        mesh.patchAt = at -> TestMesh.WALL;
        List<PolyhedralPart> parts = mesh.parts(1, 0);
        parts.get(0).volumes()[3] *= 1e-3;
        assertRefused(parts, "but its faces enclose");

        mesh.cells.set(0, mesh.cells.get(0).subList(0, 4));
        assertRefused(mesh.parts(1, 0), "is not closed by its 4 faces");
    }
}
