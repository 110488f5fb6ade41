package dev.simoom.coupler.checkpoint;

import dev.simoom.core.input.InputException;
import java.math.BigDecimal;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Refuses to resume a run whose physics has changed since its checkpoint. */
public final class ChangedInputs {
    private static final int MOST_NAMED = 5;

    /** The checkpoint is sound, but belongs to another case. */
    public static final class Refusal extends InputException {
        private static final long serialVersionUID = 1L;

        private Refusal(String message) {
            super(message);
        }
    }

    private ChangedInputs() {}

    /** Both maps hold each input's text by its key. */
    public static void refuse(Map<String, String> then, Map<String, String> now) {
        Set<String> keys = new LinkedHashSet<>(now.keySet());
        keys.addAll(then.keySet());
        List<String> changes = keys.stream()
                .filter(key -> !same(then.get(key), now.get(key)))
                .map(key -> key + " was " + then.getOrDefault(key, "left out") + " and is now "
                        + now.getOrDefault(key, "left out"))
                .toList();
        if (!changes.isEmpty()) {
            throw new Refusal(
                    "cannot resume, because the case has changed: "
                            + changes.stream().limit(MOST_NAMED).collect(Collectors.joining("; "))
                            + (changes.size() > MOST_NAMED ? "; and " + (changes.size() - MOST_NAMED) + " more" : "")
                            + ". Only time.end, output, checkpoint and probes may change. Undo the change, or start a new run.");
        }
    }

    private static boolean same(@Nullable String a, @Nullable String b) {
        if (a == null || b == null) {
            return false;
        }
        try {
            return a.equals(b) || new BigDecimal(a).compareTo(new BigDecimal(b)) == 0;
        } catch (NumberFormatException e) {
            return false;
        }
    }
}
