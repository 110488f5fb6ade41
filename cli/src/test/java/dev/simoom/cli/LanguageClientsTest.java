package dev.simoom.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The Python, C and Fortran clients, against the real coupler. */
class LanguageClientsTest extends WithSolvers {
    private static final String SHORT = "time.end=0.002";

    @ParameterizedTest
    @ValueSource(strings = {"Python", "C", "Fortran"})
    void theDummySolverConservesMomentumAcrossAResume(String language) throws Exception {
        Solvers.Program first = solvers.dummy(language);
        solvers.couple(Solvers.DRAG_EXCHANGE, "run", "--set", "time.end=0.01").succeeded();
        first.succeeded();
        Solvers.Program second = solvers.dummy(language);
        ExternalChecks.assertDragExchange(solvers.couple(Solvers.DRAG_EXCHANGE, "run", "--resume"));
        second.succeeded();
    }

    @ParameterizedTest
    @CsvSource({"Python,points,points", "C,points,points", "Python,large,cells", "C,large,cells"})
    void smallerStepsConserveMomentumAndAWarningArrivesOnce(String language, String script, String exchange)
            throws Exception {
        Solvers.Program solver = solvers.scripted(language, script);
        CaseRun run =
                solvers.couple(Solvers.DRAG_EXCHANGE, "run", "--set", SHORT, "--set", "fluid.exchange=" + exchange);
        ExternalChecks.assertMomentumConserved(run);
        assertThat(run.summary("warnings").toString()).containsOnlyOnce("the fluid is well mixed.");
        solver.succeeded();
    }

    @Test
    void onlyTheCellsNearParticlesAreExchanged() throws Exception {
        Path file = CaseRun.write(solvers.scratch, NearCellsTest.CASE, "");
        List<Double> energies = new ArrayList<>();
        for (String language : List.of("Python", "C")) {
            List<CaseRun> runs = new ArrayList<>();
            for (String probes : List.of("probes=[]", NearCellsTest.WHOLE)) {
                Solvers.Program solver = solvers.scripted(language, "uneven");
                runs.add(solvers.couple(file, language + runs.size(), "--set=time.end=0.008", "--set", probes)
                        .succeeded());
                solver.succeeded();
            }
            NearCellsTest.assertSameWithFewerBytes(runs.get(0), runs.get(1));
            energies.add(runs.get(0).number("energy_balance.kinetic"));
        }
        assertThat(energies.get(0)).isCloseTo(energies.get(1), withinPercentage(1e-9));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Python | short | the array for velocity has 23 values, but 8 cells need 24
            C      | short | the array for velocity has 23 values, but 8 cells need 24
            Python | nan   | velocity is nan in cell 5
            C      | nan   | velocity is NaN in cell 5
            Python | early | advance was called before initialize
            C      | early | simoom_advance was called before simoom_initialize
            """)
    void aMistakeIsNamedAtBothEnds(String language, String script, String message) throws Exception {
        Solvers.Program solver = solvers.scripted(language, script);
        for (Outcome end : List.of(solvers.couple(Solvers.DRAG_EXCHANGE, "run").outcome(), solver.outcome())) {
            assertThat(end.code()).isEqualTo(1);
            assertThat(end.err()).contains(message);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"Python", "C"})
    void joinsWithATokenAndTlsAndIsToldWhatIsWrong(String language) throws Exception {
        Path token = Files.writeString(solvers.scratch.resolve("token"), "a".repeat(32) + "\n");
        Path wrong = Files.writeString(solvers.scratch.resolve("wrong"), "b".repeat(32));
        Path certificate = solvers.certificate();
        Solvers.Program stranger =
                solvers.scripted(language, "cells", "token_file", wrong, "tls_ca", certificate, "tls_name", "simoom");
        Future<CaseRun> run = Solvers.inBackground(() -> solvers.couple(
                Solvers.DRAG_EXCHANGE,
                "run",
                "--set=" + SHORT,
                "--token-file=" + token,
                "--tls-cert=" + certificate,
                "--tls-key=" + solvers.scratch.resolve("tls.key")));

        assertThat(stranger.outcome().err()).contains("refused the token");
        assertThat(solvers.scripted(language, "cells", "token_file", token, "tls_ca", certificate)
                        .outcome()
                        .err())
                .contains("cannot talk to the coupler", "tls_name");
        solvers.scripted(language, "cells", "token_file", token, "tls_ca", certificate, "tls_name", "simoom")
                .succeeded();
        ExternalChecks.assertMomentumConserved(Solvers.await(run));
    }

    @ParameterizedTest
    @CsvSource({"Python,KILL", "C,STOP"})
    void aLostSolverEndsTheRun(String language, String signal) throws Exception {
        long pid = solvers.dummy(language).process().pid();
        ExternalChecks.assertEndsOnSignal(
                solvers, ExternalChecks.endlessRun(solvers), pid, signal, language + " dummy solver");
    }

    @Test
    void pythonsReadmeListsEveryCall() throws Exception {
        String readme = CaseRun.text(Solvers.CLIENTS.resolve("python/README.md"));
        String classes = solvers.python(Solvers.CLIENTS.resolve("python/tests/list_calls.py"))
                .succeeded();
        assertThat(classes).contains("Participant add_boundary_heat", " case_text ", " has_domain ");
        for (String name : classes.split("\\s+", 0)) {
            assertThat(readme).as(name).containsPattern("`(\\w+\\.)?" + name + "[`(]");
        }
    }

    @Test
    void pythonWatchesARun() throws Exception {
        Solvers.Program solver = solvers.dummy("C");
        Future<CaseRun> run = ExternalChecks.endlessRun(solvers);
        assertThat(solvers.python(Solvers.CLIENTS.resolve("python/tests/watch_run.py"), solvers.address)
                        .succeeded())
                .isEqualTo("momentum 1.80956e-05\n(512, 3) " + 512 * 513 / 2 + " (4, 4, 3)\nrunning\n");
        solver.process().destroy();
        Solvers.await(run);
    }

    @Test
    void pythonReadsTheFramesThatExportPrints() throws Exception {
        CaseRun run = CaseRun.of(solvers.scratch, Solvers.DRAG_EXCHANGE, "--set", SHORT);
        String table = solvers.python(Solvers.CLIENTS.resolve("python/tests/print_frame.py"), run.folder())
                .succeeded();
        assertThat(table).startsWith("2 0.002 8 ('grains',) (8, 8, 8, 3)\n");
        assertThat(CaseRun.rows(table.substring(table.indexOf('\n') + 1))).isEqualTo(run.particles());
    }
}
