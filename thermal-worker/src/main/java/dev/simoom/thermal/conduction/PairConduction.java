package dev.simoom.thermal.conduction;

import dev.simoom.thermal.scene.Neighbours;
import dev.simoom.thermal.scene.ParcelScaling;
import dev.simoom.thermal.scene.Scene;
import dev.simoom.thermal.scene.Threads;
import java.util.Arrays;

/** Conduction among the particles of one scene. */
public final class PairConduction {
    private static final int BLOCK = Threads.BLOCK;

    /** The numbers that are kept of a pair's geometry; see {@link ConductionLaws#write}. */
    private static final int WIDTH = ConductionLaws.NUMBERS;

    /** The conducting pairs of one block of particles. */
    private static final class Block {
        final int[] starts;
        final int[] partners;
        /** For each pair, its geometry; or only its conductance, once that is known not to change. */
        double[] values;

        Block(int[] starts, int[] partners, double[] values) {
            this.starts = starts;
            this.partners = partners;
            this.values = values;
        }
    }

    private final Scene scene;
    private final ConductionLaws laws;
    private final double[] solid;
    private final Block[] blocks;
    private final boolean constant;
    private boolean known;

    /** All workers must call it together. */
    public PairConduction(Scene scene, ConductionLaws laws) {
        this.scene = scene;
        this.laws = laws;
        solid = laws.needsSolidFraction() ? scene.solidFraction() : new double[scene.count()];
        ParcelScaling parcels = scene.parcels();
        Neighbours near = scene.closeNeighbours();
        blocks = new Block[Threads.blocks(scene.count(), BLOCK)];
        scene.threads()
                .forEach(
                        scene.count(),
                        BLOCK,
                        (from, to) -> blocks[from / BLOCK] = measure(near.take(from), from, to, parcels));
        constant = scene.spec().heat().orElseThrow().gasConductivity().isConstant()
                && scene.spec().populations().stream()
                        .allMatch(p -> p.material().thermal().conductivity().isConstant());
    }

    /** Adds to each owned particle's power (W), and to the sum of its conductances (W/K). */
    public void addFlows(double[] temperature, double[] power, double[] conductance) {
        double[] resistivity = new double[known ? 0 : scene.count()];
        scene.threads().forEach(resistivity.length, Threads.LONG_BLOCK, (from, to) -> {
            for (int i = from; i < to; i++) {
                resistivity[i] = 1 / scene.material(i).thermal().conductivity().at(temperature[i]);
            }
        });
        scene.threads().forEach(scene.count(), BLOCK, (from, to) -> {
            Block block = blocks[from / BLOCK];
            double[] conductances = known ? block.values : evaluate(block, from, to, temperature, resistivity);
            block.values = constant ? conductances : block.values;
            for (int i = from; i < to; i++) {
                double gain = 0;
                double sum = 0;
                for (int k = block.starts[i - from]; k < block.starts[i - from + 1]; k++) {
                    gain += conductances[k] * (temperature[block.partners[k]] - temperature[i]);
                    sum += conductances[k];
                }
                power[i] += gain;
                conductance[i] += sum;
            }
        });
        known = constant;
    }

    private Block measure(Neighbours.Block near, int from, int to, ParcelScaling parcels) {
        double[] radius = scene.spheres().radius;
        int[] starts = new int[to - from + 1];
        int[] partners = near.others();
        double[] values = new double[WIDTH * partners.length];
        int pairs = 0;
        for (int i = from; i < to; i++) {
            for (int k = near.starts()[i - from]; k < near.starts()[i - from + 1]; k++) {
                int j = partners[k];
                ConductionLaws.PairGeometry geometry = laws.at(Math.max(parcels.factor(i), parcels.factor(j)))
                        .between(scene.material(i), radius[i], scene.material(j), radius[j], near.distances()[k], 0);
                if (geometry != null) {
                    laws.write(geometry, values, WIDTH * pairs);
                    partners[pairs++] = j;
                }
            }
            starts[i - from + 1] = pairs;
        }
        return 8 * pairs > 7 * partners.length
                ? new Block(starts, partners, values)
                : new Block(starts, Arrays.copyOf(partners, pairs), Arrays.copyOf(values, WIDTH * pairs));
    }

    private double[] evaluate(Block block, int from, int to, double[] temperature, double[] resistivity) {
        double[] conductances = new double[block.starts[to - from]];
        for (int i = from; i < to; i++) {
            for (int k = block.starts[i - from]; k < block.starts[i - from + 1]; k++) {
                int j = block.partners[k];
                ConductionLaws.PairGeometry geometry =
                        ConductionLaws.read(block.values, WIDTH * k, 0.5 * (solid[i] + solid[j]));
                double both = resistivity[i] + resistivity[j];
                conductances[k] = ConductionLaws.contact(geometry, both)
                        + laws.gap(geometry, 0.5 * both, 0.5 * (temperature[i] + temperature[j]));
            }
        }
        return conductances;
    }
}
