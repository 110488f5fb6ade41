package dev.simoom.coupler.probes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.log.RunLog;
import dev.simoom.core.particles.ParticleBatch;
import dev.simoom.core.spec.CaseReader;
import java.io.IOException;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The probes of a bed's structure and of single particles, against closed forms. */
class BedProbesTest extends ProbeRig {
    @Test
    void slabsCutASphereAndItsPeriodicImageIntoCaps() throws IOException {
        ParticleBatch batch = new ParticleBatch();
        add(batch, BED, new Vec3(0.1, 0.5, 0.5), 0.4);
        double cap = Math.PI * 0.1 * 0.1 * (3 * 0.2 - 0.1) / 3;
        double sphere = Math.PI / 6 * 0.064;
        // The last slab is thinner.
        assertThat(measure(
                        "type: solid-fraction-profile, axis: x, from: 1, to: 0, width: 0.45", batch, "solid_fraction"))
                .containsExactly(new double[] {cap / 0.45, sphere / 2 / 0.45, (sphere / 2 - cap) / 0.1}, within(1e-13));
    }

    @Test
    void onlyTheNamedGroupsCountAndFixedOnesToo() throws IOException {
        ParticleBatch batch = new ParticleBatch();
        for (int group = BED; group <= FEED; group++) {
            batch.set(add(batch, group, new Vec3(0.5, 0.5, 0.5), 0.1), ParticleBatch.VZ, 1 << group);
        }
        String keys = "type: velocity-profile, width: 1";
        assertThat(measure(keys, batch, "vz")).containsExactly(13.0 / 3);
        assertThat(measure(keys + ", groups: [feed, plate]", batch, "vz")).containsExactly(5);
    }

    @Test
    void aStrayParticleMovesTheTopButNotTheBedsHeight() throws IOException {
        ParticleBatch batch = new ParticleBatch();
        IntStream.range(0, 999).forEach(n -> add(batch, BED, new Vec3(0.5, 0.5, 0.0004 * (n + 0.5)), 0.01));
        add(batch, BED, new Vec3(0.5, 0.5, 0.9), 0.01);
        assertThat(measure("type: bed-height", batch, "bed_height")[0]).isCloseTo(0.396, within(3e-4));
        assertThat(column("top")[0]).isCloseTo(0.905, within(1e-15));
        assertThat(column("centre_of_mass")[0]).isCloseTo((999 * 0.1998 + 0.9) / 1000, within(1e-14));
        assertThat(measure("type: bed-height, fraction: 0.5", batch, "bed_height")[0])
                .isCloseTo(0.2, within(3e-4));
        assertThat(measure("type: bed-height", new ParticleBatch(), "bed_height")[0])
                .isNaN();
    }

    /** In the lower half a share p of the particles is marked, and in the upper half 1 - p. For many particles, M = 4 p (1 - p). */
    @ParameterizedTest
    @ValueSource(doubles = {0, 0.2, 0.5})
    void theMixingIndexIsLaceys(double share) throws IOException {
        Random random = new Random(1);
        ParticleBatch batch = new ParticleBatch();
        for (int n = 0; n < 20_000; n++) {
            Vec3 at = Vec3.of(axis -> random.nextDouble());
            add(batch, (random.nextDouble() < share) == (at.z() < 0.5) ? FINES : BED, at, 0.01);
        }
        // With five particles in a cell, a wrong random limit would show as an error of 20%.
        assertThat(measure("type: mixing-index, of: [fines], cells: [16, 16, 16]", batch, "mixing_index")[0])
                .isCloseTo(4 * share * (1 - share), within(share == 0 ? 0 : 0.015));
    }

    @Test
    void pathsListTheChosenParticlesByTimeAndId() throws IOException {
        IntFunction<ParticleBatch> falling = step -> {
            ParticleBatch batch = new ParticleBatch();
            IntStream.range(0, 5)
                    .forEach(n -> add(batch, n < 2 ? BED : FINES, new Vec3(0.125 * n, 0, 1 - step / 100.0), 0.01));
            return batch;
        };
        advance(open("{name: p, type: paths, ids: [4, 2, 99], every: 0.5}"), 0, 100, falling);
        assertThat(column("time")).containsExactly(0, 0, 0.5, 0.5, 1, 1);
        assertThat(column("id")).containsExactly(2, 4, 2, 4, 2, 4);
        assertThat(column("x")).startsWith(0.125, 0.375);
        assertThat(column("z")).containsExactly(1, 1, 0.5, 0.5, 0, 0);
        try (RunLog log = RunLog.open()) {
            assertThat(measure("type: paths, groups: [fines], limit: 2", falling.apply(0), "id"))
                    .containsExactly(3, 4);
            assertThat(log.warnings()).singleElement().asString().contains("more than 2 particles", "Raise its limit");
        }
    }

    @Test
    void aSeriesHasItsSpectrumOverItsWindowAlsoAfterAResume() throws IOException {
        IntFunction<ParticleBatch> bobbing = step -> {
            ParticleBatch batch = new ParticleBatch();
            add(
                    batch,
                    BED,
                    new Vec3(0.5, 0.5, step < 15 ? 0.9 : 0.5 + 0.1 * Math.sin(2 * Math.PI * 7.5 * step / 100)),
                    0.01);
            return batch;
        };
        String probe = "{name: p, type: bed-height, every: 0.02, average: {from: 0.15}";
        // The first run ends between two samples.
        Probes first = open(CaseReader.parse(yaml(probe + "}").replace("end: 1,", "end: 0.51,")));
        advance(first, 0, 51, bobbing);
        long[] saved = first.save();
        Probes resumed = open(probe + ", spectrum: {segment: 0.4}}");
        resumed.restore(saved);
        advance(resumed, 52, 100, bobbing);
        assertThat(column("p.spectrum", "frequency")).hasSize(10).startsWith(2.5, 5, 7.5);
        assertThat(column("p.spectrum", "top")[2]).isCloseTo(0.005 * 2 / 3 / 2.5, within(1e-12));
        assertThat(resumed.headlines().get(0)).endsWith("its spectrum peaks at 7.50 Hz, in steps of 2.5 Hz");
    }
}
