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
import org.hipparchus.analysis.solvers.BrentSolver;
import org.hipparchus.util.FastMath;

/**
 * A dashpot that gives one restitution at any speed: cn = factor sqrt(kn m*), and ct = ratio cn (Tsuji et al.).
 *
 * <p>A collision takes only a dozen steps, so the normal dashpot corrects two errors that are proportional to the step.
 * Both corrections vanish with the step, and neither changes a contact at rest.
 *
 * <ul>
 *   <li>The velocity is half a step old, which acts like more damping. So cn is lowered by a share of cn dt / m*.
 *   <li>A contact begins and ends between two steps. So the dashpot is weighted by r, the overlap over one step's
 *       travel: the weight rises from 0 to a peak at r = 1, and falls to 1 at r = 2. The impulse then does not depend on
 *       when within a step the bodies meet.
 * </ul>
 */
public record RestitutionDamping(double restitution) implements ContactLaw {
    /** The share of cn dt / m* by which cn is lowered. A quarter is exact to first order on a linear spring. */
    private static final double LAG = 0.25;

    /** The same for a contact that cannot pull. It is fitted to single collisions at 10 to 25 steps. */
    private static final double LAG_WITHOUT_TENSION = 0.17;

    /** Without tension, the damping grows without bound as the restitution nears 0. This is as low as it goes. */
    private static final double LEAST_WITHOUT_TENSION = 1e-3;

    private static final Key<Double> COEFFICIENT = Key.of(
            "coefficient", Types.number(Dimension.NONE, Range.above(0).atMost(1)), "The coefficient of restitution.");

    static final Option<Function<Mapping, ContactLaw>> OPTION = Option.of(
            "restitution",
            "A dashpot that gives the same restitution at any impact speed.",
            keys -> new RestitutionDamping(keys.get(COEFFICIENT)),
            COEFFICIENT);

    @Override
    public void addTo(Pipeline pipeline, ContactSpec contact) {
        NormalLaw spring = contact.normal();
        double normal = dampingRatio(contact);
        // The tangential dashpot may always pull.
        double tangential = contact.tangential().dampingRatio()
                * Math.sqrt(spring.stiffnessRatio(contact))
                * (contact.noTension() && normal > 0 ? withTension() / normal : 1);
        pipeline.add(
                Pipeline.Phase.DAMPING,
                new Kernel(
                        2 * spring.dampingFactor() * normal,
                        tangential,
                        contact.leastNormalForce(),
                        contact.noTension() ? LAG_WITHOUT_TENSION : LAG,
                        spring.edgeWeight()));
    }

    @Override
    public double dampingRate(ContactSpec contact, double radius, double speed, double duration) {
        return 2 * contact.normal().dampingFactor() * dampingRatio(contact) * Math.PI / duration;
    }

    /** The fraction of critical damping that gives the restitution on a linear spring. */
    private double dampingRatio(ContactSpec contact) {
        if (!contact.noTension() || restitution == 1) {
            return withTension();
        }
        double log = StrictMath.log(Math.max(restitution, LEAST_WITHOUT_TENSION));
        return new BrentSolver(1e-14, 1e-14).solve(1000, ratio -> logWithoutTension(ratio) - log, 0, 100);
    }

    private double withTension() {
        double log = StrictMath.log(restitution);
        return -log / Math.sqrt(log * log + Math.PI * Math.PI);
    }

    /**
     * ln e for a collision that ends when the force reaches zero (Schwager and Pöschel, "Coefficient of restitution and
     * linear-dashpot model revisited"). It also holds under Hertz's law, which has the same phase portrait.
     */
    private static double logWithoutTension(double ratio) {
        if (ratio == 1) {
            return -2;
        }
        double angle = ratio < 1 ? StrictMath.acos(ratio) : FastMath.acosh(ratio);
        return -2 * ratio * angle / Math.sqrt(Math.abs((1 - ratio) * (1 + ratio)));
    }

    public record Kernel(double factor, double ratio, double least, double lag, double peak) implements Stage {
        @Override
        public void apply(ContactBlock block) {
            double[] d = block.data;
            double perStep = 1 / block.dt;
            double lagPerStiffness = lag * block.dt * factor * factor;
            for (int k = 0, n = block.size; k < n; k++) {
                double kn = d[NORMAL_STIFFNESS + k];
                double damping = Math.sqrt(kn * d[MASS + k]) * factor;
                // With more than this, a step that is too long would reverse the velocity.
                double most = d[MASS + k] * perStep;
                double cn = most < damping ? most * (1 - lag) : damping - kn * lagPerStiffness;
                double speed = d[NORMAL_SPEED + k];
                double size = Math.abs(speed);
                double depth = d[OVERLAP + k] * perStep;
                if (depth < 2 * size) {
                    double weighted = depth < size ? depth * peak : size * (2 * peak - 1) - depth * (peak - 1);
                    speed = speed < 0 ? -weighted : weighted;
                }
                double force = d[NORMAL_FORCE + k] - cn * speed;
                d[NORMAL_FORCE + k] = force < least ? least : force;
                d[TANGENTIAL_DAMPING + k] = damping * ratio;
            }
        }
    }
}
