package dev.simoom.coupler.probes;

import dev.simoom.core.geometry.Axis;
import dev.simoom.core.particles.ParticleBatch;
import dev.simoom.core.spec.probes.ProbeSpec;
import java.util.List;

/** Measures one instant from a stream of particles, in memory that does not grow with their number. */
abstract class Gauge {
    final ProbeSpec.Selection selection;
    /** The name of its main quantity, as watchers get it. */
    final String quantity;
    /** What follows the number in a headline. */
    final String unit;

    private Gauge(ProbeSpec.Selection selection, String quantity, String unit) {
        this.selection = selection;
        this.quantity = quantity;
        this.unit = unit;
    }

    abstract void clear();

    abstract void add(ParticleBatch batch, int i);

    /** A gauge that gives one number, in the column named for its quantity. */
    abstract static class Scalar extends Gauge {
        Scalar(ProbeSpec.Selection selection, String quantity, String unit) {
            super(selection, quantity, unit);
        }

        /** NaN if there is nothing to measure. */
        abstract double read();

        /** What the reading counts for in a mean over time. */
        double weight() {
            return 1;
        }
    }

    /** A gauge that gives some quantities for each slab. The main one is number 0. */
    abstract static class Profile extends Gauge {
        final ProbeSpec.Slabs slabs;

        Profile(ProbeSpec.Selection selection, ProbeSpec.Slabs slabs, String quantity, String unit) {
            super(selection, quantity, unit);
            this.slabs = slabs;
        }

        /** The name of the column that places a slab. */
        String coordinate() {
            return Axis.label(slabs.axis());
        }

        abstract int quantities();

        /** Adds the reading of one slab to the means of its quantities. */
        abstract void read(int slab, Mean[] means);

        abstract List<String> columns(boolean averaged);

        /** The values under {@link #columns}. */
        abstract List<Double> row(Mean[] means, boolean averaged);
    }
}
