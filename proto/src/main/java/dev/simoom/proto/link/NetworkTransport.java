package dev.simoom.proto.link;

import dev.simoom.proto.message.EnvelopeBytes;
import dev.simoom.proto.message.Protocol;
import dev.simoom.proto.message.Service;
import dev.simoom.proto.v1.Envelope;
import io.grpc.BindableService;
import io.grpc.ManagedChannel;
import io.grpc.MethodDescriptor;
import io.grpc.Status;
import io.grpc.health.v1.HealthCheckResponse.ServingStatus;
import io.grpc.netty.NettyChannelBuilder;
import io.grpc.netty.NettyServerBuilder;
import io.grpc.protobuf.services.HealthStatusManager;
import io.grpc.protobuf.services.ProtoReflectionServiceV1;
import io.grpc.stub.MetadataUtils;
import io.netty.channel.AdaptiveRecvByteBufAllocator;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.RecvByteBufAllocator;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.channel.socket.nio.NioSocketChannel;
import io.netty.handler.ssl.SslClosedEngineException;
import io.netty.handler.ssl.SslHandshakeTimeoutException;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.io.IOException;
import java.net.ConnectException;
import java.net.DatagramSocket;
import java.net.InetSocketAddress;
import java.net.NoRouteToHostException;
import java.net.UnknownHostException;
import java.security.cert.CertificateException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** gRPC over TCP, on Netty. */
final class NetworkTransport extends Transport {
    private static final Logger LOG = LoggerFactory.getLogger(NetworkTransport.class);

    /** Fixed and large, so that a halo never waits for a window update. */
    private static final int WINDOW_BYTES = 16 << 20;

    /** Netty reads at most 64 kB at a time unless told otherwise, and a field is many times that. */
    private static final int LONGEST_READ_BYTES = 1 << 20;

    private final Security security;

    private NetworkTransport(Security security) {
        this.security = security;
    }

    static Transport create(Security security) {
        return new NetworkTransport(security);
    }

    /**
     * Started on first use, and shared by all links of the process. There are few, to leave the cores to the
     * simulation.
     */
    private static final class Threads {
        static final EventLoopGroup GROUP = new MultiThreadIoEventLoopGroup(
                Math.min(4, 1 + Runtime.getRuntime().availableProcessors() / 8),
                new DefaultThreadFactory("simoom-net", true),
                NioIoHandler.newFactory());
    }

    @Override
    public Listener listen(String address, Service service, Consumer<Link> accept, List<BindableService> others) {
        Address asked = Address.parse(LocalNetworks.withOwnHost(address));
        InetSocketAddress socket = resolve(asked);
        if (socket.getAddress().isLoopbackAddress() && !asked.host().matches("(?i).*localhost.*|[0-9.]+|\\[.*")) {
            LOG.warn(
                    "on this machine the name {} is the loopback address {}, which no other machine can reach. To serve"
                            + " others, name an interface or a subnet in its place. This machine has: {}.",
                    asked.host(),
                    socket.getAddress().getHostAddress(),
                    LocalNetworks.describe());
        }
        security.check(asked, socket.getAddress());
        MethodDescriptor<Envelope, Envelope> method = EnvelopeBytes.method(service);
        HealthStatusManager health = new HealthStatusManager();
        health.setStatus(method.getServiceName(), ServingStatus.SERVING);
        NettyServerBuilder builder = NettyServerBuilder.forAddress(socket, security.forListening())
                .channelType(NioServerSocketChannel.class)
                .bossEventLoopGroup(Threads.GROUP)
                .workerEventLoopGroup(Threads.GROUP)
                .flowControlWindow(WINDOW_BYTES)
                .withChildOption(ChannelOption.RECVBUF_ALLOCATOR, readBuffers())
                .maxInboundMessageSize(Protocol.MAX_ENVELOPE_BYTES)
                .maxConcurrentCallsPerConnection(16)
                .maxConnectionIdle(1, TimeUnit.MINUTES)
                .addService(health.getHealthService())
                .addService(ProtoReflectionServiceV1.newInstance());
        security.guard(builder);
        try {
            return new Listener(
                    builder,
                    method,
                    service.schema(),
                    accept,
                    others,
                    port -> new Address(asked.host(), port).toString());
        } catch (IOException e) {
            throw new TransportSetupException(
                    "Cannot listen on " + asked + " (" + DialledCall.reason(Status.fromThrowable(e))
                            + "). Give an address of this machine and a free port, or port 0 to have one picked.");
        }
    }

