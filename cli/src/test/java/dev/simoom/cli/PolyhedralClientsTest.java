package dev.simoom.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The Python, C and Fortran clients send a {@link PrismMesh} to the real coupler. */
class PolyhedralClientsTest extends WithSolvers {
    /** The tracers' response time is 6 µs. The case has no domain. */
    static final String TRACERS = """
            format: 1
            gravity: [0, 0, 0]
            time: {end: 0.004, coupling_step: 0.25 ms}
            materials:
              m: {density: 1000, youngs_modulus: 0.1 MPa, poisson_ratio: 0.3}
            contacts:
              - between: [m, m]
                damping: {model: restitution, coefficient: 0.9}
                tangential: {model: mindlin, friction: 0.1}
            particles: [{name: tracers, material: m, file: particles.csv}]
            walls: [{name: casing, material: m, fluid_patches: [sides]}]
            fluid: {solver: external, formulation: dilute, density: 1000, viscosity: 0.1, drag: stokes}
            """;

    /** Two in each rank's part, beyond the cell centres, and one that reaches the drain. */
    private static final String POSITIONS = """
            x,y,z,diameter
            0.015,0.001,0.004,1e-4
            0.015,0.013,0.014,1e-4
            0.001,0.015,0.012,1e-4
            0.001,0.003,0.003,1e-4
            0.008,0.004,0.0003,1e-4
            """;

    private Path tracers() {
        return CaseRun.write(solvers.scratch, TRACERS, POSITIONS);
    }

    /** The cell centres lie in one plane, so the flow's gradient across it can only come from the boundary values. */
    @ParameterizedTest
    @CsvSource({"C,Python", "Fortran,C"})
    void twoRanksGiveTheDomainTheOutletAndTheBoundaryValues(String first, String second) throws Exception {
        List<Solvers.Program> ranks = List.of(
                solvers.polyhedral(first, new PrismMesh(0).write(solvers.scratch), 0, 2),
                solvers.polyhedral(second, new PrismMesh(1).write(solvers.scratch), 1, 2));
        CaseRun run = solvers.couple(tracers(), "run").succeeded();
        assertThat(run.particles())
                .hasSize(4)
                .allSatisfy(tracer -> assertThat(tracer.get("vz"))
                        .isCloseTo(PrismMesh.verticalVelocity(tracer.get("x"), tracer.get("y")), within(1e-6)));
        assertThat(run.number("removed_by_patch.drain.count")).isEqualTo(1);
        assertThat(run.outcome().out() + run.outcome().err()).contains("not checked");
        for (Solvers.Program rank : ranks) {
            assertThat(rank.succeeded()).contains("has no domain");
        }
    }

    private static Arguments mistake(String languages, String message, Consumer<PrismMesh> change) {
        return arguments(languages, message, change);
    }

    /** Fortran shares C's checks, and counts from 1. */
    static Stream<Arguments> mistakes() {
        String both = "C Python";
        return Stream.of(
                mistake(both, "vertex 1 has the coordinate nan", m -> m.vertices[4] = Double.NaN),
                mistake(both, "two patches are named 'lid'", m -> m.names = "lid lid drain"),
                mistake(both, "face_offsets must start at 0, not 1", m -> m.offsets[0] = 1),
                mistake(both, "face_offsets gives face 1 only 2 vertices", m -> m.offsets[2] = 5),
                mistake(both, "face 3 has vertex 9, but this rank has 9 vertices", m -> m.corners[9] = 9),
                mistake(both, "face 2 has owner -1, but this rank has 2 cells", m -> m.owner[2] = -1),
                mistake(both, "face 8 has neighbour 2, but this rank has 2 cells", m -> m.neighbour[8] = 2),
                mistake(both, "face 3 has patch 3, but this rank has 3 patches", m -> m.patch[3] = 3),
                mistake(both, "face 1 has cell 0 on both sides", m -> m.neighbour[1] = 0),
                mistake(both, "face 1 has both a neighbour and a patch", m -> m.patch[1] = 0),
                mistake(both, "cell 1 has only 1 faces", m -> Arrays.fill(m.owner, 0)),
                mistake("C", "patch 'lid' has the kind 0", m -> m.kinds[1] = 0),
                mistake(
                        "Fortran",
                        "face 3 has owner 0, but this rank has 2 cells, counted from 1",
                        m -> m.owner[2] = -1),
                mistake("Fortran", "face_offsets must run from 1 to size(face_vertices) + 1", m -> m.offsets[9] = 40),
                mistake(
                        both + " Fortran",
                        "boundary_velocity has 3 values, but 8 boundary faces need 24",
                        m -> m.boundaryVelocity = new double[3]));
    }

    @ParameterizedTest(name = "{0}: {1}")
    @MethodSource("mistakes")
    void aMistakeIsNamedAtBothEnds(String languages, String message, Consumer<PrismMesh> change) throws Exception {
        PrismMesh mesh = new PrismMesh(0);
        // The diagonal becomes a wall, so that one rank is a whole mesh.
        Arrays.fill(mesh.patch, 7, 9, 0);
        change.accept(mesh);
        for (String language : languages.split(" ", -1)) {
            Solvers.Program solver = solvers.polyhedral(language, mesh.write(solvers.scratch), 0, 1);
            Path inside = CaseRun.write(solvers.scratch, TRACERS, "x,y,z,diameter\n0.015,0.001,0.004,1e-4\n");
            for (Outcome end : List.of(solvers.couple(inside, language).outcome(), solver.outcome())) {
                assertThat(end.code()).as(end.err()).isNotZero();
                assertThat(end.err()).contains(message);
            }
        }
    }

    @Test
    void aSolverThatNeedsADomainIsToldThatTheCaseHasNone() throws Exception {
        Solvers.Program dummy = solvers.dummy("C");
        Path caseFile = tracers();
        var run = Solvers.inBackground(() -> solvers.couple(caseFile, "run"));
        assertThat(dummy.outcome().err()).contains("domain", "OWN_MESH");
        solvers.polyhedral("C", new PrismMesh(0).write(solvers.scratch), 0, 2);
        solvers.polyhedral("C", new PrismMesh(1).write(solvers.scratch), 1, 2);
        Solvers.await(run).succeeded();
    }
}
