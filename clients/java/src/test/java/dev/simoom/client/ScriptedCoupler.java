package dev.simoom.client;

import static org.assertj.core.api.Assertions.assertThat;

import dev.simoom.proto.link.Link;
import dev.simoom.proto.link.Listener;
import dev.simoom.proto.link.Transport;
import dev.simoom.proto.message.Message;
import dev.simoom.proto.message.Payload;
import dev.simoom.proto.message.Protocol;
import dev.simoom.proto.message.Service;
import dev.simoom.proto.v1.Envelope;
import dev.simoom.proto.v1.Finish;
import dev.simoom.proto.v1.FluidSetup;
import dev.simoom.proto.v1.FluidStart;
import dev.simoom.proto.v1.FluidStep;
import dev.simoom.proto.v1.Welcome;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** Welcomes one solver, and then does what the test says. Commands may be queued before the solver waits for them. */
final class ScriptedCoupler implements AutoCloseable {
    private final CompletableFuture<Link> joined = new CompletableFuture<>();
    private final Listener listener;

    ScriptedCoupler(Transport transport) {
        this(transport, List.of(0.0, 0.0, 0.0, 1.0, 1.0, 1.0));
    }

    ScriptedCoupler(Transport transport, List<Double> domain) {
        listener = transport.listen("127.0.0.1:0", Service.COUPLER, link -> {
            link.receive();
            link.send(Envelope.newBuilder()
                    .setWelcome(Welcome.newBuilder()
                            .setProtocolVersion(Protocol.VERSION)
                            .setCaseText("format: 1")
                            .setFluid(FluidSetup.newBuilder()
                                    .addAllFields(List.of("velocity", "pressure"))
                                    .setDensity(4)
                                    .addAllVelocity(List.of(0.0, 0.0, 0.0))
                                    .addAllDomain(domain))));
            joined.complete(link);
        });
    }

    String address() {
        return listener.address();
    }

    Link link() {
        return joined.join();
    }

    Message next() {
        return link().receive();
    }

    /** Accepts the mesh. */
    void start() {
        assertThat(next().envelope().hasMeshPart()).isTrue();
        link().send(Envelope.newBuilder().setFluidStart(FluidStart.getDefaultInstance()));
    }

    /** Commands a step of 0.1 s. */
    void step(int epoch, int step, double... impulse) {
        link().send(
                        Envelope.newBuilder()
                                .setEpoch(epoch)
                                .setFluidStep(FluidStep.newBuilder()
                                        .setStep(step)
                                        .setTime(step / 10.0)
                                        .setDuration(0.1)),
                        new Payload().putDoubles("impulse", impulse));
    }

    void finish() {
        link().send(Envelope.newBuilder().setFinish(Finish.getDefaultInstance()));
    }

    @Override
    public void close() {
        listener.close();
    }
}
