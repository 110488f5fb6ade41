package dev.simoom.dem.state;

/** The time integration has become unstable. The message names the particle and the likely cause. */
public final class InstabilityException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public InstabilityException(String message) {
        super(message);
    }
}
