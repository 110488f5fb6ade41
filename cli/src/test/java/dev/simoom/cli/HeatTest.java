package dev.simoom.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Heat transfer against closed forms, and the properties that every model must keep. */
@Tag("system")
class HeatTest {
    private static final String LONE = "x,y,z,diameter,temperature\n0.005,0.005,0.005,0.001,900\n";
    private static final double GRAIN_MASS = 2500 * Math.PI / 6 * 1e-9;

    @TempDir
    Path scratch;

    private CaseRun run(String yaml, String csv, Object... flags) {
        return CaseRun.of(scratch, CaseRun.write(scratch, HeatCase.HEAD + yaml, csv), flags);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "none",
                "rdf",
                "view-factor",
                "radiosity",
                "{model: ray-tracing, rays: 20}",
                "rdf, surroundings: 300, sunlight: {flux: 1e5, point: [0.003, 0.002, 0.006], direction: [0, 0, -1], diameter: 0.003, rays: 500}"
            })
    void energyIsConservedAmongParticlesWallsAndFluid(String radiation) {
        Path bed = HeatCase.bed(
                scratch, "radiation: " + radiation, "fluid: {solver: uniform, temperature: 300, " + HeatCase.AIR + "}");
        CaseRun run = CaseRun.of(scratch, bed, "--set", "walls[2].heat_flux=3e4");
        HeatCase.assertBalanced(run);
        // The same from the frame alone, with the closed form of each material's enthalpy.
        double gained = 0;
        for (Map<String, Double> particle : run.particles()) {
            double volume = Math.PI / 6 * Math.pow(particle.get("diameter"), 3);
            double temperature = particle.get("temperature");
            gained += particle.get("z") < 0.004
                    ? 2500 * volume * 1000 * (temperature - 500)
                    : 8000 * volume * 50 / 1.4 * (Math.pow(temperature, 1.4) - Math.pow(800, 1.4));
        }
        assertThat(gained)
                .isCloseTo(
                        Stream.of("walls", "fluid", "surroundings", "sunlight")
                                .mapToDouble(source -> run.number("heat_balance.from_" + source))
                                .sum(),
                        withinPercentage(1e-4));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "gap: lens, contact: area",
                "radiation: rdf, surroundings: 777.7",
                "radiation: view-factor",
                "radiation: radiosity",
                "radiation: {model: ray-tracing, rays: 20}"
            })
    void aBedAtOneTemperatureStaysThere(String heat) {
        Object[] flags = Stream.of("particles[0]", "particles[1]", "walls[0]", "walls[1]")
                .flatMap(body -> Stream.of("--set", body + ".temperature=777.7"))
                .toArray();
        for (double temperature : HeatCase.temperatures(CaseRun.of(scratch, HeatCase.bed(scratch, heat, ""), flags))) {
            assertThat(temperature).isCloseTo(777.7, within(1e-9));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"gap: cone", "gap: lens, radiation: radiosity", "gap: none, contact: none, radiation: rdf"})
    void stepsFarTooLongAreDividedAndOvershootNothing(String heat) {
        CaseRun run = CaseRun.of(
                scratch, HeatCase.bed(scratch, heat, ""), "--set", "time.coupling_step=10", "--set", "time.end=20");
        assertThat(run.number("thermal_substeps")).isGreaterThan(5 * run.number("thermal_steps"));
        assertThat(Arrays.stream(HeatCase.temperatures(run))).allMatch(t -> t >= 400 && t <= 1000);
        assertThat(run.number("dem_steps")).isZero();
        HeatCase.assertBalanced(run);
    }

    /** At Re = 100 and Pr = 0.6958. Gunn's correlation is taken at a void fraction of 0.5, where its Re is 50. */
    @ParameterizedTest
    @CsvSource({"ranz-marshall, 7.3166", "gunn, 13.5500"})
    void oneSphereCoolsInAStream(String model, double nusselt) {
        CaseRun run = run("""
                domain: {min: [0, 0, 0], max: [0.01, 0.01, 0.01]}
                time: {end: 1.0005, coupling_step: 1e-3}
                particles: [{name: ball, material: grain, file: particles.csv, fixed: true}]
                fluid: {solver: uniform, velocity: [1.5, 0, 0], temperature: 300, %s}
                heat: {step: 2e-3, convection: %s, solid_fraction: 0.5}
                """.formatted(HeatCase.AIR, model), LONE);
        double rate = Math.PI * 1e-3 * 0.026 * nusselt / (GRAIN_MASS * 1000);
        assertThat(HeatCase.temperatures(run)[0] - 300)
                .isCloseTo(600 * Math.exp(-rate * 1.0005), withinPercentage(0.1));
    }

    /** A step is many times the gas's response time, where an explicit exchange would blow up. */
    @ParameterizedTest
    @CsvSource({"serial, dilute", "parallel, dilute", "parallel, volume-averaged"})
    void aClosedBoxOfGasComesToTheMixedTemperature(String order, String formulation) {
        CaseRun run = run("""
                domain: {min: [0, 0, 0], max: [0.01, 0.01, 0.01], periodic: [x, y, z]}
                gravity: [0, 0, 0]
                time: {end: 20, coupling_step: 0.5}
                coupling: {order: %s}
                particles: [{name: balls, material: grain, diameter: 1e-3, fixed: true, temperature: 900,
                             fill: {box: {min: [0, 0, 0], max: [0.01, 0.01, 0.01]}, lattice: simple, spacing: 2.5e-3}}]
                fluid: {cells: [2, 2, 2], formulation: %s, temperature: 300, %s}
                heat: {step: 2, contact: none, gap: none}
                """.formatted(order, formulation, HeatCase.AIR), "");
        double solid = 64 * GRAIN_MASS * 1000;
        double gas = 1.2 * 1005 * (1e-6 - (formulation.equals("dilute") ? 0 : 64 * GRAIN_MASS / 2500));
        assertThat(HeatCase.temperatures(run))
                .hasSize(64)
                .containsOnly(new double[] {(900 * solid + 300 * gas) / (solid + gas)}, within(1e-6));
        HeatCase.assertBalanced(run);
    }

    /** Plug flow past spheres of one temperature takes up 1 - exp(-NTU) of what it could. */
    @Test
    void gasThroughAnArrayOfSpheresWarmsAsInAHeatExchanger() {
        CaseRun run = run("""
                domain: {min: [0, 0, 0], max: [0.002, 0.002, 0.04], periodic: [x, y]}
                gravity: [0, 0, 0]
                time: {end: 0.06, coupling_step: 2e-4}
                particles: [{name: balls, material: grain, diameter: 1e-3, fixed: true, temperature: 900,
                             fill: {box: {min: [0, 0, 0.01], max: [0.002, 0.002, 0.03]}, lattice: simple, spacing: 2e-3}}]
                fluid: {cells: [1, 1, 40], velocity: [0, 0, 1.5], temperature: 300, %s,
                        boundaries: {z_min: {type: inlet, velocity: [0, 0, 1.5]}, z_max: {type: outlet}}}
                heat: {contact: none, gap: none}
                """.formatted(HeatCase.AIR), "", "--set", "materials.grain.heat_capacity=1e6");
        double stream = 1.2 * 1.5 * 4e-6 * 1005;
        double units = run.number("particles.present") * Math.PI * 1e-3 * 0.026 * 7.3166 / stream;
        List<Map<String, Double>> history = run.table("history.csv");
        double power =
                (history.get(250).get("heat_from_fluid") - history.get(300).get("heat_from_fluid")) / 0.01;
        assertThat(power).isCloseTo(stream * 600 * (1 - Math.exp(-units)), withinPercentage(2));
    }

    /** A periodic column of touching spheres, so that each column covers one square of the floor. */
    private CaseRun column(String floor, String more) {
        return run(
                """
                domain: {min: [0, 0, 0], max: [0.001, 0.001, 0.004], periodic: [x, y]}
                particles: [{name: pile, material: grain, file: particles.csv, fixed: true, temperature: 300}]
                walls:
                  - {name: floor, material: grain, plane: {point: [0, 0, 0], normal: [0, 0, 1]}, %s}
                  - {name: lid, material: grain, plane: {point: [0, 0, 0.004], normal: [0, 0, -1]}, temperature: 300}
                time: {end: 600, coupling_step: 20}
                heat: {gas_conductivity: 0.05, solid_fraction: 0.6}
                """.formatted(floor) + more,
                "x,y,z,diameter\n5e-4,5e-4,5e-4,1e-3\n5e-4,5e-4,15e-4,1e-3\n5e-4,5e-4,25e-4,1e-3\n5e-4,5e-4,35e-4,1e-3\n",
                "--set",
                "time.end=1200");
    }

    @Test
    void probesReadTheSteadyConductionThroughALattice() {
        CaseRun run = column("temperature: 700", """
                probes:
                  - {name: floor, type: wall-heat, walls: [floor]}
                  - {name: layers, type: temperature-profile, width: 1e-3}
                """);
        // A pair and its wall at 2 R, and the four diagonal neighbours in the next layer at 2.83 R.
        double wall = 3.57827e-4;
        double layer = 1.78913e-4 + 4 * 1.51355e-5;
        double power = 400 / (2 / wall + 3 / layer);
        Map<String, Double> read = HeatCase.lastRow(run, "probes/floor.csv");
        assertThat(read.get("gap")).isCloseTo(power, withinPercentage(0.3));
        assertThat(read.get("area")).isCloseTo(1e-6, withinPercentage(1e-9));
        assertThat(read.get("h")).isCloseTo(power / 1e-6 / 200, withinPercentage(0.3));
        assertThat(read.get("nusselt")).isCloseTo(power / 1e-6 / 200 * 1e-3 / 0.05, withinPercentage(0.3));
        assertThat(run.table("probes/layers.csv").get(0).get("temperature")).isCloseTo(700 - power / wall, within(0.3));
    }

    @Test
    void aFluxWallGivesItsFluxTimesItsArea() {
        assertThat(column("heat_flux: 1e4", "").number("heat_balance.by_wall.floor"))
                .isCloseTo(1e4 * 1e-6 * 1200, withinPercentage(1e-9));
        CaseRun loose = CaseRun.of(scratch, HeatCase.bed(scratch, "", ""), "--set", "walls[2].heat_flux=1e4");
        assertThat(loose.number("heat_balance.by_wall.floor")).isCloseTo(1e4 * 20e-6 * 0.5, withinPercentage(2));
    }

    @Test
    void spheresThatStandForAWallKeepItsTemperature() {
        CaseRun run = run("""
                domain: {min: [0, 0, 0], max: [0.01, 0.01, 0.01]}
                time: {end: 200, coupling_step: 10}
                particles: [{name: ball, material: grain, file: particles.csv, fixed: true}]
                walls:
                  - {name: plate, material: metal, plane: {point: [0, 0, 0.004], normal: [0, 0, 1]},
                     as_spheres: {diameter: 1e-3}, temperature: "600 - min(t, 50)"}
                heat: {}
                """, LONE);
        assertThat(Arrays.stream(HeatCase.temperatures(run))).allMatch(t -> Math.abs(t - 550) < 1e-3);
        HeatCase.assertBalanced(run);
    }

    @Test
    void theMixingCupWeighsEnthalpyByMassFlow() {
        CaseRun run = run(
                """
                domain: {min: [0, 0, 0], max: [0.01, 0.01, 0.01]}
                time: {end: 0, coupling_step: 1}
                contacts: [{between: [metal, metal], damping: {model: restitution, coefficient: 0.5}, tangential: {model: mindlin, friction: 0.3}}]
                particles: [{name: two, material: metal, file: particles.csv}]
                heat: {}
                probes:
                  - {name: cup, type: mixing-cup, axis: -z, at: 0.005}
                  - {name: rings, type: temperature-profile, around: [0.002, 0.005, 0], to: 0.008, width: 0.004}
                """, "x,y,z,diameter,vz,temperature\n0.002,0.005,0.005,1e-3,-1,400\n0.007,0.005,0.005,1e-3,-3,1200\n");
        double mixed = Math.pow(0.25 * Math.pow(400, 1.4) + 0.75 * Math.pow(1200, 1.4), 1 / 1.4);
        assertThat(HeatCase.lastRow(run, "probes/cup.csv").get("temperature")).isCloseTo(mixed, within(1e-3));
        assertThat(HeatCase.lastRow(run, "probes/rings.csv")).containsEntry("r", 0.006);
        assertThat(HeatCase.lastRow(run, "probes/rings.csv").get("temperature")).isCloseTo(1200, within(1e-9));
    }

    @Test
    void recyclingKeepsOrResetsTheTemperature() {
        Path caseFile = HeatCase.moving(scratch, "", "");
        CaseRun kept = CaseRun.of(scratch, caseFile);
        assertThat(kept.number("recycling.returned")).isGreaterThan(20);
        HeatCase.assertBalanced(kept);
        CaseRun reset = CaseRun.of(scratch, caseFile, "--set", "recycling[0].temperature=200");
        HeatCase.assertBalanced(reset);
        assertThat((double) Arrays.stream(HeatCase.temperatures(reset))
                        .filter(t -> t < 300)
                        .count())
                .isBetween(20.0, reset.number("recycling.returned"));
    }
}
