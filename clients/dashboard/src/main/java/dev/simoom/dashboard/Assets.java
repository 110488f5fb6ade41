package dev.simoom.dashboard;

import io.netty.handler.codec.http.HttpResponseStatus;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** The page's static files, from the class path. They contain no run data, so they need no token. */
final class Assets {
    private static final String THREE = "/META-INF/resources/webjars/three/0.181.1/";
    private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/";
    private static final Map<String, String> FILES = Map.of(
            "/", "page/index.html",
            "/lib/three.module.min.js", THREE + "build/three.module.min.js",
            "/lib/three.core.min.js", THREE + "build/three.core.min.js",
            "/lib/OrbitControls.js", THREE + "examples/jsm/controls/OrbitControls.js",
            "/lib/uPlot.esm.js", UPLOT + "dist/uPlot.esm.js",
            "/lib/uPlot.min.css", UPLOT + "dist/uPlot.min.css");
    private static final Pattern OWN = Pattern.compile("/[a-z]+\\.(js|css|svg)");
    private static final Map<String, String> TYPES =
            Map.of("html", "text/html", "js", "text/javascript", "css", "text/css", "svg", "image/svg+xml");

    /** The page may load only from this server, run no inline script except its import map, and not be framed. */
    static final String POLICY = "default-src 'self'; script-src 'self' 'sha256-" + importMapHash()
            + "'; frame-ancestors 'none'; base-uri 'none'; form-action 'none'";

    private Assets() {}

    static Optional<Reply> find(String path) {
        String name = OWN.matcher(path).matches() ? "page" + path : FILES.get(path);
        if (name == null) {
            return Optional.empty();
        }
        try (InputStream in = Assets.class.getResourceAsStream(name)) {
            String type = TYPES.get(name.substring(name.lastIndexOf('.') + 1)) + "; charset=utf-8";
            return in == null
                    ? Optional.empty()
                    : Optional.of(new Reply(HttpResponseStatus.OK, type, in.readAllBytes()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String importMapHash() {
        String page = new String(find("/").orElseThrow().body(), StandardCharsets.UTF_8);
        String opening = "<script type=\"importmap\">";
        int start = page.indexOf(opening) + opening.length();
        // A browser normalises line endings before it hashes the script.
        String script = page.substring(start, page.indexOf("</script>", start)).replace("\r\n", "\n");
        try {
            return Base64.getEncoder()
                    .encodeToString(
                            MessageDigest.getInstance("SHA-256").digest(script.getBytes(StandardCharsets.UTF_8)));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every JDK has SHA-256", e);
        }
    }
}
