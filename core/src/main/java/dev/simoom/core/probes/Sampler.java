package dev.simoom.core.probes;

import dev.simoom.core.geometry.Axis;
import java.util.List;

/**
 * Measures one instant for one probe. The kind of sampler sets the layout of the probe's table. A sampler that needs the
 * particles also implements {@link ParticleSampler}. It must remember nothing from one sample to the next, because checkpoints
 * hold only the means.
 */
public sealed interface Sampler {
    /** Gives one row for each sample. With {@code average}, the table adds the running means of the main column and of those with errors. */
    non-sealed interface Series extends Sampler {
        /** One value for each column; NaN where there is nothing to measure. */
        List<Double> read(StepData data);

        /** The weight of this sample in a mean over time. */
        default double weight() {
            return 1;
        }
    }

    /** Gives one row for each slab. */
    non-sealed interface Profile extends Sampler {
        Slabs slabs();

        /** The name of the column with a slab's position. */
        default String coordinate() {
            return Axis.label(slabs().axis());
        }

        /** The columns that follow its type's in this case. A case that an earlier release accepted must have none. */
        default List<Column> extraColumns() {
            return List.of();
        }

        /** How many means it keeps for each slab. The first is that of the main column. */
        int meanCount();

        /** Adds this sample to the means of one slab. */
        void read(int slab, StepData data, Mean[] means);

        /** One estimate for each column, from the means of one slab. */
        List<Estimate> row(Mean[] means);
    }

    /** Gives one row for each of some particles, in each sample. */
    non-sealed interface Listing extends Sampler, ParticleSampler {
        /** One value for each column in each row. */
        List<List<Number>> rows();
    }

    /** Gives one row for each cell of a grid. Its tally is not emptied between samples, and checkpoints hold it. */
    non-sealed interface Field extends Sampler, ContactSampler {
        SampleGrid grid();

        List<SampleLine> lines();

        /** One mean for each column, when the tally holds this many samples. */
        double[] read(int cell, long samples);
    }

    /** Times the particles from their insertion until they are removed inside the selection. */
    record Exits(Selection selection) implements Sampler {}

    /**
     * Sums the particles that cross the probe's gate in every step. The columns are the mass flow, the total mass and the total
     * count.
     *
     * @param reversed whether a crossing against the gate's axis counts as positive
     */
    record Crossings(boolean reversed) implements Sampler {}

    /** Sums the {@link ReceiverHeat} of every step. The columns are its parts as fractions of the sunlight, and the sunlight's power. */
    record SunlightShares() implements Sampler {}
}
