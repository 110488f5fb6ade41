package dev.simoom.coupler.results;

import dev.simoom.core.input.InputException;
import dev.simoom.core.input.Value;
import java.nio.file.Path;
import java.util.List;

/** The warnings in a run's summary.json. A summary of release 0.1.0 has none. */
public final class StoredWarnings {
    public static final String KEY = "warnings";

    private StoredWarnings() {}

    public static List<String> in(Value summary) {
        return summary.get(KEY).list().stream().map(Value::text).toList();
    }

    /** None if the folder has no readable summary. */
    public static List<String> ofRun(Path run) {
        try {
            return in(Summary.read(run));
        } catch (InputException e) {
            return List.of();
        }
    }
}
