package dev.simoom.coupler.probes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.input.InputException;
import dev.simoom.core.particles.ParticleBatch;
import dev.simoom.core.probes.Mean;
import dev.simoom.core.spec.probes.Gate;
import dev.simoom.core.spec.probes.ProbeSpec;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ProbesTest extends ProbeRig {
    @Test
    void speedsAreBinnedFromThePlateDownAndLeaveOutFixedParticles() throws IOException {
        ParticleBatch batch = new ParticleBatch();
        batch.set(add(batch, 0, new Vec3(0.5, 0.2, 0.75), 0.01), ParticleBatch.VX, new Vec3(3, 0, -4));
        batch.set(add(batch, 0, new Vec3(0.5, 0.2, 0.65), 0.01), ParticleBatch.VZ, -1);
        batch.set(add(batch, 0, new Vec3(0.5, 0.2, 0.35), 0.01), ParticleBatch.VZ, -7);
        add(batch, 1, new Vec3(0.5, 0.2, 0.7), 0.01);
        add(batch, 0, new Vec3(0.5, 0.9, 0.7), 0.01);
        add(batch, 0, new Vec3(0.5, 0.2, 0.81), 0.01);
        String keys = "type: velocity-profile, from: 0.8, to: 0.3, width: 0.2, box: {min: [0, 0, 0], max: [1, 0.5, 1]}";
        Probes probes = open("{name: p, " + keys + "}");
        advance(probes, 100, 100, step -> batch);
        assertThat(probes.headlines()).containsExactly("p: speed 3.000, 7.000 m/s at 100, 450 mm below z = 0.8 m");
        assertThat(Files.readAllLines(run.resolve("probes/p.csv")))
                .containsExactly(
                        "time,z,distance,particles,speed,speed_std,vx,vy,vz",
                        "1.0,0.7,0.1,2.0,3.0,2.0,1.5,0.0,-2.5",
                        "1.0,0.5,0.3,0.0,,,,,",
                        "1.0,0.35,0.45,1.0,7.0,0.0,0.0,0.0,-7.0");
        assertThat(measure(keys + ", include_fixed: true", batch, "speed")[0]).isEqualTo(2);
    }

    @ParameterizedTest
    @ValueSource(strings = {"0.001", "0.01"})
    void opacityFollowsTheBooleanModel(String pixel) throws IOException {
        // Discs placed independently, n to a unit area, cover 1 - exp(-n A).
        advance(
                open("{name: p, type: opacity, view: y, from: 0.9, to: 0.1, width: 0.3, average: {from: 0}, pixel: "
                        + pixel + "}"),
                0,
                100,
                step -> scattered(step, 20_000, 0.008, p -> true));
        double expected = 1 - Math.exp(-20_000 * Math.PI * 0.004 * 0.004);
        assertThat(column("opacity")).containsExactly(new double[] {expected, expected, expected}, within(0.01));
        assertThat(DoubleStream.of(column("opacity_error"))).allMatch(error -> error > 5e-4 && error < 6e-3);
    }

    @Test
    void aDiscOnAPeriodicFaceAndAWindowsEdgeIsCountedWhole() throws IOException {
        ParticleBatch batch = new ParticleBatch();
        add(batch, 0, new Vec3(0.02, 0.5, 0.5), 0.2);
        double disc = Math.PI * 0.01;
        assertThat(measure("type: opacity, view: y, width: 0.5", batch, "opacity"))
                .containsExactly(new double[] {disc, disc}, within(1e-4));
    }

    @ParameterizedTest
    @ValueSource(strings = {"[0, 0, 0.2], max: [1, 1, 0.7]", "[0.013, 0.27, 0.331], max: [0.213, 0.57, 0.431]"})
    void anyWholeCellsOfAFaceCentredLatticeHaveItsSolidFraction(String corners) throws IOException {
        ParticleBatch batch = new ParticleBatch();
        for (int n = 0; n < 8000; n++) {
            int[] at = {n % 20, n / 20 % 20, n / 400};
            if ((at[0] + at[1] + at[2]) % 2 == 0) {
                add(batch, 0, Vec3.of(axis -> 0.05 * at[axis] + 0.004), 0.1 / Math.sqrt(2));
            }
        }
        assertThat(measure("type: solid-fraction, box: {min: " + corners + "}", batch, "solid_fraction")[0])
                .isCloseTo(Math.PI / Math.sqrt(18), within(1e-5));
    }

    @Test
    void aBoxWithItsCornerAtTheCentreHoldsAnEighthOfTheSphere() throws IOException {
        ParticleBatch batch = new ParticleBatch();
        add(batch, 0, new Vec3(0.5, 0.5, 0.5), 0.4);
        assertThat(measure(
                        "type: solid-fraction, box: {min: [0.5, 0.3, 0.5], max: [0.7, 0.5, 0.7]}",
                        batch,
                        "solid_fraction")[0])
                .isCloseTo(Math.PI / 6, within(1e-9));
    }

    @ParameterizedTest
    @ValueSource(doubles = {20, 35})
    void aBuiltConeHasItsAngleWhateverLiesAroundIt(double degrees) throws IOException {
        double slope = Math.tan(Math.toRadians(degrees));
        ParticleBatch batch =
                scattered(1, 30_000, 0.01, p -> p.z() < slope * (0.3 - Math.hypot(p.x() - 0.4, p.y() - 0.55)));
        for (int stray = 0; stray < 50; stray++) {
            add(batch, 0, new Vec3(0.9, 0.02 * stray, 0), 0.01);
        }
        assertThat(measure("type: angle-of-repose", batch, "angle")[0]).isCloseTo(degrees, within(0.5));
        assertThat(measure("type: angle-of-repose", new ParticleBatch(), "angle")[0])
                .isNaN();
    }

    @Test
    void aTiltedBedHasItsAngle() throws IOException {
        double slope = Math.tan(Math.toRadians(25));
        ParticleBatch batch =
                scattered(1, 60_000, 0.03, p -> Math.abs(0.2 + slope * (0.6 * p.x() + 0.8 * p.y()) - p.z()) < 0.05);
        assertThat(measure(
                        "type: angle-of-repose, surface: plane, box: {min: [0.1, 0.1, 0], max: [0.9, 0.9, 1]}",
                        batch,
                        "angle")[0])
                .isCloseTo(25, within(0.2));
    }

    @Test
    void massFlowIsSummedBetweenRowsAndAveragedOverItsWindow() throws IOException {
        String probe = "{name: p, type: mass-flow, axis: -z, at: 0.5, every: 0.4, average: {from: 0.5, to: 0.9}}";
        assertThat(ProbeSpec.gates(parse(probe).probes())).containsExactly(new Gate(2, 0.5, Optional.empty()));
        Probes probes = open(probe);
        advance(probes, 0, 100, step -> null);
        assertThat(column("time")).containsExactly(0.4, 0.8, 1);
        assertThat(column("mass_flow")).containsExactly(new double[] {2050, 6050, 9050}, within(1e-8));
        assertThat(column("particles")).containsExactly(820, 3240, 5050);
        assertThat(column("mass_flow_mean")[0]).isNaN();
        assertThat(column("mass_flow_mean")[2]).isCloseTo(7050, within(1e-8));
        assertThat(probes.headlines().get(0))
                .startsWith("p: mass flow 7050 +- ")
                .endsWith("kg/s on average; 5050 kg in all");
    }

    @Test
    void theStandardErrorAllowsForCorrelation() {
        // For x' = r x + noise of unit variance, the mean of n samples has the error 1 / ((1 - r) sqrt(n)).
        SplittableRandom random = new SplittableRandom(1);
        double squares = 0;
        for (int trial = 0; trial < 200; trial++) {
            Mean mean = new Mean();
            double x = 0;
            for (int n = 0; n < 3000; n++) {
                x = 0.8 * x + (random.nextBoolean() ? 1 : -1);
                mean.add(x, 1);
            }
            squares += mean.error() * mean.error();
        }
        assertThat(Math.sqrt(squares / 200)).isCloseTo(5 / Math.sqrt(3000), withinPercentage(6));
    }

    @Test
    void aResumedRunWritesTheTablesOfAnUnbrokenOne() throws IOException {
        String all = """
                {name: a, type: velocity-profile, every: 0.01, average: {from: 0.2}},
                {name: b, type: opacity, view: x, pixel: 0.01, every: 0.25},
                {name: c, type: solid-fraction, average: {from: 0.33}},
                {name: d, type: mass-flow, axis: z, at: 0.5, average: {from: 0.1}}""";
        IntFunction<ParticleBatch> particles = step -> scattered(step, 50, 0.05, p -> true);
        Probes first = open(all);
        advance(first, 0, 57, particles);
        long[] saved = first.save();
        advance(first, 58, 100, particles);
        List<String> unbroken = tables();

        Probes resumed = open("{name: added, type: solid-fraction, every: 0.5}," + all);
        resumed.restore(saved);
        assertThat(tables()).doesNotContainAnyElementsOf(unbroken);
        advance(resumed, 58, 100, particles);
        assertThat(tables()).isEqualTo(unbroken);
        assertThat(resumed.headlines()).containsAll(first.headlines());
        assertThat(Files.readAllLines(run.resolve("probes/added.csv"))).hasSize(2);
    }

    private List<String> tables() throws IOException {
        List<String> tables = new ArrayList<>();
        for (String name : List.of("a", "b", "c", "d")) {
            tables.add(Files.readString(run.resolve("probes/" + name + ".csv")));
        }
        return tables;
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            type: opacty | Did you mean 'opacity'?
            tpye: opacity | Did you mean 'type'?
            type: opacity | probes[0].view: is missing
            type: opacity, view: z | across the probe's axis
            type: opacity, view: x, pixel: 1e-9 | at most 1e9 pixels
            type: velocity-profile, from: 20 | inside the domain, with z from 0.0 to 1.0, but is '20'
            type: velocity-profile, width: 1e-9 | at most 10000 slabs
            type: velocity-profile, from: 1 | different from
            type: solid-fraction, at: 1 | at: applies only to type: mass-flow or mixing-cup
            type: solid-fraction, box: {min: [5, 5, 5], max: [6, 6, 6]} | outside the domain
            type: solid-fraction, average: {from: 2, to: 1} | later than from
            type: solid-fraction, wide: 1 | unknown key 'wide'
            type: mixing-cup, axis: z, at: 0.5 | 'mixing-cup' needs heat transfer
            type: temperature-profile, around: [0, 0, 0] | to: is missing. Add it; it must be the outer radius
            type: mass-flow, axis: z | probes[0].at: is missing
            type: solid-fraction, groups: [bad]                         | Did you mean 'bed'?
            type: solid-fraction, groups: []                            | a list of names of groups
            type: receiver, groups: [bed]                               | groups: does not apply to type: receiver
            type: velocity-profile, spectrum: true                      | not a time series
            type: bed-height, spectrum: 3                               | true or false
            type: bed-height, axis: x                                   | no height along the periodic axis x
            type: bed-height, fraction: 99                              | fraction: must be
            type: paths, average: {from: 0}                             | average: does not apply to type: paths
            type: paths, ids: [1], limit: 5                             | cannot go with ids
            type: field, cells: [100, 100, 100]                         | at most 250000 cells
            type: field, cells: [2, 2]                                  | three whole numbers
            type: field, cells: [2, 2, 2], lines: [{name: a, from: [0, 0, 0], to: [0, 0, 2]}] | a point inside the domain
            type: field, cells: [2, 2, 2]}, {name: p.a, type: bed-height | files that probe p writes
            type: mixing-index, cells: [2, 2, 2], of: [plate]           | some, but not all, of the groups
            type: mixing-index, cells: [2, 2, 2], of: [bed], groups: [bed] | some, but not all, of the groups
            type: pressure, point: [0, 0, 0]                            | needs the fluid's pressure
            """)
    void aMistakeIsNamed(String keys, String message) {
        assertThatThrownBy(() -> parse("{name: p, " + keys + "}"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }
}
