package dev.simoom.coupler.probes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.simoom.core.particles.ParticleBatch;
import dev.simoom.core.spec.CaseReader;
import java.io.IOException;
import java.util.function.BiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class ResidenceProbeTest extends ProbeRig {
    private static ParticleBatch particles(double diameter, double z, LongStream ids) {
        ParticleBatch batch = new ParticleBatch();
        ids.forEach(id -> {
            int i = batch.add(id, FEED);
            batch.set(i, ParticleBatch.Z, z);
            batch.set(i, ParticleBatch.DIAMETER, diameter);
        });
        return batch;
    }

    /**
     * Steps 1 to 20 each insert three particles. One leaves below after 10 steps, one of eight times its mass after 30, and one above
     * after 5. Particle 1 was there from the start; it leaves in step 3, is recycled in step 8, and leaves again after 10 steps.
     */
    private static void exchange(Probes probes, int from, int to) {
        for (int step = from; step <= to; step++) {
            int now = step;
            BiFunction<Integer, Integer, LongStream> ids = (stay, which) -> LongStream.of(now + 1 - stay)
                    .filter(entry -> entry >= 1 && entry <= 20)
                    .map(entry -> 3 * entry + which);
            ParticleBatch inserted = particles(0.01, 0.9, LongStream.of(1).filter(id -> now == 8));
            IntStream.range(0, 3).forEach(which -> inserted.addAll(particles(0.01, 0.9, ids.apply(1, which))));
            ParticleBatch removed = particles(0.01, -0.01, LongStream.of(1).filter(id -> now == 3 || now == 17));
            removed.addAll(particles(0.02, -0.01, ids.apply(30, 1)));
            removed.addAll(particles(0.01, -0.01, ids.apply(10, 0)));
            removed.addAll(particles(0.01, 1.01, ids.apply(5, 2)));
            probes.exchanged(step, inserted, removed);
        }
        probes.write();
    }

    @Test
    void timesAreWeightedByMassAtTheChosenExitAndSurviveAResume() throws IOException {
        String probe =
                "{name: p, type: residence-time, every: 1, average: {from: 0}, box: {min: [0, 0, 0], max: [1, 1, 0.1]}}";
        Probes first = open(probe);
        exchange(first, 1, 12);
        assertThat(first.headlines().get(0)).endsWith("for 3 particles; 26 are still inside");
        long[] saved = first.save();
        Probes resumed = open(probe);
        resumed.restore(saved);
        exchange(resumed, 13, 100);

        double early = 21.0 / 181;
        assertThat(column("particles")).containsExactly(41);
        assertThat(column("residence_time_mean")[0]).isCloseTo(0.095 * early + 0.295 * (1 - early), within(1e-14));
        assertThat(column("residence_time_std")[0]).isCloseTo(0.2 * Math.sqrt(early * (1 - early)), within(1e-12));
        double[] density = new double[30];
        density[9] = early / 0.01;
        density[29] = (1 - early) / 0.01;
        assertThat(column("p.distribution", "density")).containsExactly(density, within(1e-11));
        assertThat(column("p.distribution", "residence_time")[9]).isEqualTo(0.095);
        assertThat(column("p.distribution", "cumulative")[20]).isCloseTo(early, within(1e-14));
        assertThat(resumed.headlines().get(0)).endsWith("0 are still inside");
    }

    @Test
    void theBinsWidenToHoldTheLongestTime() throws IOException {
        Probes probes =
                open(CaseReader.parse(yaml("{name: p, type: residence-time}").replace("end: 1,", "end: 4,")));
        for (int step = 1; step <= 400; step++) {
            probes.exchanged(
                    step,
                    particles(0.01, 0.9, LongStream.rangeClosed(1, step == 1 ? 400 : 0)),
                    particles(0.01, 0, LongStream.of(step)));
        }
        probes.write();
        assertThat(DoubleStream.of(column("p.distribution", "density")))
                .hasSize(100)
                .allSatisfy(density -> assertThat(density).isCloseTo(0.25, within(1e-13)));
    }

    @Test
    void aCaseThatInsertsNothingIsRefused() {
        assertThatThrownBy(() ->
                        CaseReader.parse(yaml("{name: p, type: residence-time}").replaceAll("inlets:\\s.*", "")))
                .hasMessageContaining("Add inlets or recycle");
    }
}
