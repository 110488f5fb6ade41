package dev.simoom.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.simoom.core.input.FileRef;
import dev.simoom.core.input.Origin;
import dev.simoom.core.radiation.DistributionFile;
import dev.simoom.core.radiation.DistributionTable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("system")
class RadiationRunTest {
    /**
     * Particles of two sizes fall past a rod, in sunlight. The box is long enough that each worker's ghosts are only
     * some of the others' particles.
     */
    private static final String FALLING = """
            format: 1
            domain: {min: [0, 0, 0], max: [0.03, 0.004, 0.006], periodic: [x, y]}
            time: {end: 4e-3, coupling_step: 1e-3}
            materials:
              sand: {density: 2600, youngs_modulus: 1e6, poisson_ratio: 0.3, heat_capacity: 2, emissivity: 0.65}
            contacts:
              - {between: [sand, sand], damping: {model: restitution, coefficient: 0.5}, tangential: {model: mindlin, friction: 0.3}}
            particles:
              - {name: cloud, material: sand, temperature: 900, velocity: [0.3, 0, -0.1], fill: {solid_fraction: 0.3},
                 diameter: {distribution: list, values: [0.9 mm, 1 mm], by: number}}
            walls:
              - {material: sand, plane: {point: [0, 0, 0], normal: [0, 0, 1]}, temperature: 1000 + 1e4 * x}
              - {material: sand, cylinder: {from: [0.015, 0, 0.003], to: [0.015, 0.004, 0.003], radius: 5e-4, side: outside}}
            heat: {contact: none, gap: none, radiation: %s}
            """;

    private static final String SUN =
            "heat.sunlight={flux: 1 MW/m2, point: [0.015, 0.002, 0.006], direction: [0, 0, -1],"
                    + " length: 0.02, width: 0.004, half_angle: 20 deg, rays: 2000}";

    @TempDir
    Path scratch;

    @ParameterizedTest
    @ValueSource(strings = {"rdf", "view-factor", "{model: radiosity, cutoff: 8}", "{model: ray-tracing, rays: 30}"})
    void resultsAreIdenticalOnAnyWorkersAndAfterAResume(String model) {
        Path file = CaseRun.write(scratch, FALLING.formatted(model), "");
        CaseRun alone = CaseRun.of(scratch, file);
        CaseRun shared = CaseRun.of(scratch, file, "--thermal-workers", 3, "--set", "time.end=2e-3")
                .resume("--thermal-workers", 2)
                .succeeded();
        assertThat(shared.digest()).isEqualTo(alone.digest());
        assertThat(alone.number("heat_balance.from_walls")).isGreaterThan(1e-3);
        assertThat(alone.number("heat_balance.relative_error")).isLessThan(1e-10);
    }

    @Test
    void sunlightIsAccountedFor() {
        Path file = CaseRun.write(scratch, FALLING.formatted("view-factor"), "");
        CaseRun run = CaseRun.of(scratch, file, "--set", SUN, "--set", "heat.surroundings=300");
        assertThat(CaseRun.of(scratch, file, "--set", SUN, "--set", "heat.surroundings=300", "--thermal-workers", 3)
                        .digest())
                .isEqualTo(run.digest());
        assertThat(run.number("sunlight.incident")).isCloseTo(80, within(1e-9));
        assertThat(Stream.of("absorbed", "on_walls", "transmitted", "reflected")
                        .mapToDouble(part -> run.number("sunlight." + part))
                        .sum())
                .isCloseTo(80, within(1e-9));
        assertThat(run.number("heat_balance.from_surroundings")).isNegative();
        assertThat(run.number("heat_balance.relative_error")).isLessThan(1e-10);
        assertThat(run.number("sunlight.efficiency") * 80 * 4e-3)
                .isCloseTo(
                        run.number("heat_balance.particles") - run.number("heat_balance.start"),
                        withinPercentage(1e-6));
    }

    /** The published values are Johnson's. */
    @Test
    void aNewTableAgreesWithThePublishedOneAndServesARun() throws IOException {
        Outcome made = Outcome.of(
                "radiation-table",
                "--solid-fractions",
                0.25,
                "--particle-emissivities",
                0.65,
                "--wall-emissivities",
                0.6,
                "--rays",
                200_000);
        assertThat(made.code()).as(made.err()).isZero();
        Path file = CaseRun.write(scratch, FALLING.formatted("{model: rdf, table: own.yaml}"), "");
        FileRef own = new FileRef(Files.writeString(file.resolveSibling("own.yaml"), made.out()), new Origin("", ""));
        DistributionTable table = DistributionFile.read(own, own.readBytes());
        Map.of(2.0, 0.0596, 3.0, 0.0252, 4.0, 0.0116)
                .forEach((distance, factor) -> assertThat(
                                table.pair()[0][Arrays.binarySearch(table.pairDistances(), distance)])
                        .isCloseTo(factor, withinPercentage(10)));
        Map.of(1.0, 0.322, 2.0, 0.238)
                .forEach((distance, factor) -> assertThat(
                                table.wall()[0][Arrays.binarySearch(table.wallDistances(), distance)])
                        .isCloseTo(factor, withinPercentage(10)));
        assertThat(CaseRun.of(scratch, file).number("heat_balance.from_walls")).isGreaterThan(1e-3);

        Files.writeString(own.path(), made.out().substring(0, made.out().indexOf("\nwall:")));
        assertThat(Outcome.of("check", file).err()).contains("own.yaml", "wall: needs 1 rows");
    }

    @Test
    void anEmissivityOutOfRangeIsRefused() {
        Outcome outcome = Outcome.of("radiation-table", "--particle-emissivities", "0.5,65");
        assertThat(outcome.code()).isEqualTo(2);
        assertThat(outcome.err()).contains("--particle-emissivities must be numbers from 0.01 to 1", "65");
    }
}
