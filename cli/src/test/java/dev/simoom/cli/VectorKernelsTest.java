package dev.simoom.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A whole run in two JVMs, one with scalar and one with vector kernels. */
@Tag("system")
class VectorKernelsTest {
    /** Mixed sizes in a periodic box with a wall, under every law that has a vector twin. */
    private static final String CASE = """
            format: 1
            domain: {min: [0, 0, 0], max: [0.006, 0.006, 0.008], periodic: [x, y]}
            gravity: [100, 0, -500]
            time: {end: 0.004, coupling_step: 1e-3, dem_step: 1e-5}
            materials:
              sand: {density: 2500, youngs_modulus: 5e6, poisson_ratio: 0.3}
              steel: {density: 8000, youngs_modulus: 1e7, poisson_ratio: 0.3}
            contacts:
              - between: [sand, sand]
                damping: {model: viscoelastic, coefficient: 1e8}
                tangential: {model: mindlin-force, friction: 0.4}
                rolling: {model: sds, friction: 0.2, stiffness: 50, damping: 0.01}
              - between: [sand, steel]
                normal: {no_tension: true}
                damping: {model: restitution, coefficient: 0.5}
                tangential: {model: mindlin, friction: 0.5}
                rolling: {model: epsd2, friction: 0.1}
            particles:
              - name: bed
                material: sand
                diameter: {distribution: uniform, by: number, min: 5e-4, max: 1e-3}
                velocity: [0.4, -0.3, -0.5]
                fill: {box: {min: [0, 0, 0], max: [0.006, 0.006, 0.005]}, solid_fraction: 0.3}
            walls: [{name: floor, material: steel, plane: {point: [0, 0, 0], normal: [0, 0, 1]}}]
            """;

    private static final List<String> TWINS = List.of(
            "VectorMotion$Geometry",
            "VectorMotion$Split",
            "VectorMotion$Sum",
            "VectorMotion$Round",
            "VectorNormal$Hertz",
            "VectorNormal$Viscoelastic",
            "VectorNormal$Restitution",
            "VectorFriction$Mindlin",
            "VectorFriction$Turn",
            "VectorFriction$MindlinForce",
            "VectorFriction$Sds",
            "VectorFriction$Epsd2");

    @TempDir
    Path scratch;

    /** The JVM's log of initialised classes shows which kernels were made. */
    @Test
    void giveTheSameResultsAsScalarKernels() throws Exception {
        Files.writeString(scratch.resolve("case.yaml"), CASE);
        try (Processes processes = new Processes(scratch)) {
            for (String kernels : List.of("scalar", "vector")) {
                Files.writeString(
                        scratch.resolve(kernels + ".args"),
                        "-Dsimoom.kernels=%1$s -Xlog:class+init:file=%1$s.classes".formatted(kernels));
                processes.expectExit(
                        0,
                        processes.simoom(
                                "env JDK_JAVA_OPTIONS=@" + kernels + ".args",
                                "run case.yaml --threads 1 --out " + kernels));
            }
        }
        String scalarClasses = Files.readString(scratch.resolve("scalar.classes"));
        String vectorClasses = Files.readString(scratch.resolve("vector.classes"));
        for (String twin : TWINS) {
            String entry = "Initializing 'dev/simoom/dem/contact/" + twin + "'";
            assertThat(vectorClasses.contains(entry))
                    .as("the vector run used " + twin)
                    .isTrue();
            assertThat(scalarClasses.contains(entry))
                    .as("the scalar run used " + twin)
                    .isFalse();
        }
        Object digest = CaseRun.json(scratch.resolve("scalar/summary.json")).get("state_digest");
        assertThat(CaseRun.json(scratch.resolve("vector/summary.json")).get("state_digest"))
                .isNotNull()
                .isEqualTo(digest);
        assertThat(scratch.resolve("vector/history.csv"))
                .hasSameTextualContentAs(scratch.resolve("scalar/history.csv"));
    }
}
