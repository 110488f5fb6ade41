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
 * A spring (N/m), dashpot (N s/m) and slider on the rolling velocity ur = R* (wi - wj) x n. The pseudo-force
 * Fr = -k xi - c ur is limited to friction times the critical force, and gives the torque R* n x Fr (Luding). Its
 * history is xi.
 */
public record SdsRolling(double friction, double stiffness, double damping) implements ContactLaw {
    private static final Key<Double> STIFFNESS =
            Key.of("stiffness", Types.positive(Dimension.STIFFNESS), "The stiffness of the rolling spring.");
    private static final Key<Double> DAMPING =
            Key.of("damping", Types.nonNegative(Dimension.NONE), "The coefficient of the rolling dashpot, in N s/m.");

    static final Option<Function<Mapping, ContactLaw>> OPTION = Option.of(
            "sds",
            "A spring, dashpot and slider, as in LAMMPS.",
            keys -> new SdsRolling(keys.get(SharedKeys.ROLLING_FRICTION), keys.get(STIFFNESS), keys.get(DAMPING)),
            SharedKeys.ROLLING_FRICTION,
            STIFFNESS,
            DAMPING);

    @Override
    public void addTo(Pipeline pipeline, ContactSpec contact) {
        int column = pipeline.history(3);
        pipeline.add(Pipeline.Phase.ROLLING, new TurnIntoPlane(column));
        pipeline.add(Pipeline.Phase.ROLLING, new Kernel(friction, stiffness, damping, column));
    }

    /**
     * A sphere rocks on this spring at the angular frequency w = sqrt(2.5 k / m). It need only be stable, not resolved like
     * a collision, so it counts as a spring of half that frequency: the automatic step is then at most 0.63 / w.
     */
    @Override
    public double stiffness(ContactSpec contact, double radius) {
        return friction > 0 ? 1.25 * stiffness / 4 : 0;
    }

    public record Kernel(double friction, double stiffness, double damping, int column) implements Stage {
        @Override
        public void apply(ContactBlock block) {
            double[] d = block.data;
            double resistance = stiffness * block.dt + damping;
            double compliance = -1 / stiffness;
            for (int k = 0, n = block.size; k < n; k++) {
                double radius = d[EFFECTIVE_RADIUS + k];
                double nx = d[NX + k] * radius;
                double ny = d[NY + k] * radius;
                double nz = d[NZ + k] * radius;
                double ux = d[IY + k] * nz - d[IZ + k] * ny;
                double uy = d[IZ + k] * nx - d[IX + k] * nz;
                double uz = d[IX + k] * ny - d[IY + k] * nx;
                double fx = d[column + k] * -stiffness - ux * resistance;
                double fy = d[column + STRIDE + k] * -stiffness - uy * resistance;
                double fz = d[column + 2 * STRIDE + k] * -stiffness - uz * resistance;
                double force = Math.sqrt(fx * fx + fy * fy + fz * fz);
                double limit = block.criticalForce(k) * friction;
                double cut = force > limit ? limit / force : 1;
                fx *= cut;
                fy *= cut;
                fz *= cut;
                block.put(
                        column,
                        k,
                        (fx + ux * damping) * compliance,
                        (fy + uy * damping) * compliance,
                        (fz + uz * damping) * compliance);
                block.put(JX, k, ny * fz - nz * fy, nz * fx - nx * fz, nx * fy - ny * fx);
            }
        }
    }
}
