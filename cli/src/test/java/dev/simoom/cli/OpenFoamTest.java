package dev.simoom.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OpenFoamTest extends WithSolvers {
    @Test
    void conservesMomentumAndKeepsOnlyTheCasesOwnResults() throws Exception {
        Future<Outcome> solver = solvers.openFoam(Solvers.FOAM_BOX);
        ExternalChecks.assertDragExchange(solvers.couple(Solvers.DRAG_EXCHANGE, "run"));
        assertThat(Solvers.await(solver).code()).isZero();
        try (Stream<Path> entries = Files.list(solvers.scratch.resolve("foam"))) {
            assertThat(entries.map(entry -> entry.getFileName().toString()).filter(name -> name.startsWith("0")))
                    .containsExactlyInAnyOrder("0", "0.1", "0.15");
        }
    }

    @Test
    void decomposedItAgreesWithTheBuiltInSolver() throws Exception {
        Future<Outcome> solver = solvers.openFoam(Solvers.FOAM_BOX, "--ranks", 2);
        ExternalChecks.assertAgreesWithTheBuiltInSolver(solvers.couple(ExternalChecks.jet(solvers.scratch), "run"));
        assertThat(Solvers.await(solver).code()).isZero();
    }

    /** The solver takes two steps in each coupling step here. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void takesTheParticlesHeat(int ranks) throws Exception {
        Future<Outcome> solver = solvers.openFoam(Solvers.FOAM_BOX, "--ranks", ranks);
        CaseRun run = solvers.couple(ExternalChecks.hotParticles(solvers.scratch), "run");
        ExternalChecks.assertCommonTemperature(run);
        ExternalChecks.assertMomentumConserved(run);
        assertThat(Solvers.await(solver).code()).isZero();
    }

    @ParameterizedTest
    @CsvSource({"KILL,1,pimpleFoam died", "STOP,2,pimpleFoam is frozen"})
    void itsLossEndsTheRun(String signal, int ranks, String words) throws Exception {
        Future<Outcome> solver = solvers.openFoam(Solvers.FOAM_BOX, "--ranks", ranks, "--solver-timeout", 4);
        Future<CaseRun> run = ExternalChecks.endlessRun(solvers);
        ProcessHandle rank = ProcessHandle.current()
                .descendants()
                .filter(child -> child.info().command().orElse("").endsWith("/pimpleFoam"))
                .min(ProcessHandle::compareTo)
                .orElseThrow();
        ExternalChecks.assertEndsOnSignal(solvers, run, rank.pid(), signal, words);
        assertThat(Solvers.await(solver).err()).contains(words);
    }

    @Test
    void refusesAVolumeAveragedCase() throws Exception {
        Future<Outcome> solver = solvers.openFoam(Solvers.FOAM_BOX);
        CaseRun run = CaseRun.attempt(
                Solvers.DRAG_EXCHANGE,
                solvers.scratch.resolve("run"),
                "--set=fluid.solver=external",
                "--set=fluid.formulation=volume-averaged",
                "--listen=" + solvers.address,
                "--join-timeout=8");
        assertThat(run.outcome().code()).as(run.outcome().err()).isEqualTo(1);
        assertThat(Solvers.await(solver).err()).contains("volume-averaged");
    }

    @Test
    void refusesToRunAsRootAndToChangeUserOtherwise() {
        String user = Solvers.ROOT_USER ? "--force" : "--user=nobody";
        Path out = solvers.scratch.resolve("foam");
        Outcome outcome = Outcome.of("openfoam", Solvers.FOAM_BOX, "--coupler", solvers.address, "--out", out, user);
        assertThat(outcome.code()).isEqualTo(2);
        assertThat(outcome.err()).contains(Solvers.ROOT_USER ? "would run uncoupled" : "needs root");
    }

    @Test
    void neverReplacesAFolderThatIsNotItsOwn() throws Exception {
        Path notes = Files.createDirectory(solvers.scratch.resolve("foam")).resolve("notes");
        Files.writeString(notes, "mine");
        assertThat(Solvers.await(solvers.openFoam(Solvers.FOAM_BOX, "--force")).err())
                .contains("holds other files");
        assertThat(notes).hasContent("mine");
    }
}
