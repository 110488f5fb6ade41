package dev.simoom.thermal.conduction;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.simoom.core.spec.Case;
import dev.simoom.core.spec.CaseReader;
import dev.simoom.core.spec.materials.Material;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConductionLawsTest {
    private static final double R = 5e-4;

    private static Case spec(String heat) {
        return CaseReader.parse("""
                format: 1
                domain: {min: [0, 0, 0], max: [1, 1, 1]}
                time: {end: 1, coupling_step: 1}
                materials:
                  hard: {density: 2500, youngs_modulus: 2e11, poisson_ratio: 0.3}
                  soft: {density: 2500, youngs_modulus: 2e6, poisson_ratio: 0.3, real_youngs_modulus: 2e11}
                heat: {gas_conductivity: 0.05, %s}
                """.formatted(heat));
    }

    @ParameterizedTest
    @CsvSource({
        "cone, 1.98, 1.82061e-4, 3.64121e-4",
        "cone, 2.0, 1.78913e-4, 3.57827e-4",
        "cone, 2.1, 9.13549e-5, 1.82710e-4",
        "cone, 2.5, 2.75521e-5, 5.51042e-5",
        "cone, 3.01, 0, 0",
        "lens, 1.98, 7.14709e-4, 1.42825e-3",
        "lens, 2.0, 7.21315e-4, 1.44150e-3",
        "lens, 2.1, 5.66970e-5, 2.26761e-4",
        "lens, 2.5, 0, 0"
    })
    void theGapConductsAsAnIndependentQuadratureSays(String model, double apart, double pair, double wall) {
        Case spec = spec("gap: " + model);
        ConductionLaws laws = new ConductionLaws(spec);
        Material hard = spec.materials().get(0);
        ToDoubleFunction<Optional<ConductionLaws.PairGeometry>> gap =
                geometry -> geometry.map(found -> laws.gap(found, 0.5, 300)).orElse(0.0);
        assertThat(gap.applyAsDouble(Optional.ofNullable(laws.between(hard, R, hard, R, apart * R, 0.6))))
                .isCloseTo(pair, within(0.005 * pair));
        assertThat(gap.applyAsDouble(Optional.ofNullable(laws.toWall(hard, R, hard, 0.5 * apart * R, 0.6))))
                .isCloseTo(wall, within(0.005 * wall));
    }

    @ParameterizedTest
    @CsvSource({"0, 2e11", "1, 2e6"})
    void underALoadASoftenedContactConductsAsTheRealOne(int index, double modulus) {
        Case spec = spec("softening_correction: load");
        ConductionLaws laws = new ConductionLaws(spec);
        Material material = spec.materials().get(index);
        double force = 1e-4;
        double conductivity = 40;
        for (double effective : new double[] {R / 2, R}) {
            // Hertz: a^3 = 3 F R* / (4 E*), and the overlap is a^2 / R*. The surfaces intersect at sqrt(2) a.
            double cubeTimesModulus = 1.5 * force * effective * (1 - 0.3 * 0.3);
            double overlap = Math.pow(cubeTimesModulus / modulus, 2.0 / 3) / effective;
            double real = Math.sqrt(2) * Math.cbrt(cubeTimesModulus / 2e11);
            ConductionLaws.PairGeometry geometry = effective == R
                    ? laws.toWall(material, R, material, R - overlap, 0.6)
                    : laws.between(material, R, material, R, 2 * R - overlap, 0.6);
            assertThat(ConductionLaws.contact(Objects.requireNonNull(geometry), 2 / conductivity))
                    .isCloseTo(2 * conductivity * real, withinPercentage(0.2));
        }
    }

    @Test
    void theConeTableHoldsFromInsulatorsToMetals() {
        ConeTable table = new ConeTable();
        Random random = new Random(1);
        for (int trial = 0; trial < 100; trial++) {
            double ratio = Math.pow(10, -4.5 + 5 * random.nextDouble());
            double fraction = 0.02 + 0.7 * random.nextDouble();
            double gap = Math.pow(10, -6 * random.nextDouble()) * (trial % 2 == 0 ? 0.5 : -0.03);
            double height = 1 + gap;
            double base = 0.56 / Math.cbrt(fraction);
            double inner = Math.sqrt(Math.max(0, 1 - height * height));
            double width = (base / Math.hypot(base, height) - inner) / 20_000;
            double sum = 0;
            for (int ring = 0; ring < 20_000; ring++) {
                double r = inner + (ring + 0.5) * width;
                double solid = Math.sqrt(1 - r * r) - r * height / base;
                sum += 2 * Math.PI * r * width / (ratio * solid + height - Math.sqrt(1 - r * r));
            }
            assertThat(table.at(gap, ratio, fraction))
                    .as("gap %s, ratio %s, fraction %s", gap, ratio, fraction)
                    .isCloseTo(sum, withinPercentage(0.3));
        }
    }

    /** Spheres of radii 13 and 20 whose centres are 21 apart cross in a circle of radius 12. */
    @ParameterizedTest
    @CsvSource({"batchelor, 0, 1", "batchelor, 1, 0.1", "area, 0, 1.7724538509055159"})
    void unequalSpheresConductThroughTheirCircle(String model, int material, double factor) {
        Case spec = spec("gap: none, contact: " + model);
        Material both = spec.materials().get(material);
        ConductionLaws laws = new ConductionLaws(spec);
        ConductionLaws.PairGeometry geometry =
                Objects.requireNonNull(laws.between(both, 13e-4, both, 20e-4, 21e-4, 0.6));
        assertThat(ConductionLaws.contact(geometry, 1 / 2.0 + 1 / 6.0))
                .isCloseTo(factor * 4 * 12e-4 * 1.5, withinPercentage(1e-10));
        assertThat(laws.between(both, 20e-4, both, 13e-4, 21e-4, 0.6)).isEqualTo(geometry);
    }
}
