package dev.simoom.core.contact.laws;

import static dev.simoom.core.contact.ContactBlock.*;

import dev.simoom.core.contact.ContactBlock;
import dev.simoom.core.contact.ContactLaw;
import dev.simoom.core.contact.ContactSpec;
import dev.simoom.core.contact.Pipeline;
import dev.simoom.core.contact.Stage;
import dev.simoom.core.keys.Mapping;
import dev.simoom.core.keys.Option;
import java.util.function.Function;

/**
 * A torque of friction R* times the critical force, against the relative spin (Ai et al., type A). It is limited to
 * about what would stop that spin in one step. Otherwise it would reverse the spin each step, and keep a resting pile shaking.
 */
public record ConstantRolling(double friction) implements ContactLaw {
    static final Option<Function<Mapping, ContactLaw>> OPTION = Option.of(
            "constant",
            "A torque of constant size against the relative spin.",
            keys -> new ConstantRolling(keys.get(SharedKeys.ROLLING_FRICTION)),
            SharedKeys.ROLLING_FRICTION);

    @Override
    public void addTo(Pipeline pipeline, ContactSpec contact) {
        pipeline.add(Pipeline.Phase.ROLLING, new Kernel(friction));
    }

    private record Kernel(double friction) implements Stage {
        @Override
        public void apply(ContactBlock block) {
            double[] d = block.data;
            for (int k = 0, n = block.size; k < n; k++) {
                double radius = d[EFFECTIVE_RADIUS + k];
                double spin = Math.sqrt(d[IX + k] * d[IX + k] + d[IY + k] * d[IY + k] + d[IZ + k] * d[IZ + k]);
                double stopping = 0.4 * d[MASS + k] * radius * radius / block.dt;
                double drag = spin > 0 ? Math.min(friction * radius * block.criticalForce(k) / spin, stopping) : 0;
                block.put(JX, k, -drag * d[IX + k], -drag * d[IY + k], -drag * d[IZ + k]);
            }
        }
    }
}
