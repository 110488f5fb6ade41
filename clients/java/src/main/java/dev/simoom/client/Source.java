package dev.simoom.client;

import java.util.Locale;

/**
 * An array that the solver reads: over its cells, or with points exchange over its {@link Participant#getParticleCount
 * particles}. A vector's components are adjacent. It is the same throughout a coupling step.
 */
public enum Source {
    /** The impulse from the particles over the whole coupling step. Three values (N s). */
    IMPULSE(3),
    /** The impulse divided by the coupling step (N). A solver that takes smaller steps applies this in each. */
    FORCE(3),
    /**
     * Cells only. K in the force -K (u - u0) that is to be added implicitly, where u0 is the velocity at the start of the
     * coupling step (kg/s). It is 0 where drag is not stiff, and without {@link Capability#IMPLICIT_DRAG}.
     */
    DRAG_COEFFICIENT(1),
    /**
     * Cells only. At the end of the coupling step; before {@link Participant#initialize}, at the start of the run. It is
     * 1 unless the case is volume-averaged.
     */
    VOID_FRACTION(1),
    /** Cells only. The heat from the particles over the whole coupling step (J). */
    HEAT(1),
    /** Points only. Where the particle was sampled, and where its source belongs. Three values (m). */
    SAMPLE_POSITION(3),
    /** Points only. At the end of the coupling step. Three values (m). */
    POSITION(3),
    /** Points only. At the end of the coupling step. Three values (m/s). */
    PARTICLE_VELOCITY(3),
    /** Points only (m). */
    DIAMETER(1);

    final String array = name().toLowerCase(Locale.ROOT);
    final int components;

    Source(int components) {
        this.components = components;
    }

    boolean isOffered(boolean points) {
        return switch (this) {
            case IMPULSE, FORCE -> true;
            case DRAG_COEFFICIENT, VOID_FRACTION, HEAT -> !points;
            case SAMPLE_POSITION, POSITION, PARTICLE_VELOCITY, DIAMETER -> points;
        };
    }
}
