package dev.simoom.coupler.insertion;

import static org.assertj.core.api.Assertions.assertThat;

import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.particles.ParticleBatch;
import dev.simoom.core.spec.Case;
import dev.simoom.coupler.packing.Cases;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Inlets that insert several blocks of particles in one step. */
@Tag("system")
class LargeInletTest {
    private static final int COUNT = 2 * Inlet.BLOCK + 1000;

    private static ParticleBatch firstStep(Case spec, int threads) {
        ForkJoinPool pool = new ForkJoinPool(threads);
        try {
            return pool.submit(() -> new Insertion(spec, List.of(), 1).insert(0, new ParticleBatch()))
                    .join();
        } finally {
            pool.shutdown();
        }
    }

    /** A stream of the first solid fraction is placed at random, and one of the second from a pattern. */
    @ParameterizedTest
    @ValueSource(doubles = {0.12, 0.35})
    void reachTheirRateWithoutOverlapOnAnyNumberOfThreads(double fraction) {
        double length = COUNT * Math.PI / 6 * 1e-9 / (fraction * 0.01 * 0.01);
        Case spec = Cases.parse("""
                domain: {min: [0, 0, 0], max: [0.01, 0.01, 2]}
                time: {end: 1, coupling_step: 1}
                inlets:
                  - {name: feed, material: m, diameter: 1 mm, number_rate: %s, velocity: [0, 0, %s],
                     box: {min: [0, 0, 0], max: [0.01, 0.01, %s]}}
                """.formatted(COUNT, length, 1.05 * length));
        ParticleBatch fed = firstStep(spec, 1);
        assertThat(fed.size()).isEqualTo(COUNT);
        assertThat(Arrays.mismatch(firstStep(spec, 3).toWords(), fed.toWords())).isEqualTo(-1);
        List<Vec3> centres = IntStream.range(0, COUNT)
                .mapToObj(i -> fed.vector(i, ParticleBatch.X))
                .sorted(Comparator.comparingDouble(Vec3::z))
                .toList();
        double least = 1;
        for (int i = 0; i < COUNT; i++) {
            for (int j = i + 1; j < COUNT && centres.get(j).z() - centres.get(i).z() < 2e-3; j++) {
                least = Math.min(least, centres.get(j).minus(centres.get(i)).length());
            }
        }
        assertThat(least).isBetween(1e-3, 1.2e-3);
    }
}
