package dev.simoom.cli;

import java.nio.file.Path;
import java.util.Random;

/** Seeded random cases with everything in them: mixed sizes, feeds, periodic faces, moving walls and a two-way fluid. */
final class BusyCase {
    private BusyCase() {}

    static Path write(Path scratch, long seed) {
        Random random = new Random(seed);
        String normal = pick(
                random,
                "model: hertz",
                "model: hertz",
                "model: hooke, stiffness: 300",
                "model: hysteretic, stiffness: 100");
        String law = "normal: {%s}, damping: {%s}, tangential: {model: %s, friction: 0.4}, rolling: {%s}"
                .formatted(
                        normal,
                        normal.contains("hertz") && random.nextBoolean()
                                ? "model: viscoelastic, coefficient: 1e8"
                                : "model: restitution, coefficient: 0.6",
                        pick(random, "mindlin", "mindlin-force"),
                        pick(
                                random,
                                "model: none",
                                "model: epsd2, friction: 0.1",
                                "model: constant, friction: 0.1",
                                "model: sds, friction: 0.2, stiffness: 50, damping: 0.01"));
        return CaseRun.write(
                scratch,
                """
                format: 1
                seed: %1$s
                domain: {min: [0, 0, 0], max: [0.014, 0.012, 0.02], periodic: %2$s}
                gravity: [%3$s, 0, -100]
                time: {end: 0.012, coupling_step: 5e-4, dem_step: 1e-5}
                coupling: {order: %4$s}
                materials:
                  sand: {density: 2500, youngs_modulus: 5e6, poisson_ratio: 0.3}
                  steel: {density: 8000, youngs_modulus: 1e7, poisson_ratio: 0.3}
                contacts:
                  - {between: [sand, sand], %5$s}
                  - {between: [sand, steel], damping: {model: restitution, coefficient: 0.5}, tangential: {model: mindlin-force, friction: 0.5}}
                particles:
                  - {name: posts, material: steel, fixed: true, file: particles.csv}
                  - name: bed
                    material: sand
                    diameter: {distribution: uniform, by: number, min: 5e-4, max: %6$s}
                    velocity: [0.4, -0.3, -0.3]
                    fill: {box: {min: [0, 0, 0.001], max: [0.014, 0.012, 0.009]}, solid_fraction: 0.3}
                walls:
                  - {name: belt, material: steel, plane: {point: [0, 0, 0.001], normal: [0, 0, 1]}, motion: {translate: {velocity: [0.2, 0, 0.01]}}}
                  - name: paddle
                    material: steel
                    box: {min: [0.005, 0.0055, 0.002], max: [0.009, 0.0065, 0.005], side: outside}
                    motion: {rotate: {point: [0.007, 0.006, 0], axis: [0, 0, 1], speed: 100}}
                inlets:
                  - {name: feed, material: sand, diameter: 8e-4, number_rate: 8000, velocity: [0.2, 0, -1], box: {min: [0, 0, 0.011], max: [0.014, 0.012, 0.014]}}
                sinks: [{name: drain, box: {min: [0, 0, 0], max: [0.002, 0.003, 0.003]}}]
                fluid: {cells: [5, 4, 7], density: 1.2, viscosity: 2e-5%7$s}
                probes:
                  - {name: speed, type: velocity-profile, every: 1e-3, average: {from: 2e-3}}
                  - {name: flow, type: mass-flow, axis: -z, at: 0.005, every: 2e-3}
                """.formatted(
                                seed,
                                pick(random, "[x]", "[x, y]", "[x, y]"),
                                random.nextInt(40),
                                pick(random, "serial", "parallel"),
                                law,
                                pick(random, "8e-4", "1.2e-3"),
                                pick(random, "", ", lubrication: {max_gap: 0.3}")),
                "x,y,z,diameter\n0.0002,0.006,0.003,0.002\n0.011,0.002,0.001,0.001\n");
    }

    private static String pick(Random random, String... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
