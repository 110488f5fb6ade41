package dev.simoom.dashboard;

import dev.simoom.proto.link.TransportSetupException;
import dev.simoom.proto.link.WebPort;
import dev.simoom.proto.watch.RunView;
import io.netty.bootstrap.ServerBootstrap;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.SocketChannel;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.handler.codec.http.HttpObjectAggregator;
import io.netty.handler.codec.http.HttpServerCodec;
import io.netty.handler.codec.http.HttpServerKeepAliveHandler;
import io.netty.handler.ssl.SslHandler;
import io.netty.handler.timeout.IdleStateHandler;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;

/** Serves a run's page and its metrics, on threads that the run does not use. */
public final class Dashboard implements AutoCloseable {
    private static final int MAX_CONNECTIONS = 512;
    private static final int IDLE_SECONDS = 120;
    /** How long to keep serving after the run, so that an open page can poll once more and show the outcome. */
    private static final Duration LAST_POLL_TIME = Duration.ofMillis(1500);

    private final AtomicInteger connections = new AtomicInteger();
    private final EventLoopGroup network;
    private final Routes routes;
    private final String url;

    /** @throws TransportSetupException if the port cannot be used */
    public static Dashboard open(RunView run, WebPort port) {
        return new Dashboard(run, port);
    }

    private Dashboard(RunView run, WebPort port) {
        ThreadFactory threads = new DefaultThreadFactory("simoom-dashboard", true);
        network = new MultiThreadIoEventLoopGroup(1, threads, NioIoHandler.newFactory());
        routes = new Routes(
                run, port, new ThreadPoolExecutor(0, 1, 10, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), threads));
        ChannelFuture bound = new ServerBootstrap()
                .group(network)
                .channel(NioServerSocketChannel.class)
                .childHandler(new ChannelInitializer<SocketChannel>() {
                    @Override
                    protected void initChannel(SocketChannel channel) {
                        admit(channel, port);
                    }
                })
                .bind(port.socket())
                .awaitUninterruptibly();
        if (!bound.isSuccess()) {
            shutDown();
            throw new TransportSetupException("Cannot serve the dashboard on " + port.host() + ":"
                    + port.socket().getPort() + " (" + bound.cause().getMessage()
                    + "). Give --dashboard a free port, or 0 to have one picked.");
        }
        url = port.scheme() + "://" + (port.socket().getAddress().isAnyLocalAddress() ? "localhost" : port.host()) + ":"
                + ((InetSocketAddress) bound.channel().localAddress()).getPort() + "/";
    }

    public String url() {
        return url;
    }

    @Override
    public void close() {
        if (routes.isWatched()) {
            try {
                Thread.sleep(LAST_POLL_TIME.toMillis());
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        }
        shutDown();
    }

    @SuppressWarnings("FutureReturnValueIgnored") // A failed close needs no handling.
    private void admit(SocketChannel channel, WebPort port) {
        channel.closeFuture().addListener(closed -> connections.decrementAndGet());
        if (connections.incrementAndGet() > MAX_CONNECTIONS) {
            channel.close();
            return;
        }
        port.newEngine().ifPresent(engine -> channel.pipeline().addLast(new SslHandler(engine)));
        channel.pipeline()
                .addLast(
                        new IdleStateHandler(0, 0, IDLE_SECONDS),
                        new HttpServerCodec(),
                        new HttpServerKeepAliveHandler(),
                        new HttpObjectAggregator(1024),
                        new HttpConnection(routes));
    }

    private void shutDown() {
        network.shutdownGracefully(0, 1, TimeUnit.SECONDS).awaitUninterruptibly(2, TimeUnit.SECONDS);
        routes.close();
    }
}
