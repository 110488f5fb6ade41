package dev.simoom.coupler.derived;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.simoom.core.geometry.Box;
import dev.simoom.core.geometry.Domain;
import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.mesh.FluidField;
import dev.simoom.core.mesh.FluidMesh;
import dev.simoom.core.mesh.RectilinearMesh;
import dev.simoom.coupler.checkpoint.Sections;
import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

class DerivedFieldsTest {
    private static final Box UNIT = new Box(Vec3.ZERO, new Vec3(1, 1, 1));
    private static final Domain CLOSED = new Domain(UNIT, false, false, false);
    private static final FluidMesh STRETCHED =
            new RectilinearMesh(new double[][] {{0, 0.1, 0.5, 1}, {0, 0.7, 1}, {0, 0.2, 0.25, 0.6, 1}}, CLOSED);
    private static final Set<FluidField> BOTH = Set.of(FluidField.VORTICITY, FluidField.ACCELERATION);

    private static double[] on(FluidMesh mesh, UnaryOperator<Vec3> field) {
        double[] values = new double[3 * mesh.cellCount()];
        Arrays.setAll(
                values,
                at -> field.apply(Vec3.of(axis -> mesh.centre(at / 3, axis))).get(at % 3));
        return values;
    }

    private static DerivedFields derive(FluidMesh mesh, Domain domain, UnaryOperator<Vec3> velocity) {
        DerivedFields derived = new DerivedFields(BOTH, mesh, domain);
        derived.update(on(mesh, velocity), 0);
        return derived;
    }

    @Test
    void aRigidRotationHasTwiceItsAngularVelocityAndTheCentripetalAcceleration() {
        Vec3 spin = new Vec3(1, -2, 3);
        Map<FluidField, double[]> fields =
                derive(STRETCHED, CLOSED, spin::cross).fields();
        assertThat(fields.get(FluidField.VORTICITY)).containsExactly(on(STRETCHED, x -> spin.times(2)), within(1e-12));
        assertThat(fields.get(FluidField.ACCELERATION))
                .containsExactly(on(STRETCHED, x -> spin.cross(spin.cross(x))), within(1e-12));
    }

    /** The mesh is two cells wide in x and one in y, as in a quasi-two-dimensional case. */
    @Test
    void aShearWaveAcrossPeriodicFacesHasTheVorticityOfCentralDifferences() {
        Domain periodic = new Domain(UNIT, true, false, true);
        FluidMesh mesh = RectilinearMesh.uniform(UNIT, new int[] {2, 1, 16}, periodic);
        double k = 2 * Math.PI;
        double discrete = Math.sin(k / 16) * 16;
        assertThat(derive(mesh, periodic, x -> new Vec3(Math.sin(k * x.z()), x.x(), 0))
                        .fields()
                        .get(FluidField.VORTICITY))
                .containsExactly(on(mesh, x -> new Vec3(0, discrete * Math.cos(k * x.z()), 0)), within(1e-12));
    }

    @Test
    void theAccelerationOfAnUnsteadyFlowSurvivesAResume() {
        DerivedFields derived = derive(STRETCHED, CLOSED, x -> new Vec3(1, 0, 0));
        double[] later = on(STRETCHED, x -> new Vec3(1, 0, 3));
        derived.update(later, 0.5);
        double[] expected = on(STRETCHED, x -> new Vec3(0, 0, 6));
        assertThat(derived.fields().get(FluidField.ACCELERATION)).containsExactly(expected, within(1e-12));

        Sections checkpoint = new Sections();
        derived.save(checkpoint);
        DerivedFields resumed = new DerivedFields(BOTH, STRETCHED, CLOSED);
        resumed.restore(checkpoint);
        resumed.update(later, 0);
        assertThat(resumed.fields().get(FluidField.ACCELERATION))
                .isEqualTo(derived.fields().get(FluidField.ACCELERATION));
    }
}
