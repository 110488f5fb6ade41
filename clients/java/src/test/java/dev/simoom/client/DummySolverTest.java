package dev.simoom.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.simoom.proto.link.Security;
import dev.simoom.proto.link.Transport;
import dev.simoom.proto.message.Message;
import dev.simoom.proto.message.Payload;
import dev.simoom.proto.v1.Envelope;
import dev.simoom.proto.v1.RestoreFluid;
import dev.simoom.proto.v1.SaveFluid;
import example.DummySolver;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class DummySolverTest {
    private static CompletableFuture<Void> solverFor(ScriptedCoupler coupler) {
        return CompletableFuture.runAsync(
                () -> new DummySolver().run(coupler.address()), task -> new Thread(task).start());
    }

    private static Message restore(ScriptedCoupler coupler, int epoch, Payload state) {
        coupler.link()
                .send(
                        Envelope.newBuilder()
                                .setEpoch(epoch)
                                .setRestoreFluid(
                                        RestoreFluid.newBuilder().setStep(1).setTime(0.1)),
                        state);
        return coupler.next();
    }

    @Test
    void takesTheImpulseInSmallerStepsAndRepeatsItselfAfterARollBackAndAResume() {
        Transport loopback = Transport.network(Security.none());
        Payload saved;
        double[] afterTwoSteps;
        try (ScriptedCoupler coupler = new ScriptedCoupler(loopback)) {
            var solver = solverFor(coupler);
            coupler.start();
            assertThat(coupler.next().payload().doubles("velocity")).containsOnly(0);
            coupler.step(0, 0, 2, 4, 6, 8, 10, 12);
            Message first = coupler.next();
            assertThat(first.payload().doubles("velocity"))
                    .containsExactly(new double[] {1, 2, 3, 4, 5, 6}, within(1e-14));
            assertThat(first.envelope().getFluidState().getMomentum(2)).isCloseTo(18, within(1e-13));

            coupler.link().send(Envelope.newBuilder().setSaveFluid(SaveFluid.getDefaultInstance()));
            saved = coupler.next().payload();
            coupler.step(0, 1, 1, 1, 1, 1, 1, 1);
            afterTwoSteps = coupler.next().payload().doubles("velocity");

            Message restored = restore(coupler, 1, saved);
            assertThat(restored.envelope().getEpoch()).isEqualTo(1);
            assertThat(restored.payload().doubles("velocity"))
                    .isEqualTo(first.payload().doubles("velocity"));
            coupler.finish();
            solver.join();
        }
        try (ScriptedCoupler coupler = new ScriptedCoupler(loopback)) {
            var solver = solverFor(coupler);
            coupler.start();
            coupler.next();
            restore(coupler, 5, saved);
            coupler.step(5, 1, 1, 1, 1, 1, 1, 1);
            Message again = coupler.next();
            assertThat(again.envelope().getEpoch()).isEqualTo(5);
            assertThat(again.payload().doubles("velocity")).isEqualTo(afterTwoSteps);
            coupler.finish();
            solver.join();
        }
    }
}
