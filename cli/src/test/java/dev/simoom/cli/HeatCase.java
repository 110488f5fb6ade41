package dev.simoom.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Small cases with heat transfer. */
final class HeatCase {
    static final String HEAD = """
            format: 1
            materials:
              grain: {density: 2500, youngs_modulus: 5e6, poisson_ratio: 0.3, real_youngs_modulus: 2e11,
                      conductivity: 2, heat_capacity: 1000, emissivity: 0.65}
              metal: {density: 8000, youngs_modulus: 1e7, poisson_ratio: 0.3, real_youngs_modulus: 2e11,
                      conductivity: [[200, 12], [1500, 30]], heat_capacity: "50 * T^0.4", emissivity: 0.6}
            """;

    /** Air's density, viscosity, conductivity and heat capacity. */
    static final String AIR = "density: 1.2, viscosity: 1.8e-5, conductivity: 0.026, heat_capacity: 1005";

    private HeatCase() {}

    /** Two materials in mixed sizes, frozen between a hot wall, a cold one and a heater. */
    static Path bed(Path scratch, String heat, String more) {
        return CaseRun.write(scratch, HEAD + """
                domain: {min: [0, 0, 0], max: [0.005, 0.004, 0.006], periodic: [y]}
                time: {end: 0.5, coupling_step: 0.1}
                particles:
                  - {name: sand, material: grain, diameter: {distribution: uniform, by: number, min: 7e-4, max: 1e-3},
                     temperature: 500, fill: {box: {min: [0, 0, 0], max: [0.005, 0.004, 0.004]}, solid_fraction: 0.5}}
                  - {name: shot, material: metal, diameter: 1e-3, temperature: 800,
                     fill: {box: {min: [0, 0, 0.004], max: [0.005, 0.004, 0.006]}, solid_fraction: 0.35}}
                walls:
                  - {name: hot, material: metal, plane: {point: [0, 0, 0], normal: [1, 0, 0]}, temperature: "1000 - 1e4*z"}
                  - {name: cold, material: metal, plane: {point: [0.005, 0, 0], normal: [-1, 0, 0]}, temperature: 400}
                  - {name: floor, material: metal, plane: {point: [0, 0, 0], normal: [0, 0, 1]}, heat_flux: 0}
                heat: {frozen: true, %s}
                """.formatted(heat) + more, "");
    }

    /** Particles that fall, leave, return and arrive, with a thermal step of three coupling steps. */
    static Path moving(Path scratch, String heat, String more) {
        return CaseRun.write(scratch, HEAD + """
                domain: {min: [0, 0, 0], max: [0.012, 0.004, 0.012], periodic: [y]}
                gravity: [0, 0, -200]
                time: {end: 0.01, coupling_step: 5e-4, dem_step: 1e-5}
                contacts:
                  - {between: [grain, grain], damping: {model: restitution, coefficient: 0.5}, tangential: {model: mindlin, friction: 0.3}}
                  - {between: [grain, metal], damping: {model: restitution, coefficient: 0.5}, tangential: {model: mindlin, friction: 0.3}}
                particles:
                  - {name: sand, material: grain, diameter: {distribution: uniform, by: number, min: 8e-4, max: 1.1e-3},
                     temperature: 500, velocity: [0, 0, -0.3], fill: {box: {min: [0, 0, 0], max: [0.012, 0.004, 0.006]}, solid_fraction: 0.45}}
                walls:
                  - {name: hot, material: metal, plane: {point: [0, 0, 0], normal: [1, 0, 0]}, temperature: "1000 + 1e4*t"}
                  - {name: heater, material: metal, plane: {point: [0.012, 0, 0], normal: [-1, 0, 0]}, heat_flux: 2e5}
                inlets:
                  - {name: feed, material: grain, diameter: 9e-4, number_rate: 2000, velocity: [0, 0, -1], temperature: 900,
                     box: {min: [0, 0, 0.007], max: [0.012, 0.004, 0.009]}}
                recycling: [{name: lift, from: z_min, velocity: [0, 0, -1], box: {min: [0, 0, 0.009], max: [0.012, 0.004, 0.012]}}]
                probes:
                  - {name: wall, type: wall-heat, width: 4e-3, every: 1e-3, average: {from: 2e-3}}
                  - {name: cup, type: mixing-cup, axis: -z, at: 0.002, every: 1e-3}
                  - {name: profile, type: temperature-profile, axis: x}
                heat: {step: 1.5e-3, %s}
                """.formatted(heat) + more, "");
    }

    static double[] temperatures(CaseRun run) {
        return run.particles().stream()
                .mapToDouble(particle -> particle.get("temperature"))
                .toArray();
    }

    static Map<String, Double> lastRow(CaseRun run, String table) {
        List<Map<String, Double>> rows = run.table(table);
        return rows.get(rows.size() - 1);
    }

    /** Compares the residual with the heat transferred, which is a stricter scale than the enthalpy. */
    static void assertBalanced(CaseRun run) {
        double moved = Math.abs(run.number("heat_balance.from_fluid"))
                + ((Map<?, ?>) run.summary("heat_balance.by_wall"))
                        .values().stream()
                                .mapToDouble(heat -> Math.abs(((Number) heat).doubleValue()))
                                .sum();
        assertThat(Math.abs(run.number("heat_balance.residual"))).isLessThan(1e-10 * moved);
    }
}
