package dev.simoom.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.simoom.proto.link.Transport;
import dev.simoom.proto.message.Payload;
import dev.simoom.proto.v1.Envelope;
import dev.simoom.proto.v1.Failure;
import dev.simoom.proto.v1.SaveFluid;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

@Timeout(60)
class ParticipantTest {
    private static final Mesh MESH = Mesh.cartesian(new double[3], new double[] {1, 1, 1}, 1, 2, 2);

    private final ScriptedCoupler coupler = new ScriptedCoupler(Transport.inProcess());
    private final Participant participant = Participant.connect(Transport.inProcess(), coupler.address(), "test");

    @BeforeEach
    void describeTheGrid() {
        participant.setMesh(MESH);
        coupler.start();
    }

    @AfterEach
    void stop() {
        participant.close();
        coupler.close();
    }

    private void writeFields() {
        participant.write(Field.VELOCITY, new double[12]);
        participant.write(Field.PRESSURE, new double[4]);
        participant.writeMomentum(1, 2, 3);
    }

    private void startAStep() {
        writeFields();
        coupler.step(3, 7, new double[12]);
        participant.initialize();
        coupler.next();
    }

    @Test
    void tenSmallerStepsMakeOneCouplingStepDespiteRoundOff() {
        assertThat(participant.getCaseText()).isEqualTo("format: 1");
        startAStep();
        coupler.finish();
        int steps = 0;
        for (; participant.isCouplingOngoing(); steps++) {
            assertThat(participant.getTime()).isCloseTo(0.7 + 0.01 * steps, within(1e-15));
            writeFields();
            participant.addBoundaryImpulse(1, 0, -2);
            participant.advance(0.01);
        }
        assertThat(steps).isEqualTo(10);
        assertThat(participant.getStep()).isEqualTo(8);
        Envelope reply = coupler.next().envelope();
        assertThat(reply.getEpoch()).isEqualTo(3);
        assertThat(reply.getFluidState().getMomentumList()).containsExactly(1.0, 2.0, 3.0);
        assertThat(reply.getFluidState().getBoundaryImpulseList()).containsExactly(10.0, 0.0, -20.0);
    }

    private static Arguments mistake(boolean duringAStep, String message, Consumer<Participant> call) {
        return arguments(message, duringAStep, call);
    }

    static Stream<Arguments> mistakes() {
        return Stream.of(
                mistake(
                        false,
                        "velocity has 4 values, but 4 cells need 12",
                        p -> p.write(Field.VELOCITY, new double[4])),
                mistake(
                        true,
                        "pressure is NaN in cell (0, 0, 1)",
                        p -> p.write(Field.PRESSURE, new double[] {0, 0, Double.NaN, 0})),
                mistake(true, "momentum is (0.0, Infinity, 0.0)", p -> p.writeMomentum(0, Double.POSITIVE_INFINITY, 0)),
                mistake(
                        false,
                        "velocity and pressure and momentum must be written before initialize",
                        Participant::initialize),
                mistake(false, "force was read before initialize", p -> p.read(Source.FORCE, new double[12])),
                mistake(false, "advance was called before initialize", p -> p.advance(0.1)),
                mistake(false, "setMesh must be called once", p -> p.setMesh(MESH)),
                mistake(true, "diameter is not part of cells exchange", p -> p.read(Source.DIAMETER, new double[4])),
                mistake(true, "found was written outside the sampler", p -> p.write(Field.FOUND, new double[4])),
                mistake(true, "the mesh has no faces", p -> p.writeBoundary(Field.PRESSURE, new double[0])),
                mistake(true, "enthalpy is NaN", p -> p.writeEnthalpy(Double.NaN)),
                mistake(
                        false,
                        "needs Capability.CHECKPOINTS",
                        p -> p.setCheckpointHooks(() -> new byte[0], state -> {})),
                mistake(true, "impulse has 3 values", p -> p.read(Source.IMPULSE, new double[3])),
                mistake(true, "at most getMaxTimeStepSize (0.1 s), not 0.2", p -> p.advance(0.2)),
                mistake(true, "not NaN", p -> p.advance(Double.NaN)),
                mistake(true, "must be written before the advance that ends", p -> p.advance(0.1)),
                mistake(true, "initialize must be called once", Participant::initialize));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("mistakes")
    void aMistakeIsNamedToBothSidesAndClosesTheParticipant(
            String message, boolean duringAStep, Consumer<Participant> call) {
        if (duringAStep) {
            startAStep();
        }
        assertThatThrownBy(() -> call.accept(participant)).hasMessageContaining(message);
        assertThat(coupler.next().envelope().getFailure().getMessage()).contains(message);
        assertThatThrownBy(coupler::next).hasMessageEndingWith("closed the connection");
        assertThat(participant.isCouplingOngoing()).isFalse();
    }

    @Test
    void theSolversOwnFailureCarriesItsKindAndTheEpoch() {
        startAStep();
        participant.reportUnstable("Courant number 40");
        Envelope report = coupler.next().envelope();
        assertThat(report.getEpoch()).isEqualTo(3);
        assertThat(report.getFailure().getKind()).isEqualTo(Failure.Kind.KIND_UNSTABLE);
    }

    @Test
    void badInputCanBeReportedBeforeInitialize() {
        participant.reportBadInput("no turbulence here");
        assertThat(coupler.next().envelope().getFailure().getKind()).isEqualTo(Failure.Kind.KIND_BAD_INPUT);
    }

    @Test
    void theRunsFailureReachesASolverThatWasBusyWhenTheCouplerLeft() {
        startAStep();
        coupler.link()
                .send(Envelope.newBuilder().setFailure(Failure.newBuilder().setMessage("particle 4 overlaps")));
        coupler.link().close();
        writeFields();
        assertThatThrownBy(() -> participant.advance(0.1))
                .isInstanceOf(CouplingException.class)
                .hasMessage("the run failed: particle 4 overlaps");
    }

    @Test
    void aLostCouplerEndsTheWait() {
        coupler.link().abort("the run has a fluid solver already");
        writeFields();
        assertThatThrownBy(participant::initialize)
                .isInstanceOf(CouplingException.class)
                .hasMessageContaining("already");
    }

    @Test
    void aSourceOfTheWrongLengthIsNamed() {
        writeFields();
        coupler.step(0, 0, new double[30]);
        participant.initialize();
        assertThatThrownBy(() -> participant.read(Source.IMPULSE, new double[12]))
                .hasMessageContaining("'impulse' has 30 values, but 12 were expected");
    }

    @Test
    void aSolverWithoutCheckpointsRefusesToSave() {
        writeFields();
        coupler.link().send(Envelope.newBuilder().setSaveFluid(SaveFluid.getDefaultInstance()), new Payload());
        assertThatThrownBy(participant::initialize).hasMessageContaining("has not declared checkpoints");
    }

    @Test
    void leavingEarlyTellsTheCoupler() {
        startAStep();
        participant.close();
        assertThatThrownBy(coupler::next).hasMessageEndingWith("left before the run had ended");
    }
}
