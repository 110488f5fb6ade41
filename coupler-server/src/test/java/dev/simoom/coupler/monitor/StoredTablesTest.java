package dev.simoom.coupler.monitor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.simoom.core.input.InputException;
import dev.simoom.core.probes.types.ProbeTypes;
import dev.simoom.core.spec.probes.ProbeSpec;
import dev.simoom.coupler.results.ResultTable;
import dev.simoom.proto.v1.ProbeReading;
import dev.simoom.proto.v1.RunStatus;
import dev.simoom.proto.v1.Series;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StoredTablesTest {
    @TempDir
    Path run;

    private Series total(String history) throws IOException {
        Files.writeString(run.resolve("history.csv"), history);
        return new StoredTables(run, List.of()).history().getTotals(0);
    }

    private List<ProbeReading> profiles(String table) throws IOException {
        Files.writeString(Files.createDirectories(run.resolve("probes")).resolve("p.csv"), table);
        ProbeSpec probe = new ProbeSpec("p", ProbeTypes.ALL.get(0), null, Optional.empty(), Optional.empty());
        return new StoredTables(run, List.of(probe))
                .last(RunStatus.getDefaultInstance())
                .getProbesList();
    }

    @Test
    void aWallKeepsTheAccentsInItsName() throws IOException {
        assertThat(total("time,tôle_heat\n0.0,1.0\n").getName()).isEqualTo("tôle_heat");
    }

    @Test
    void plotsLeaveOutTheDamagedRowsThatAReportRefuses() throws IOException {
        Series series = total("time,a,b\n0.0,1.0,\n\n0.1,x,2.0\n0.2,3.0,4.0\n0.3,5");
        assertThat(series.getTimesList()).containsExactly(0.0, 0.2);
        assertThat(series.getValuesList()).containsExactly(1.0, 3.0);
        assertThatThrownBy(() -> ResultTable.read(run.resolve("history.csv"), 10))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("is not as the run wrote it");
    }

    @Test
    void aLongSeriesIsThinnedEvenlyAndKeepsItsEnd() throws IOException {
        String rows = IntStream.range(0, 2000).mapToObj(n -> n + ",1\n").collect(Collectors.joining());
        assertThat(total("time,a\n" + rows).getTimesList())
                .hasSize(501)
                .startsWith(0.0, 4.0, 8.0)
                .endsWith(1996.0, 1999.0);
    }

    @Test
    void aProfileShowsTheSubjectOfItsLastSample() throws IOException {
        String header = "time,z,distance,particles,speed\n";
        ProbeReading last = profiles(header + "1.5,9,1,7,2\n1.5,8,2,7,3\n1.55,9,1,7,4\n1.55,8,2,7,5\n")
                .get(0);
        assertThat(last.getQuantity()).isEqualTo("speed");
        assertThat(last.getValuesList()).containsExactly(4.0, 5.0);
        assertThat(last.getPositionsList()).containsExactly(9.0, 8.0);
        assertThat(profiles("time,z,distance,particles\n1,9,1,7\n")).isEmpty();
    }
}
