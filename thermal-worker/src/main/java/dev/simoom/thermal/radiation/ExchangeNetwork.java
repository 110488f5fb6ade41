package dev.simoom.thermal.radiation;

import com.carrotsearch.hppc.DoubleArrayList;
import com.carrotsearch.hppc.IntArrayList;
import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.spec.walls.WallHeat;
import dev.simoom.thermal.scene.HeatFlows;
import dev.simoom.thermal.scene.ParcelScaling;
import dev.simoom.thermal.scene.RadiationModel;
import dev.simoom.thermal.scene.Scene;
import dev.simoom.thermal.scene.Threads;
import java.util.Arrays;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Exchange areas (m²) from each owned particle to other particles and to points of walls. The power along a link is its
 * area times the difference in W/m² between its ends. A pair must be given the same area from both sides: then energy
 * is conserved, and nothing flows between equal temperatures.
 */
final class ExchangeNetwork implements RadiationModel.Exchange {
    private static final int BLOCK = Threads.BLOCK;

    /** Finds the links of one owned particle after another, for one thread. */
    interface Linker {
        void link(int i, Builder links);
    }

    /** Collects the links of one block of particles. */
    static final class Builder {
        private final Linker linker;
        private final IntArrayList walls = new IntArrayList();
        private final DoubleArrayList wallAreas = new DoubleArrayList();
        private final DoubleArrayList points = new DoubleArrayList();
        private int[] others = new int[BLOCK];
        private float[] areas = new float[BLOCK];
        private int pairs;

        private Builder(Linker linker) {
            this.linker = linker;
        }

        void addPair(int other, double area) {
            if (pairs == others.length) {
                others = Arrays.copyOf(others, 2 * pairs);
                areas = Arrays.copyOf(areas, 2 * pairs);
            }
            others[pairs] = other;
            areas[pairs++] = (float) area;
        }

        void addWall(int wall, Vec3 point, double area) {
            walls.add(wall);
            wallAreas.add(area);
            points.add(point.x(), point.y(), point.z());
        }
    }

    /** The links of one block of particles. */
    private static final class Block {
        final int[] pairStart = new int[BLOCK + 1];
        final int[] others;
        /** Floats, because the links take most of the memory, and the models are far less accurate than that. */
        final float[] areas;

        final int[] wallStart = new int[BLOCK + 1];
        final int[] walls;
        final double[] wallAreas;
        final double[] points;

        Block(Scene scene, Builder links, int from, int to) {
            links.pairs = 0;
            links.walls.elementsCount = 0;
            links.wallAreas.elementsCount = 0;
            links.points.elementsCount = 0;
            for (int i = from; i < to; i++) {
                if (scene.isOwned(i)) {
                    links.linker.link(i, links);
                }
                pairStart[i - from + 1] = links.pairs;
                wallStart[i - from + 1] = links.walls.size();
            }
            others = Arrays.copyOf(links.others, links.pairs);
            areas = Arrays.copyOf(links.areas, links.pairs);
            walls = links.walls.toArray();
            wallAreas = links.wallAreas.toArray();
            points = links.points.toArray();
        }
    }

    private final Scene scene;
    private final Block[] blocks;

    /** Present if the areas are those of solid spheres that stand for parcels in a bed. */
    private @Nullable ParcelScaling parcels;

    ExchangeNetwork(Scene scene, Supplier<Linker> linkers) {
        this.scene = scene;
        Block[] made = new Block[Threads.blocks(scene.count(), BLOCK)];
        scene.threads()
                .forEach(
                        scene.count(),
                        BLOCK,
                        () -> new Builder(linkers.get()),
                        (links, from, to) -> made[from / BLOCK] = new Block(scene, links, from, to));
        blocks = made;
    }

    /** The sum over a particle's partners of the area times their value. */
    double weighted(int i, double[] values) {
        Block block = blocks[i / BLOCK];
        double sum = 0;
        for (int link = block.pairStart[i % BLOCK], end = block.pairStart[i % BLOCK + 1]; link < end; link++) {
            sum += block.areas[link] * values[block.others[link]];
        }
        return sum;
    }

