package dev.simoom.core.input;

/** A user's mistake. Its message is shown as it is, without a stack trace, and the command exits with code 2. */
public class InputException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public InputException(String message) {
        super(message);
    }

    public InputException(String message, Throwable cause) {
        super(message, cause);
    }
}
