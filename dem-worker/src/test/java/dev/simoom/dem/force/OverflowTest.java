package dev.simoom.dem.force;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.particles.ParticleBatch;
import dev.simoom.core.spec.CaseReader;
import dev.simoom.dem.engine.Workers;
import dev.simoom.dem.state.InstabilityException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** A sphere of radius 1 m on a spring of 1 N/m. A sum then holds up to 512 N, or 1024 N m. */
class OverflowTest {
    private static final double MASS = 4.0 / 3 * Math.PI;

    /** Each floor's dashpot gives 100 N. */
    @Test
    void largeContactsAreSummedWhileTheyFit() {
        assertThat(step(2, 200 / MASS, "model: none", 0).get(0, ParticleBatch.VZ) + 1)
                .isCloseTo(2 * 100.25 * 1e-9 / MASS, withinPercentage(1e-3));
    }

    @Test
    void severalLargeContactsStopTheRunBeforeTheirSumOverflows() {
        assertThatThrownBy(() -> step(6, 200 / MASS, "model: none", 0))
                .isInstanceOf(InstabilityException.class)
                .hasMessageContainingAll("particle 0", "without bound");
    }

    @Test
    void aTorqueThatWouldOverflowStopsTheRun() {
        assertThatThrownBy(() -> step(1, 0, "model: sds, friction: 1e4, stiffness: 1, damping: 1", 1e4))
                .isInstanceOf(InstabilityException.class)
                .hasMessageContainingAll("particle 0", "without bound");
    }

    /** The sphere sinks at 1 m/s into some identical floors, with a contact radius of 0.5 m. */
    private static ParticleBatch step(int floors, double damping, String rolling, double spin) {
        String walls = IntStream.range(0, floors)
                .mapToObj(k -> "{name: floor" + k + ", material: a, plane: {point: [0, 0, 0], normal: [0, 0, 1]}}")
                .collect(Collectors.joining(", "));
        String yaml = """
                format: 1
                domain: {min: [-9, -9, -9], max: [9, 9, 9]}
                gravity: [0, 0, 0]
                time: {end: 1, coupling_step: 1}
                materials: {a: {density: 1, youngs_modulus: 1e7, poisson_ratio: 0.3}}
                contacts:
                  - between: [a, a]
                    normal: {model: hooke, stiffness: 1}
                    damping: {model: viscoelastic, coefficient: %s}
                    tangential: {model: mindlin, friction: 0, damping_ratio: 0}
                    rolling: {%s}
                particles: [{name: ball, material: a, file: unused.csv}]
                walls: [%s]
                """.formatted(damping, rolling, walls);
        ParticleBatch start = new ParticleBatch();
        Workers.add(start, 1, new Vec3(0, 0, 0.75), new Vec3(0, 0, -1));
        start.set(0, ParticleBatch.WX, spin);
        try (Workers run = new Workers(CaseReader.parse(yaml), start, 1, 1, 1e-9)) {
            run.step(1);
            return run.particles();
        }
    }
}
