package dev.simoom.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A small case inside every limit, from which the tests of the guards step outside one. */
final class GuardCase {
    static final String YAML = """
            format: 1
            domain: {min: [0, 0, 0], max: [12 mm, 12 mm, 24 mm], periodic: [x, y]}
            gravity: [0, 0, 0]
            time: {end: 2 ms, coupling_step: 1 ms}
            materials:
              sand: {density: 2500, youngs_modulus: 1 MPa, real_youngs_modulus: 70 GPa, poisson_ratio: 0.3, heat_capacity: 800, conductivity: 2, emissivity: 0.8}
            contacts:
              - between: [sand, sand]
                damping: {model: restitution, coefficient: 0.5}
                tangential: {model: mindlin, friction: 0.4}
            particles:
              - {name: bed, material: sand, diameter: 1 mm, fill: {lattice: simple, spacing: 3 mm}}
            walls:
              - {name: floor, material: sand, plane: {point: [0, 0, 0], normal: [0, 0, 1]}}
            """;
    private static final Map<String, String> SHORTHANDS = Map.of(
            "AIR", "fluid={cells: [4, 4, 8], density: 1.2, viscosity: 1.8e-5}",
            "STILL", "fluid={solver: uniform, density: 1.2, viscosity: 1.8e-5}",
            "WARM", "fluid.temperature=300; fluid.conductivity=0.026; fluid.heat_capacity=1000",
            "AVERAGED", "fluid.formulation=volume-averaged",
            "PACKED",
                    "particles.bed.fill={lattice: simple, spacing: 1.2 mm, box: {min: [0, 0, 0], max: [12 mm, 12 mm, 8 mm]}}",
            "FEED",
                    "inlets=[{name: feed, material: sand, diameter: 1 mm, number_rate: 2000, velocity: [0, 0, -1], box: {min: [0, 0, 22 mm], max: [12 mm, 12 mm, 24 mm]}}]");

    private GuardCase() {}

    /** @param changes assignments and shorthands, with semicolons between them */
    static Stream<String> flags(String changes) {
        return Stream.of(changes.split(";", -1))
                .map(String::strip)
                .filter(change -> !change.isEmpty())
                .flatMap(change ->
                        SHORTHANDS.containsKey(change) ? flags(SHORTHANDS.get(change)) : Stream.of("--set=" + change));
    }

    static Path write(Path scratch) {
        return CaseRun.write(scratch, YAML, "");
    }

    /** The warnings that {@code check} prints. */
    static List<String> check(Path scratch, String changes) {
        Outcome outcome = Outcome.of(Stream.concat(Stream.of("check", write(scratch)), flags(changes))
                .toArray());
        assertThat(outcome.code()).as(outcome.err()).isZero();
        return outcome.err().lines().toList();
    }

    static CaseRun run(Path scratch, String changes, String... more) {
        return CaseRun.of(
                scratch,
                write(scratch),
                Stream.of(flags(changes), Stream.of("--threads=1"), Stream.of(more))
                        .flatMap(some -> some)
                        .toArray());
    }

    static List<String> warnings(CaseRun run) {
        return ((List<?>) run.summary("warnings"))
                .stream().map(Object::toString).toList();
    }
}
