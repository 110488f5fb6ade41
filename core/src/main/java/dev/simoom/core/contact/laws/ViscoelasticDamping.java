package dev.simoom.core.contact.laws;

import static dev.simoom.core.contact.ContactBlock.*;

import dev.simoom.core.contact.ContactBlock;
import dev.simoom.core.contact.ContactLaw;
import dev.simoom.core.contact.ContactSpec;
import dev.simoom.core.contact.Pipeline;
import dev.simoom.core.contact.Stage;
import dev.simoom.core.input.Dimension;
import dev.simoom.core.keys.Key;
import dev.simoom.core.keys.Mapping;
import dev.simoom.core.keys.Option;
import dev.simoom.core.keys.Types;
import java.util.function.Function;

/**
 * A dashpot that grows with the contact radius: cn = coefficient a m*, with the coefficient in 1/(m s), and
 * ct = ratio cn (Brilliantov et al.).
 */
public record ViscoelasticDamping(double coefficient) implements ContactLaw {
    private static final Key<Double> COEFFICIENT = Key.of(
            "coefficient",
            Types.nonNegative(Dimension.NONE),
            "The damping per contact radius and effective mass, in 1/(m s).");

    static final Option<Function<Mapping, ContactLaw>> OPTION = Option.of(
            "viscoelastic",
            "A dashpot that grows with the contact radius.",
            keys -> new ViscoelasticDamping(keys.get(COEFFICIENT)),
            COEFFICIENT);

    @Override
    public void addTo(Pipeline pipeline, ContactSpec contact) {
        pipeline.add(
                Pipeline.Phase.DAMPING,
                new Kernel(coefficient, contact.tangential().dampingRatio(), contact.leastNormalForce()));
    }

    /** The deepest overlap is about a third of the speed times the duration. */
    @Override
    public double dampingRate(ContactSpec contact, double radius, double speed, double duration) {
        return coefficient * Math.sqrt(radius * speed * duration / 3);
    }

    public record Kernel(double coefficient, double ratio, double least) implements Stage {
        @Override
        public void apply(ContactBlock block) {
            double[] d = block.data;
            for (int k = 0, n = block.size; k < n; k++) {
                double damping = Math.sqrt(d[EFFECTIVE_RADIUS + k] * d[OVERLAP + k]) * coefficient * d[MASS + k];
                double force = d[NORMAL_FORCE + k] - damping * d[NORMAL_SPEED + k];
                d[NORMAL_FORCE + k] = force < least ? least : force;
                d[TANGENTIAL_DAMPING + k] = damping * ratio;
            }
        }
    }
}
