package dev.simoom.thermal.conduction;

import dev.simoom.core.spec.Case;
import dev.simoom.core.spec.heat.HeatSpec;
import dev.simoom.core.spec.materials.Material;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The case's models of contact and gas-gap conduction. Each gives a bit-for-bit identical result from both sides of a
 * pair.
 *
 * <p>Through a contact, H = 4 c rc / (1/ki + 1/kj) after Batchelor and O'Brien, or sqrt(pi) times that after Li et al.
 * (see docs/heat.md). rc is the radius of the circle where the surfaces intersect, and c = (E*dem / E*real)^(1/5)
 * corrects for the DEM's softened modulus (Zhou, Yu and Zulli 2010). The gap models use the distance at which that
 * circle would have the radius c rc. They treat unequal spheres as two equal ones of their harmonic mean radius, which
 * preserves the curvature of the gap.
 */
public final class ConductionLaws {
    /**
     * The geometric factors of conduction between two particles, or a particle and a wall.
     *
     * @param contact the contact's conductance times the solids' summed resistivity (m)
     * @param radius scales the cone's conductance; halved for a pair, whose two cones are in series (m)
     * @param gap from a sphere to the wall or to the pair's middle plane, in radii
     * @param lens the lens's conductance over the gas's conductivity (m)
     */
    record PairGeometry(double contact, double radius, double gap, double solidFraction, double lens) {}

    /** How many numbers {@link #write} stores. */
    static final int NUMBERS = 3;

    private final HeatSpec heat;
    private final double contactFactor;

    /** The lens's, which grows with the parcels as every other length of their contact does. */
    private final double leastGap;

    private final ContactCircle[][] circles;
    private final @Nullable ConeTable cone;

    /** For fixed particles that are real beside parcels. */
    private final @Nullable ConductionLaws unscaled;

    public ConductionLaws(Case spec) {
        this(spec, spec.coarseGraining());
    }

    private ConductionLaws(Case spec, double coarseGraining) {
        unscaled = spec.populations().stream().anyMatch(p -> p.coarseGraining() < coarseGraining)
                ? new ConductionLaws(spec, 1)
                : null;
        heat = spec.heat().orElseThrow();
        leastGap = heat.leastGap() * coarseGraining;
        contactFactor = switch (heat.contact()) {
            case BATCHELOR -> 4;
            case AREA -> 4 * Math.sqrt(Math.PI);
            case NONE -> 0;
        };
        cone = switch (heat.gap()) {
            case CONE -> new ConeTable();
            case LENS, NONE -> null;
        };
        List<Material> materials = spec.materials();
        circles = new ContactCircle[materials.size()][materials.size()];
        for (Material a : materials) {
            Arrays.setAll(circles[a.index()], b -> ContactCircle.between(spec, a, materials.get(b), coarseGraining));
        }
    }

    /** The laws for a contact whose coarser body has this factor. */
    ConductionLaws at(double coarseGraining) {
        return unscaled != null && coarseGraining == 1 ? unscaled : this;
    }

    /** Null if no heat passes. */
    @Nullable
    PairGeometry between(
            Material a, double radiusA, Material b, double radiusB, double distance, double solidFraction) {
        double small = Math.min(radiusA, radiusB);
        double large = Math.max(radiusA, radiusB);
        double gap = distance - (small + large);
        double mean = 2 * small * large / (small + large);
        if (gap > 2 * ConeTable.REACH * mean) {
            return null;
        }
        double circle = 0;
        if (gap < 0) {
            ContactCircle real = circles[a.index()][b.index()];
            double apart = real.distanceWithoutAdhesion(distance, -gap, 0.5 * mean);
            // If a centre lies beyond the circle's plane, use the largest possible circle.
            double depth = apart > 0 ? 0.5 * (apart - (large - small) * (large + small) / apart) : 0;
            circle = real.softening() * halfChord(small, Math.max(0, depth));
            gap = halfChord(small, circle) + halfChord(large, circle) - (small + large);
        }
        double lens =
                switch (heat.gap()) {
                    case LENS -> mean * Lens.pair(gap / mean, heat.lensRadius(), leastGap / mean);
                    case CONE, NONE -> 0;
                };
        return ifConducting(
                new PairGeometry(contactFactor * circle, 0.5 * mean, 0.5 * gap / mean, solidFraction, lens));
    }

    /** Null if no heat passes. */
    @Nullable
    PairGeometry toWall(Material particle, double radius, Material wall, double distance, double solidFraction) {
        ContactCircle real = circles[particle.index()][wall.index()];
        double apart = real.distanceWithoutAdhesion(distance, radius - distance, radius);
        double circle = real.softening() * halfChord(radius, Math.max(0, apart));
        double gap = (distance < radius ? halfChord(radius, circle) : distance) / radius - 1;
        double lens =
                switch (heat.gap()) {
                    case LENS -> radius * Lens.wall(gap, heat.lensRadius(), leastGap / radius);
                    case CONE, NONE -> 0;
                };
        return ifConducting(new PairGeometry(contactFactor * circle, radius, gap, solidFraction, lens));
    }

    /**
     * In W/K.
     *
     * @param resistivity the sum of both solids' reciprocal conductivities
     */
    static double contact(PairGeometry geometry, double resistivity) {
        return geometry.contact / resistivity;
    }

    /**
     * In W/K.
     *
     * @param resistivity the particles' mean reciprocal conductivity; a wall's surface has the wall's temperature
     */
    double gap(PairGeometry geometry, double resistivity, double meanTemperature) {
        if (heat.gap() == HeatSpec.Gap.NONE) {
            return 0;
        }
        double gas = heat.gasConductivity().at(meanTemperature);
        return gas
                * (cone == null
                        ? geometry.lens
                        : geometry.radius * cone.at(geometry.gap, gas * resistivity, geometry.solidFraction));
    }

    /** Stores what the case's models need of a geometry, but not its solid fraction. */
    void write(PairGeometry geometry, double[] numbers, int at) {
        numbers[at] = geometry.contact;
        numbers[at + 1] = cone == null ? geometry.lens : geometry.radius;
        numbers[at + 2] = geometry.gap;
    }

    static PairGeometry read(double[] numbers, int at, double solidFraction) {
        return new PairGeometry(numbers[at], numbers[at + 1], numbers[at + 2], solidFraction, numbers[at + 1]);
    }

    boolean needsSolidFraction() {
        return cone != null;
    }

    private @Nullable PairGeometry ifConducting(PairGeometry geometry) {
        boolean inCone = cone != null && geometry.gap <= ConeTable.REACH;
        return geometry.contact > 0 || geometry.lens > 0 || inCone ? geometry : null;
    }

    private static double halfChord(double radius, double offset) {
        return Math.sqrt(Math.max(0, (radius - offset) * (radius + offset)));
    }
}
