package dev.simoom.core.spec;

import dev.simoom.core.input.Dimension;
import dev.simoom.core.keys.Choice;
import dev.simoom.core.keys.Key;
import dev.simoom.core.keys.Mapping;
import dev.simoom.core.keys.Option;
import dev.simoom.core.keys.Section;
import dev.simoom.core.keys.Types;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * When frames are written, and what they hold.
 *
 * @param every simulated seconds between frames; the first and the last are always written
 */
public record OutputSpec(Optional<Double> every, Set<Extra> included) {
    /** What a frame holds only on request. */
    public enum Extra {
        FORCE,
        DRAG,
        CONTACTS,
        WALLS
    }

    private static final Key<Optional<Double>> EVERY = Key.of(
                    "every", Types.positive(Dimension.TIME), "The simulated time between frames.")
            .optional("Only the first and the last frame");
    private static final Key<List<Extra>> INCLUDE = Key.of(
                    "include",
                    Types.listOf(Choice.of(Extra.class, extra -> Option.of(extra, describe(extra)))),
                    "[What else](results.md#forces-and-contacts) each frame holds.")
            .orImplied(List.of());

    static final Section KEYS = Section.of(EVERY, INCLUDE);

    static OutputSpec read(Mapping section) {
        return new OutputSpec(section.get(EVERY), Set.copyOf(section.get(INCLUDE)));
    }

    public boolean includes(Extra extra) {
        return included.contains(extra);
    }

    private static String describe(Extra extra) {
        return switch (extra) {
            case FORCE -> "The sum of the contact forces on each particle.";
            case DRAG -> "The drag on each particle.";
            case CONTACTS -> "How many particles and walls each particle touches.";
            case WALLS ->
                "The [walls](results.md#walls) where they are then, with their temperature, heat flux and wear.";
        };
    }
}
