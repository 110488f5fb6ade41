package dev.simoom.thermal.radiation;

import dev.simoom.core.input.FileRef;
import dev.simoom.core.input.Origin;
import dev.simoom.core.radiation.DistributionFile;
import dev.simoom.core.radiation.DistributionTable;
import dev.simoom.core.spec.heat.RadiationSpec;
import dev.simoom.core.spec.materials.Material;
import dev.simoom.core.walls.Wall;
import dev.simoom.thermal.scene.RadiationModel;
import dev.simoom.thermal.scene.Scene;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.interpolation.LinearInterpolator;
import org.hipparchus.util.FastMath;

/**
 * The model rdf: Q = ε A σ D (Tj⁴ − Ti⁴), where a table gives D by distance, solid fraction and emissivities (Johnson,
 * Tarı and Baker 2021, equations 25 and 26). It holds for equal spheres and flat walls, within the table.
 */
final class DistributionFactors implements RadiationModel {
    private static final String SHIPPED = "rdf-table.yaml";
    private static final String NEW_TABLE = "Make a table with 'simoom radiation-table', or use ray-tracing.";

    /** The share of a bed's radiative conductivity that lies beyond the default cut-off. */
    private static final double TAIL = 0.05;

    /** The factors beyond this fraction of the default cut-off are increased to make up for the tail. */
    private static final double OUTER = 0.7;

    /** Wall factors below this are neglected. */
    private static final double FAINT = 1e-4;

    /**
     * A sphere centred on a particle overestimates the bed's solid fraction. This is the excess against the measured
     * value, from random fills of 2,000 equal spheres.
     */
    private static final UnivariateFunction BALL_EXCESS = new LinearInterpolator()
            .interpolate(
                    new double[] {0, 0.156, 0.257, 0.365, 0.464, 0.540, 0.603, 0.625, 1},
                    new double[] {0, 0.006, 0.007, 0.015, 0.014, 0.010, 0.003, 0, 0});

    private final DistributionTable table;
    private final Optional<Double> cutoff;
    private final List<Wall> walls;
    private final Validity validity;
    private final BedFit.Beds beds = new BedFit.Beds(this::bed);
    private final BedFit.Beds measuredBeds =
            new BedFit.Beds((found, material) -> bed(found - BALL_EXCESS.value(found), material));
    private final double range;

    DistributionFactors(
            RadiationSpec spec, DistributionTable table, List<Wall> walls, double largestRadius, Validity validity) {
        this.table = table;
        this.walls = walls;
        this.validity = validity;
        cutoff = spec.cutoff();
        range = largestRadius * Math.min(cutoff.orElse(Double.POSITIVE_INFINITY), last(table.pairDistances()));
        validity.checkSolidWalls(walls, "rdf");
    }

    static DistributionTable shipped() {
        try (InputStream in = Objects.requireNonNull(DistributionFactors.class.getResourceAsStream(SHIPPED))) {
            return DistributionFile.read(new FileRef(Path.of(SHIPPED), new Origin(SHIPPED, "")), in.readAllBytes());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public double range() {
        return range;
    }

    @Override
    public Exchange prepare(Scene scene) {
        validity.checkEqualSizes(scene, "rdf");
        validity.checkSolidFraction(scene, "the table of rdf", table.solidFractions()[0], table.densest(), NEW_TABLE);
        boolean measured = scene.spec().heat().orElseThrow().solidFraction().isEmpty();
        return new BedFit(scene, measured ? measuredBeds : beds).link(scene, range);
    }

    private BedFit.Bed bed(double solidFraction, Material material) {
        double emissivity = material.thermal().emissivity();
        checkEmissivity(material, emissivity, table.particleEmissivities());
        double[] distances = table.pairDistances();
        double[] row = table.pairRow(solidFraction, emissivity);
        DoubleUnaryOperator factor = between(distances, row);
        DoubleUnaryOperator root = distance -> Math.sqrt(emissivity * factor.applyAsDouble(distance));
        return new BedFit.Bed(
                cutoff.map(end -> new Curve(distances[0], Math.min(end, last(distances)), root))
                        .orElseGet(() -> truncated(distances[0], last(distances), root)),
                walls.stream()
                        .map(wall -> wallCurve(solidFraction, emissivity, wall))
                        .toList());
    }

    private Curve wallCurve(double solidFraction, double emissivity, Wall wall) {
        double wallEmissivity = GreySurfaces.emissivity(wall);
        checkEmissivity(wall.spec().material(), wallEmissivity, table.wallEmissivities());
        double[] distances = table.wallDistances();
        double[] row = table.wallRow(solidFraction, emissivity, wallEmissivity);
        int node = row.length - 1;
        while (node > 0 && row[node - 1] < FAINT * wallEmissivity) {
            node--;
        }
        DoubleUnaryOperator factor = between(distances, row);
        return wallEmissivity == 0
                ? new Curve(0, 0, distance -> 0)
                : new Curve(distances[0], distances[node], distance -> emissivity * factor.applyAsDouble(distance));
    }

    private void checkEmissivity(Material material, double emissivity, double[] nodes) {
        if (emissivity > 0 && (emissivity < nodes[0] || emissivity > last(nodes))) {
            validity.warn("the table of rdf has emissivities from " + nodes[0] + " to " + last(nodes) + ", but '"
                    + material.name() + "' has " + emissivity + ". " + NEW_TABLE);
        }
    }

    /**
     * Truncates the square root of a factor, and increases its outer part so that the bed's conductivity is unchanged.
     * That needs a third as many pairs as a plain cut-off of the same accuracy.
     */
    private static Curve truncated(double start, double end, DoubleUnaryOperator root) {
        double step = 0.05;
        double[] carried = new double[(int) ((end - start) / step) + 2];
        for (int k = 1; k < carried.length; k++) {
            // The number of partners grows with distance squared, and so does each one's contribution to the
            // conductivity.
            double distance = start + (k - 0.5) * step;
            double moment = root.applyAsDouble(distance) * distance * distance;
            carried[k] = carried[k - 1] + moment * moment;
        }
        int cut = 1;
        while (carried[cut] < (1 - TAIL) * last(carried)) {
            cut++;
        }
        int inner = (int) Math.max(0, (OUTER * (start + cut * step) - start) / step);
        double raise = Math.sqrt((last(carried) - carried[inner]) / (carried[cut] - carried[inner]));
        double from = start + (inner + 0.5) * step;
        return new Curve(
                start,
                Math.min(end, start + cut * step),
                distance -> root.applyAsDouble(distance) * (distance > from ? raise : 1));
    }

    /** Exponential between the nodes. */
    private static DoubleUnaryOperator between(double[] distances, double[] row) {
        return distance -> {
            int found = Arrays.binarySearch(distances, distance);
            int k = Math.max(0, Math.min(row.length - 2, found >= 0 ? found : -found - 2));
            double part = Math.min(1, (distance - distances[k]) / (distances[k + 1] - distances[k]));
            return row[k] * FastMath.exp(part * FastMath.log(row[k + 1] / row[k]));
        };
    }

    private static double last(double[] values) {
        return values[values.length - 1];
    }
}
