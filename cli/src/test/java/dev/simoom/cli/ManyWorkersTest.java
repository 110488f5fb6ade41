package dev.simoom.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A coupled, heated run has the same results on many workers as on one. */
@Tag("system")
class ManyWorkersTest {
    private static final Path CASE = Outcome.ROOT.resolve("cli/src/test/resources/hot-shower.yaml");

    @TempDir
    static Path scratch;

    private static CaseRun single;

    @BeforeAll
    static void runOnOneWorker() {
        single = CaseRun.of(scratch, CASE, "--threads", 1);
        assertThat(single.number("heat_balance.from_fluid")).isNegative();
    }

    @ParameterizedTest
    @CsvSource({"8, 8", "27, 27", "27, 5"})
    void theResultsAreThoseOfOneWorker(int dem, int thermal) {
        assertSameResults(
                CaseRun.of(scratch, CASE, "--threads", 1, "--dem-workers", dem, "--thermal-workers", thermal));
    }

    /**
     * All of them share this JVM's few network threads, so their handshakes queue for longer than on a cluster.
     * {@code -Dsimoom.workers=256} sets the number of DEM workers.
     */
    @Test
    void workersThatAllDialAtOnceOverTlsAreNotTakenForLost() throws Exception {
        int dem = Integer.getInteger("simoom.workers", 16);
        int thermal = dem / 4;
        DocumentedCertificate.makeIn(scratch);
        Path token = Files.writeString(scratch.resolve("token"), "0123456789abcdef".repeat(4));
        Object[] tls = {
            "--tls-cert", scratch.resolve("tls.crt"), "--tls-key", scratch.resolve("tls.key"), "--mutual-tls"
        };
        Path folder = scratch.resolve("tls");
        try (Served served =
                new Served(CASE, folder, token, with(tls, "--dem-workers", dem, "--thermal-workers", thermal))) {
            List<Future<Outcome>> participants = new ArrayList<>(List.of(served.join("fluid", tls)));
            for (int worker = 0; worker < dem + thermal; worker++) {
                participants.add(
                        served.join(worker < dem ? "dem-worker" : "thermal-worker", with(tls, "--threads", 1)));
            }
            CaseRun run = served.finish();
            assertThat(run.number("recoveries")).isZero();
            assertSameResults(run);
            for (Future<Outcome> participant : participants) {
                assertThat(participant.get().code()).as(participant.get().err()).isZero();
            }
        }
    }

    private static Object[] with(Object[] flags, Object... more) {
        return Stream.concat(Stream.of(flags), Stream.of(more)).toArray();
    }

    private static void assertSameResults(CaseRun run) {
        assertThat(run.digest()).isEqualTo(single.digest());
        for (String table : List.of("history.csv", "probes/speed.csv")) {
            assertThat(run.folder().resolve(table))
                    .hasSameTextualContentAs(single.folder().resolve(table));
        }
    }
}
