package dev.simoom.core.contact.laws;

import static dev.simoom.core.contact.ContactBlock.*;

import dev.simoom.core.contact.ContactBlock;
import dev.simoom.core.contact.ContactLaw;
import dev.simoom.core.contact.ContactSpec;
import dev.simoom.core.contact.NormalLaw;
import dev.simoom.core.contact.Pipeline;
import dev.simoom.core.contact.Stage;
import dev.simoom.core.input.Dimension;
import dev.simoom.core.keys.Key;
import dev.simoom.core.keys.Mapping;
import dev.simoom.core.keys.Option;
import dev.simoom.core.keys.Range;
import dev.simoom.core.keys.Types;
import java.util.function.Function;

/**
 * A dashpot that gives one restitution at any speed: cn = factor sqrt(kn m*), and ct = ratio cn (Tsuji et al.).
 */
public record RestitutionDamping(double restitution) implements ContactLaw {
    private static final Key<Double> COEFFICIENT = Key.of(
            "coefficient", Types.number(Dimension.NONE, Range.above(0).atMost(1)), "The coefficient of restitution.");

    static final Option<Function<Mapping, ContactLaw>> OPTION = Option.of(
            "restitution",
            "A dashpot that gives the same restitution at any impact speed.",
            keys -> new RestitutionDamping(keys.get(COEFFICIENT)),
            COEFFICIENT);

    @Override
    public void addTo(Pipeline pipeline, ContactSpec contact) {
        double log = StrictMath.log(restitution);
        double linearFactor = -2 * log / Math.sqrt(log * log + Math.PI * Math.PI);
        NormalLaw spring = contact.normal();
        double ratio = contact.tangential().dampingRatio() * Math.sqrt(spring.stiffnessRatio(contact));
        pipeline.add(
                Pipeline.Phase.DAMPING,
                new Kernel(spring.dampingFactor() * linearFactor, ratio, contact.leastNormalForce()));
    }

    public record Kernel(double factor, double ratio, double least) implements Stage {
        @Override
        public void apply(ContactBlock block) {
            double[] d = block.data;
            for (int k = 0, n = block.size; k < n; k++) {
                double damping = Math.sqrt(d[NORMAL_STIFFNESS + k] * d[MASS + k]) * factor;
                double force = d[NORMAL_FORCE + k] - damping * d[NORMAL_SPEED + k];
                d[NORMAL_FORCE + k] = force < least ? least : force;
                d[TANGENTIAL_DAMPING + k] = damping * ratio;
            }
        }
    }
}
