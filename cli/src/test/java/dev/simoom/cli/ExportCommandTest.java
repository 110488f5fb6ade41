package dev.simoom.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.simoom.core.particles.ParticleBatch;
import dev.simoom.core.spec.CaseReader;
import dev.simoom.coupler.results.Frames;
import dev.simoom.coupler.results.RunFolder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExportCommandTest {
    @TempDir
    Path run;

    @BeforeEach
    void writeAnEmptyFrameAndAFullOne() {
        String yaml = """
                format: 1
                domain: {min: [0, 0, -1], max: [1, 2, 3], periodic: [y]}
                time: {end: 1, coupling_step: 0.25}
                materials: {sand: {density: 2000, youngs_modulus: 1e7, poisson_ratio: 0.3}}
                particles: [{name: plate, material: sand, file: plate.csv, fixed: true}]
                """;
        ParticleBatch batch = new ParticleBatch();
        batch.add(3, 0);
        batch.add(7, 0);
        double[] values = {0.1 + 0.2, 1, 2, 4, 5, -6e-7, 7, 8, 9, 0.01, 300};
        IntStream.range(0, values.length).forEach(column -> batch.set(1, column, values[column]));
        try (RunFolder folder = RunFolder.open(run, false, false)) {
            folder.write("case.yaml", yaml);
            Frames frames = new Frames(folder, CaseReader.parse(yaml));
            frames.begin(0, 0);
            frames.end();
            frames.begin(2, 2);
            frames.accept(batch);
            frames.end();
        }
    }

    @Test
    void aCaseReadsTheVtpBackExactly(@TempDir Path scratch) {
        String yaml = """
                format: 1
                domain: {min: [0, 0, 0], max: [1, 1, 1]}
                time: {end: 1e-3, coupling_step: 1e-3}
                materials: {sand: {density: 2000, youngs_modulus: 1e7, poisson_ratio: 0.3}}
                contacts: [{between: [sand, sand], damping: {model: restitution, coefficient: 0.5}, tangential: {model: mindlin, friction: 0.4}}]
                particles: [{name: bed, material: sand, file: particles.csv}]
                """;
        String table =
                "id,x,y,z,vy,wz,diameter,temperature\n5,0.1,0.2,0.3,0.7,9,0.01,400\n8,0.5,0.5,0.5,0,0,0.02,500\n";
        CaseRun first = CaseRun.of(scratch, CaseRun.write(scratch, yaml, table));
        String vtp = Outcome.of("export", first.folder(), "--format", "vtp").out();
        CaseRun second = CaseRun.of(scratch, CaseRun.write(scratch, yaml, vtp));

        assertThat(CaseRun.rows(
                        Outcome.of("export", second.folder(), "--frame", 0).out()))
                .hasSize(2)
                .isEqualTo(first.particles());
    }

    @Test
    void csvHasDigitsThatRoundTrip() {
        String header = "id,x,y,z,vx,vy,vz,wx,wy,wz,diameter,temperature";
        assertThat(Outcome.of("export", run, "--format", "csv").out().lines())
                .containsExactly(
                        header,
                        "3" + ",0.0".repeat(11),
                        "7,0.30000000000000004,1.0,2.0,4.0,5.0,-6.0E-7,7.0,8.0,9.0,0.01,300.0");
        assertThat(Outcome.of("export", run, "--frame", 0).out().lines()).containsExactly(header);
    }

    @ParameterizedTest
    @Tag("system")
    @CsvSource(delimiter = '|', textBlock = """
            0 | 0 points=0
            1 | 0.5 points=2 position=0.3,1,2 diameter=0.01 id=7 population=0 spin=7,8,9 temperature=300 velocity=4,5,-6e-07
            """)
    void vtkReadsThePolyData(int frame, String expected) throws Exception {
        Files.writeString(
                run.resolve("frame.vtp"),
                Outcome.of("export", run, "--frame", frame, "--format", "vtp").out());
        Path script = Outcome.ROOT.resolve("coupler-server/src/test/python/describe_vtk.py");
        assertThat(Outcome.ofProcess(run, "/usr/bin/python3", script, "frame.vtp"))
                .isEqualTo(new Outcome(0, expected + "\n", ""));
    }
}
