package dev.simoom.dashboard;

import io.netty.handler.codec.http.HttpResponseStatus;
import java.nio.charset.StandardCharsets;

/** The answer to a request. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Reply(HttpResponseStatus status, String type, byte[] body) {
    static Reply json(String json) {
        return new Reply(HttpResponseStatus.OK, "application/json", json.getBytes(StandardCharsets.UTF_8));
    }

    static Reply text(HttpResponseStatus status, String text) {
        return new Reply(status, "text/plain; charset=utf-8", text.getBytes(StandardCharsets.UTF_8));
    }
}
