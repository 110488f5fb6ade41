package dev.simoom.cli;

import static dev.simoom.cli.LiquidColumn.DIAMETER;
import static dev.simoom.cli.LiquidColumn.GRAVITY;
import static dev.simoom.cli.LiquidColumn.LIQUID_DENSITY;
import static dev.simoom.cli.LiquidColumn.suspension;
import static dev.simoom.cli.LiquidColumn.with;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Suspensions in a liquid stay smooth, and follow closed forms and measurements. */
@Tag("system")
class LiquidStabilityTest {
    @TempDir
    Path scratch;

    /** The property simoom.seeds asks for a longer sweep. */
    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("simoom.seeds", 8));
    }

    private static double logUniform(Random random, double least, double most) {
        return least * Math.pow(most / least, random.nextDouble());
    }

    /** A lone sphere's, by Schiller and Naumann's law. */
    private static double terminalSpeed(double density, double viscosity) {
        double stokes = Math.abs(density - LIQUID_DENSITY) * GRAVITY * DIAMETER * DIAMETER / (18 * viscosity);
        double speed = stokes;
        for (int pass = 0; pass < 100; pass++) {
            speed = stokes / (1 + 0.15 * Math.pow(LIQUID_DENSITY * speed * DIAMETER / viscosity, 0.687));
        }
        return speed;
    }

    /** The liquid carries between none and all of the beads' buoyant weight, apart from their slowing down on a wall. */
    @ParameterizedTest
    @MethodSource("seeds")
    void aSuspensionNeverSwings(int seed) {
        Random random = new Random(7919L * (seed + 1));
        double density = LIQUID_DENSITY * logUniform(random, 0.1, seed % 3 == 0 ? 0.3 : 10);
        double solid = 0.6 - 0.5 * random.nextDouble() * random.nextDouble();
        double viscosity = logUniform(random, 1e-3, 0.3);
        double speed = terminalSpeed(density, viscosity);
        double step = Math.min(0.005, logUniform(random, 0.001, 0.2) * DIAMETER / speed);
        String[] settings = {
            suspension(solid, 0.002, 0.014),
            "materials.bead.density=" + density,
            // The bed's weight then overlaps the beads by about 1% of their diameter.
            "materials.bead.youngs_modulus=" + Math.max(2000, 100 * Math.abs(density - LIQUID_DENSITY)),
            "fluid.viscosity=" + viscosity,
            "fluid.added_mass=" + (random.nextBoolean() ? 0.5 : 0),
            "coupling.order=" + (seed % 2 == 0 ? "serial" : "parallel"),
            "time={end: " + 100 * step + ", coupling_step: " + step + "}",
            "probes.column.every=" + step
        };
        CaseRun run = CaseRun.of(scratch, LiquidColumn.write(scratch), with(settings));
        double weight = LiquidColumn.buoyantWeight(run, density);
        double[] carried = Arrays.stream(LiquidColumn.pressureDrops(run))
                .skip(50)
                .map(drop -> drop / weight)
                .toArray();
        double swing = IntStream.range(2, carried.length)
                .mapToDouble(k -> Math.abs(carried[k] - 2 * carried[k - 1] + carried[k - 2]))
                .max()
                .orElseThrow();
        String what = String.join("; ", settings);
        assertThat(Arrays.stream(carried)).as(what).allMatch(share -> share > -1 && share < 2);
        assertThat(swing).as(what).isLessThan(0.25);
        assertThat(run.particles())
                .as(what)
                .allSatisfy(bead -> assertThat(Math.abs(bead.get("vz"))).isLessThan(1.5 * speed));
        assertThat(run.number("momentum_balance.relative_error")).isLessThan(1e-11);
    }

    @ParameterizedTest
    @CsvSource({"100, 0, serial", "100, 0.5, parallel", "2650, 0.5, serial"})
    void aSuspensionStartsWithItsEffectiveInertia(double density, double addedMass, String order) {
        StartingSuspension suspension = new StartingSuspension(density, addedMass);
        double[] errors = IntStream.of(50, 200)
                .mapToDouble(steps ->
                        suspension.error(scratch, StartingSuspension.BUILTIN, steps, "coupling.order=" + order))
                .toArray();
        System.out.println("Errors of a starting suspension: " + Arrays.toString(errors));
        assertThat(errors[1]).isLessThan(0.02).isLessThan(errors[0] / 3);
    }

    /** Soft beads in oil. They respond in 0.6 ms, and a step is 10 ms. */
    private static Object[] packedBed(double end, String order) {
        return with(
                suspension(0.6, 0, 0.012),
                "fluid.viscosity=0.02",
                "coupling.order=" + order,
                "time={end: " + end + ", coupling_step: 10 ms}");
    }

    /** Nothing drives the bed once it has settled, so its kinetic energy can only die away. */
    @Test
    void aPackedBedComesToRestAtALongStep() {
        CaseRun run = CaseRun.of(scratch, LiquidColumn.write(scratch), packedBed(1, "serial"));
        double[] energies = run.table("history.csv").stream()
                .mapToDouble(row -> row.get("kinetic_energy"))
                .toArray();
        assertThat(Arrays.stream(energies).skip(90)).allMatch(energy -> energy < 0.2 * energies[15]);
        assertThat(run.number("momentum_balance.relative_error")).isLessThan(1e-11);
    }

    @ParameterizedTest
    @CsvSource({"serial", "parallel"})
    void aPackedBedResumesExactly(String order) {
        Path file = LiquidColumn.write(scratch);
        CaseRun whole = CaseRun.of(scratch, file, packedBed(0.06, order));
        CaseRun resumed = CaseRun.of(scratch, file, packedBed(0.03, order))
                .resume(packedBed(0.06, order))
                .succeeded();
        assertThat(resumed.digest()).isEqualTo(whole.digest());
    }

    /**
     * Richardson and Zaki, "Sedimentation and fluidisation: part I": the superficial velocity is U eps^n, where U is a lone
     * sphere's speed, and n = 4.45 Re^-0.1 for Re from 1 to 500. The drag law is the one that the docs advise for liquids.
     */
    @ParameterizedTest
    @CsvSource({"0.55", "0.75"})
    void glassBeadsInWaterExpandAsRichardsonAndZakiMeasured(double voidage) {
        double terminal = terminalSpeed(2500, 1e-3);
        double exponent = 4.45 * Math.pow(LIQUID_DENSITY * terminal * DIAMETER / 1e-3, -0.1);
        double velocity = terminal * Math.pow(voidage, exponent);
        // The bed starts at a voidage of 0.65, and must shrink or expand by itself.
        CaseRun run = CaseRun.of(
                scratch,
                LiquidColumn.write(scratch),
                with(
                        "domain.max=[4.5 mm, 4.5 mm, 40 mm]",
                        "walls.lid.plane.point=[0, 0, 40 mm]",
                        suspension(0.35, 0, 0.018),
                        "fluid.cells=[2, 2, 16]",
                        "fluid.drag=di-felice",
                        "fluid.added_mass=0.5",
                        "fluid.boundaries.z_min={type: inlet, velocity: [0, 0, " + velocity + "]}",
                        "time={end: 1.5, coupling_step: 2 ms}",
                        "probes=[{name: column, type: pressure-drop, every: 10 ms, average: {from: 0.75}}]"));
        // As in their experiments, the voidage comes from the bed's height. That is twice the beads' mean height.
        double height = 2
                * run.particles().stream()
                        .mapToDouble(bead -> bead.get("z"))
                        .average()
                        .orElseThrow();
        double solid = run.number("particles.present") * Math.PI / 6 * Math.pow(DIAMETER, 3);
        double found = 1 - solid / (height * LiquidColumn.WIDTH * LiquidColumn.WIDTH);
        System.out.println("Voidage " + found + ", and " + voidage + " by Richardson and Zaki");
        assertThat(found).isCloseTo(voidage, withinPercentage(5));
        assertThat(HeatCase.lastRow(run, "probes/column.csv").get("pressure_drop_mean"))
                .isCloseTo(LiquidColumn.buoyantWeight(run, 2500), withinPercentage(5));
    }
}
