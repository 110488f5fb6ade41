package dev.simoom.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class ProgressBarTest {
    private final StringWriter text = new StringWriter();
    private final AtomicLong seconds = new AtomicLong();

    private ProgressBar bar(int columns) {
        return new ProgressBar(new PrintWriter(text), columns, () -> seconds.get() * 1_000_000_000L);
    }

    @Test
    void aLongRunLogsFewLinesAndAResumedRunCountsOnlyItsOwnSteps() {
        try (ProgressBar bar = bar(0)) {
            for (long step = 86_400; step <= 172_800; step++, seconds.incrementAndGet()) {
                bar.update(step, 172_800, 1e-3 * step, 2_500_000 * step);
            }
        }
        assertThat(text.toString().lines())
                .hasSizeBetween(144, 170)
                .first()
                .isEqualTo(" 50%  t = 86.41 s  2.50 M particle-steps/s  23 h 59 min left");
    }

    @Test
    void aLogLineGoesAboveTheBar() {
        try (ProgressBar bar = bar(100)) {
            bar.update(0, 100, 0, 0);
            seconds.set(30);
            bar.update(25, 100, 0.25, 30_000_000);
            System.err.println("warning");
        }
        String line = "[#####---------------]  25%  t = 0.2500 s  1.00 M particle-steps/s  1 min 30 s left";
        assertThat(text.toString().split("\r\u001b\\[K", -1)).endsWith(line, "warning\n" + line, "");
    }

    @Test
    void aNarrowTerminalNeverWrapsAndARollbackShowsNoNegativeRate() {
        try (ProgressBar bar = bar(50)) {
            for (long step : new long[] {50, 60, 10, 20}) {
                bar.update(step, 100, 0, 1_000_000 * step);
                seconds.addAndGet(10);
            }
        }
        assertThat(text.toString().split("\r\u001b\\[K", -1))
                .allMatch(line -> line.length() < 50)
                .noneMatch(line -> line.contains(" -"));
    }
}
