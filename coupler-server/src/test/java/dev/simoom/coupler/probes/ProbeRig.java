package dev.simoom.coupler.probes;

import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.particles.ParticleBatch;
import dev.simoom.core.sampling.TallySource;
import dev.simoom.core.spec.Case;
import dev.simoom.core.spec.CaseReader;
import dev.simoom.coupler.results.RunFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;

/** Gives made-up particles to probes in a unit cube that is periodic in x and y, and reads their tables. */
abstract class ProbeRig {
    static final int BED = 0;
    static final int PLATE = 1;
    static final int FINES = 2;
    static final int FEED = 3;

    @TempDir
    Path run;

    private RunFolder folder;
    private Case spec;

    @AfterEach
    void close() {
        if (folder != null) {
            folder.close();
        }
    }

    static Case parse(String probes) {
        return CaseReader.parse(yaml(probes));
    }

    static String yaml(String probes) {
        return """
                format: 1
                domain: {min: [0, 0, 0], max: [1, 1, 1], periodic: [x, y]}
                time: {end: 1, coupling_step: 0.01}
                materials:
                  sand: {density: 2000, youngs_modulus: 1e7, poisson_ratio: 0.3}
                contacts:
                  - {between: [sand, sand], damping: {model: restitution, coefficient: 0.5}, tangential: {model: mindlin, friction: 0.5}}
                particles:
                  - {name: bed, material: sand, file: bed.csv}
                  - {name: plate, material: sand, file: plate.csv, fixed: true}
                  - {name: fines, material: sand, file: fines.csv}
                inlets:
                  - {name: feed, material: sand, diameter: 0.01, number_rate: 100, velocity: [0, 0, -1], box: {min: [0, 0, 0.8], max: [1, 1, 0.9]}}
                probes: [%s]
                """.formatted(probes);
    }

    Probes open(String probes) {
        return open(parse(probes));
    }

    Probes open(Case other) {
        close();
        folder = RunFolder.open(run, false, true);
        spec = other;
        return new Probes(folder, spec);
    }

    /** In step n, n kg in n particles cross each gate downwards. */
    void advance(Probes probes, int from, int to, IntFunction<ParticleBatch> particles) {
        int[] now = {from};
        TallySource source = TallySource.of(spec, () -> particles.apply(now[0]));
        for (int step = from; step <= to; step++) {
            if (step > 0) {
                probes.crossed(step, new double[] {-step}, new long[] {-step});
            }
            now[0] = step;
            probes.sample(step, source);
        }
        probes.write();
    }

    double[] measure(String keys, ParticleBatch particles, String column) throws IOException {
        advance(open("{name: p, " + keys + "}"), 100, 100, step -> particles);
        return column(column);
    }

    double[] column(String name) throws IOException {
        return column("p", name);
    }

    double[] column(String table, String name) throws IOException {
        List<String> lines = Files.readAllLines(run.resolve("probes/" + table + ".csv"));
        int index = List.of(lines.get(0).split(",")).indexOf(name);
        return lines.stream()
                .skip(1)
                .map(line -> line.split(",", -1)[index])
                .mapToDouble(field -> field.isEmpty() ? Double.NaN : Double.parseDouble(field))
                .toArray();
    }

    static int add(ParticleBatch batch, int population, Vec3 position, double diameter) {
        int i = batch.add(batch.size() + 1, population);
        batch.set(i, ParticleBatch.X, position);
        batch.set(i, ParticleBatch.DIAMETER, diameter);
        return i;
    }

    static ParticleBatch scattered(long seed, int count, double diameter, Predicate<Vec3> keep) {
        SplittableRandom random = new SplittableRandom(seed);
        ParticleBatch batch = new ParticleBatch();
        while (batch.size() < count) {
            Vec3 position = Vec3.of(axis -> random.nextDouble());
            if (keep.test(position)) {
                batch.set(add(batch, 0, position, diameter), ParticleBatch.VZ, -random.nextDouble());
            }
        }
        return batch;
    }
}
