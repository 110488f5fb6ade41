package dev.simoom.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;

/** The checks for every external solver, in any language. */
final class ExternalChecks {
    // The particles' mass in the drag-exchange case (kg).
    private static final double GRAINS = 512 * 2500 * Math.PI / 6 * Math.pow(3e-4, 3);
    private static final double GAS = 1.2 * Math.pow(0.016, 3);

    private ExternalChecks() {}

    /** Particles at 1 m/s and still gas end at the one speed that conserves their momentum. */
    static void assertDragExchange(CaseRun run) {
        assertThat(run.succeeded().particles())
                .hasSize(512)
                .allSatisfy(
                        particle -> assertThat(particle.get("vx")).isCloseTo(GRAINS / (GRAINS + GAS), within(0.002)));
        assertMomentumConserved(run);
    }

    static void assertMomentumConserved(CaseRun run) {
        List<Map<String, Double>> history = run.succeeded().table("history.csv");
        Map<String, Double> last = history.get(history.size() - 1);
        assertThat(last.get("fluid_momentum_x")).isGreaterThan(0.01 * GRAINS);
        assertThat(last.get("particle_momentum_x") + last.get("fluid_momentum_x"))
                .isCloseTo(GRAINS, within(1e-9 * GRAINS));
    }

    /** One corner of the drag-exchange case, moving along y, so that the result depends on which cell is which. */
    static Path jet(Path scratch) {
        String csv = CaseRun.rows(CaseRun.text(Solvers.DRAG_EXCHANGE.resolveSibling("particles.csv"))).stream()
                .filter(row -> row.get("x") < 0.01 && row.get("z") < 0.004)
                .map(row -> row.get("x") + "," + row.get("y") + "," + row.get("z") + ",1,3e-4\n")
                .collect(Collectors.joining("", "x,y,z,vy,diameter\n", ""));
        return CaseRun.write(scratch, CaseRun.text(Solvers.DRAG_EXCHANGE).replace("end: 0.15", "end: 0.01"), csv);
    }

    static void assertAgreesWithTheBuiltInSolver(CaseRun run) {
        List<Map<String, Double>> found = run.succeeded().particles();
        List<Map<String, Double>> expected = CaseRun.of(run.folder().getParent(), run.caseFile(), "--threads", 1)
                .particles();
        assertThat(found).hasSize(80);
        for (int i = 0; i < found.size(); i++) {
            assertThat(found.get(i).get("vy")).isCloseTo(expected.get(i).get("vy"), within(0.002));
        }
    }

    /**
     * The drag-exchange case with hot particles. It runs ten times as long as they need to reach the gas's temperature.
     */
    static Path hotParticles(Path scratch) {
        String yaml = CaseRun.text(Solvers.DRAG_EXCHANGE)
                .replace("end: 0.15, coupling_step: 2.5e-4, dem_step: 2.5e-6", "end: 0.02, coupling_step: 5e-4")
                .replace("poisson_ratio: 0.3", "poisson_ratio: 0.3, conductivity: 200, heat_capacity: 800")
                .replace("file: particles.csv", "file: particles.csv, temperature: 500")
                .replace("drag: putnam", "temperature: 300, conductivity: 2, heat_capacity: 1000");
        return CaseRun.write(
                scratch,
                yaml + "heat: {contact: none, gap: none}\n",
                CaseRun.text(Solvers.DRAG_EXCHANGE.resolveSibling("particles.csv")));
    }

    /** The particles can only stop at this temperature if the solver took all their heat, and reported it. */
    static void assertCommonTemperature(CaseRun run) {
        double common = (GRAINS * 800 * 500 + GAS * 1000 * 300) / (GRAINS * 800 + GAS * 1000);
        assertThat(run.succeeded().particles())
                .hasSize(512)
                .allSatisfy(particle -> assertThat(particle.get("temperature")).isCloseTo(common, within(0.05)));
    }

    /** A run that would take hours, once it is under way. */
    static Future<CaseRun> endlessRun(Solvers solvers) throws InterruptedException {
        Future<CaseRun> run = Solvers.inBackground(
                () -> solvers.couple(Solvers.DRAG_EXCHANGE, "run", "--set", "time.end=1000", "--worker-timeout", 3));
        solvers.awaitSteps("run", 3);
        return run;
    }

    /** Sends KILL or STOP to a process that the test started, and expects the run to fail with these words. */
    static void assertEndsOnSignal(Solvers solvers, Future<CaseRun> run, long pid, String signal, CharSequence... words)
            throws Exception {
        solvers.start("sh", "-c", "kill -" + signal + " " + pid).succeeded();
        Outcome outcome = run.get(60, TimeUnit.SECONDS).outcome();
        assertThat(outcome.code()).isEqualTo(1);
        assertThat(outcome.err()).contains(words);
    }
}
