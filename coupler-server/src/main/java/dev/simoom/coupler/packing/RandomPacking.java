package dev.simoom.coupler.packing;

import dev.simoom.core.input.Origin;
import java.util.function.LongToDoubleFunction;
import java.util.stream.LongStream;

/**
 * The task of packing spheres at random into a region. A small packing is made in one piece, and a large one in tiles.
 *
 * @param space holds no obstacles of its own
 * @param obstacles the spheres that reach into the region's bounds
 * @param diameter by serial number, from 0 to below {@code count}
 * @param solidFraction of the region's free volume
 * @param evenAxis an axis along which to spread the spheres' volume evenly, or -1
 * @param gap the least gap to leave if space allows, as a fraction of the diameter
 */
public record RandomPacking(
        PlacementRegion space,
        Spheres obstacles,
        long count,
        LongToDoubleFunction diameter,
        RandomStream random,
        double solidFraction,
        int evenAxis,
        double gap,
        Origin origin) {
    // These two numbers decide where the particles lie, so they must not depend on the machine.
    private static final int MAX_IN_ONE_PIECE = 500_000;
    private static final int PER_TILE = 130_000;

    /** Refuses a packing that this machine cannot store. Call it before anything is done for each sphere. */
    public static void requireRoom(double count, Origin origin) {
        if (count > MAX_IN_ONE_PIECE) {
            TileStore.requireSpace(count, origin);
        }
    }

    public Packing pack() {
        long[] inTheWay = {0};
        obstacles.forEach((centre, radius) -> inTheWay[0]++);
        if (count > MAX_IN_ONE_PIECE || (count > 0 && inTheWay[0] > 2L * MAX_IN_ONE_PIECE)) {
            return packInTiles(inTheWay[0], PER_TILE, Runtime.getRuntime().availableProcessors());
        }
        Packer.requireMemory((double) count, origin);
        SphereGrid grid = new SphereGrid(space.domain());
        obstacles.forEach(grid::add);
        Packer packer = new Packer(
                space.within(null, grid),
                LongStream.range(0, count).mapToDouble(diameter).toArray());
        if (!packer.scatter(random, solidFraction, evenAxis)) {
            return new Packing.NoRoom();
        }
        return packer.relax(gap)
                ? new Packing.Packed(Spheres.of(packer.centres(), packer.radii()))
                : new Packing.Jammed(packer.fittingShare());
    }

    Packing packInTiles(long obstacleCount, int perTile, int threads) {
        return new TiledPacker(this, obstacleCount, perTile, threads).pack();
    }
}
