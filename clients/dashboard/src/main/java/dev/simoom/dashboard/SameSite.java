package dev.simoom.dashboard;

import dev.simoom.proto.link.WebPort;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpHeaders;
import io.netty.handler.codec.http.HttpMethod;
import io.netty.handler.codec.http.HttpRequest;
import io.netty.util.NetUtil;
import java.util.Optional;

/** Stops other web sites from using a visitor's browser to read or control a run. */
final class SameSite {
    private SameSite() {}

    /** Why a request is refused, if it is. Any port is accepted in Host, since a tunnel changes it. */
    static Optional<String> refusalReason(HttpRequest request, WebPort port) {
        HttpHeaders headers = request.headers();
        String host = headers.get(HttpHeaderNames.HOST, "");
        String name = host.replaceFirst(":[0-9]+$", "");
        // Against DNS rebinding: another site can point its own name at this server. It cannot do that with an IP
        // address, and it cannot learn the token.
        boolean known = name.equalsIgnoreCase("localhost")
                || name.equalsIgnoreCase(port.host())
                || NetUtil.isValidIpV4Address(name)
                || NetUtil.isValidIpV6Address(name)
                || (port.needsToken() && !port.socket().getAddress().isLoopbackAddress());
        if (!known) {
            return Optional.of("The Host header names another site. Use localhost, an IP address, or the host given to"
                    + " --dashboard.");
        }
        String origin = headers.get(HttpHeaderNames.ORIGIN);
        boolean reading = request.method().equals(HttpMethod.GET);
        if (origin == null ? !reading : !origin.equalsIgnoreCase(port.scheme() + "://" + host)) {
            return Optional.of("The Origin header must name the dashboard itself. Scripts can use 'simoom pause' and"
                    + " the related commands.");
        }
        // An image or script tag sends no Origin, so check the fetch metadata. Following a link to the page is allowed.
        boolean embedded = headers.get("sec-fetch-site", "").endsWith("-site")
                && !headers.get("sec-fetch-mode", "").equals("navigate");
        return embedded ? Optional.of("Another site may not embed the dashboard.") : Optional.empty();
    }
}
