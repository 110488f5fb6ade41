package dev.simoom.coupler.guards;

import dev.simoom.core.input.Origin;
import dev.simoom.core.log.RunLog;

/**
 * A limit that is exceeded.
 *
 * @param topic the same whenever the run finds it, so that it is reported once
 * @param text names the limit and the way out
 */
public record Finding(String topic, String text) {
    /** For a text that is the same at any time of the run. */
    static Finding about(Origin origin, String problem) {
        return new Finding(origin.key() + ": " + problem, origin + ": " + problem);
    }

    /** Gives the warning, unless the run already has. */
    public void warn() {
        RunLog.warnOnce(topic, text);
    }
}
