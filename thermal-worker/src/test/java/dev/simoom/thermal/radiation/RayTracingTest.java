package dev.simoom.thermal.radiation;

import static dev.simoom.thermal.radiation.Rig.AREA;
import static dev.simoom.thermal.radiation.Rig.COLD;
import static dev.simoom.thermal.radiation.Rig.UNIT;
import static dev.simoom.thermal.radiation.Rig.WIDE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;

/** The tracer against closed forms. */
class RayTracingTest {
    private static final String TRACED = "radiation: {model: ray-tracing, rays: 40000}";
    private static final String FLOOR = "plane: {point: [0, 0, 0], normal: [0, 0, 1]}, temperature: ";

    @Test
    void touchingSpheres() {
        Rig rig = new Rig(WIDE).sphere(0, 0, 0, 1, 100).sphere(1.2, 0, 1.6, 1, 100);
        assertThat(rig.flows(TRACED, UNIT, COLD).particles[1] / AREA).isCloseTo(0.0756, withinPercentage(1));
    }

    @Test
    void spheresThatTouchAcrossAPeriodicFace() {
        Rig rig = new Rig("{min: [0, -9, -9], max: [500, 9, 9], periodic: [x]}")
                .sphere(0.5, 0, 0, 1, 100)
                .sphere(498.5, 0, 0, 1, 100);
        assertThat(rig.flows(TRACED, UNIT, COLD).particles[1] / AREA).isCloseTo(0.0756, withinPercentage(1));
    }

    @Test
    void aTinySphereBesideALargeOne() {
        Rig rig = new Rig(WIDE).sphere(0, 0, 0, 0.01, 100).sphere(0, 2, 0, 1, 100);
        assertThat(rig.flows(TRACED, UNIT, COLD).particles[1] / (1e-4 * AREA))
                .isCloseTo((1 - Math.sqrt(0.75)) / 2, withinPercentage(1));
    }

    @Test
    void aSphereOverAPlaneAndOverADisc() {
        Rig plane = new Rig(WIDE).sphere(0, 0, 3, 1, 100).wall(100, FLOOR + UNIT);
        assertThat(plane.flows(TRACED, COLD).walls[0] / AREA).isCloseTo(0.5, withinPercentage(0.2));
        Rig disc = new Rig(WIDE)
                .sphere(0, 0, 3, 1, 100)
                .wall(
                        100,
                        "cylinder: {from: [0, 0, -1e-6], to: [0, 0, 0], radius: 4, side: outside}, temperature: "
                                + UNIT);
        assertThat(disc.flows(TRACED, COLD).walls[0] / AREA).isCloseTo((1 - 3.0 / 5) / 2, withinPercentage(1));
    }

    @Test
    void aDomeEmitsOnlyFromItsExposedHalf() {
        Rig.Flows flows = new Rig(WIDE)
                .sphere(0, 0, 1e-6, 1, 100)
                .wall(100, FLOOR + UNIT)
                .flows(TRACED + ", surroundings: " + UNIT, COLD);
        assertThat(flows.walls[0] / AREA).isCloseTo(0.25 / 2, withinPercentage(1));
        assertThat(flows.surroundings[0] / AREA).isCloseTo(0.75 / 2, withinPercentage(1));
    }

    @Test
    void concentricGreySpheres() {
        StringBuilder stl = new StringBuilder("solid\n");
        for (int cell = 0; cell < 30 * 60; cell++) {
            for (int[] corners : new int[][] {{0, 1, 3}, {0, 3, 2}}) {
                stl.append("facet normal 0 0 1\nouter loop\n");
                for (int corner : corners) {
                    double down = Math.PI * (cell / 60 + corner / 2) / 30;
                    double round = Math.PI * ((cell + corner % 2) % 60) / 30;
                    stl.append("vertex " + 2 * Math.sin(down) * Math.cos(round) + " "
                            + 2 * Math.sin(down) * Math.sin(round) + " " + 2 * Math.cos(down) + "\n");
                }
                stl.append("endloop\nendfacet\n");
            }
        }
        Rig rig = new Rig("{min: [-3, -3, -3], max: [3, 3, 3]}")
                .sphere(0, 0, 0, 1, 65)
                .wall(10, "stl: {file: ball.stl}, temperature: " + UNIT)
                .file(stl + "endsolid\n");
        Rig.Flows flows = rig.flows("radiation: {model: ray-tracing, rays: 20000}, surroundings: 1000", COLD);
        assertThat(flows.walls[0] / AREA).isCloseTo(1 / (1 / 0.65 + 0.25 * (1 / 0.1 - 1)), withinPercentage(2));
        assertThat(flows.surroundings[0]).isZero();
    }

    @Test
    void anAdiabaticWallReflectsEverything() {
        Rig rig = new Rig(WIDE).sphere(0, 0, 100, 1, 50).wall(100, "plane: {point: [0, 0, 0], normal: [0, 0, 1]}");
        Rig.Flows flows = rig.flows("surroundings: {temperature: " + UNIT + ", rays: 1000}", COLD);
        assertThat(flows.surroundings[0] / AREA).isCloseTo(0.5, withinPercentage(0.2));
    }

    @Test
    void aWallHasItsTemperatureWhereTheRaysEnd() {
        Rig rig = new Rig(WIDE).sphere(-5, 0, 1, 1, 100).wall(100, FLOOR + "'" + UNIT + " * (x > -5) * t / 2 + 1e-3'");
        assertThat(rig.flows(TRACED, COLD).walls[0] / AREA).isCloseTo(0.25, within(0.07));
    }

    @Test
    void aWallThatHasNotAppearedIsNotSeen() {
        Rig rig = new Rig(WIDE).sphere(0, 0, 3, 1, 100).wall(100, FLOOR + "1000, appear: 0.5");
        assertThat(rig.flows("radiation: ray-tracing, surroundings: " + UNIT, COLD).surroundings[0])
                .isCloseTo(AREA, withinPercentage(1e-9));
    }
}
