package dev.simoom.dem.contact;

import static dev.simoom.core.contact.ContactBlock.*;
import static dev.simoom.dem.contact.VectorStages.LANES;
import static jdk.incubator.vector.DoubleVector.fromArray;

import dev.simoom.core.contact.ContactBlock;
import dev.simoom.core.contact.Stage;
import dev.simoom.core.contact.laws.HertzNormal;
import dev.simoom.core.contact.laws.RestitutionDamping;
import dev.simoom.core.contact.laws.ViscoelasticDamping;
import jdk.incubator.vector.DoubleVector;

/** Vector twins of the normal and damping laws. */
final class VectorNormal {
    private VectorNormal() {}

    record Hertz(HertzNormal.Kernel law) implements Stage {
        @Override
        public void apply(ContactBlock block) {
            double[] d = block.data;
            for (int k = 0, n = block.size; k < n; k += LANES.length()) {
                DoubleVector overlap = fromArray(LANES, d, OVERLAP + k);
                DoubleVector a =
                        fromArray(LANES, d, EFFECTIVE_RADIUS + k).mul(overlap).sqrt();
                a.mul(4.0 / 3 * law.modulus()).mul(overlap).intoArray(d, NORMAL_FORCE + k);
                a.mul(2 * law.modulus()).intoArray(d, NORMAL_STIFFNESS + k);
                a.mul(8 * law.shearModulus()).intoArray(d, TANGENTIAL_STIFFNESS + k);
            }
        }
    }

    record Viscoelastic(ViscoelasticDamping.Kernel law) implements Stage {
        @Override
        public void apply(ContactBlock block) {
            double[] d = block.data;
            for (int k = 0, n = block.size; k < n; k += LANES.length()) {
                DoubleVector damping = fromArray(LANES, d, EFFECTIVE_RADIUS + k)
                        .mul(fromArray(LANES, d, OVERLAP + k))
                        .sqrt()
                        .mul(law.coefficient())
                        .mul(fromArray(LANES, d, MASS + k));
                DoubleVector force =
                        fromArray(LANES, d, NORMAL_FORCE + k).sub(damping.mul(fromArray(LANES, d, NORMAL_SPEED + k)));
                force.blend(law.least(), force.lt(law.least())).intoArray(d, NORMAL_FORCE + k);
                damping.mul(law.ratio()).intoArray(d, TANGENTIAL_DAMPING + k);
            }
        }
    }

    record Restitution(RestitutionDamping.Kernel law) implements Stage {
        @Override
        public void apply(ContactBlock block) {
            double[] d = block.data;
            double perStep = 1 / block.dt;
            double lagPerStiffness = law.lag() * block.dt * law.factor() * law.factor();
            double peak = law.peak();
            for (int k = 0, n = block.size; k < n; k += LANES.length()) {
                DoubleVector kn = fromArray(LANES, d, NORMAL_STIFFNESS + k);
                DoubleVector mass = fromArray(LANES, d, MASS + k);
                DoubleVector damping = kn.mul(mass).sqrt().mul(law.factor());
                DoubleVector most = mass.mul(perStep);
                DoubleVector cn = damping.sub(kn.mul(lagPerStiffness)).blend(most.mul(1 - law.lag()), most.lt(damping));
                DoubleVector speed = fromArray(LANES, d, NORMAL_SPEED + k);
                DoubleVector size = speed.abs();
                DoubleVector depth = fromArray(LANES, d, OVERLAP + k).mul(perStep);
                DoubleVector weighted =
                        size.mul(2 * peak - 1).sub(depth.mul(peak - 1)).blend(depth.mul(peak), depth.lt(size));
                speed = speed.blend(weighted.blend(weighted.neg(), speed.lt(0.0)), depth.lt(size.mul(2.0)));
                DoubleVector force = fromArray(LANES, d, NORMAL_FORCE + k).sub(cn.mul(speed));
                force.blend(law.least(), force.lt(law.least())).intoArray(d, NORMAL_FORCE + k);
                damping.mul(law.ratio()).intoArray(d, TANGENTIAL_DAMPING + k);
            }
        }
    }
}
