package dev.simoom.coupler.probes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.particles.ParticleBatch;
import dev.simoom.core.spec.CaseReader;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FieldProbeTest extends ProbeRig {
    private static final double VOLUME = Math.PI / 6 * 1e-3;

    /** Two spheres in the first of two cells. Their velocities are (2, 0, -1) plus and minus (3, 4, 0), and change sign in turn. */
    private static ParticleBatch pair(int step) {
        ParticleBatch batch = new ParticleBatch();
        for (int sign : new int[] {1, -1}) {
            int i = add(batch, BED, new Vec3(0.25, 0.5, 0.5), 0.1);
            batch.set(i, ParticleBatch.VX, new Vec3(2 + 3 * sign, 4 * sign, step % 20 == 0 ? -2 : 0));
            batch.set(i, ParticleBatch.TEMPERATURE, 400 + 100 * sign);
        }
        return batch;
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void momentsAreTakenAboutTheMeanOverTimeAndAreTheSameForParcels(int factor) throws IOException {
        String yaml = yaml("{name: p, type: field, cells: [2, 1, 1], average: {from: 0.1}}");
        advance(
                open(CaseReader.parse(
                        yaml.replaceAll("(?m)(name: (bed|fines|feed|plate),)", "$1 coarse_graining: " + factor + ","))),
                0,
                100,
                FieldProbeTest::pair);
        double density = 2000 * 4 * VOLUME;
        Map<String, Double> expected = Map.of(
                "solid_fraction",
                4 * VOLUME,
                "particles",
                2.0 * factor * factor * factor,
                "vx",
                2.0,
                "vz",
                -1.0,
                "granular_temperature",
                26.0 / 3,
                "temperature",
                400.0,
                "stress_xy",
                12 * density,
                "stress_zz",
                density,
                "pressure",
                26 * density / 3,
                "kinetic_pressure",
                26 * density / 3);
        for (Map.Entry<String, Double> column : expected.entrySet()) {
            assertThat(column(column.getKey())[0])
                    .as(column.getKey())
                    .isCloseTo(column.getValue(), withinPercentage(1e-10));
        }
        assertThat(column("x")).containsExactly(0.25, 0.75);
        assertThat(column("solid_fraction")[1]).isZero();
        assertThat(column("vx")[1]).isNaN();
    }

    @Test
    void aSphereOnAPeriodicCornerIsSharedAmongFourCells() throws IOException {
        ParticleBatch batch = new ParticleBatch();
        add(batch, BED, new Vec3(0.025, 0, 0.5), 0.1);
        // A cap of half a radius holds 5/32 of the volume.
        assertThat(DoubleStream.of(measure("type: field, cells: [3, 2, 1]", batch, "solid_fraction"))
                        .map(share -> share / 6 / VOLUME * 64)
                        .toArray())
                .containsExactly(new double[] {27, 0, 5, 27, 0, 5}, within(1e-12));
    }

    @Test
    void theImageHoldsTheTablesValuesWhereItsHeaderSays() throws IOException {
        double[] vz = measure("type: field, cells: [3, 2, 4]", scattered(1, 200, 0.1, p -> true), "vz");
        byte[] image = Files.readAllBytes(run.resolve("probes/p.vti"));
        String text = new String(image, StandardCharsets.ISO_8859_1);
        Matcher array = Pattern.compile("Name=.velocity. NumberOfComponents=.3. format=.appended. offset=.(\\d+)")
                .matcher(text);
        assertThat(array.find()).isTrue();
        assertThat(text).contains("WholeExtent=\"0 3 0 2 0 4\" Origin=\"0.0 0.0 0.0\"");
        ByteBuffer data = ByteBuffer.wrap(image).order(ByteOrder.LITTLE_ENDIAN);
        data.position(text.indexOf("\n_") + 2 + Integer.parseInt(array.group(1)));
        assertThat(data.getLong()).isEqualTo(24 * 3 * Double.BYTES);
        assertThat(IntStream.range(0, 24)
                        .mapToDouble(cell -> data.asDoubleBuffer().get(3 * cell + 2))
                        .toArray())
                .containsExactly(vz);
    }

    @Test
    void aLineFollowsALinearFieldAndSkipsEmptyCells() throws IOException {
        ParticleBatch batch = new ParticleBatch();
        for (int cell = 0; cell < 20; cell++) {
            Vec3 at = new Vec3(0.1 + 0.2 * (cell % 5), 0.5, 0.1 + 0.2 * Math.floorDiv(cell, 5));
            batch.set(add(batch, BED, at, 0.1), ParticleBatch.VX, 3 * at.x() + at.z());
        }
        measure(
                "type: field, cells: [5, 1, 5], lines: [{name: slant, from: [0.1, 0, 0.15], to: [0.9, 0, 0.55]},"
                        + " {name: up, from: [0.35, 1, 0], to: [0.35, 1, 1]}]",
                batch,
                "vx");
        assertThat(column("p.slant", "vx")).containsExactly(new double[] {0.8, 1.5, 2.2, 2.9}, within(1e-8));
        assertThat(column("p.up", "distance")).containsExactly(0.1, 0.3, 0.5, 0.7, 0.9);
        assertThat(column("p.up", "vx")[3]).isCloseTo(1.75, within(1e-8));
        assertThat(column("p.up", "vx")[4]).isNaN();
    }

    @Test
    void checkpointsAndAResumeLeaveTheFilesAsTheyWere() throws IOException {
        String probe = "{name: p, type: field, cells: [3, 4, 5], every: 0.03";
        IntFunction<ParticleBatch> particles = step -> scattered(step, 40, 0.1, p -> true);
        advance(open(probe + "}"), 0, 100, particles);
        byte[] unbroken = Files.readAllBytes(run.resolve("probes/p.vti"));

        Probes first = open(probe + "}");
        advance(first, 0, 41, particles);
        long[] saved = first.save();
        advance(first, 42, 60, particles);
        first.save();
        assertThat(Files.readAllBytes(run.resolve("probes/p.vti"))).isNotEqualTo(unbroken);
        Probes resumed = open(probe + ", lines: [{name: added, from: [0, 0, 0], to: [1, 1, 1]}]}");
        resumed.restore(saved);
        advance(resumed, 42, 100, particles);
        assertThat(run.resolve("probes/p.vti")).hasBinaryContent(unbroken);
        assertThat(resumed.headlines()).containsExactly("p: the mean of 34 samples is in probes/p.vti");
    }
}
