package dev.simoom.coupler.insertion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.simoom.core.particles.ParticleBatch;
import dev.simoom.coupler.packing.Cases;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class InletTest {
    private static final double MM = 1e-3;

    private static double massRate(double fraction, double area, double speed) {
        return fraction * area * speed * Cases.DENSITY;
    }

    /** The solid fraction of the centres between two heights. */
    private static double fraction(ParticleBatch batch, double low, double high, double area) {
        ParticleBatch slab = new ParticleBatch();
        IntStream.range(0, batch.size())
                .filter(i -> batch.get(i, ParticleBatch.Z) >= low && batch.get(i, ParticleBatch.Z) < high)
                .forEach(i -> slab.add(batch, i));
        return Cases.volume(slab) / (area * (high - low));
    }

    private static String drip(String keys) {
        return """
                domain: {min: [0, 0, 0], max: [0.02, 0.02, 0.05]}
                time: {end: 1.0, coupling_step: 0.003}
                inlets:
                  - {name: feed, material: m, diameter: 1 mm, velocity: [0, 0, -0.5],
                     box: {min: [0.005, 0.005, 0.04], max: [0.015, 0.015, 0.045]}, %s}
                """.replace("%s", keys);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "mass_rate: 9.162978573e-04 | 700",
                "number_rate: 700 | 700",
                "number_rate: 7 | 7",
                "number_rate: 1000, start: 0.1, end: 0.35 | 250",
                "number_rate: 0 | 0"
            })
    void carriesTheFractionOfAParticleFromStepToStep(String keys, int count) {
        Flight flight = new Flight(drip(keys)).run();
        InletReport report = flight.insertion.report().get(0);
        assertThat(report.count()).isEqualTo(count).isEqualTo(flight.newCount());
        assertThat(report.mass()).isCloseTo(count * Cases.DENSITY * Math.PI / 6 * 1e-9, within(1e-15));
        assertThat(report.shortfallMass()).isZero();
        assertThat(Cases.ids(flight.arrived))
                .isEqualTo(java.util.stream.LongStream.rangeClosed(1, count).toArray());
        assertThat(flight.leastGap).isNotNegative();
    }

    @Test
    void waitsForItsStart() {
        Flight flight = new Flight(drip("number_rate: 1000, start: 0.3"));
        assertThat(flight.runTo(100).newCount()).isZero();
        assertThat(flight.runTo(101).newCount()).isEqualTo(3);
    }

    @Test
    void spreadsVelocitiesAndSetsTheTemperature() {
        String yaml = drip("number_rate: 3000, velocity_spread: [0.02, 0.05, 0], temperature: 500 degC");
        ParticleBatch fed = new Flight(yaml).run().arrived;
        double[] spreads = {0.02, 0.05};
        for (int axis = 0; axis < 2; axis++) {
            double[] speeds = Cases.column(fed, ParticleBatch.VX + axis);
            assertThat(Arrays.stream(speeds).average().orElseThrow()).isCloseTo(0, within(0.06 * spreads[axis]));
            assertThat(Math.sqrt(Arrays.stream(speeds).map(v -> v * v).average().orElseThrow()))
                    .isCloseTo(spreads[axis], withinPercentage(4));
        }
        assertThat(Cases.column(fed, ParticleBatch.VZ)).containsOnly(-0.5);
        assertThat(Cases.column(fed, ParticleBatch.TEMPERATURE)).containsOnly(773.15);
        assertThat(Cases.open(yaml).maxSpeed()).isCloseTo(Math.sqrt(0.08 * 0.08 + 0.2 * 0.2 + 0.25), within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.14, 0.3})
    void fillsACurtainsSlot(double target) {
        double area = 3 * MM * 4.5 * MM;
        Flight flight = new Flight("""
                        domain: {min: [0, 0, 0], max: [3 mm, 10 mm, 14 mm], periodic: [x]}
                        time: {end: 0.04, coupling_step: 1e-3}
                        inlets:
                          - {name: slot, material: m, diameter: 0.35 mm, velocity: [0, 0, -0.53],
                             box: {min: [0, 3 mm, 12 mm], max: [3 mm, 7.5 mm, 14 mm]}, mass_rate: %s}
                        """.replace("%s", "" + massRate(target, area, 0.53))).run();
        assertThat(flight.insertion.report().get(0).shortfallCount()).isZero();
        assertThat(fraction(flight.particles, MM, 11 * MM, area)).isCloseTo(target, withinPercentage(2));
        assertThat(flight.leastGap).isNotNegative();
        for (double y : Cases.column(flight.arrived, ParticleBatch.Y)) {
            assertThat(y >= 3.175 * MM - 1e-15 && y <= 7.325 * MM + 1e-15).isTrue();
        }
    }

    /**
     * The channel, inlet and spread of Li et al.; the region is wider than the walls on purpose. Flight ignores walls,
     * so the domain is wider still.
     */
    @ParameterizedTest
    @CsvSource({"1 mm", "0.6 mm", "'{distribution: normal, mean: 0.7 mm, std_dev: 0.1 mm, by: mass}'"})
    void feedsAPlugBetweenWalls(String diameter) {
        double area = 10 * MM * 4 * MM;
        Flight flight = new Flight("""
                        domain: {min: [-3 mm, -3 mm, 0], max: [13 mm, 7 mm, 14 mm]}
                        time: {end: 1.5, coupling_step: 0.01}
                        walls:
                          - {name: front, material: m, plane: {point: [0, 0, 0], normal: [0, 1, 0]}}
                          - {name: back, material: m, plane: {point: [0, 4 mm, 0], normal: [0, -1, 0]}}
                        inlets:
                          - {name: plug, material: m, diameter: %d, velocity: [0, 0, -0.02], mass_rate: %s,
                             velocity_spread: [1 mm/s, 1 mm/s, 0],
                             box: {min: [0, -1 mm, 12 mm], max: [10 mm, 5 mm, 14 mm]}}
                        """.replace("%d", diameter).replace("%s", "" + massRate(0.48, area, 0.02))).run();
        InletReport report = flight.insertion.report().get(0);
        assertThat(report.shortfallMass() / report.mass()).isLessThan(0.01);
        assertThat(fraction(flight.particles, MM, 11 * MM, area)).isCloseTo(0.48, withinPercentage(2));
        assertThat(flight.leastGap).isNotNegative();
        for (int i = 0; i < flight.arrived.size(); i++) {
            double room = 2 * MM - Math.abs(flight.arrived.get(i, ParticleBatch.Y) - 2 * MM);
            assertThat(room >= 0.5 * flight.arrived.get(i, ParticleBatch.DIAMETER) - 1e-15)
                    .isTrue();
        }
    }

    @Test
    void feedsADenseJetUpwardsFromACylinder() {
        double area = Math.PI * 16e-6;
        Flight flight = new Flight("""
                        domain: {min: [0, 0, 0], max: [10 mm, 10 mm, 16 mm]}
                        time: {end: 0.3, coupling_step: 0.005}
                        inlets:
                          - {name: jet, material: m, diameter: 1 mm, velocity: [0, 0, 0.1], mass_rate: %s,
                             cylinder: {from: [5 mm, 5 mm, 0], to: [5 mm, 5 mm, 3 mm], diameter: 8 mm}}
                        """.replace("%s", "" + massRate(0.45, area, 0.1))).run();
        assertThat(flight.insertion.report().get(0).shortfallCount()).isZero();
        assertThat(fraction(flight.particles, 4 * MM, 15 * MM, area)).isCloseTo(0.45, withinPercentage(3));
        assertThat(flight.leastGap).isNotNegative();
    }

    private static final String CROWDED = """
            domain: {min: [0, 0, 0], max: [6 mm, 6 mm, 8 mm], periodic: [x, y]}
            time: {end: 0.5, coupling_step: 0.01}
            inlets:
              - {name: feed, material: m, velocity: [0, 0, -0.1], velocity_spread: 0.01, number_rate: 1e5,
                 diameter: {distribution: list, values: [0.5 mm, 1.5 mm], fractions: [4, 1], by: number},
                 box: {min: [0, 0, 4 mm], max: [6 mm, 6 mm, 8 mm]}}
            """;

    @Test
    void aCrowdedInletKeepsItsSizesAndReportsItsShortfall() {
        Flight flight = new Flight(CROWDED).run();
        InletReport report = flight.insertion.report().get(0);
        assertThat(report.count()).isBetween(500L, 10_000L);
        assertThat(report.count() + report.shortfallCount()).isEqualTo(50_000);
        long large = Arrays.stream(Cases.column(flight.arrived, ParticleBatch.DIAMETER))
                .filter(d -> d > MM)
                .count();
        assertThat((double) large / report.count()).isCloseTo(0.2, within(0.005));
        assertThat(flight.leastGap).isNotNegative();
    }

    /** Half of a second's particles are due while the gate fills the region. */
    @ParameterizedTest
    @ValueSource(ints = {2000, 8000})
    void limitsTheBacklogAfterABlockage(int rate) {
        Flight flight = new Flight("""
                        domain: {min: [0, 0, 0], max: [10 mm, 10 mm, 6 mm]}
                        time: {end: 1, coupling_step: 0.005}
                        walls: [{name: gate, material: m, plane: {point: [0, 0, 6 mm], normal: [0, 0, 1]}, vanish: 0.5}]
                        inlets:
                          - {name: feed, material: m, diameter: 1 mm, velocity: [0, 0, -0.1], number_rate: %s,
                             box: {min: [0, 0, 3 mm], max: [10 mm, 10 mm, 6 mm]}}
                        """.replace("%s", "" + rate));
        assertThat(flight.runTo(100).insertion.report().get(0))
                .returns(0L, InletReport::count)
                .returns(rate / 2L, InletReport::shortfallCount);
        assertThat(flight.run().newCount()).isBetween(rate / 2L, rate / 2L + 200);
        assertThat(flight.leastGap).isNotNegative();
    }

    @ParameterizedTest
    @ValueSource(strings = {"1e5", "3500"})
    void continuesExactlyFromASavedState(String rate) {
        String yaml = CROWDED.replace("1e5", rate) + "recycling: [{name: lift, from: z_min,"
                + " box: {min: [0, 0, 2 mm], max: [2 mm, 2 mm, 4 mm]}}]";
        Flight first = new Flight(yaml).runTo(15);
        assertThat(first.insertion.waitingCount()).isPositive();
        Flight second = new Flight(yaml);
        second.insertion.restore(first.insertion.save());
        second.particles = ParticleBatch.fromWords(first.particles.toWords());
        second.step = first.step;
        assertThat(second.runTo(25).particles.toWords())
                .isEqualTo(first.runTo(25).particles.toWords());
        assertThat(second.insertion.save()).isEqualTo(first.insertion.save());
        assertThat(second.insertion.report()).isEqualTo(first.insertion.report());
    }
}
