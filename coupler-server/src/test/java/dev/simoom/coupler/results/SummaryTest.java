package dev.simoom.coupler.results;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.simoom.core.input.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SummaryTest {
    private static final Map<String, String> RUNNING = Map.of("status", "running");

    @TempDir
    Path run;

    private String stored() throws IOException {
        return Files.readString(run.resolve(Summary.FILE));
    }

    @Test
    void runningHoldsOnlyWhileTheFolderIsLocked() throws IOException {
        String running;
        try (RunFolder folder = RunFolder.open(run, false, false)) {
            Summary.write(folder, RUNNING);
            Summary.recordIfDead(run);
            running = stored();
            assertThat(Summary.read(run).get("status").text()).isEqualTo("running");
        }
        assertThat(stored()).contains("\"failed\"", "ended abnormally");

        Files.writeString(run.resolve(Summary.FILE), running);
        assertThat(Summary.read(run).get("status").text()).isEqualTo("failed");
        assertThat(Summary.read(run).get("error").text()).contains("killed", "--resume");
        assertThat(stored()).isEqualTo(running);
    }

    /** A folder in the draft's place stops every new summary, as a full disk does. */
    @Test
    void aFailureIsRecordedWhenNoNewFileCanBeWritten() throws IOException {
        try (RunFolder folder = RunFolder.open(run, false, false)) {
            Summary.write(folder, RUNNING);
            Files.createDirectories(run.resolve("summary.json.tmp/blocked"));
            Summary.write(folder, Map.of("status", "failed", "error", "no space", "long", "x".repeat(100_000)));
        }
        assertThat(Summary.read(run).mapping()).containsOnlyKeys("format", "status", "error");
        assertThat(Summary.read(run).get("error").text()).isEqualTo("no space");
    }

    @Test
    void anUnreadableSummaryIsNotTakenForAnUnfinishedRun() throws IOException {
        assertThat(Summary.saysCompleted(run)).isFalse();
        Files.createDirectory(run.resolve(Summary.FILE));

        assertThatThrownBy(() -> Summary.saysCompleted(run))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("cannot read");
    }
}
