package dev.simoom.core.contact.laws;

import static dev.simoom.core.contact.ContactBlock.*;

import dev.simoom.core.contact.ContactBlock;
import dev.simoom.core.contact.ContactSpec;
import dev.simoom.core.contact.NormalLaw;
import dev.simoom.core.contact.Pipeline;
import dev.simoom.core.contact.Stage;
import dev.simoom.core.keys.Mapping;
import dev.simoom.core.keys.Option;
import java.util.function.Function;

/**
 * A spring that loads along k1 and unloads along the steeper k2 = k1/e^2, so that a collision has the restitution e at
 * any speed (Walton and Braun). Stiffnesses are in N/m. Its history is the greatest overlap so far.
 */
public record HystereticNormal(double stiffness) implements LinearNormal {
    static final Option<Function<Mapping, NormalLaw>> OPTION = Option.of(
            "hysteretic",
            "A linear spring that unloads along a steeper slope. It needs the damping model `restitution`.",
            keys -> new HystereticNormal(keys.get(SharedKeys.NORMAL_STIFFNESS)),
            SharedKeys.NORMAL_STIFFNESS);

    @Override
    public void addTo(Pipeline pipeline, ContactSpec contact) {
        pipeline.add(
                Pipeline.Phase.SPRING,
                new Kernel(
                        stiffness, steepestSlope(contact), contact.tangential().stiffness(), pipeline.history(1)));
    }

    @Override
    public boolean dissipates() {
        return true;
    }

    @Override
    public double steepestSlope(ContactSpec contact) {
        double restitution = ((RestitutionDamping) contact.damping()).restitution();
        return stiffness / (restitution * restitution);
    }

    private record Kernel(double loading, double unloading, double tangentialStiffness, int column) implements Stage {
        @Override
        public void apply(ContactBlock block) {
            double[] d = block.data;
            for (int k = 0, n = block.size; k < n; k++) {
                double deepest = Math.max(d[column + k], d[OVERLAP + k]);
                d[column + k] = deepest;
                d[NORMAL_FORCE + k] = Math.max(0, loading * deepest - unloading * (deepest - d[OVERLAP + k]));
                d[TANGENTIAL_STIFFNESS + k] = tangentialStiffness;
                d[TANGENTIAL_DAMPING + k] = 0;
            }
        }
    }
}
