package dev.simoom.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.simoom.cli.Processes.Started;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Kills and freezes the processes of a coupled, heated run at seeded moments. No result may change.
 * A campaign takes two minutes, so it runs only when their number is given, as in {@code -Dsimoom.seeds=10}.
 */
@Tag("system")
@EnabledIfSystemProperty(named = "simoom.seeds", matches = "\\d+")
class FaultCampaignTest {
    private static final Path CASE = Outcome.ROOT.resolve("cli/src/test/resources/hot-shower.yaml");
    private static final String SERVE = "serve case.yaml --out faulty --resume --set time.end=1 --worker-timeout 6"
            + " --dem-workers 3 --thermal-workers 2 --listen ";
    private static final List<String> ROLES =
            List.of("dem-worker", "dem-worker", "dem-worker", "thermal-worker", "thermal-worker", "fluid");
    private static final int FAULTS = 4;

    private enum Fault {
        KILL,
        KILL_TWO,
        PAUSE,
        FREEZE,
        KILL_COUPLER
    }

    @TempDir
    Path folder;

    private final Started[] participants = new Started[ROLES.size()];
    private Processes processes;
    private Started coupler;
    private String address;
    private int joins;

    static LongStream seeds() {
        return LongStream.rangeClosed(1, Integer.getInteger("simoom.seeds"));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void noFaultChangesTheResults(long seed) throws Exception {
        Path caseFile = Files.copy(CASE, folder.resolve("case.yaml"));
        Random random = new Random(seed);
        try (Processes started = new Processes(folder)) {
            processes = started;
            startAll();
            for (int count = 0; count < FAULTS; count++) {
                awaitSteps(2 + random.nextInt(20));
                cause(Fault.values()[random.nextInt(Fault.values().length)], random.nextInt(ROLES.size()));
            }
            awaitSteps(20);
            processes.signal("TERM", coupler);
            processes.expectExit(128 + 15, coupler);
            assertThat(processes.logs())
                    .containsAnyOf("rolling back", "Resuming from")
                    .doesNotContain("\tat ");
        }
        // How far the run has come depends on the machine, so its end is chosen now.
        String end = "time.end=" + 2 * (rows() + 5) + "e-4";
        CaseRun faulty = CaseRun.attempt(caseFile, folder.resolve("faulty"), "--resume", "--set", end)
                .succeeded();
        CaseRun undisturbed = CaseRun.of(folder, caseFile, "--threads", 1, "--set", end);
        assertThat(faulty.digest()).isEqualTo(undisturbed.digest());
        for (String table : List.of("history.csv", "probes/speed.csv")) {
            assertThat(faulty.folder().resolve(table))
                    .hasSameTextualContentAs(undisturbed.folder().resolve(table));
        }
    }

    private void cause(Fault fault, int victim) throws Exception {
        Started target = participants[victim];
        System.out.println(fault + " at step " + rows() + ", with the " + ROLES.get(victim));
        switch (fault) {
            case KILL -> replace(victim);
            case KILL_TWO -> {
                replace(victim);
                replace((victim + 2) % ROLES.size());
            }
            case PAUSE -> {
                processes.signal("STOP", target);
                Thread.sleep(1000);
                processes.signal("CONT", target);
            }
            case FREEZE -> {
                int before = logged("was silent");
                processes.signal("STOP", target);
                processes.await("the coupler to notice", () -> logged("was silent") > before);
                processes.signal("CONT", target);
                processes.expectExit(1, target);
                replace(victim);
            }
            case KILL_COUPLER -> {
                processes.signal("KILL", coupler);
                processes.expectExit(1, participants);
                startAll();
            }
        }
    }

    private void startAll() throws Exception {
        address = Served.freeAddress();
        coupler = processes.simoom("", SERVE + address);
        joins = 0;
        for (int place = 0; place < participants.length; place++) {
            start(place);
        }
    }

    private void replace(int place) throws Exception {
        participants[place].process().destroyForcibly().waitFor();
        start(place);
    }

    private void start(int place) throws IOException {
        participants[place] = processes.simoom("", ROLES.get(place) + " --threads 1 --coupler " + address);
        joins++;
    }

    private void awaitSteps(int steps) throws Exception {
        processes.await("all to join", () -> logged("has joined") == joins);
        long rows = rows() + steps;
        processes.await(
                rows + " rows", () -> rows() >= rows || !coupler.process().isAlive());
        assertThat(coupler.process().isAlive()).as(processes::logs).isTrue();
    }

    private int logged(String words) {
        return coupler.log().split(words, -1).length - 1;
    }

    private long rows() {
        Path history = folder.resolve("faulty/history.csv");
        return Files.exists(history) ? CaseRun.text(history).lines().count() : 0;
    }
}
