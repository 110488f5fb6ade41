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

/** A linear spring: Fn = kn overlap. Stiffnesses are in N/m (Cundall and Strack). */
public record HookeNormal(double stiffness) implements LinearNormal {
    static final Option<Function<Mapping, NormalLaw>> OPTION = Option.of(
            "hooke",
            "A linear spring.",
            keys -> new HookeNormal(keys.get(SharedKeys.NORMAL_STIFFNESS)),
            SharedKeys.NORMAL_STIFFNESS);

    @Override
    public void addTo(Pipeline pipeline, ContactSpec contact) {
        pipeline.add(
                Pipeline.Phase.SPRING,
                new Kernel(stiffness, contact.tangential().stiffness()));
    }

    @Override
    public double steepestSlope(ContactSpec contact) {
        return stiffness;
    }

    private record Kernel(double stiffness, double tangentialStiffness) implements Stage {
        @Override
        public void apply(ContactBlock block) {
            double[] d = block.data;
            for (int k = 0, n = block.size; k < n; k++) {
                d[NORMAL_FORCE + k] = stiffness * d[OVERLAP + k];
                d[NORMAL_STIFFNESS + k] = stiffness;
                d[TANGENTIAL_STIFFNESS + k] = tangentialStiffness;
            }
        }
    }
}
