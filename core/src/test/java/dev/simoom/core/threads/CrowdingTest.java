package dev.simoom.core.threads;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.LongUnaryOperator;
import org.junit.jupiter.api.Test;

class CrowdingTest {
    private static final long MILLISECOND = 1_000_000;

    private final Crowding crowding = new Crowding();
    private long now;

    /** The share of 20 s that is spent alone, on tasks of this length with these waits. */
    private double shareAlone(long worked, LongUnaryOperator waitOfTask) {
        long alone = 0;
        long start = now;
        for (long task = 0; now - start < 20_000 * MILLISECOND; task++) {
            if (crowding.isAlone(now)) {
                alone += 2 * worked;
                now += 2 * worked;
            } else {
                now += worked + waitOfTask.applyAsLong(task);
                crowding.count(worked, waitOfTask.applyAsLong(task), now);
            }
        }
        return (double) alone / (double) (now - start);
    }

    @Test
    void itWorksAloneWhileMembersLoseTheirCoresAndNoLonger() {
        assertThat(shareAlone(MILLISECOND / 5, task -> task % 10 == 0 ? 3 * MILLISECOND : 0))
                .isGreaterThan(0.95);
        assertThat(shareAlone(MILLISECOND / 5, task -> 0)).isLessThan(0.2);
        assertThat(shareAlone(MILLISECOND / 5, task -> 0)).isZero();
    }

    @Test
    void unevenSharesAndRareStallsAreNotCrowding() {
        assertThat(shareAlone(10 * MILLISECOND, task -> 10 * MILLISECOND)).isZero();
        assertThat(shareAlone(MILLISECOND / 5, task -> task % 200 == 0 ? 3 * MILLISECOND : 0))
                .isZero();
    }
}
