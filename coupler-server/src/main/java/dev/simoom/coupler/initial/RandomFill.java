package dev.simoom.coupler.initial;

import dev.simoom.core.input.InputException;
import dev.simoom.core.particles.ParticleBatch;
import dev.simoom.core.spec.particles.ParticleGroup;
import dev.simoom.core.spec.particles.Placement;
import dev.simoom.coupler.importers.ParticleSource;
import dev.simoom.coupler.packing.Packing;
import dev.simoom.coupler.packing.PlacementRegion;
import dev.simoom.coupler.packing.RandomPacking;
import dev.simoom.coupler.packing.RandomStream;
import dev.simoom.coupler.packing.SizeTable;
import dev.simoom.coupler.packing.Spheres;
import java.util.Locale;
import java.util.function.LongToDoubleFunction;

/** A group packed at random. */
final class RandomFill implements ParticleSource {
    private final ParticleGroup group;
    private final Spheres spheres;

    /** @param freeShare the share of the region that lies outside walls and obstacles */
    RandomFill(
            ParticleGroup group,
            Placement.RandomFill fill,
            PlacementRegion space,
            Spheres obstacles,
            double freeShare,
            long seed,
            int population) {
        this.group = group;
        SizeTable sizes = new SizeTable(fill.sizes());
        double room = fill.region().volume() * freeShare;
        double wanted = fill.count()
                .map(count -> count * sizes.meanVolume())
                .orElseGet(() -> room * fill.solidFraction().orElseThrow());
        if (room == 0) {
            throw noRoom(fill);
        }
        if (wanted > room) {
            throw tooDense(fill, wanted / room, "");
        }
        RandomPacking.requireRoom(wanted / sizes.meanVolume(), fill.origin());
        RandomStream random = new RandomStream(seed, population, RandomStream.Purpose.SIZE);
        LongToDoubleFunction diameter = serial -> sizes.diameter(random.even(serial));
        long count = 0;
        double volume = 0;
        for (; ; count++) {
            double next = SizeTable.volume(diameter.applyAsDouble(count));
            if (fill.count().isPresent() ? count == fill.count().get() : volume + 0.5 * next > wanted) {
                break;
            }
            volume += next;
        }
        RandomStream places = new RandomStream(seed, population, RandomStream.Purpose.POSITION);
        Packing packing = new RandomPacking(
                        space, obstacles, count, diameter, places, volume / room, -1, 0, fill.origin())
                .pack();
        if (packing instanceof Packing.Jammed jammed) {
            double reachable = Math.floor(100 * volume / room * jammed.fittingShare() - 1) / 100;
            throw tooDense(
                    fill,
                    volume / room,
                    String.format(Locale.ROOT, " A random packing here reaches about %.2f.", Math.max(0, reachable)));
        }
        if (!(packing instanceof Packing.Packed packed)) {
            throw noRoom(fill);
        }
        spheres = packed.spheres();
    }

    static InputException noRoom(Placement.RandomFill fill) {
        return fill.origin()
                .error("walls or other particles leave no room for these particles in "
                        + fill.region().bounds() + ". Move the region, or check which side of each wall is solid.");
    }

    private static InputException tooDense(Placement.RandomFill fill, double fraction, String reach) {
        return fill.origin()
                .error(String.format(
                        Locale.ROOT,
                        "the particles do not fit: they would take %.3g of the region's free volume.%s Lower '%s',"
                                + " enlarge the region, or use a lattice.",
                        fraction,
                        reach,
                        fill.count().isPresent() ? "count" : "solid_fraction"));
    }

    @Override
    public void forEach(Visitor visitor) {
        double[] values = ParticleSource.defaults(group);
        long[] place = {0};
        spheres.forEach((centre, radius) -> {
            System.arraycopy(centre, 0, values, ParticleBatch.X, 3);
            values[ParticleBatch.DIAMETER] = 2 * radius;
            visitor.accept(NO_ID, values, place[0]++);
        });
    }

    @Override
    public String describe(long place) {
        return group.origin() + ".fill";
    }
}
