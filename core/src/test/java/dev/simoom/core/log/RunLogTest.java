package dev.simoom.core.log;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.slf4j.Logger;

class RunLogTest {
    private static final Logger LOG = RunLog.logger(RunLogTest.class);

    @Test
    void runsOnDifferentThreadsKeepTheirOwnWarnings() throws InterruptedException {
        List<String> others = new ArrayList<>();
        try (RunLog log = RunLog.open()) {
            Thread worker = new Thread(() -> LOG.warn("from a {}", "worker"));
            Thread other = new Thread(() -> {
                try (RunLog own = RunLog.open()) {
                    RunLog.warnOnce("from another run");
                    log.within(() -> RunLog.warnOnce("from a pool"));
                    others.addAll(own.warnings());
                }
            });
            for (Thread thread : List.of(worker, other)) {
                thread.start();
                thread.join();
            }
            assertThat(log.warnings()).containsExactly("from a worker", "from a pool");
        }
        assertThat(others).containsExactly("from another run");
    }

    @Test
    void aResumedRunRepeatsNoWarning() {
        try (RunLog log = RunLog.open()) {
            log.restore(
                    List.of("blocked at 1 s", "clipped by 2%", "old.yaml:3: is soft"),
                    Map.of("inlet", "blocked at 1 s"));
            RunLog.warnOnce("inlet", "blocked at 5 s");
            RunLog.warnOnce("voids", "clipped by 2%");
            RunLog.warnOnce("voids", "clipped by 3%");
            RunLog.warnOnce("new.yaml:4: is soft");
            assertThat(log.warnings())
                    .containsExactlyInAnyOrder("blocked at 1 s", "clipped by 2%", "old.yaml:3: is soft");
        }
    }

    @Test
    void theFileGetsEarlierLinesTooAndOneLineForEachMessage() {
        List<String> lines = new ArrayList<>();
        try (RunLog log = RunLog.open()) {
            LOG.info("before");
            log.writeTo(lines::add);
            LOG.debug("detail");
            LOG.warn("two\nlines");
        }
        LOG.warn("after the run");
        assertThat(lines).map(line -> line.split(" ", 2)[1]).containsExactly("INFO before", "WARN two lines");
    }
}
