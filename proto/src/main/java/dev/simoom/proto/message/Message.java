package dev.simoom.proto.message;

import dev.simoom.proto.v1.Envelope;

/** A received message: its envelope, without chunks, and the arrays that the chunks made up. */
public record Message(Envelope envelope, Payload payload) {}
