package dev.simoom.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.simoom.cli.Processes.Started;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Comparator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A coupler, two DEM workers and the fluid solver as real processes. No failure of them may change the results. */
@Tag("system")
class ProcessFaultTest {
    private static final int KILLED = 128 + 9;
    private static final String SERVE = "serve shower.yaml --out run --resume --dem-workers 2 --worker-timeout 4";
    private static final Pattern LISTENING = Pattern.compile("listens on (\\S+)\n");

    @TempDir
    static Path undisturbed;

    @TempDir
    Path folder;

    private Processes processes;
    private Started coupler;
    private Started fluid;
    private Started first;
    private Started second;

    private static Processes withTheCase(Path folder) throws IOException {
        try (InputStream shower = ProcessFaultTest.class.getResourceAsStream("/shower.yaml")) {
            Files.copy(shower, folder.resolve("shower.yaml"));
        }
        return new Processes(folder);
    }

    @BeforeAll
    static void runUndisturbed() throws Exception {
        try (Processes plain = withTheCase(undisturbed)) {
            plain.expectExit(0, plain.simoom("", "run shower.yaml --out run --threads 1"));
        }
        assertThat(Integer.parseInt(summary(undisturbed, "present"))).isGreaterThan(500);
    }

    @BeforeEach
    void prepare() throws IOException {
        processes = withTheCase(folder);
    }

    @AfterEach
    void killWhatIsLeft() {
        processes.close();
    }

    @Test
    void theRunContinuesWithoutAKilledWorker() throws Exception {
        startOnLoopback("");
        awaitCheckpoint();
        processes.signal("KILL", first);
        processes.expectExit(KILLED, first);
        processes.expectExit(0, coupler, fluid, second);
        assertRecoveredFromLosing("first");
    }

    @Test
    void aFrozenWorkerIsReplacedByASpareAndFencedOffWhenItReturns() throws Exception {
        String address = startOnLoopback("");
        processes.await("both workers", () -> Files.exists(checkpoint("step-000000000")));
        Started spare = processes.simoom("", "dem-worker --threads 1 --name spare --listen lo:0 --coupler " + address);
        awaitCheckpoint();
        processes.signal("STOP", second);
        processes.await("the coupler to notice", () -> coupler.log().contains("was silent for 4 s"));
        processes.signal("CONT", second);
        processes.expectExit(1, second);
        assertThat(second.log()).contains("heard nothing from this process");
        processes.expectExit(0, coupler, fluid, first, spare);
        assertThat(coupler.log()).contains("The spare DEM worker 'spare' takes a free place");
        assertRecoveredFromLosing("second");
    }

    @Test
    void aCouplerKilledInMidCheckpointResumes() throws Exception {
        startOnLoopback(" --set checkpoint.every=2e-4");
        processes.await("50 steps", () -> newestCheckpoint().compareTo(checkpoint("step-000000050")) >= 0);
        processes.await("a moment in mid-checkpoint", () -> {
            processes.signal("STOP", coupler);
            // Let a file system call that is in progress finish.
            Thread.sleep(100);
            boolean caught = isWritingACheckpoint();
            processes.signal(caught ? "KILL" : "CONT", coupler);
            return caught;
        });
        processes.expectExit(KILLED, coupler);
        processes.expectExit(1, fluid, first, second);
        assertThat(isWritingACheckpoint()).isTrue();

        startOnLoopback("");
        processes.expectExit(0, coupler, fluid, first, second);
        assertThat(coupler.log()).contains("Resuming from step").doesNotContain("damaged");
        assertUndisturbedResults();
    }

    @Test
    void aTerminatedCouplerEndsAllParticipantsBeforeItExits() throws Exception {
        startOnLoopback("");
        processes.await("the first checkpoint", () -> Files.exists(checkpoint("step-000000000")));
        processes.signal("TERM", coupler);
        processes.expectExit(128 + 15, coupler);
        processes.expectExit(0, fluid, first, second);
        assertThat(summary(folder, "status")).isEqualTo("stopped");
    }

    @Test
    void aWorkerCutOffFromEveryoneEndsItself() throws Exception {
        try (StarNetwork network = new StarNetwork(processes)) {
            startAcross(network);
            awaitCheckpoint();
            network.unplug(2);
            processes.expectExit(1, second);
            assertThat(second.log()).contains("was silent for 4 s");
            processes.expectExit(0, coupler, fluid, first);
            assertRecoveredFromLosing("second");
        }
    }

