package dev.simoom.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The example, with an eighth of its floor area and a third of its duration. */
@Tag("system")
class FluidisedBedTest {
    private static final Path EXAMPLE = Outcome.ROOT.resolve("examples/fluidised-bed.yaml");
    private static final int COUNT = 360;
    private static final double DIAMETER = 0.002;
    private static final double FLOOR = 0.008 * 0.008;

    @TempDir
    Path scratch;

    private static Object[] until(double end) {
        Stream<String> settings = Stream.of(
                "time.end=" + end,
                "domain.max=[8 mm, 8 mm, 120 mm]",
                "particles.beads.fill={box: {min: [0, 0, 0], max: [8 mm, 8 mm, 50 mm]}, count: " + COUNT + "}",
                "fluid.cells=[1, 1, 20]",
                "fluid.boundaries.z_min.velocity=[{time: 0, value: [0, 0, 0]}, {time: 0.15, value: [0, 0, 0.7]},"
                        + " {time: 0.2, value: [0, 0, 0.7]}, {time: 0.3, value: [0, 0, 1.25]}]",
                "probes.column.average={from: 0.35}",
                "probes.packing.box={min: [0, 0, 9 mm], max: [8 mm, 8 mm, 27 mm]}");
        return Stream.concat(Stream.of("--threads", "1"), settings.flatMap(setting -> Stream.of("--set", setting)))
                .toArray();
    }

    private static double at(List<Map<String, Double>> rows, double time, String column) {
        return rows.stream()
                .filter(row -> Math.abs(row.get("time") - time) < 1e-9)
                .findFirst()
                .orElseThrow()
                .get(column);
    }

    @Test
    void followsErgunThenHoldsTheBedsWeightAcrossAResume() {
        Object[] flags = Stream.concat(Stream.of(until(0.75)), Stream.of("--set", "checkpoint.every=0.7"))
                .toArray();
        CaseRun run = CaseRun.of(scratch, EXAMPLE, flags);

        double solid = at(run.table("probes/packing.csv"), 0.2, "solid_fraction");
        double ergun = (150 * 1.8e-5 * solid / DIAMETER + 1.75 * 1.2 * 0.7)
                * (0.7 * solid / DIAMETER / Math.pow(1 - solid, 3));
        assertThat(at(run.table("probes/core.csv"), 0.2, "pressure_drop"))
                .isCloseTo(ergun * 0.018, withinPercentage(5));

        List<Map<String, Double>> column = run.table("probes/column.csv");
        double weight = COUNT * Math.PI / 6 * Math.pow(DIAMETER, 3) * (2500 - 1.2) * 9.81 / FLOOR;
        // So short a window does not average out the bed's own acceleration.
        List<Map<String, Double>> history = run.table("history.csv");
        double inertia = (at(history, 0.75, "particle_momentum_z") - at(history, 0.35, "particle_momentum_z")) / 0.4;
        assertThat(at(column, 0.75, "pressure_drop_mean") - inertia / FLOOR).isCloseTo(weight, withinPercentage(5));
        assertThat(run.number("momentum_balance.relative_error")).isLessThan(1e-11);

        // Without its last checkpoint, the run does its last 0.05 s again.
        String digest = run.digest();
        double work = run.number("particle_steps");
        assertThat(run.folder()
                        .resolve("checkpoints/step-000001500/state.bin")
                        .toFile()
                        .delete())
                .isTrue();
        assertThat(run.resume(flags).succeeded().digest()).isEqualTo(digest);
        assertThat(run.number("particle_steps")).isBetween(0.05 * work, 0.1 * work);
        assertThat(run.table("probes/column.csv")).isEqualTo(column);
    }
}
