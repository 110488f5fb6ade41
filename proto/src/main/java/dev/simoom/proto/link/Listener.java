package dev.simoom.proto.link;

import dev.simoom.proto.v1.Envelope;
import io.grpc.BindableService;
import io.grpc.MethodDescriptor;
import io.grpc.Server;
import io.grpc.ServerBuilder;
import io.grpc.ServerCall;
import io.grpc.ServerServiceDefinition;
import io.grpc.ServiceDescriptor;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** A running server that accepts links. */
public final class Listener implements AutoCloseable {
    private final Set<Link> links = ConcurrentHashMap.newKeySet();
    private final Server server;
    private final String address;

    Listener(
            ServerBuilder<?> builder,
            MethodDescriptor<Envelope, Envelope> method,
            @Nullable Object schema,
            Consumer<Link> accept,
            List<BindableService> others,
            IntFunction<String> addressOfPort)
            throws IOException {
        ServiceDescriptor service = ServiceDescriptor.newBuilder(method.getServiceName())
                .setSchemaDescriptor(schema)
                .addMethod(method)
                .build();
        others.forEach(builder::addService);
        server = builder.directExecutor()
                .addService(ServerServiceDefinition.builder(service)
                        .addMethod(method, (call, headers) -> admit(call, accept))
                        .build())
                .build()
                .start();
        address = addressOfPort.apply(server.getPort());
    }

    /** The address to connect to, with the port that was picked. */
    public String address() {
        return address;
    }

    /** Closes the links that are still open, and waits briefly for their messages to be delivered. */
    @Override
    public void close() {
        server.shutdown();
        links.forEach(Link::finish);
        try {
            if (!server.awaitTermination(2, TimeUnit.SECONDS)) {
                server.shutdownNow().awaitTermination(1, TimeUnit.SECONDS);
            }
        } catch (InterruptedException e) {
            server.shutdownNow();
            Thread.currentThread().interrupt();
        }
    }

    private AcceptedCall admit(ServerCall<Envelope, Envelope> call, Consumer<Link> accept) {
        AcceptedCall accepted = new AcceptedCall(call, links::remove);
        Link link = accepted.link();
        links.add(link);
        accepted.open();
        Thread thread = new Thread(() -> accept.accept(link), "simoom-accept");
        thread.setUncaughtExceptionHandler((t, fault) -> link.failed(fault));
        thread.setDaemon(true);
        thread.start();
        return accepted;
    }
}
