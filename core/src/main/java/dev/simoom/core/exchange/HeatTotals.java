package dev.simoom.core.exchange;

import dev.simoom.core.probes.WallReading;
import dev.simoom.core.spec.Case;
import dev.simoom.core.spec.materials.Material;
import dev.simoom.core.spec.probes.ProbeSpec;
import java.util.Arrays;

/**
 * Sums over the particles for one thermal step. They are exact, so the order in which workers' sums are merged does not
 * matter.
 */
public final class HeatTotals {
    /** The global sums. Heat is in J, and is positive into the particles. */
    public enum Sum {
        /** This and the next two describe the particles after the step. */
        ENTHALPY,
        MASS,
        MASS_TIMES_TEMPERATURE,
        FLUID,
        SURROUNDINGS,
        SUNLIGHT,
        SUNLIGHT_INCIDENT,
        SUNLIGHT_ON_WALLS,
        SUNLIGHT_TRANSMITTED,
        SUNLIGHT_REFLECTED,
        /** Released inside the particles. */
        SOURCES
    }

    private static final int SUMS = Sum.values().length;
    private static final int READINGS = WallReading.values().length;

    private final ExactSum[] sums;
    private final int firstReading;
    private final WallHeatMap wallMap = new WallHeatMap();

    public HeatTotals(Case spec) {
        firstReading = SUMS + spec.allWalls().size();
        int slabs = ProbeSpec.wallHeats(spec.probes()).stream()
                .mapToInt(probe -> probe.slabs().count())
                .sum();
        sums = new ExactSum[firstReading + READINGS * slabs];
        Arrays.setAll(sums, slot -> new ExactSum());
    }

    @SuppressWarnings("EnumOrdinal") // The ordinals are never stored in a file.
    public ExactSum of(Sum sum) {
        return sums[sum.ordinal()];
    }

    /** The heat from one of {@link Case#allWalls}. */
    public ExactSum ofWall(int wall) {
        return sums[SUMS + wall];
    }

    /** @param slab counted through all wall-heat probes, in their order */
    public ExactSum of(int slab, WallReading reading) {
        return sums[firstReading + indexOf(slab, reading)];
    }

    /** Empty unless it {@linkplain WallHeatMap#isWanted is wanted}. */
    public WallHeatMap wallMap() {
        return wallMap;
    }

    /** All readings, laid out as {@link #indexOf} says. */
    public double[] readings() {
        return Arrays.stream(sums, firstReading, sums.length)
                .mapToDouble(ExactSum::value)
                .toArray();
    }

    @SuppressWarnings("EnumOrdinal")
    public static int indexOf(int slab, WallReading reading) {
        return READINGS * slab + reading.ordinal();
    }

    /** Adds a particle to ENTHALPY, MASS and MASS_TIMES_TEMPERATURE. */
    public void addParticle(Material material, double diameter, double temperature) {
        double mass = material.mass(diameter);
        of(Sum.ENTHALPY).add(mass * material.thermal().heatCapacity().integral(temperature));
        of(Sum.MASS).add(mass);
        of(Sum.MASS_TIMES_TEMPERATURE).add(mass * temperature);
    }

    public long[] toWords() {
        return wallMap.appendTo(ExactSum.toWords(sums));
    }

    public void merge(long[] words) {
        wallMap.merge(words, ExactSum.merge(words, sums));
    }
}
