package dev.simoom.core.spec.probes;

import dev.simoom.core.geometry.Box;
import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.keys.Mapping;
import dev.simoom.core.mesh.FluidField;
import dev.simoom.core.probes.ParticleSampler;
import dev.simoom.core.probes.SampleGrid;
import dev.simoom.core.probes.Sampler;
import dev.simoom.core.probes.Selection;
import dev.simoom.core.probes.Slabs;
import dev.simoom.core.spec.walls.WallSpec;
import java.util.List;
import java.util.Optional;

/**
 * What one probe of a case measures. Each type of probe is a record that implements this, with a row in {@code ProbeTypes}.
 *
 * <p>A checkpoint identifies a probe by the record's text. So once a type is released, its name and components must stay, or
 * it must override {@code toString} to keep that text. FingerprintTest checks this.
 */
public interface Measure {
    /** What the rows of a probe's table stand for. */
    enum Layout {
        TIMES,
        SLABS,
        PARTICLES,
        CELLS
    }

    Sampler sampler(ProbeContext context);

    default Layout layout() {
        return Layout.TIMES;
    }

    /** Whether the key {@code groups} applies. Its sampler then sees only those groups' particles. */
    default boolean takesGroups() {
        return false;
    }

    /** Whether it also writes tables that are named NAME.PART.csv. */
    default boolean writesMoreTables() {
        return false;
    }

    /** What it cannot measure from stored frames, as words to follow its name in a warning. */
    default Optional<String> limitInReplay() {
        return Optional.empty();
    }

    /** Whether its {@link ParticleSampler}, if it has one, is also given fixed particles. */
    default boolean includesFixed() {
        return false;
    }

    /** The fields that it reads in the solver's cells. A case whose solver does not send them is refused. */
    default List<FluidField> fields() {
        return List.of();
    }

    /** Whether a case without heat transfer is refused. */
    default boolean needsHeat() {
        return false;
    }

    /** Throws an {@code InputException} if the rest of the case does not suit the probe in some other way. */
    default void check(ProbeContext context, Mapping keys) {}

    /** Where the DEM workers must count crossings for it, if its sampler is {@link Sampler.Crossings}. */
    default Optional<Gate> countedGate() {
        return Optional.empty();
    }

    /** A probe of a selection of particles. */
    interface OfParticles extends Measure {
        Selection selection();

        @Override
        default boolean includesFixed() {
            return selection().includeFixed();
        }

        @Override
        default boolean takesGroups() {
            return true;
        }
    }

    /** A probe whose sampler is a {@link Sampler.Profile}. */
    interface OfSlabs extends OfParticles {
        Slabs slabs();

        @Override
        default Layout layout() {
            return Layout.SLABS;
        }

        /** Whether it divides by a slab's whole volume. The run then warns if walls take a part of that. */
        default boolean dividesByVolume() {
            return false;
        }
    }

    /** A probe whose sampler is a {@link Sampler.Field}. */
    interface OfCells extends OfParticles {
        SampleGrid grid();

        @Override
        default Layout layout() {
            return Layout.CELLS;
        }
    }

    /** A probe for which the thermal workers sum the walls' heat by slab. */
    interface OfWalls extends OfSlabs {
        /** The walls' heat is not summed by group. */
        @Override
        default boolean takesGroups() {
            return false;
        }

        boolean covers(WallSpec wall);

        /** The slab that holds a point of a wall, or -1. */
        default int slabOf(Vec3 point) {
            // A wall often lies on a face of the box, where round-off must not put it outside.
            Box box = selection().box();
            Vec3 held = Vec3.of(
                    axis -> Math.max(box.min().get(axis), Math.min(box.max().get(axis), point.get(axis))));
            return held.minus(point).length() <= 1e-5 * box.diagonal() ? slabs().slabOf(held.get(slabs().axis())) : -1;
        }
    }
}
