package dev.simoom.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.UUID;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReplayTest {
    /** The rate at which the temperatures of two touching 1 mm spheres approach each other (1/s). */
    private static final double RATE = 2 * 1.78913e-4 / (2500 * Math.PI / 6 * 1e-9 * 1000);

    private static final String BOX = "ITEM: BOX BOUNDS pp pp pp\n0 0.01\n0 0.01\n-0.01 0.01\n";

    @TempDir
    Path scratch;

    private CaseRun replay(Path caseFile, Object frames, Object... flags) {
        Path out = scratch.resolve(UUID.randomUUID().toString());
        Stream<Object> command = Stream.of("replay", caseFile, "--out", out, "--frames", frames);
        return new CaseRun(
                caseFile,
                out,
                Outcome.of(Stream.concat(command, Stream.of(flags)).toArray()));
    }

    private Path spheres(String groups, String more) {
        return CaseRun.write(scratch, HeatCase.HEAD + """
                domain: {min: [0, 0, -0.01], max: [0.01, 0.01, 0.01], periodic: [x]}
                time: {end: 100, coupling_step: 0.01, dem_step: 1e-3}
                particles: [%s]
                heat: {gas_conductivity: 0.05, solid_fraction: 0.6}
                """.formatted(groups) + more, "");
    }

    private Path hotAndCold() {
        return spheres("{name: hot, material: grain, temperature: 900}, {name: cold, material: grain}", "");
    }

    private static String frame(long step, String columns, String... rows) {
        return "ITEM: TIMESTEP\n" + step + "\nITEM: NUMBER OF ATOMS\n" + rows.length + "\n" + BOX + "ITEM: ATOMS "
                + columns + "\n" + String.join("\n", rows) + "\n";
    }

    @Test
    void replayingOurFramesReproducesTheRunExactly() throws IOException {
        Path caseFile = HeatCase.moving(scratch, "", "output: {every: 5e-4}\n");
        Files.writeString(caseFile, CaseRun.text(caseFile).replaceFirst("(?s)inlets:.*probes:", "probes:"));
        CaseRun run = CaseRun.of(scratch, caseFile, "--set", "time.end=4e-3");
        assertThat(run.number("particles.removed")).isPositive();
        CaseRun replay = replay(caseFile, run.folder()).succeeded();
        assertThat(replay.digest()).isEqualTo(run.digest());
        assertThat(replay.table("probes/wall.csv")).isEqualTo(run.table("probes/wall.csv"));
        HeatCase.assertBalanced(replay);
        assertThat(Outcome.of("replay", caseFile, "--frames", run.folder(), "--out", run.folder(), "--force")
                        .err())
                .contains("holds the frames to be replayed");
    }

    /** The pair touches from step 900 to step 1900. By name, the file with step 1900 would come first. */
    @Test
    void dumpsAreTakenInStepOrderInAnyFormat() throws IOException {
        Files.writeString(
                scratch.resolve("dump900.txt"),
                frame(900, "radius zs type xs id ys", "5e-4 0.5 2 0.05 8 0.5", "5e-4 0.5 1 0.95 7 0.5")
                        .replace("\n", "\r\n"));
        try (OutputStream zipped = new GZIPOutputStream(Files.newOutputStream(scratch.resolve("dump1900.gz")))) {
            String columns = "id type xu yu zu diameter";
            zipped.write((frame(2400, columns, "7 1 0.015 0.005 0 1e-3", "9 2 0.005 0.005 0.008 1e-3")
                            + frame(1900, columns, "7 1 0.015 0.005 0 1e-3", "8 2 0.005 0.005 0.004 1e-3"))
                    .getBytes(StandardCharsets.UTF_8));
        }
        CaseRun run = replay(hotAndCold(), scratch + "/dump*").succeeded();
        assertThat(run.number("time")).isEqualTo(1.5);
        assertThat(run.particles().stream().map(particle -> particle.get("id"))).containsExactly(7.0, 9.0);
        assertThat(HeatCase.temperatures(run))
                .containsExactly(new double[] {600 + 300 * Math.exp(-RATE), 300}, within(0.2));
        assertThat(run.number("heat_balance.relative_error")).isLessThan(1e-13);
    }

    @Test
    void vtkFilesTakeTheirStepsFromTheirNames() throws IOException {
        String pair = """
                # vtk DataFile Version 2.0
                a touching pair
                ASCII
                DATASET POLYDATA
                POINTS 2 float
                0.005 0.005 0 0.005 0.005 0.001
                POINT_DATA 2
                FIELD FieldData 2
                type 1 2 int
                1 2
                radius 1 2 double
                5e-4 5e-4
                """;
        Files.writeString(scratch.resolve("dump900.vtk"), pair);
        Files.writeString(scratch.resolve("dump1900.vtk"), pair);
        Files.writeString(scratch.resolve("dumpboundingBox_900.vtk"), pair.replace("POLYDATA", "RECTILINEAR_GRID"));
        CaseRun run = replay(hotAndCold(), scratch + "/dump*.vtk").succeeded();

        double gap = 300 * Math.exp(-RATE);
        assertThat(HeatCase.temperatures(run)).containsExactly(new double[] {600 + gap, 600 - gap}, within(0.2));
    }

    @Test
    void bareCoordinatesTakeTheirStepsFromTheirNames() throws IOException {
        Path caseFile = spheres(
                "{name: ball, material: grain, diameter: 1e-3}",
                "walls: [{material: grain, plane: {point: [0, 0, 0], normal: [0, 0, 1]}, temperature: 1000}]");
        Files.writeString(scratch.resolve("xyz_500.txt"), "0.009 0.005 5e-4\n0.009 0.008 5e-4\n");
        Files.writeString(scratch.resolve("xyz_1000.txt"), "0.009\t0.005\t5e-4\n0.001,0.008,5e-4");
        CaseRun run = replay(caseFile, scratch + "/xyz_*.txt", "--dem-step", 2e-3, "--reset-across", "x")
                .succeeded();
        assertThat(HeatCase.temperatures(run))
                .containsExactly(new double[] {1000 - 700 * Math.exp(-RATE), 300}, within(0.4));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            id type x y z radius | 1 1 0 0 0 5e-4;1 2 0 0 0 5e-4 | has the id 1 twice
            id type x y z radius | 1 3 0 0 0 5e-4                | :10: type 3 has no group
            id type x y z radius | 1 1 0 nan 0 5e-4              | :10: 'nan' is not a finite number
            id type x y z radius | 1 1 0 0 5e-4                  | :10: the row has 5 values
            id type x y z radius | 1 1 0 5 0 5e-4                | far outside the domain
            id type x y z radius | 1 1 0 0 0 5e-4;               | the file ends before the last atom of step 0
            id type x y z        | 1 1 0 0 0                     | no column radius or diameter
            id type x y radius   | 1 1 0 0 5e-4                  | no column z
            """)
    void aBadDumpIsRefusedWithItsPlace(String columns, String rows, String message) throws IOException {
        Path dump = Files.writeString(scratch.resolve("dump"), frame(0, columns, rows.split(";", -1)));
        CaseRun run = replay(hotAndCold(), dump);
        assertThat(run.outcome().err()).contains(dump.toString(), message);
        assertThat(run.outcome().code()).isEqualTo(2);
        assertThat(run.folder()).doesNotExist();
    }
}
