package dev.simoom.client;

/**
 * What a solver can do beyond momentum exchange on cells. It is declared on connecting, and the coupler refuses a solver
 * that lacks one which the case needs.
 */
public enum Capability {
    /** It calls {@link Participant#setCheckpointHooks}, so its runs can be resumed and rolled back. */
    CHECKPOINTS,
    /** It reads {@link Source#VOID_FRACTION} and writes {@link Field#PRESSURE_GRADIENT}. */
    VOIDAGE,
    /** It reads {@link Source#HEAT}, and writes {@link Field#TEMPERATURE} and its enthalpy. */
    HEAT,
    /** It applies {@link Source#DRAG_COEFFICIENT}. */
    IMPLICIT_DRAG,
    /** It writes {@link Field#K} and {@link Field#EPSILON}. */
    TURBULENCE,
    /** It calls {@link Participant#setSampler}, and builds its own sources from the particles. */
    POINTS,
    /** It has its own mesh, so it can run a case that {@linkplain Setup#hasDomain has no domain}. */
    OWN_MESH
}
