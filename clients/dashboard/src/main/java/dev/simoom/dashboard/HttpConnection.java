package dev.simoom.dashboard;

import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.handler.codec.http.DefaultFullHttpResponse;
import io.netty.handler.codec.http.DefaultHttpRequest;
import io.netty.handler.codec.http.FullHttpRequest;
import io.netty.handler.codec.http.FullHttpResponse;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.HttpVersion;
import io.netty.handler.timeout.IdleStateEvent;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One connection. It handles one request at a time, so a client that does not read ties up at most one reply. */
@SuppressWarnings("FutureReturnValueIgnored") // A failed write or close needs no handling.
final class HttpConnection extends SimpleChannelInboundHandler<FullHttpRequest> {
    private static final Logger LOG = LoggerFactory.getLogger(HttpConnection.class);

    private final Routes routes;
    private boolean busy;

    HttpConnection(Routes routes) {
        this.routes = routes;
    }

    @Override
    protected void channelRead0(ChannelHandlerContext context, FullHttpRequest request) {
        if (busy || request.decoderResult().isFailure()) {
            context.close();
            return;
        }
        busy = true;
        routes.answer(new DefaultHttpRequest(
                        request.protocolVersion(), request.method(), request.uri(), request.headers()))
                .exceptionally(fault -> {
                    LOG.error("Internal fault in the dashboard", fault);
                    return Reply.text(HttpResponseStatus.INTERNAL_SERVER_ERROR, "Internal error; the log has more.");
                })
                .thenAcceptAsync(
                        reply -> context.writeAndFlush(response(reply)).addListener(written -> busy = false),
                        context.executor());
    }

    @Override
    public void userEventTriggered(ChannelHandlerContext context, Object event) {
        if (event instanceof IdleStateEvent) {
            context.close();
        }
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
        LOG.debug("Dropped a connection to the dashboard", cause);
        context.close();
    }

    private static FullHttpResponse response(Reply reply) {
        FullHttpResponse response =
                new DefaultFullHttpResponse(HttpVersion.HTTP_1_1, reply.status(), Unpooled.wrappedBuffer(reply.body()));
        response.headers()
                .set(HttpHeaderNames.CONTENT_TYPE, reply.type())
                .setInt(HttpHeaderNames.CONTENT_LENGTH, reply.body().length)
                .set(HttpHeaderNames.CACHE_CONTROL, "no-store")
                .set(HttpHeaderNames.CONTENT_SECURITY_POLICY, Assets.POLICY)
                .set("x-content-type-options", "nosniff");
        if (reply.status().equals(HttpResponseStatus.UNAUTHORIZED)) {
            response.headers().set(HttpHeaderNames.WWW_AUTHENTICATE, "Bearer");
        }
        return response;
    }
}
