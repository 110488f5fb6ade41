package dev.simoom.proto.link;

import dev.simoom.proto.message.Service;
import io.grpc.BindableService;
import io.grpc.ManagedChannel;
import io.grpc.Metadata;
import io.grpc.Status;
import io.grpc.inprocess.InProcessChannelBuilder;
import io.grpc.inprocess.InProcessServerBuilder;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;

/**
 * gRPC's in-process transport. Nothing here may refer to a Netty class: loading Netty would slow every small run's
 * start.
 */
final class InProcessTransport extends Transport {
    private static final String HOST = "in-process";
    private static final AtomicInteger SERIAL = new AtomicInteger();

    static Transport create() {
        return new InProcessTransport();
    }

    @Override
    public Listener listen(String address, Service service, Consumer<Link> accept, List<BindableService> others) {
        String name = HOST + ":" + SERIAL.incrementAndGet();
        try {
            return new Listener(
                    InProcessServerBuilder.forName(name),
                    service.method(),
                    service.schema(),
                    accept,
                    others,
                    port -> name);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public ManagedChannel channel(String address) {
        return InProcessChannelBuilder.forName(address).build();
    }

    @Override
    public String localHostToward(String address) {
        return HOST;
    }

    @Override
    Link attempt(String address, Service service, Duration timeout) throws NotUp {
        ManagedChannel channel = InProcessChannelBuilder.forName(address)
                .directExecutor()
                .disableRetry()
                .build();
        DialledCall call = new DialledCall(channel, service.method(), service.at(address));
        Status status = call.open(new Metadata(), timeout);
        if (!status.isOk()) {
            throw new NotUp(status);
        }
        return call.link();
    }
}
