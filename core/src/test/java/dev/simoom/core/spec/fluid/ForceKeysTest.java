package dev.simoom.core.spec.fluid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.simoom.core.forces.FluidForce;
import dev.simoom.core.forces.ImmersedParticle;
import dev.simoom.core.geometry.Box;
import dev.simoom.core.geometry.Domain;
import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.input.Document;
import dev.simoom.core.input.InputException;
import dev.simoom.core.keys.Choice;
import dev.simoom.core.keys.Key;
import dev.simoom.core.mesh.FluidField;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What follows from one row of the table of forces. The row here is a torque that needs whichever field its key names. */
class ForceKeysTest {
    private record Needs(FluidField field) implements FluidForce.Torque {
        @Override
        public Set<FluidField> fields() {
            return Set.of(field);
        }

        @Override
        public Vec3 torque(ImmersedParticle particle) {
            return Vec3.ZERO;
        }

        @Override
        public double spinResistance(ImmersedParticle particle) {
            return 0;
        }
    }

    private static final FluidSpecReader READER = new FluidSpecReader(
            List.of(Key.of("twist", Choice.of(FluidField.class).<FluidForce>map(Needs::new), "A test.")
                    .optional("None")));

    private static FluidSpec read(String keys) {
        Domain domain = new Domain(new Box(Vec3.ZERO, new Vec3(1, 1, 1)), false, false, false);
        return READER.read(
                Document.parse("{density: 1, viscosity: 1, " + keys + "}").root(), domain);
    }

    @Test
    void aForceThatIsLeftOutCostsNothing() {
        FluidSpec fluid = read("solver: external, formulation: volume-averaged");
        assertThat(fluid.forces().all()).hasSize(3);
        assertThat(fluid.forces().particleRows()).isZero();
        assertThat(fluid.solverFields())
                .containsExactly(FluidField.VELOCITY, FluidField.PRESSURE, FluidField.PRESSURE_GRADIENT);
    }

    @Test
    void aSolversFieldIsAskedForAndSentToTheWorkers() {
        FluidSpec fluid = read("solver: external, twist: k");
        assertThat(fluid.forces().all()).endsWith(new Needs(FluidField.K));
        assertThat(fluid.solverFields()).contains(FluidField.K);
        assertThat(fluid.sampledFields()).contains(FluidField.K);
    }

    @Test
    void aDerivedFieldIsSentToTheWorkersButNotAskedOfTheSolver() {
        FluidSpec fluid = read("solver: external, twist: vorticity");
        assertThat(fluid.solverFields()).containsExactly(FluidField.VELOCITY, FluidField.PRESSURE);
        assertThat(fluid.sampledFields()).contains(FluidField.VORTICITY);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            solver: external, twist: temperature | needs fluid.temperature
            solver: external, twist: pressure-gradient | needs formulation: volume-averaged
            solver: uniform, twist: pressure | needs a solver with exchange: cells
            cells: [1, 1, 1], twist: epsilon | needs turbulence: k-epsilon
            solver: external, exchange: points, twist: vorticity | needs exchange: cells
            solver: external, exchange: points, twist: velocity | needs exchange: cells
            """)
    void aCaseThatCannotServeTheForceIsRefusedAtItsKey(String keys, String advice) {
        assertThatThrownBy(() -> read(keys))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("twist", advice);
    }
}
