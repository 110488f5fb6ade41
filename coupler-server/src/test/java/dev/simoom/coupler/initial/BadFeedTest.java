package dev.simoom.coupler.initial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.simoom.core.input.InputException;
import dev.simoom.coupler.packing.Cases;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BadFeedTest {
    private static final String BOX = "box: {min: [0, 0, 0], max: [5 mm, 5 mm, 5 mm]}";

    private static void assertRefused(String yaml, String message) {
        assertThatThrownBy(() -> Cases.open("domain: {min: [0, 0, 0], max: [10 mm, 10 mm, 10 mm], periodic: [x]}\n"
                        + yaml.replace("BOX", BOX)))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("case.yaml:", message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            diameter: 1 mm                                          | needs exactly one of file, fill, but has none
            file: a.csv, diameter: {distribution: list}             | a distribution applies only to a fill
            file: a.csv, fixed: true, velocity: [1, 0, 0]           | fixed particles do not move
            fill: {count: 1}                                        | diameter: is missing
            diameter: 1 mm, fill: {BOX}                             | exactly one of count, solid_fraction, but has none
            diameter: 1 mm, fill: {cuont: 1}                        | Did you mean 'count'?
            diameter: 1 mm, fill: {solid_fraction: 60}              | at most 0.9, but is '60'
            diameter: 1 mm, fill: {count: 1, jitter: 1e-4}          | applies only to a lattice
            diameter: 1, fill: {count: 1}                           | only 0.01 m across
            diameter: 1 mm, fill: {count: 100000}                   | they would take 52.4 of the region's free volume
            diameter: 1 um, fill: {solid_fraction: 0.5}             | packing 9.55e+11 particles at random needs about
            diameter: 1 um, fill: {lattice: simple}                 | the lattice has 1e12 points
            diameter: 1 mm, fill: {lattice: bcc}                    | Use one of: simple, body-centred, face-centred
            diameter: 1 mm, fill: {lattice: simple, count: 1001}    | has 1000 sites
            diameter: 1 mm, fill: {lattice: simple, spacing: 0.02}  | longer than the periodic domain in x
            diameter: 1 mm, fill: {lattice: simple, solid_fraction: 0.6} | a solid fraction below 0.523
            diameter: 1 mm, fill: {count: 1, box: {min: [0, 0, 0], max: [5, 5, 5]}} | leaves the domain
            diameter: 1 mm, fill: {count: 1, cylinder: {from: [0, 0, 0], to: [0, 0, 0], radius: 1}} | another point
            diameter: 1 mm, fill: {run: earlier}                    | the earlier run gives the diameters
            fill: {run: no-such-run}                                | no-such-run does not exist
            """)
    void namesTheCauseOfABadGroup(String keys, String message) {
        assertRefused("particles: [{name: a, material: m, " + keys + "}]", message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            gauss                                                       | unknown value 'gauss'
            uniform, min: 1 mm, max: 2 mm                               | by: is missing
            uniform, min: 2 mm, max: 1 mm, by: mass                     | must be above min 2 mm
            uniform, min: 1 nm, max: 1 mm, by: mass                     | at most 1000 times the smallest
            list, values: [], by: mass                                  | one or more diameters
            list, values: [1 mm, 2 mm], fractions: [1], by: mass        | 2 numbers, one for each
            list, values: [1 mm], fractions: [-1], by: mass             | fractions[0]: must be
            normal, mean: 1 mm, std_dev: 0.5 mm, by: mass               | its default, mean - 3 std_dev, is not
            normal, mean: 1, std_dev: 0.1, min: 1 mm, max: 2 mm, by: mass | leave out nearly all of the distribution
            log-normal, median: 1 mm, geometric_std_dev: 0.3, by: mass  | must be above 1
            rosin-rammler, d63: 1 mm, exponent: 0, by: mass             | exponent: must be
            """)
    void namesTheCauseOfBadSizes(String keys, String message) {
        assertRefused(
                "particles: [{name: a, material: m, fill: {count: 1}, diameter: {distribution: " + keys + "}}]",
                message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            diameter: 1 mm, mass_rate: 1                              | exactly one of box, cylinder
            diameter: 1 mm, BOX, mass_rate: 1, number_rate: 1         | has mass_rate and number_rate
            diameter: 1 mm, BOX, mass_rate: -1                        | must be 0 or more
            diameter: 6 mm, BOX, mass_rate: 1                         | too small for particles of up to 0.006
            diameter: 1 um, BOX, mass_rate: 1                         | particles in each coupling step
            diameter: 1 mm, BOX, mass_rate: 1, start: 2, end: 1       | must be after start 2
            diameter: 1 mm, BOX, mass_rate: 1, velocity_spread: [1, 1] | one speed, or three
            """)
    void namesTheCauseOfABadInlet(String keys, String message) {
        assertRefused("inlets: [{name: a, material: m, " + keys + "}]", message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            sinks: [{name: s, box: {min: [1, 1, 1], max: [2, 2, 2]}}]        | wholly outside the domain
            recycling: [{name: r}]                                           | from: is missing
            recycling: [{name: r, from: x_min}]                              | which is periodic
            recycling: [{name: r, from: zmin}]                               | Did you mean 'z_min'?
            recycling: [{name: r, from: z_min}, {name: s, from: [z_min]}]    | 'z_min' is recycled twice
            recycling: [{name: r, from: [z_min, z_max]}]                     | exactly one of box, cylinder
            recycling: [{name: r, from: z_min}]                              | recycling[0]: the region is only 0.001
            inlets: [{name: A, material: m, diameter: 1 mm, BOX, mass_rate: 0}] | the name 'A' is also that of particles[0]
            walls: [{material: m, plane: {point: [0, 0, 10 mm], normal: [0, 0, 1]}}] | leave no room
            walls: [{material: m, plane: {point: [0, 0, 8.5 mm], normal: [0, 0, 1]}}] | leave no room
            """)
    void namesTheCauseOfAMismatch(String section, String message) {
        assertRefused("particles: [{name: a, material: m, diameter: 2 mm, fill: {count: 1}}]\n" + section, message);
    }

    @Test
    void warnsOfAnInletThatCannotHoldAStep() {
        InitialParticles particles = Cases.open(
                Cases.CUBE + "inlets: [{name: a, material: m, diameter: 1 mm, number_rate: 2e5, " + BOX + "}]");
        assertThat(particles.warnings()).singleElement().asString().contains("would take 0.838 of the region");
        assertThat(particles.maxDiameter(0)).isEqualTo(1e-3);
    }
}
