package dev.simoom.coupler.initial;

import com.carrotsearch.hppc.DoubleArrayList;
import dev.simoom.core.input.InputException;
import dev.simoom.core.particles.ParticleBatch;
import dev.simoom.core.spec.particles.ParticleGroup;
import dev.simoom.core.spec.particles.Placement;
import dev.simoom.coupler.importers.ParticleSource;
import dev.simoom.coupler.packing.Packer;
import dev.simoom.coupler.packing.PlacementRegion;
import dev.simoom.coupler.packing.RandomStream;
import dev.simoom.coupler.packing.SizeTable;
import java.util.Locale;

/** A group packed at random. It keeps 32 bytes for each particle. */
final class RandomFill implements ParticleSource {
    private final ParticleGroup group;
    private final double[] centres;
    private final double[] radii;

    RandomFill(ParticleGroup group, Placement.RandomFill fill, PlacementRegion space, long seed, int population) {
        this.group = group;
        SizeTable sizes = new SizeTable(fill.sizes());
        double room = fill.region().volume() * space.freeShare();
        double wanted = fill.count()
                .map(count -> count * sizes.meanVolume())
                .orElseGet(() -> room * fill.solidFraction().orElseThrow());
        if (room == 0) {
            throw noRoom(fill);
        }
        if (wanted > room) {
            throw tooDense(fill, wanted / room, "");
        }
        Packer.requireMemory(wanted / sizes.meanVolume(), fill.origin());
        RandomStream random = new RandomStream(seed, population, RandomStream.Purpose.SIZE);
        DoubleArrayList diameters = new DoubleArrayList();
        double volume = 0;
        while (true) {
            double diameter = sizes.diameter(random.even(diameters.size()));
            boolean full = fill.count().isPresent()
                    ? diameters.size() == fill.count().get()
                    : volume + 0.5 * SizeTable.volume(diameter) > wanted;
            if (full) {
                break;
            }
            diameters.add(diameter);
            volume += SizeTable.volume(diameter);
        }
        Packer packer = new Packer(space, diameters.toArray());
        if (!packer.scatter(new RandomStream(seed, population, RandomStream.Purpose.POSITION), volume / room, -1)) {
            throw noRoom(fill);
        }
        if (!packer.relax(0)) {
            double reachable = Math.floor(100 * volume / room * packer.fittingShare() - 1) / 100;
            throw tooDense(
                    fill,
                    volume / room,
                    String.format(Locale.ROOT, " A random packing here reaches about %.2f.", Math.max(0, reachable)));
        }
        centres = packer.centres();
        radii = packer.radii();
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
        for (int i = 0; i < radii.length; i++) {
            System.arraycopy(centres, 3 * i, values, ParticleBatch.X, 3);
            values[ParticleBatch.DIAMETER] = 2 * radii[i];
            visitor.accept(NO_ID, values, i);
        }
    }

    @Override
    public String describe(long place) {
        return group.origin() + ".fill";
    }
}
