package dev.simoom.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.jhdf.HdfFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CodeSaturneTest extends WithSolvers {
    private static final String COLUMN =
            "--size 0.012 0.012 0.048 --cells 4 4 16 --faces periodic periodic periodic periodic inlet outlet";

    @Test
    void conservesMomentum() throws Exception {
        Solvers.Program solver = solvers.saturne(1, Solvers.PERIODIC_BOX);
        ExternalChecks.assertDragExchange(solvers.couple(Solvers.DRAG_EXCHANGE, "run"));
        solver.succeeded();
    }

    /** A cloud that moves through the gas pushes it aside, which the solver only knows through the mass source. */
    @Test
    void followsAMovingVoidFractionAndResumesWithTheSameBits() throws Exception {
        String yaml = CaseRun.text(Solvers.DRAG_EXCHANGE)
                .replace("end: 0.15, coupling_step: 2.5e-4, dem_step: 2.5e-6", "end: 0.004, coupling_step: 2.5e-4")
                .replace(
                        "file: particles.csv",
                        "diameter: 1 mm, velocity: [0.3, 0, 0],"
                                + " fill: {count: 400, box: {min: [0.002, 0, 0], max: [0.008, 0.016, 0.016]}}")
                .replace("dilute", "volume-averaged")
                .replace("putnam", "gidaspow");
        Path cloud = CaseRun.write(solvers.scratch, yaml, "");
        CaseRun whole = serial(cloud, "whole");
        serial(cloud, "parts", "--set=time.end=0.002");
        assertThat(serial(cloud, "parts", "--resume").digest()).isEqualTo(whole.digest());

        // Continuity makes the flow of gas and particles together the same through every plane.
        try (HdfFile frame = new HdfFile(whole.folder().resolve("frames/fluid-000001.h5"))) {
            double[] velocity = (double[]) frame.getDatasetByPath("velocity").getDataFlat();
            double[] voids = (double[]) frame.getDatasetByPath("void_fraction").getDataFlat();
            double speed = whole.particles().stream()
                    .mapToDouble(row -> row.get("vx"))
                    .average()
                    .orElseThrow();
            double[] flow = new double[8];
            for (int cell = 0; cell < 512; cell++) {
                flow[cell % 8] += (voids[cell] * velocity[3 * cell] + (1 - voids[cell]) * speed) / 64;
            }
            // The particles alone carry 0.04 m/s through the cloud's middle.
            assertThat(flow[2]).isCloseTo(flow[6], within(0.008));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void takesTheParticlesHeat(int ranks) throws Exception {
        Solvers.Program solver = solvers.saturne(ranks, Solvers.PERIODIC_BOX);
        ExternalChecks.assertCommonTemperature(solvers.couple(ExternalChecks.hotParticles(solvers.scratch), "run"));
        solver.succeeded();
    }

    @Test
    void onTwoRanksItAgreesWithTheBuiltInSolver() throws Exception {
        Solvers.Program solver = solvers.saturne(2, Solvers.PERIODIC_BOX);
        ExternalChecks.assertAgreesWithTheBuiltInSolver(solvers.couple(ExternalChecks.jet(solvers.scratch), "run"));
        solver.succeeded();
    }

    /** Were its pressure term model B's, the drop would be lower by the void fraction, 0.476. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void aPackedBedFollowsErgun(int ranks) throws Exception {
        assertErgun(solvers.saturne(ranks, COLUMN));
    }

    /** Users edit this file, so they keep their copy when they upgrade the others. */
    @Test
    void theReleasedUserFileStillCouples() throws Exception {
        Path released = ReleasedFilesTest.RELEASED.resolve("cs_user_simoom.c");
        assertThat(assertErgun(solvers.saturneWith(released, COLUMN))).contains("can send only its cell centres");
    }

    /** Returns what the solver printed. */
    private String assertErgun(Solvers.Program solver) throws Exception {
        CaseRun run = solvers.couple(
                Solvers.CASES.resolve("ergun/case.yaml"),
                "run",
                "--set=fluid.velocity=[0,0,0.3]",
                "--set=time.end=0.004");
        List<Map<String, Double>> drops = run.succeeded().table("probes/bed.csv");
        assertThat(drops.get(drops.size() - 1).get("pressure_drop")).isCloseTo(53.443, within(1.069));
        return solver.succeeded();
    }

    /**
     * A viscous liquid enters a duct at 0.1 m/s. The first tracer is below the lowest cell centres, and the second leaves.
     * The third is 0.3 mm from a wall, a fifth of the way to the cell centre.
     */
    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void itsMeshGivesTheDomainTheWallsTheOutletAndTheBoundaryValues(int ranks) throws Exception {
        String yaml = PolyhedralClientsTest.TRACERS
                .replace("[sides]", "[wall]")
                .replace("drag: stokes", "drag: stokes, velocity: [0, 0, 0.1]");
        String csv = "x,y,z,diameter\n0.006,0.006,1e-4,1e-4\n0.006,0.006,0.0479,1e-4\n3e-4,0.006,0.024,1e-4\n";
        Solvers.Program solver = solvers.saturne(
                ranks, "--size 0.012 0.012 0.048 --cells 4 4 16 --faces wall wall slip slip inlet outlet");
        CaseRun run = solvers.couple(CaseRun.write(solvers.scratch, yaml, csv), "run");
        List<Map<String, Double>> tracers = run.succeeded().particles();
        assertThat(tracers).hasSize(2);
        assertThat(tracers.get(0).get("vz")).isCloseTo(0.1, within(0.003));
        assertThat(tracers.get(1).get("vz")).isCloseTo(0.02, within(0.004));
        assertThat(run.number("removed_by_patch.outlet.count")).isEqualTo(1);
        assertThat(run.number("momentum_balance.relative_error")).isLessThan(1e-3);
        solver.succeeded();
    }

    /** A version is recognised by the headers that it has. */
    @ParameterizedTest
    @CsvSource({
        "cs_mesh.h, older or missing",
        "cs_vof.h cs_cell_to_vertex.h, a version from 6.1 to 7.3",
        "cs_time_table.h cs_array_2dspan.h, 9.0 or later"
    })
    void anotherVersionDoesNotCompile(String headers, String message) throws Exception {
        for (String header : (headers + " cs_headers.h").split(" ", -1)) {
            Files.createFile(solvers.scratch.resolve(header));
        }
        Path source = Solvers.CLIENTS.resolve("code-saturne/src/simoom_saturne.c");
        Outcome outcome = solvers.start("cc", "-fsyntax-only", "-I.", source).outcome();
        assertThat(outcome.code()).isNotZero();
        assertThat(outcome.err()).contains("written for code_saturne 6.0 and 8.0 to 8.3", message);
    }

    @ParameterizedTest
    @ValueSource(strings = {"KILL", "STOP"})
    void itsLossEndsTheRun(String signal) throws Exception {
        long pid = solvers.saturne(1, Solvers.PERIODIC_BOX).process().pid();
        ExternalChecks.assertEndsOnSignal(solvers, ExternalChecks.endlessRun(solvers), pid, signal, "code_saturne");
    }

    private CaseRun serial(Path caseFile, String name, Object... flags) throws Exception {
        Solvers.Program solver = solvers.saturne(1, Solvers.PERIODIC_BOX);
        CaseRun run = solvers.couple(caseFile, name, flags).succeeded();
        solver.succeeded();
        return run;
    }
}
