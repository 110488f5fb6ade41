package dev.simoom.core.spec.time;

import static org.assertj.core.api.Assertions.assertThat;

import dev.simoom.core.input.Origin;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ScheduleTest {
    private static Schedule schedule(double end, double step) {
        return new Schedule(end, step, Optional.empty(), new Origin("case.yaml", "time"));
    }

    @Test
    void aStepThatDividesTheEndLeavesNoSliver() {
        Schedule schedule = schedule(5, 0.01);
        assertThat(schedule.steps()).isEqualTo(500);
        assertThat(schedule.duration(499)).isEqualTo(0.01);
        assertThat(schedule.time(7)).isEqualTo(0.07);
    }

    @Test
    void theLastStepIsShortened() {
        Schedule schedule = schedule(2, 0.75);
        assertThat(schedule.steps()).isEqualTo(3);
        assertThat(schedule.duration(1)).isEqualTo(0.75);
        assertThat(schedule.duration(2)).isEqualTo(0.5);
        assertThat(schedule.time(3)).isEqualTo(2);
    }

    @Test
    void anIntervalFallsDueOncePerMultiple() {
        Schedule schedule = schedule(1, 0.001);
        assertThat(IntStream.rangeClosed(0, 1000).filter(step -> schedule.isDue(step, 0.1)))
                .containsExactly(100, 200, 300, 400, 500, 600, 700, 800, 900, 1000);
    }
}
