package dev.simoom.coupler.results;

import static org.assertj.core.api.Assertions.assertThat;

import dev.simoom.core.mesh.FluidField;
import dev.simoom.core.mesh.FluidMesh;
import dev.simoom.core.mesh.RectilinearMesh;
import dev.simoom.core.particles.ParticleBatch;
import dev.simoom.core.spec.Case;
import dev.simoom.core.spec.CaseReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A small case, and frames in which each value identifies its particle and column. */
final class SampleRun {
    static final Case CASE = CaseReader.parse("""
            format: 1
            domain: {min: [1, 2, 3], max: [3, 8, 15], periodic: [x]}
            time: {end: 1, coupling_step: 0.1}
            materials:
              sand: {density: 2000, youngs_modulus: 1e7, poisson_ratio: 0.3}
            contacts:
              - {between: [sand, sand], damping: {model: restitution, coefficient: 0.5}, tangential: {model: mindlin, friction: 0.5}}
            particles:
              - {name: bed, material: sand, file: bed.csv}
              - {name: tôle, material: sand, file: plate.csv, fixed: true}
            fluid: {cells: [2, 3, 4], density: 1.2, viscosity: 1.8e-5}
            """);

    /** Past 2^53, where an id that went through a double would change. */
    static final long FIRST_ID = (1L << 53) + 1;

    private SampleRun() {}

    /** Particle i has the value 100 i + column + 0.1 in each column. */
    static ParticleBatch particles(int from, int to) {
        ParticleBatch batch = new ParticleBatch();
        for (int i = from; i < to; i++) {
            int row = batch.add(FIRST_ID + i, i % 2);
            for (int column = 0; column < ParticleBatch.COLUMNS; column++) {
                batch.set(row, column, 100.0 * i + column + 0.1);
            }
        }
        return batch;
    }

    /** The fluid's arrays count up from 0. */
    static void write(Frames frames, long step, int count) {
        write(frames, step, count, RectilinearMesh.uniform(CASE.domain().box(), new int[] {2, 3, 4}, CASE.domain()));
    }

    static void write(Frames frames, long step, int count, FluidMesh mesh) {
        frames.begin(step, count);
        frames.accept(particles(0, count / 2));
        frames.accept(particles(count / 2, count));
        frames.fluid(
                mesh,
                Map.of(
                        FluidField.VELOCITY,
                                IntStream.range(0, 72).asDoubleStream().toArray(),
                        FluidField.PRESSURE,
                                IntStream.range(0, 24).asDoubleStream().toArray()));
        frames.end();
    }

    static List<String> files(Path folder) throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            return files.filter(Files::isRegularFile)
                    .map(file -> folder.relativize(file).toString())
                    .sorted()
                    .toList();
        }
    }

    /** Runs a program to its end, and returns what it printed. */
    static String output(String... command) throws IOException, InterruptedException {
        Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as(output).isZero();
        return output;
    }
}
