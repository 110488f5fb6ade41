package dev.simoom.cli;

import dev.simoom.core.input.InputException;
import java.time.Duration;

/** Checks the numbers that flags take. */
final class Ranges {
    private Ranges() {}

    static int count(String flag, int value, int most) {
        if (value < 1 || value > most) {
            throw new InputException(flag + " must be from 1 to " + most + ", but is " + value + ".");
        }
        return value;
    }

    static Duration seconds(String flag, double value, double least) {
        if (!(value >= least && value <= 1e8)) {
            throw new InputException(flag + " must be from " + least + " to 1e8 seconds, but is " + value + ".");
        }
        return Duration.ofMillis((long) (1000 * value));
    }
}
