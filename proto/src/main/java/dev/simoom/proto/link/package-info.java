/**
 * Streams of messages, over gRPC within one JVM or across a network.
 *
 * <p>Internal. Only {@code Security},
 * {@code Transport.network} and {@code TransportSetupException} are public API, as part of the participant library.
 */
@NullMarked
package dev.simoom.proto.link;

import org.jspecify.annotations.NullMarked;
