package dev.simoom.coupler.monitor;

import static org.assertj.core.api.Assertions.assertThat;

import dev.simoom.coupler.probes.LatestReading;
import dev.simoom.coupler.results.ResultTable;
import dev.simoom.proto.v1.RunHistory;
import dev.simoom.proto.v1.Series;
import dev.simoom.proto.v1.StepStatistics;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The probe has values only in odd steps, all of which plain downsampling would skip. */
class SparseProbeTest {
    private static final int STEPS = 3000;
    private static final List<Double> VALUES =
            IntStream.range(0, STEPS / 10).mapToObj(n -> 10.0 * n + 1).toList();

    private final LiveHistory live = new LiveHistory(RunHistory::getDefaultInstance);

    private void run(int from, int to) {
        for (int step = from; step < to; step++) {
            double value = step % 10 == 1 ? step : Double.NaN;
            LatestReading reading = new LatestReading(step, "temperature", "K", List.of(value), "", List.of());
            // A reading stands until the next sample, so later coupling steps repeat it.
            live.add(Map.of("cup", reading));
            live.add(Map.of("cup", reading));
        }
    }

    private Series shown() {
        return live.upTo(StepStatistics.getDefaultInstance()).getProbes(0);
    }

    @Test
    void aStoredTableKeepsEveryValue(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(
                folder.resolve("cup.csv"),
                IntStream.range(0, STEPS)
                        .mapToObj(step -> step + "," + (step % 10 == 1 ? step : "") + ",0\n")
                        .collect(Collectors.joining("", "time,temperature,mass\n", "")));
        assertThat(ResultTable.salvage(file, DownsampledSeries.CAPACITY, "temperature")
                        .orElseThrow()
                        .column("temperature"))
                .containsExactly(VALUES.toArray(Double[]::new));
    }

    @Test
    void aLiveRunKeepsEveryValueOnceAcrossARollBack() {
        run(0, 2000);
        run(1000, 1500);
        assertThat(shown().getValuesList()).isEqualTo(VALUES.subList(0, 150));
        run(1500, STEPS);
        assertThat(shown().getValuesList()).isEqualTo(VALUES);
        assertThat(shown().getTimesList()).isEqualTo(VALUES);
        assertThat(shown().getUnit()).isEqualTo("K");
    }
}
