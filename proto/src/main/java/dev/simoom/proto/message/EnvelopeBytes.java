package dev.simoom.proto.message;

import com.google.protobuf.CodedInputStream;
import com.google.protobuf.UnsafeByteOperations;
import dev.simoom.proto.v1.Envelope;
import io.grpc.KnownLength;
import io.grpc.MethodDescriptor;
import java.io.IOException;
import java.io.InputStream;

/**
 * Parses envelopes from the network. Unlike gRPC's own parser, it lets the chunks share the received bytes, which saves
 * a copy. It also passes a malformed envelope on to the link, which can report the cause.
 */
public final class EnvelopeBytes implements MethodDescriptor.Marshaller<Envelope> {
    private static final Envelope MALFORMED = Envelope.newBuilder().build();

    private final MethodDescriptor.Marshaller<Envelope> standard;

    private EnvelopeBytes(MethodDescriptor.Marshaller<Envelope> standard) {
        this.standard = standard;
    }

    public static MethodDescriptor<Envelope, Envelope> method(Service service) {
        EnvelopeBytes bytes = new EnvelopeBytes(service.method().getRequestMarshaller());
        return service.method().toBuilder(bytes, bytes).build();
    }

    @SuppressWarnings("ReferenceEquality") // Compare by identity: a valid empty envelope equals the marker.
    static boolean isMalformed(Envelope envelope) {
        return envelope == MALFORMED;
    }

    @Override
    public InputStream stream(Envelope envelope) {
        return standard.stream(envelope);
    }

    @Override
    public Envelope parse(InputStream in) {
        try {
            CodedInputStream input =
                    UnsafeByteOperations.unsafeWrap(readAll(in)).newCodedInput();
            input.enableAliasing(true);
            return Envelope.parseFrom(input);
        } catch (IOException e) {
            return MALFORMED;
        }
    }

    private static byte[] readAll(InputStream in) throws IOException {
        if (!(in instanceof KnownLength)) {
            return in.readAllBytes();
        }
        byte[] bytes = new byte[in.available()];
        if (in.readNBytes(bytes, 0, bytes.length) != bytes.length) {
            throw new IOException("cut short");
        }
        return bytes;
    }
}