    @Test
    void ofTwoWorkersCutOffFromEachOtherOneIsDropped() throws Exception {
        try (StarNetwork network = new StarNetwork(processes)) {
            startAcross(network);
            awaitCheckpoint();
            network.forward(false);
            processes.expectExit(0, coupler, fluid);
            boolean firstDropped = coupler.log().contains("lost DEM worker 'first'");
            processes.expectExit(1, firstDropped ? first : second);
            processes.expectExit(0, firstDropped ? second : first);
            assertThat(coupler.log()).contains("other workers cannot reach it");
            assertRecoveredFromLosing(firstDropped ? "first" : "second");
        }
    }

    /** Returns the coupler's address. */
    private String startOnLoopback(String flags) throws Exception {
        coupler = processes.simoom("", SERVE + " --listen 127.0.0.1:0" + flags);
        processes.await(
                "the coupler's port", () -> LISTENING.matcher(coupler.log()).find());
        Matcher address = LISTENING.matcher(coupler.log());
        assertThat(address.find()).isTrue();
        startParticipants("", "", "", " --coupler " + address.group(1));
        return address.group(1);
    }

    /** Beyond loopback, so with the token and certificate of docs/security.md. */
    private void startAcross(StarNetwork network) throws Exception {
        assumeTrue("root".equals(System.getProperty("user.name")), "only root can make network namespaces");
        network.build();
        processes.run("openssl rand -out token -hex 32");
        processes.run(
                "openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 1 -subj /CN=simoom -keyout tls.key -out tls.crt");
        String secure = " --token-file token --tls-cert tls.crt --tls-key tls.key --mutual-tls";
        String hub = network.on(StarNetwork.HUB);
        String serve = SERVE + " --listen 0.0.0.0:7600";
        processes.expectExit(2, processes.simoom(hub, serve));
        coupler = processes.simoom(hub, serve + secure);
        startParticipants(
                hub, network.on(1), network.on(2), " --coupler " + StarNetwork.HUB_ADDRESS + ":7600" + secure);
    }

    private void startParticipants(String onFluid, String onFirst, String onSecond, String flags) throws IOException {
        fluid = processes.simoom(onFluid, "fluid" + flags);
        first = processes.simoom(onFirst, "dem-worker --threads 1 --name first" + flags);
        second = processes.simoom(onSecond, "dem-worker --threads 1 --name second" + flags);
    }

    private Path checkpoint(String name) {
        return folder.resolve("run/checkpoints").resolve(name);
    }

    private Path newestCheckpoint() throws IOException {
        if (!Files.isDirectory(checkpoint(""))) {
            return checkpoint("");
        }
        try (Stream<Path> all = Files.list(checkpoint(""))) {
            return all.filter(path -> !path.getFileName().toString().startsWith("draft"))
                    .max(Comparator.naturalOrder())
                    .orElse(checkpoint(""));
        }
    }

    private void awaitCheckpoint() throws Exception {
        processes.await("100 steps", () -> newestCheckpoint().compareTo(checkpoint("step-000000100")) >= 0);
    }

    /** An old checkpoint is also renamed to a draft folder before it is deleted. */
    private boolean isWritingACheckpoint() throws IOException {
        FileTime newest = Files.getLastModifiedTime(newestCheckpoint().resolve("state.bin"));
        try (DirectoryStream<Path> drafts = Files.newDirectoryStream(checkpoint(""), "draft-*")) {
            for (Path draft : drafts) {
                Path part = draft.resolve("particles-00000.bin");
                if (Files.exists(part) && Files.getLastModifiedTime(part).compareTo(newest) > 0) {
                    return true;
                }
            }
        }
        return false;
    }

    private void assertRecoveredFromLosing(String worker) throws IOException {
        assertThat(coupler.log())
                .contains("lost DEM worker '" + worker + "'")
                .containsPattern("rolling back to step [1-9]");
        assertUndisturbedResults();
    }

    private void assertUndisturbedResults() throws IOException {
        assertThat(summary(folder, "state_digest")).hasSize(64).isEqualTo(summary(undisturbed, "state_digest"));
        assertThat(folder.resolve("run/history.csv")).hasSameTextualContentAs(undisturbed.resolve("run/history.csv"));
        assertThat(processes.anyAlive()).isFalse();
        assertThat(processes.logs()).doesNotContain("\tat ");
    }

    private static String summary(Path folder, String key) throws IOException {
        return Pattern.compile("\"" + key + "\" ?: \"?(\\w+)")
                .matcher(Files.readString(folder.resolve("run/summary.json")))
                .results()
                .findFirst()
                .orElseThrow()
                .group(1);
    }
}
