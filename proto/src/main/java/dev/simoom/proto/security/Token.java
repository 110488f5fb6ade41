package dev.simoom.proto.security;

import io.grpc.Metadata;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A shared secret, sent as {@code authorization: Bearer TOKEN}. It is not a record, so that toString cannot print it.
 */
public final class Token {
    private static final Metadata.Key<String> HEADER =
            Metadata.Key.of("authorization", Metadata.ASCII_STRING_MARSHALLER);
    private static final Pattern FORM = Pattern.compile("[!-~]{16,1024}");

    private final String header;

    public Token(String text, String source) {
        if (!FORM.matcher(text.strip()).matches()) {
            throw new CredentialException(source + " must hold one token of 16 to 1024 ASCII characters, without"
                    + " spaces. Make one with: openssl rand -hex 32");
        }
        header = "Bearer " + text.strip();
    }

    public static boolean isOffered(Metadata headers) {
        return headers.containsKey(HEADER);
    }

    public void addTo(Metadata headers) {
        headers.put(HEADER, header);
    }

    public boolean isIn(Metadata headers) {
        return isIn(headers.get(HEADER));
    }

    /** Compares digests in constant time, so that the time taken tells neither the token's content nor its length. */
    public boolean isIn(@Nullable String offered) {
        return offered != null && MessageDigest.isEqual(digest(offered), digest(header));
    }

    public boolean isSameAs(Token other) {
        return header.equals(other.header);
    }

    private static byte[] digest(String text) {
        try {
            return MessageDigest.getInstance("SHA-256").digest(text.getBytes(StandardCharsets.UTF_8));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }
}
