package dev.simoom.dem.contact;

import dev.simoom.core.contact.Stage;
import dev.simoom.core.contact.laws.Epsd2Rolling;
import dev.simoom.core.contact.laws.HertzNormal;
import dev.simoom.core.contact.laws.MindlinForceTangential;
import dev.simoom.core.contact.laws.MindlinTangential;
import dev.simoom.core.contact.laws.RestitutionDamping;
import dev.simoom.core.contact.laws.SdsRolling;
import dev.simoom.core.contact.laws.TurnIntoPlane;
import dev.simoom.core.contact.laws.ViscoelasticDamping;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * Finds a stage's twin in the Vector API. A twin does the same operations in the same order, so its results are
 * bit-for-bit identical. A stage needs no twin: those without one run as they are.
 *
 * <p>The twins share no helper methods: a vector that crosses a call that is not inlined has to be allocated.
 */
final class VectorStages {
    static final VectorSpecies<Double> LANES = DoubleVector.SPECIES_PREFERRED;

    private VectorStages() {}

    static int lanes() {
        return LANES.length();
    }

    /** The stage itself if it has no twin. */
    static Stage twinOf(Stage stage) {
        if (stage instanceof PairGeometry periods) {
            return new VectorMotion.Geometry(periods);
        } else if (stage instanceof Quantise scales) {
            return new VectorMotion.Round(scales);
        } else if (stage instanceof Kinematics) {
            return new VectorMotion.Split();
        } else if (stage instanceof Resultant sum) {
            return new VectorMotion.Sum(sum.rolls() ? 1 : 0);
        } else if (stage instanceof HertzNormal.Kernel law) {
            return new VectorNormal.Hertz(law);
        } else if (stage instanceof ViscoelasticDamping.Kernel law) {
            return new VectorNormal.Viscoelastic(law);
        } else if (stage instanceof RestitutionDamping.Kernel law) {
            return new VectorNormal.Restitution(law);
        } else if (stage instanceof MindlinTangential.Kernel law) {
            return new VectorFriction.Mindlin(law);
        } else if (stage instanceof TurnIntoPlane law) {
            return new VectorFriction.Turn(law);
        } else if (stage instanceof MindlinForceTangential.Kernel law) {
            return new VectorFriction.MindlinForce(law);
        } else if (stage instanceof SdsRolling.Kernel law) {
            return new VectorFriction.Sds(law);
        } else if (stage instanceof Epsd2Rolling.Kernel law) {
            return new VectorFriction.Epsd2(law);
        }
        return stage;
    }
}