    /** The power that a particle gains from its partners, for values in W/m². */
    double gain(int i, double[] values) {
        Block block = blocks[i / BLOCK];
        int[] others = block.others;
        float[] areas = block.areas;
        double own = values[i];
        double sum = 0;
        for (int link = block.pairStart[i % BLOCK], end = block.pairStart[i % BLOCK + 1]; link < end; link++) {
            sum += areas[link] * (values[others[link]] - own);
        }
        return sum;
    }

    double wallArea(int i) {
        Block block = blocks[i / BLOCK];
        double sum = 0;
        for (int link = block.wallStart[i % BLOCK]; link < block.wallStart[i % BLOCK + 1]; link++) {
            sum += block.wallAreas[link];
        }
        return sum;
    }

    /** Scales each link by the factors of its two ends. At a wall, the particle's factor counts again. */
    void scale(double[] particles, double[] wallFactors) {
        scene.forEachOwned(i -> {
            Block block = blocks[i / BLOCK];
            for (int link = block.pairStart[i % BLOCK]; link < block.pairStart[i % BLOCK + 1]; link++) {
                block.areas[link] *= (float) (particles[i] * particles[block.others[link]]);
            }
            for (int link = block.wallStart[i % BLOCK]; link < block.wallStart[i % BLOCK + 1]; link++) {
                block.wallAreas[link] *= particles[i] * particles[i] * wallFactors[block.walls[link]];
            }
        });
    }

    /**
     * Scales the flows, but not the areas, to those of the real particles. The reflections that a model solves for depend only
     * on the bed's geometry.
     */
    void scaleFlows(ParcelScaling scaling) {
        parcels = scaling.any() ? scaling : null;
    }

    private double scaledGain(int i, double[] values, ParcelScaling scaling) {
        Block block = blocks[i / BLOCK];
        double sum = 0;
        for (int link = block.pairStart[i % BLOCK]; link < block.pairStart[i % BLOCK + 1]; link++) {
            int j = block.others[link];
            sum += block.areas[link] * scaling.radiationInBed(i, j) * (values[j] - values[i]);
        }
        return sum;
    }

    /** By block, the black-body emissive power at the wall's end of each link. It is not evaluated for links of zero area. */
    double[][] wallEmission(double time) {
        double[][] emission = new double[blocks.length][];
        for (int b = 0; b < blocks.length; b++) {
            Block block = blocks[b];
            double[] at = block.points;
            emission[b] = new double[block.walls.length];
            for (int link = 0; link < block.walls.length; link++) {
                if (block.wallAreas[link] > 0) {
                    WallHeat heat = scene.walls().get(block.walls[link]).spec().heat();
                    emission[b][link] = GreySurfaces.emission(
                            heat.temperatureAt(at[3 * link], at[3 * link + 1], at[3 * link + 2], time));
                }
            }
        }
        return emission;
    }

    /** The power that a particle gains from walls, if its end of the links is at this value. */
    double wallGain(int i, double own, double[][] wallEmission) {
        Block block = blocks[i / BLOCK];
        double sum = 0;
        for (int link = block.wallStart[i % BLOCK]; link < block.wallStart[i % BLOCK + 1]; link++) {
            sum += block.wallAreas[link] * (wallEmission[i / BLOCK][link] - own);
        }
        return sum;
    }

    @Override
    public void addFlows(double time, int substep, double[] temperature, HeatFlows flows) {
        addFlows(GreySurfaces.emission(temperature), wallEmission(time), flows);
    }

    void addFlows(double[] values, double[][] wallEmission, HeatFlows flows) {
        ParcelScaling scaling = parcels;
        scene.forEachOwned(
                i -> flows.fromParticles(i, scaling == null ? gain(i, values) : scaledGain(i, values, scaling)));
        for (int i : scene.owned()) {
            Block block = blocks[i / BLOCK];
            for (int link = block.wallStart[i % BLOCK]; link < block.wallStart[i % BLOCK + 1]; link++) {
                if (block.wallAreas[link] > 0) {
                    double scale = scaling == null ? 1 : scaling.wallRadiation(i, block.walls[link]);
                    double difference = wallEmission[i / BLOCK][link] - values[i];
                    flows.fromWall(i, block.walls[link], scale * block.wallAreas[link] * difference);
                }
            }
        }
    }
}