    @Override
    public ManagedChannel channel(String address) {
        Address asked = Address.parse(address);
        return channelTo(asked, resolve(asked))
                // Small, so that a slow reader misses messages instead of falling behind.
                .flowControlWindow(64 << 10)
                .maxInboundMessageSize(256 << 20)
                .intercept(MetadataUtils.newAttachHeadersInterceptor(security.headers()))
                .build();
    }

    @Override
    public String explain(Status status) {
        String advice = advice(status);
        return super.explain(status) + (advice == null ? "" : " " + advice);
    }

    @Override
    public String localHostToward(String address) {
        InetSocketAddress remote = resolve(Address.parse(address));
        // Connecting a datagram socket asks the routing table and sends nothing.
        try (DatagramSocket probe = new DatagramSocket()) {
            probe.connect(remote);
            return Address.hostOf(probe.getLocalAddress());
        } catch (IOException e) {
            throw new TransportSetupException("This machine has no route to " + address + " (" + e.getMessage()
                    + "). Check the address and the network.");
        }
    }

    @Override
    Link attempt(String address, Service service, Duration timeout) throws NotUp {
        Address asked = Address.parse(address);
        InetSocketAddress socket;
        try {
            socket = asked.resolve();
        } catch (UnknownHostException e) {
            // A container's host name resolves only once it is running, so try again.
            throw new NotUp("the host '" + asked.host() + "' is not known here");
        }
        NettyChannelBuilder builder = channelTo(asked, socket)
                .directExecutor()
                .disableRetry()
                .withOption(ChannelOption.RECVBUF_ALLOCATOR, readBuffers())
                .flowControlWindow(WINDOW_BYTES)
                .maxInboundMessageSize(Protocol.MAX_ENVELOPE_BYTES);
        DialledCall call = new DialledCall(builder.build(), EnvelopeBytes.method(service), service.at(address));
        Status status = call.open(security.headers(), timeout);
        if (status.isOk()) {
            return call.link();
        }
        String reason = DialledCall.reason(status);
        String advice = advice(status);
        if (advice != null) {
            throw new TransportSetupException(
                    "Cannot connect to " + service.at(address) + ": " + reason + ". " + advice);
        }
        boolean hungUp =
                !(status.getCause() instanceof ConnectException || status.getCause() instanceof NoRouteToHostException)
                        && !reason.equals(DialledCall.NO_ANSWER);
        throw new NotUp(
                !hungUp
                        ? reason
                        : "it hung up; if it uses "
                                + (security.usesTls()
                                        ? "--mutual-tls, give --tls-cert and --tls-key that it trusts"
                                        : "TLS, give --tls-ca, or --tls-cert and --tls-key"));
    }

    private static RecvByteBufAllocator readBuffers() {
        return new AdaptiveRecvByteBufAllocator(64, 2048, LONGEST_READ_BYTES);
    }

    private NettyChannelBuilder channelTo(Address asked, InetSocketAddress socket) {
        security.check(asked, socket.getAddress());
        return NettyChannelBuilder.forAddress(socket, security.forDialling())
                .overrideAuthority(asked.toString())
                .channelType(NioSocketChannel.class)
                .eventLoopGroup(Threads.GROUP);
    }

    /** Advice for the user on how to fix this failure; null if trying again may help. */
    private static @Nullable String advice(Status status) {
        for (Throwable cause = status.getCause(); cause != null; cause = cause.getCause()) {
            if (cause instanceof CertificateException) {
                return "Its certificate must be in --tls-ca, or be signed by one there and name the host dialled.";
            }
        }
        if (status.getCause() instanceof SSLException
                && !(status.getCause() instanceof SslHandshakeTimeoutException)
                && !(status.getCause() instanceof SslClosedEngineException)) {
            return "Both sides must use TLS or neither, and with --mutual-tls this side needs a --tls-cert that the other trusts.";
        }
        return switch (status.getCode()) {
            case UNAUTHENTICATED, PERMISSION_DENIED -> "Give the run's token with --token-file or SIMOOM_TOKEN.";
            case UNIMPLEMENTED -> "Another service listens there; check the port.";
            default -> null;
        };
    }

    static InetSocketAddress resolve(Address address) {
        try {
            return address.resolve();
        } catch (UnknownHostException e) {
            throw address.unknownHost();
        }
    }
}
