package dev.simoom.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.simoom.proto.link.Transport;
import dev.simoom.proto.message.Message;
import dev.simoom.proto.v1.MeshPart;
import dev.simoom.proto.v1.MeshPatch;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

@Timeout(60)
class PolyhedralMeshTest {
    /** Two tetrahedra that share face 0. Face 6 borders another rank, and no face uses the last vertex. */
    private static final class Tetrahedra {
        double[] centres = {0.25, 0.25, 0.25, 0.25, 0.25, -0.5};
        final double[] volumes = {1.0 / 6, 1.0 / 3};
        double[] vertices = {0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, -2, 9, 9, 9};
        final int[] offsets = {0, 3, 6, 9, 12, 15, 18, 21};
        final int[] corners = {0, 1, 2, 0, 1, 3, 1, 2, 3, 2, 0, 3, 0, 1, 4, 1, 2, 4, 2, 0, 4};
        final int[] owner = {0, 0, 0, 0, 1, 1, 1};
        int[] neighbour = {1, -1, -1, -1, -1, -1, -1};
        final int[] patch = {-1, 0, 1, 0, 0, 0, -1};
        String outlet = "top";

        Mesh mesh() {
            return Mesh.polyhedral(
                    centres,
                    volumes,
                    vertices,
                    new Faces(offsets, corners, owner, neighbour, patch),
                    List.of(new Patch("walls", Patch.Kind.WALL), new Patch(outlet, Patch.Kind.OUTLET)));
        }
    }

    private final ScriptedCoupler coupler = new ScriptedCoupler(Transport.inProcess(), List.of());
    private final Participant participant =
            Participant.connect(Transport.inProcess(), coupler.address(), "test", Capability.OWN_MESH);

    @AfterEach
    void stop() {
        participant.close();
        coupler.close();
    }

    private void writeFields() {
        participant.write(Field.VELOCITY, new double[6]);
        participant.write(Field.PRESSURE, new double[2]);
        participant.writeMomentum(0, 0, 0);
    }

    private void assertBothSidesAreTold(Runnable call, String message) {
        assertThatThrownBy(call::run).hasMessageContaining(message);
        assertThat(coupler.next().envelope().getFailure().getMessage()).contains(message);
    }

    @Test
    void theCouplerGetsTheFacesThePatchesAndTheBoxAroundTheVerticesInUse() {
        Tetrahedra given = new Tetrahedra();
        assertThat(given.mesh().boundaryFaceCount()).isEqualTo(5);
        participant.setMesh(given.mesh());
        Message sent = coupler.next();
        MeshPart part = sent.envelope().getMeshPart();
        assertThat(part.getKind()).isEqualTo(MeshPart.Kind.KIND_UNSTRUCTURED);
        assertThat(part.getBoundsList()).containsExactly(0.0, 0.0, -2.0, 1.0, 1.0, 1.0);
        assertThat(part.getPatchesList())
                .extracting(MeshPatch::getName, MeshPatch::getKind)
                .containsExactly(tuple("walls", MeshPatch.Kind.KIND_WALL), tuple("top", MeshPatch.Kind.KIND_OUTLET));
        assertThat(sent.payload().doubles("vertices")).isEqualTo(given.vertices);
        assertThat(sent.payload().longs("face_offsets")).endsWith(18, 21);
        assertThat(sent.payload().longs("face_vertices")).hasSize(21).endsWith(2, 0, 4);
        assertThat(sent.payload().longs("face_owner")).containsExactly(0, 0, 0, 0, 1, 1, 1);
        assertThat(sent.payload().longs("face_neighbour")).containsExactly(1, -1, -1, -1, -1, -1, -1);
        assertThat(sent.payload().longs("face_patch")).containsExactly(-1, 0, 1, 0, 0, 0, -1);
    }

    private static Arguments mistake(String message, Consumer<Tetrahedra> change) {
        return arguments(message, change);
    }

