package dev.simoom.dem.state;

import static dev.simoom.core.particles.ParticleBatch.DIAMETER;
import static dev.simoom.core.particles.ParticleBatch.TEMPERATURE;
import static dev.simoom.core.particles.ParticleBatch.VX;
import static dev.simoom.core.particles.ParticleBatch.WX;
import static dev.simoom.core.particles.ParticleBatch.X;

import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.particles.ParticleBatch;
import dev.simoom.core.spec.Case;
import dev.simoom.core.spec.fluid.FluidSpec;
import dev.simoom.core.spec.materials.Material;
import dev.simoom.core.spec.particles.Population;
import dev.simoom.core.spec.probes.ProbeSpec;
import java.util.Arrays;

/**
 * The particles that one worker holds. Values that are used together share a row of four, half a cache line. Once
 * sorted, the worker's moving particles come first, then its fixed ones, then ghosts: copies of other workers' particles.
 *
 * <p>Sorting and growth replace the arrays, so loops read the fields afresh.
 */
public final class ParticleArrays {
    // Rows of four.
    private static final int POSITION = 0;
    private static final int VELOCITY = 1;
    private static final int SPIN = 2;
    private static final int ORIGIN = 3;
    private static final int FLUID = 4;
    private static final int DRAG_GAIN = 5;
    private static final int ACCELERATION = 6;
    private static final int MEDIUM = 7;
    private static final int PUSH = 8;

    private final double[][] rows;
    private final Population[] populations;
    // By population. Asking each through its interface is too slow for loops over all particles.
    private final Material[] materials;
    private final boolean[] drags;

    private final double initialViscosity;
    private double[] spareRows = {};
    private long[] spareWords = {};

    public final ForceSums forces;

    public long[] id = {};
    public long[] population = {};
    /** Where each particle's entries in the {@link HistoryStore} begin. */
    public long[] history = {};
    /** False where the contact force and torque are known to be zero. */
    public boolean[] hasForce = {};

    public int count;
    public int moving;
    public int owned;

    public ParticleArrays(Case spec, Quanta quanta) {
        forces = new ForceSums(quanta);
        populations = spec.populations().toArray(Population[]::new);
        materials = spec.populations().stream().map(Population::material).toArray(Material[]::new);
        drags = new boolean[populations.length];
        for (int p = 0; p < drags.length; p++) {
            drags[p] = populations[p].drag();
        }
        initialViscosity = spec.fluid().map(FluidSpec::viscosity).orElse(0.0);
        boolean tracked = !ProbeSpec.gates(spec.probes()).isEmpty();
        rows = new double[1 + spec.fluid().map(ParticleArrays::lastRow).orElse(tracked ? ORIGIN : SPIN)][0];
    }

    private static int lastRow(FluidSpec fluid) {
        int forceRows = fluid.forces().particleRows();
        return forceRows > 0 || fluid.isVolumeAveraged() ? PUSH + forceRows : fluid.mayVary() ? MEDIUM : ACCELERATION;
    }

    /** Rows of x, y, z and radius. */
    public double[] position() {
        return rows[POSITION];
    }

    /** Rows of velocity and inverse mass. */
    public double[] velocity() {
        return rows[VELOCITY];
    }

    /** Rows of spin and temperature. */
    public double[] spin() {
        return rows[SPIN];
    }

    public boolean hasOrigin() {
        return rows.length > ORIGIN;
    }

    /** Rows of the position at the start of the coupling step. Only with a fluid or a mass-flow probe. */
    public double[] origin() {
        return rows[ORIGIN];
    }

    /** Rows of the fluid's velocity. Only with a fluid. */
    public double[] fluid() {
        return rows[FLUID];
    }

    /** Rows of this coupling step's gain in velocity from the fluid, and 1 less the density ratio. Only with a fluid. */
    public double[] dragGain() {
        return rows[DRAG_GAIN];
    }

    /** Rows of the acceleration from everything but contacts. Only with a fluid. */
    public double[] acceleration() {
        return rows[ACCELERATION];
    }

    public boolean hasMedium() {
        return rows.length > MEDIUM;
    }

    /** Rows of the fluid's density, viscosity and void fraction. Only where they can differ from place to place. */
    public double[] medium() {
        return rows[MEDIUM];
    }

    /** Rows of the pressure gradient's acceleration. Only in volume-averaged flow. */
    public double[] push() {
        return rows[PUSH];
    }

    /** One of the extra rows that {@code ForceSet.particleRows} describes. */
    public double[] forceRow(int row) {
        return rows[PUSH + 1 + row];
    }

    /** Rows that are free for any use until the particles are next sorted or added to. */
    public double[] spare() {
        return spareRows;
    }

    public Population populationOf(int i) {
        return populations[(int) population[i]];
    }

    public double mass(int i) {
        return materials[(int) population[i]].mass(2 * position()[4 * i + 3]);
    }

    /** Whether the fluid and particle i act on each other. */
    public boolean hasDrag(int i) {
        return drags[(int) population[i]];
    }

    /** For messages. */
    public String describe(int i) {
        return "particle " + id[i] + " of '" + populationOf(i).name() + "' at " + Vec3.at(position(), 4 * i);
    }

