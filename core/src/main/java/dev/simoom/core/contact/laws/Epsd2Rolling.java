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
 * An elastic-plastic rolling spring: the stored torque changes by -kt R*^2 (wi - wj) dt in the tangent plane, and is
 * limited to friction R* times the critical force (Ai et al., type C, with the stiffness of Iwashita and Oda).
 */
public record Epsd2Rolling(double friction) implements ContactLaw {
    static final Option<Function<Mapping, ContactLaw>> OPTION = Option.of(
            "epsd2",
            "An elastic-plastic rolling spring, as in LIGGGHTS.",
            keys -> new Epsd2Rolling(keys.get(SharedKeys.ROLLING_FRICTION)),
            SharedKeys.ROLLING_FRICTION);

    @Override
    public void addTo(Pipeline pipeline, ContactSpec contact) {
        pipeline.add(Pipeline.Phase.ROLLING, new Kernel(friction, pipeline.history(3)));
    }

    public record Kernel(double friction, int column) implements Stage {
        @Override
        public void apply(ContactBlock block) {
            double[] d = block.data;
            for (int k = 0, n = block.size; k < n; k++) {
                double radius = d[EFFECTIVE_RADIUS + k];
                double rate = d[TANGENTIAL_STIFFNESS + k] * radius * radius * block.dt;
                double twist = d[IX + k] * d[NX + k] + d[IY + k] * d[NY + k] + d[IZ + k] * d[NZ + k];
                double mx = d[column + k] - rate * (d[IX + k] - twist * d[NX + k]);
                double my = d[column + STRIDE + k] - rate * (d[IY + k] - twist * d[NY + k]);
                double mz = d[column + 2 * STRIDE + k] - rate * (d[IZ + k] - twist * d[NZ + k]);
                double torque = Math.sqrt(mx * mx + my * my + mz * mz);
                double limit = block.criticalForce(k) * friction * radius;
                double cut = torque > limit ? limit / torque : 1;
                block.put(column, k, mx * cut, my * cut, mz * cut);
                block.put(JX, k, mx * cut, my * cut, mz * cut);
            }
        }
    }
}
