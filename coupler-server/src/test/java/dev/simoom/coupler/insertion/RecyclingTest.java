package dev.simoom.coupler.insertion;

import static org.assertj.core.api.Assertions.assertThat;

import dev.simoom.core.particles.ParticleBatch;
import dev.simoom.core.spec.particles.SinkSpec;
import dev.simoom.coupler.packing.Cases;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class RecyclingTest {
    private static final String FALLING = Cases.CUBE + """
            time: {end: 0.25, coupling_step: 0.005}
            particles:
              - {name: grains, material: m, velocity: [0, 0, -0.1], temperature: 900,
                 diameter: {distribution: uniform, min: 0.5 mm, max: 0.9 mm, by: number},
                 fill: {count: 100, box: {min: [0, 0, 4 mm], max: [10 mm, 10 mm, 8 mm]}}}
            """;
    private static final String DRAIN = "sinks: [{name: drain, box: {min: [0, 0, 0], max: [5 mm, 10 mm, 2 mm]}}]\n";

    @Test
    void particlesComeBackAtTheTopAsTheyWere() {
        Flight flight = new Flight(FALLING + "recycling: [{name: lift, from: z_min, keep_position: [x, y]}]");
        ParticleBatch start = ParticleBatch.fromWords(flight.particles.toWords());
        flight.run();
        assertThat(flight.particles.size() + flight.insertion.waitingCount()).isEqualTo(100);
        assertThat(flight.insertion.recycledCount())
                .isEqualTo(flight.arrived.size())
                .isGreaterThanOrEqualTo(200);
        assertThat(flight.newCount()).isZero();
        assertThat(flight.leastGap).isNotNegative();
        int kept = 0;
        for (int i = 0; i < flight.arrived.size(); i++) {
            int was = (int) flight.arrived.id(i) - 1;
            assertThat(flight.arrived.get(i, ParticleBatch.Z)).isBetween(0.009, 0.01);
            for (int column = ParticleBatch.VX; column < ParticleBatch.COLUMNS; column++) {
                assertThat(flight.arrived.get(i, column)).isEqualTo(start.get(was, column));
            }
            kept += flight.arrived.get(i, 0) == start.get(was, 0) && flight.arrived.get(i, 1) == start.get(was, 1)
                    ? 1
                    : 0;
        }
        assertThat(kept).isGreaterThan(flight.arrived.size() * 8 / 10);
    }

    @Test
    void onlyTheNamedExitIsRecycledAndItsParticlesAreReset() {
        String yaml = FALLING + DRAIN + "recycling: [{name: lift, from: drain, velocity: [0, 0, 0], temperature: 350,"
                + " box: {min: [0, 0, 8.5 mm], max: [10 mm, 10 mm, 10 mm]}}]";
        Flight flight = new Flight(yaml);
        ParticleBatch start = flight.particles;
        long[] overTheDrain = IntStream.range(0, 100)
                .filter(i -> start.get(i, ParticleBatch.X) <= 0.005)
                .mapToLong(start::id)
                .toArray();
        ParticleBatch end = flight.run().particles;
        assertThat(Cases.ids(end)).isNotEmpty().isEqualTo(overTheDrain);
        assertThat(Cases.column(end, ParticleBatch.VZ)).containsOnly(0);
        assertThat(Cases.column(end, ParticleBatch.TEMPERATURE)).containsOnly(350);
    }

    @Test
    void particlesWaitForRoom() {
        Flight flight = new Flight(
                        FALLING + DRAIN + "recycling: [{name: lift, from: [z_min, drain], velocity: [0, 0, 0],"
                                + " box: {min: [0, 0, 8 mm], max: [2 mm, 2 mm, 10 mm]}}]")
                .run();
        assertThat(Cases.volume(flight.particles)).isPositive().isLessThan(8e-9);
        assertThat(flight.insertion.waitingCount()).isEqualTo(100 - flight.particles.size());
        assertThat(flight.leastGap).isNotNegative();
    }

    @Test
    void aSinkWorksOnlyInItsPeriod() {
        SinkSpec sink = Cases.parse(
                        Cases.CUBE
                                + "sinks: [{name: a, start: 1, end: 2, cylinder: {from: [0, 0, 0], to: [1, 0, 0], radius: 0.5}}]")
                .sinks()
                .get(0);
        assertThat(Stream.of(0.9, 1.0, 2.0, 2.1).map(sink::isActive)).containsExactly(false, true, true, false);
        assertThat(List.of(sink.contains(0.9, 0.3, 0.3), sink.contains(0.9, 0.4, 0.4), sink.contains(1.1, 0, 0)))
                .containsExactly(true, false, false);
    }
}
