package dev.simoom.thermal.radiation;

import static dev.simoom.thermal.radiation.Rig.AREA;
import static dev.simoom.thermal.radiation.Rig.COLD;
import static dev.simoom.thermal.radiation.Rig.UNIT;
import static dev.simoom.thermal.radiation.Rig.WIDE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.simoom.core.input.InputException;
import dev.simoom.thermal.scene.RadiationModel;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RadiationModelsTest {
    private static final String SLAB = "{min: [0, 0, 0], max: [12, 12, 12], periodic: [x, y]}";
    private static final String FLOOR = "plane: {point: [0, 0, 0], normal: [0, 0, 1]}, temperature: ";

    /** Mixed sizes and emissivities, with periodic images, a hot floor, a baffle and an open top. */
    private static Rig busy() {
        return new Rig(SLAB)
                .scatter(200, 12, 12, 0.6, 65, 10, 100, 0)
                .wall(60, FLOOR + 900)
                .wall(50, "cylinder: {from: [6, 6, 2], to: [6, 6, 9], radius: 4, side: both}");
    }

    @ParameterizedTest
    @ValueSource(strings = {"rdf", "view-factor", "radiosity", "ray-tracing"})
    void energyIsConservedAndOneTemperatureStays(String model) {
        Rig rig = busy();
        RadiationModel.Exchange exchange = rig.prepare("surroundings: 900, radiation: " + model);
        double[] temperature = new Random(2).doubles(rig.count(), 400, 1200).toArray();
        temperature[0] = 1300;
        temperature[4] = 300;
        Rig.Flows flows = Rig.flows(exchange, 0, temperature);
        double moved = Arrays.stream(flows.particles).map(Math::abs).sum();
        assertThat(moved).isGreaterThan(1e5);
        assertThat(Math.abs(Arrays.stream(flows.particles).sum())).isLessThan(1e-14 * moved);
        assertThat(flows.particles[0]).isNegative();
        assertThat(flows.particles[4]).isPositive();
        assertThat(Math.abs(flows.particles[3] + flows.walls[3]))
                .as("a mirror's gain")
                .isLessThan(1e-9 * moved);

        Rig.Flows still = Rig.flows(exchange, 1, rig.everywhere(900));
        for (double[] watts : List.of(still.particles, still.walls, still.surroundings)) {
            assertThat(Arrays.stream(watts).map(Math::abs).max()).hasValue(0);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"rdf", "view-factor", "radiosity", "ray-tracing"})
    void aThinWallStopsRadiation(String model) {
        String heat = "solid_fraction: 0.45, radiation: " + model;
        Rig rig = new Rig(WIDE).sphere(0, 0, 1.1, 1, 65).sphere(0, 0, -1.1, 1, 65);
        assertThat(rig.flows(heat, UNIT, COLD).particles[1]).isPositive();
        rig.wall(50, "box: {min: [-9, -9, -9], max: [9, 9, 0], side: both}");
        assertThat(rig.flows(heat, UNIT, COLD).particles[1]).isZero();
    }

    /** Johnson's tables, for particles of emissivity 0.65 and a wall of 0.6. The next test has the sixth value. */
    @ParameterizedTest
    @CsvSource({"0.25, 2, 0.0596", "0.25, 3, 0.0252", "0.25, 4, 0.0116", "0.55, 2, 0.0661", "0.55, 3, 0.0200"})
    void theShippedPairFactorsAgreeWithThePublishedOnes(double fraction, double distance, double published) {
        assertThat(shippedPairFactor(fraction, distance)).isCloseTo(published, withinPercentage(10));
    }

    /**
     * A known disagreement. A tracer that shares no code with ours gave 0.00262 in spheres pushed apart from random places,
     * and 0.00288 after Monte Carlo moves, each from about 6,000 rays that ended between 3.95 and 4.05 radii.
     */
    @Test
    void atFourRadiiInADenseBedTheShippedFactorIsAFifthBelowThePublishedOne() {
        double factor = shippedPairFactor(0.55, 4);
        double twoStandardErrors = 2 / Math.sqrt(6000);
        assertThat(factor).isBetween(0.00262 * (1 - twoStandardErrors), 0.00288 * (1 + twoStandardErrors));
        assertThat(factor / 0.00357).isCloseTo(0.80, within(0.01));
    }

    private static double shippedPairFactor(double fraction, double distance) {
        Rig rig = new Rig(WIDE).sphere(0, 0, 0, 1, 65).sphere(distance, 0, 0, 1, 65);
        Rig.Flows flows = rig.flows("radiation: rdf, solid_fraction: " + fraction, UNIT, COLD);
        assertThat(rig.warnings).isEmpty();
        return flows.particles[1] / (0.65 * AREA);
    }

    @ParameterizedTest
    @CsvSource({"0.25, 1, 0.322", "0.25, 2, 0.238", "0.55, 1, 0.250", "0.55, 2, 0.103"})
    void theShippedWallFactorsAgreeWithThePublishedOnes(double fraction, double distance, double published) {
        Rig rig = new Rig(WIDE).sphere(0, 0, distance, 1, 65).wall(60, FLOOR + UNIT);
        Rig.Flows flows = rig.flows("radiation: rdf, solid_fraction: " + fraction, COLD);
        assertThat(flows.walls[0] / (0.65 * AREA)).isCloseTo(published, withinPercentage(10));
    }

    @ParameterizedTest
    @ValueSource(strings = {"rdf", "radiosity"})
    void aGreyWallHeatsABedAsTheTracerSays(String model) {
        Rig rig = new Rig("{min: [0, 0, 0], max: [20, 20, 25], periodic: [x, y]}")
                .scatter(597, 20, 25, 1, 65)
                .wall(60, FLOOR + UNIT);
        double traced = Arrays.stream(
                        rig.flows("radiation: {model: ray-tracing, rays: 100}", rig.everywhere(COLD)).walls)
                .sum();
        double fitted = Arrays.stream(
                        rig.flows("solid_fraction: 0.25, radiation: " + model, rig.everywhere(COLD)).walls)
                .sum();
        assertThat(fitted).isCloseTo(traced, withinPercentage(10));
    }

    @Test
    void aCaseCanBringItsOwnTable() {
        Rig rig = new Rig(WIDE)
                .sphere(0, 0, 2, 1, 50)
                .sphere(3, 0, 2, 1, 50)
                .wall(60, FLOOR + UNIT)
                .file("""
                format: 1
                solid_fractions: [0.2, 0.4]
                particle_emissivities: [0.5]
                wall_emissivities: [0.6]
                pair_distances: [2, 4]
                wall_distances: [1, 3]
                pair: [[0.16, 0.04], [0.04, 0.01]]
                wall: [[0.4, 0.1], [0.1, 0.025]]
                """);
        Rig.Flows flows =
                rig.flows("radiation: {model: rdf, table: own.yaml, cutoff: 4}, solid_fraction: 0.3", UNIT, COLD);
        assertThat(flows.particles[1] / (0.5 * AREA)).isCloseTo(0.04, withinPercentage(1e-3));
        assertThat(flows.walls[1] / (0.5 * AREA)).isCloseTo(0.1, withinPercentage(1e-3));
        assertThat(rig.flows("radiation: {model: rdf, table: own.yaml, cutoff: 2.9}", UNIT, COLD).particles[1])
                .isZero();
    }

    @ParameterizedTest
    @CsvSource({"2, 0.0756", "2.05, 0.067", "3, 0.017", "4, 0.0014", "5, 0.00039", "5.6, 0"})
    void viewFactorsBetweenEqualSpheres(double distance, double factor) {
        Rig rig = new Rig(WIDE).sphere(0, 0, 0, 1, 50).sphere(distance, 0, 0, 1, 50);
        assertThat(rig.flows("radiation: view-factor", UNIT, COLD).particles[1] / (0.5 * AREA))
                .isCloseTo(factor, within(0.03 * factor));
    }

    @Test
    void viewFactorsForUnequalSpheresAndAWall() {
        Rig rig = new Rig(WIDE)
                .sphere(0, 0, 1, 1, 100)
                .sphere(0, 0, 2.5, 0.5, 100)
                .sphere(50, 0, 1.5, 1, 100)
                .wall(100, FLOOR + UNIT);
        double traced = rig.flows("radiation: {model: ray-tracing, rays: 20000}", UNIT, COLD, COLD).particles[1];
        Rig.Flows flows = rig.flows("radiation: view-factor, solid_fraction: 0.61", UNIT, COLD, COLD);
        assertThat(flows.particles[1]).isCloseTo(traced, withinPercentage(3));
        // Malinouski's equation 1, for the natural bed alone.
        assertThat(flows.walls[2] / AREA).isCloseTo(0.31 - 0.19 * 0.5, withinPercentage(1));
    }

    /** Li's equation 5 as a dense system, with the view factors that the same bed shows when it is black. */
    @ParameterizedTest
    @ValueSource(ints = {65, 10})
    void radiosityAgreesWithADenseSolution(int grey) {
        int n = 100;
        String heat = "radiation: radiosity, solid_fraction: 0.25";
        String box = "{min: [0, 0, 0], max: [12, 12, 12], periodic: [x, y, z]}";
        Rig black = new Rig(box).scatter(n, 12, 12, 1, 100);
        RadiationModel.Exchange direct = black.prepare(heat);
        RealMatrix excess = MatrixUtils.createRealMatrix(n, n);
        for (int j = 0; j < n; j++) {
            double[] temperature = black.everywhere(COLD);
            temperature[j] = UNIT;
            excess.setColumn(j, Rig.flows(direct, 0, temperature).particles);
        }
        // That is the identity less the view factors, once each particle's view of its own images is counted.
        excess = excess.scalarMultiply(-1 / AREA);
        assertThat(excess.getTrace() / n).isCloseTo(1, withinPercentage(2));
        double[] temperature = new Random(3).doubles(n, 300, 1200).toArray();
        RealVector emission = MatrixUtils.createRealVector(temperature).map(t -> Math.pow(t / UNIT, 4));
        RealMatrix system = MatrixUtils.createRealIdentityMatrix(n).add(excess.scalarMultiply(100.0 / grey - 1));
        RealVector gains = new LUDecomposition(system)
                .getSolver()
                .solve(excess.operate(emission))
                .mapMultiply(-AREA);
        RadiationModel.Exchange exchange =
                new Rig(box).scatter(n, 12, 12, 1, grey).prepare(heat);
        for (int substep = 0; substep < 2; substep++) {
            assertThat(Rig.flows(exchange, substep, temperature).particles)
                    .containsExactly(gains.toArray(), within(1e-7 * gains.getLInfNorm()));
        }
    }

    @Test
    void lisWallFitCountsDiametersFromContact() {
        Rig rig = new Rig("{min: [0, 0, 0], max: [30, 30, 12], periodic: [x, y]}")
                .scatter(600, 30, 12, 1, 100)
                .wall(100, FLOOR + UNIT);
        double[] traced = rig.flows("radiation: {model: ray-tracing, rays: 200}", rig.everywhere(COLD)).walls;
        double fromContact = 0;
        double inRadii = 0;
        for (int i = 0; i < rig.count(); i++) {
            fromContact += Math.abs(ChannelFits.WALL.at(0.25, rig.height(i)) - traced[i] / AREA);
            inRadii += Math.abs(ChannelFits.WALL.at(0.25, 2 * rig.height(i) - 1) - traced[i] / AREA);
        }
        assertThat(fromContact).isLessThan(0.5 * inRadii);
        double[] fitted = rig.flows("radiation: radiosity, solid_fraction: 0.25", rig.everywhere(COLD)).walls;
        assertThat(Arrays.stream(fitted).sum()).isCloseTo(Arrays.stream(traced).sum(), withinPercentage(10));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            rdf         | 0.05 | 1    | 1    | 65 | solid fractions from 0.15 to 0.64, but the particles' mean is lower
            rdf         | 0.5  | 1    | 0.5  | 65 | particles of one size
            rdf         | 0.5  | 1    | 1    | 10 | emissivities from 0.2 to 1.0, but 'grey10' has 0.1
            radiosity   | 0.6  | 1    | 1    | 65 | from 0.02 to 0.48, but the particles' mean is higher
            radiosity   | 0.3  | 1    | 0.5  | 65 | particles of one size
            view-factor | 0.3  | 1    | 0.5  | 65 | view-factor holds for solid fractions
            ray-tracing | 0.3  | 1e-5 | 1    | 65 | under 75 um
            """)
    void aModelWarnsOutsideItsRange(
            String model, double fraction, double radius, double otherRadius, int grey, String warning) {
        Rig rig = new Rig(WIDE).sphere(0, 0, 0, radius, grey).sphere(3, 0, 0, otherRadius, grey);
        rig.prepare("radiation: " + model + ", solid_fraction: " + fraction);
        assertThat(rig.warnings).singleElement().asString().contains("heat.radiation", warning);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            radiation: radiosty                              | radiosity
            radiation: {model: radiosity, table: t.yaml}     | heat.radiation.table: applies only to model: rdf
            radiation: {model: rdf, cutoff: 0.004}           | above 2 and at most 100 (radii)
            radiation: {model: rdf, table: t.yaml}           | t.yaml is not a radiation table
            radiation: {model: ray-tracing, rays: 0}         | heat.radiation.rays: must be a whole number
            surroundings: 0                                  | heat.surroundings: must be above 0 K
            sunlight: {flux: -1, point: [0, 0, 0], direction: [1, 0, 0], diameter: 1}                 | sunlight.flux: must be finite and 0 or more
            sunlight: {flux: 1, point: [0, 0, 0], direction: [1, 0, 0], length: 1}                    | sunlight.width: is missing
            sunlight: {flux: 1, point: [0, 0, 0], direction: [1, 0, 0], diameter: 1, half_angle: 20}  | a bare number is in radians
            """)
    void mistakesAreRefusedByName(String heat, String message) {
        assertThatThrownBy(() -> new Rig(WIDE).file("x,y,z").prepare(heat))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }
}
