package dev.simoom.core.contact.laws;

import dev.simoom.core.input.Dimension;
import dev.simoom.core.keys.Key;
import dev.simoom.core.keys.Types;

/** Keys that mean the same under several laws. */
final class SharedKeys {
    static final Key<Double> NORMAL_STIFFNESS = Key.of(
            "stiffness", Types.positive(Dimension.STIFFNESS), "The slope of the normal force while the overlap grows.");
    static final Key<Double> SLIDING_FRICTION =
            Key.of("friction", Types.nonNegative(Dimension.NONE), "The coefficient of sliding friction.");
    static final Key<Double> ROLLING_FRICTION =
            Key.of("friction", Types.nonNegative(Dimension.NONE), "The coefficient of rolling friction.");

    private SharedKeys() {}
}