    static Stream<Arguments> mistakes() {
        return Stream.of(
                mistake("centres has 2 values, but 2 cells need 6", m -> m.centres = new double[2]),
                mistake("vertices has 4 values, but each vertex needs 3", m -> m.vertices = new double[4]),
                mistake("face_neighbour has 1 values, but 7 faces need 7", m -> m.neighbour = new int[] {1}),
                mistake("vertex 1 has the coordinate NaN", m -> m.vertices[4] = Double.NaN),
                mistake("patch 1 has no name", m -> m.outlet = ""),
                mistake("two patches are named 'walls'", m -> m.outlet = "walls"),
                mistake("face_offsets must start at 0, not 1", m -> m.offsets[0] = 1),
                mistake("gives face 1 only 2 vertices", m -> m.offsets[2] = 5),
                mistake("face_vertices has 21 values, but the face_offsets need 22", m -> m.offsets[7] = 22),
                mistake("face 1 has vertex 6, but this rank has 6 vertices", m -> m.corners[3] = 6),
                mistake("face 2 has owner -1, but this rank has 2 cells", m -> m.owner[2] = -1),
                mistake("face 6 has neighbour 2, but this rank has 2 cells", m -> m.neighbour[6] = 2),
                mistake("face 3 has patch 2, but this rank has 2 patches", m -> m.patch[3] = 2),
                mistake("face 0 has cell 0 on both sides", m -> m.neighbour[0] = 0),
                mistake("face 0 has both a neighbour and a patch", m -> m.patch[0] = 0),
                mistake("cell 1 has only 3 faces", m -> m.neighbour[0] = -1));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("mistakes")
    void aMistakeInTheMeshIsNamedToBothSides(String message, Consumer<Tetrahedra> change) {
        Tetrahedra given = new Tetrahedra();
        change.accept(given);
        assertBothSidesAreTold(() -> participant.setMesh(given.mesh()), message);
    }

    static Stream<Arguments> boundaryMistakes() {
        return Stream.of(
                arguments("has 5 values, but 5 boundary faces need 15", Field.VELOCITY, new double[5]),
                arguments("pressure_gradient has no boundary values", Field.PRESSURE_GRADIENT, new double[15]),
                arguments("is NaN on boundary face 3", Field.PRESSURE, new double[] {0, 0, 0, Double.NaN, 0}));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("boundaryMistakes")
    void aMistakeInBoundaryValuesIsNamedToBothSides(String message, Field field, double[] values) {
        participant.setMesh(new Tetrahedra().mesh());
        coupler.start();
        assertBothSidesAreTold(() -> participant.writeBoundary(field, values), message);
    }

    @Test
    void boundaryValuesStayDueAndUnknownTotalsStayUnknown() {
        double[] pressures = {1, 2, 3, 4, 5};
        participant.setMesh(new Tetrahedra().mesh());
        coupler.start();
        coupler.step(0, 0, new double[6]);
        coupler.step(0, 1, new double[6]);
        participant.markBoundaryTotalsUnknown();
        writeFields();
        participant.writeBoundary(Field.PRESSURE, pressures);
        participant.writeBoundary(Field.TEMPERATURE, pressures);
        participant.initialize();
        writeFields();
        participant.writeBoundary(Field.PRESSURE, pressures);
        participant.advance(0.1);
        for (Message state : List.of(coupler.next(), coupler.next())) {
            assertThat(state.payload().names()).containsExactly("velocity", "pressure", "boundary_pressure");
            assertThat(state.payload().doubles("boundary_pressure")).isEqualTo(pressures);
            assertThat(state.envelope().getFluidState().getBoundaryTotalsUnknown())
                    .isTrue();
        }
        writeFields();
        assertBothSidesAreTold(() -> participant.advance(0.1), "boundary_pressure must be written before the advance");
    }

    @Test
    void askingForADomainThatTheCaseLacksIsNamedToBothSides() {
        assertThat(participant.getSetup().hasDomain()).isFalse();
        assertBothSidesAreTold(participant.getSetup()::domainMin, "asked for the domain, but the case has none");
    }
}