    /** Appends a batch's particle, without its carried words, and returns its index. */
    public int add(ParticleBatch batch, int k) {
        reserve(count + 1);
        int i = count++;
        id[i] = batch.id(k);
        population[i] = batch.population(k);
        for (int axis = 0; axis < 3; axis++) {
            position()[4 * i + axis] = batch.get(k, X + axis);
            velocity()[4 * i + axis] = batch.get(k, VX + axis);
            spin()[4 * i + axis] = batch.get(k, WX + axis);
        }
        position()[4 * i + 3] = 0.5 * batch.get(k, DIAMETER);
        velocity()[4 * i + 3] = 1 / mass(i);
        spin()[4 * i + 3] = batch.get(k, TEMPERATURE);
        if (hasMedium()) {
            // The first contact forces are computed before the fluid is sampled.
            medium()[4 * i + 1] = initialViscosity;
        }
        forces.clear(i);
        hasForce[i] = false;
        history[i] = HistoryStore.NONE;
        return i;
    }

    /** Appends particle i to a batch, with no carried words. */
    public void copyTo(ParticleBatch batch, int i) {
        int k = batch.add(id[i], (int) population[i]);
        for (int axis = 0; axis < 3; axis++) {
            batch.set(k, X + axis, position()[4 * i + axis]);
            batch.set(k, VX + axis, velocity()[4 * i + axis]);
            batch.set(k, WX + axis, spin()[4 * i + axis]);
        }
        batch.set(k, DIAMETER, 2 * position()[4 * i + 3]);
        batch.set(k, TEMPERATURE, spin()[4 * i + 3]);
    }

    /**
     * Appends particle i's force and torque to the carried words of the batch's last particle.
     *
     * @param midStep whether to add the rows that last for one coupling step
     */
    public void carry(ParticleBatch batch, int i, boolean midStep) {
        for (int row = ORIGIN; midStep && row < rows.length; row++) {
            for (int c = 0; c < 4; c++) {
                batch.carry(Double.doubleToRawLongBits(rows[row][4 * i + c]));
            }
        }
        forces.carry(batch, i);
    }

    /** Reads back what {@link #carry} wrote, and returns how many words it read. */
    public int restore(ParticleBatch batch, int k, int i, boolean midStep) {
        int word = 0;
        hasForce[i] = true;
        for (int row = ORIGIN; midStep && row < rows.length; row++) {
            for (int c = 0; c < 4; c++) {
                rows[row][4 * i + c] = Double.longBitsToDouble(batch.carried(k, word++));
            }
        }
        return forces.restore(batch, k, word, i);
    }

    /** Drops particle i by moving the last one into its place. There must be no ghosts. */
    public void remove(int i) {
        int last = --count;
        for (double[] row : rows) {
            System.arraycopy(row, 4 * last, row, 4 * i, 4);
        }
        forces.copy(last, i);
        id[i] = id[last];
        population[i] = population[last];
        history[i] = history[last];
        hasForce[i] = hasForce[last];
    }

    /** How many columns {@link #gather} moves. Force and torque come last, so that they can be skipped while zero. */
    public int columns(boolean withForces) {
        return rows.length + 3 + (withForces ? forces.columns() : 0);
    }

    /** Copies part of one column into a spare array, in a new order. Each thread takes a part. */
    public void gather(int column, int[] order, int from, int to) {
        if (column < rows.length) {
            double[] source = rows[column];
            double[] target = spareRows;
            for (int i = from; i < to; i++) {
                int old = 4 * order[i];
                target[4 * i] = source[old];
                target[4 * i + 1] = source[old + 1];
                target[4 * i + 2] = source[old + 2];
                target[4 * i + 3] = source[old + 3];
            }
            return;
        }
        int word = column - rows.length;
        long[] source = word == 0
                ? id
                : word == 1 ? population : word == 2 ? history : forces.word((word - 3) / ForceSums.STRIDE);
        int stride = word < 3 ? 1 : ForceSums.STRIDE;
        int offset = Math.max(0, word - 3) % ForceSums.STRIDE;
        for (int i = from; i < to; i++) {
            spareWords[i] = source[stride * order[i] + offset];
        }
    }

    /** Replaces the column with the spare array that {@link #gather} filled. */
    public void commit(int column) {
        if (column < rows.length) {
            double[] old = rows[column];
            rows[column] = spareRows;
            spareRows = old;
            return;
        }
        long[] gathered = spareWords;
        switch (column - rows.length) {
            case 0 -> {
                spareWords = id;
                id = gathered;
            }
            case 1 -> {
                spareWords = population;
                population = gathered;
            }
            case 2 -> {
                spareWords = history;
                history = gathered;
            }
            default -> {
                int component = column - rows.length - 3;
                long[] target = forces.word(component / ForceSums.STRIDE);
                for (int i = 0, at = component % ForceSums.STRIDE; i < count; i++, at += ForceSums.STRIDE) {
                    target[at] = gathered[i];
                }
                Arrays.fill(hasForce, 0, count, true);
            }
        }
    }

    /** Makes room for this many particles. */
    public void reserve(int wanted) {
        if (wanted <= id.length) {
            return;
        }
        int capacity = Math.max(wanted + wanted / 32, id.length + id.length / 4) + 64;
        Arrays.setAll(rows, row -> Arrays.copyOf(rows[row], 4 * capacity));
        id = Arrays.copyOf(id, capacity);
        population = Arrays.copyOf(population, capacity);
        history = Arrays.copyOf(history, capacity);
        forces.grow(capacity);
        hasForce = Arrays.copyOf(hasForce, capacity);
        spareRows = new double[4 * capacity];
        spareWords = new long[capacity];
    }
}
