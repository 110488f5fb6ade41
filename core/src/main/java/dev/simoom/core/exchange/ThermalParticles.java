package dev.simoom.core.exchange;

import com.carrotsearch.hppc.LongArrayList;
import dev.simoom.core.particles.ParticleBatch;
import dev.simoom.core.spec.Case;
import dev.simoom.core.spec.heat.HeatSpec;

/** What heat transfer needs of some particles, in the layout in which workers send it. */
public final class ThermalParticles {
    /** A message holds at most this many particles. The first that holds fewer is the last. */
    public static final int PER_MESSAGE = 1 << 16;

    // The words of a particle.
    private static final int ID = 0;
    private static final int POPULATION = 1;
    private static final int RADIUS = 2;
    private static final int TEMPERATURE = 3;
    private static final int POSITION = 4;
    private static final int VELOCITY = 7;

    private final int width;
    private final LongArrayList words;

    public ThermalParticles(Case spec, int expected) {
        boolean convects = spec.heat()
                .filter(heat -> heat.convection() != HeatSpec.Convection.NONE)
                .isPresent();
        width = convects ? VELOCITY + 3 : VELOCITY;
        words = new LongArrayList(width * expected);
    }

    public static ThermalParticles of(Case spec, ParticleBatch particles) {
        ThermalParticles all = new ThermalParticles(spec, particles.size());
        all.resize(particles.size());
        double[] position = new double[3];
        double[] velocity = new double[3];
        for (int i = 0; i < particles.size(); i++) {
            for (int axis = 0; axis < 3; axis++) {
                position[axis] = particles.get(i, ParticleBatch.X + axis);
                velocity[axis] = particles.get(i, ParticleBatch.VX + axis);
            }
            double radius = 0.5 * particles.get(i, ParticleBatch.DIAMETER);
            double temperature = particles.get(i, ParticleBatch.TEMPERATURE);
            all.set(i, particles.id(i), particles.population(i), radius, temperature, position, velocity, 0);
        }
        return all;
    }

    public int size() {
        return words.size() / width;
    }

    /** Only convection needs them. */
    public boolean hasVelocities() {
        return width > VELOCITY;
    }

    /** Makes it hold this many particles, which must then be {@linkplain #set set}. */
    public void resize(int count) {
        words.resize(width * count);
    }

    /** @param at where the particle's position and velocity begin in their arrays */
    public void set(
            int i,
            long id,
            int population,
            double radius,
            double temperature,
            double[] position,
            double[] velocity,
            int at) {
        long[] all = words.buffer;
        int first = width * i;
        all[first + ID] = id;
        all[first + POPULATION] = population;
        all[first + RADIUS] = bits(radius);
        all[first + TEMPERATURE] = bits(temperature);
        for (int axis = 0; axis < 3; axis++) {
            all[first + POSITION + axis] = bits(position[at + axis]);
        }
        for (int axis = 0; axis < 3 && hasVelocities(); axis++) {
            all[first + VELOCITY + axis] = bits(velocity[at + axis]);
        }
    }

    /** Appends one particle to a message, which {@link #addAll} reads. */
    public void write(int i, LongArrayList message) {
        message.add(words.buffer, width * i, width);
    }

    public void addAll(long[] message) {
        words.add(message, 0, message.length);
    }

    /** Sends these particles as one message. */
    public void send(Peers peers, int peer) {
        peers.send(peer, words.buffer, words.size());
    }

    /** Drops all particles, and makes room for so many. */
    public void clear(int expected) {
        words.elementsCount = 0;
        words.ensureCapacity(width * expected);
    }

    /** Appends one whole stream. */
    public void receive(Peers peers, int peer) {
        int length;
        do {
            length = peers.receive(peer, this::roomFor, words.size());
            words.elementsCount += length;
        } while (length == width * PER_MESSAGE);
    }

    private long[] roomFor(int length) {
        words.ensureCapacity(length);
        return words.buffer;
    }

    public long id(int i) {
        return words.buffer[width * i + ID];
    }

    public int population(int i) {
        return (int) words.buffer[width * i + POPULATION];
    }

    public double radius(int i) {
        return value(i, RADIUS);
    }

    public double temperature(int i) {
        return value(i, TEMPERATURE);
    }

    public double position(int i, int axis) {
        return value(i, POSITION + axis);
    }

    public double velocity(int i, int axis) {
        return value(i, VELOCITY + axis);
    }

    private double value(int i, int word) {
        return Double.longBitsToDouble(words.buffer[width * i + word]);
    }

    /** Turns -0.0 into 0.0, as a checkpoint does. */
    private static long bits(double value) {
        return Double.doubleToRawLongBits(value + 0.0);
    }
}
