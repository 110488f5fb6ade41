package dev.simoom.proto.message;

import dev.simoom.proto.link.Link;
import dev.simoom.proto.v1.CouplerGrpc;
import dev.simoom.proto.v1.DemPeerGrpc;
import dev.simoom.proto.v1.Envelope;
import io.grpc.MethodDescriptor;
import org.jspecify.annotations.Nullable;

/** The gRPC services that carry a {@link Link}. */
public enum Service {
    COUPLER,
    DEM_PEER;

    public MethodDescriptor<Envelope, Envelope> method() {
        return this == COUPLER ? CouplerGrpc.getJoinMethod() : DemPeerGrpc.getExchangeMethod();
    }

    /** What the reflection service describes. */
    public @Nullable Object schema() {
        return (this == COUPLER ? CouplerGrpc.getServiceDescriptor() : DemPeerGrpc.getServiceDescriptor())
                .getSchemaDescriptor();
    }

    /** Describes this service at an address, for messages to the user. */
    public String at(String address) {
        return (this == COUPLER ? "the coupler at " : "the worker at ") + address;
    }
}
