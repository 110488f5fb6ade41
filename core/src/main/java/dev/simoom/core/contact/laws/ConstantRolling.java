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
 * A torque of friction R* times the critical force, against the relative spin (Ai et al., type A). At rest that torque
 * would reverse the spin each step, and keep a pile shaking. So a spring and dashpot hold the contact still until the
 * torque reaches that limit. They are as stiff as the step allows, and rigid in the limit of a short step. The history is
 * the spring's torque.
 */
public record ConstantRolling(double friction) implements ContactLaw {
    /** The share of the spin on a wall that the dashpot removes in a step. Three walls or twelve neighbours are then stable. */
    private static final double DASHPOT = 0.5;

    /** The share of the dashpot's torque that the spring gains in a step. On a wall, the damping is then about critical. */
    private static final double SPRING = 0.1;

    static final Option<Function<Mapping, ContactLaw>> OPTION = Option.of(
            "constant",
            "A torque of constant size against the relative spin.",
            keys -> new ConstantRolling(keys.get(SharedKeys.ROLLING_FRICTION)),
            SharedKeys.ROLLING_FRICTION);

    @Override
    public void addTo(Pipeline pipeline, ContactSpec contact) {
        pipeline.add(Pipeline.Phase.ROLLING, new Kernel(friction, pipeline.history(3)));
    }

    private record Kernel(double friction, int column) implements Stage {
        @Override
        public void apply(ContactBlock block) {
            double[] d = block.data;
            double rate = DASHPOT * 0.4 / block.dt;
            for (int k = 0, n = block.size; k < n; k++) {
                double radius = d[EFFECTIVE_RADIUS + k];
                double damping = rate * d[MASS + k] * radius * radius;
                double limit = friction * radius * block.criticalForce(k);
                resist(block, k, SPRING * damping, limit, column);
                resist(block, k, damping, limit, JX);
            }
        }

        /** Writes the spring's torque minus a coefficient times the spin, within the limit. */
        private void resist(ContactBlock block, int k, double coefficient, double limit, int target) {
            double[] d = block.data;
            double x = d[column + k] - coefficient * d[IX + k];
            double y = d[column + STRIDE + k] - coefficient * d[IY + k];
            double z = d[column + 2 * STRIDE + k] - coefficient * d[IZ + k];
            double squared = x * x + y * y + z * z;
            double cut = squared > limit * limit ? limit / Math.sqrt(squared) : 1;
            block.put(target, k, x * cut, y * cut, z * cut);
        }
    }
}
