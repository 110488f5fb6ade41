package dev.simoom.client;

import dev.simoom.proto.link.Link;
import dev.simoom.proto.link.LinkLostException;
import dev.simoom.proto.message.Message;
import dev.simoom.proto.message.Payload;
import dev.simoom.proto.message.ProtocolException;
import dev.simoom.proto.v1.Envelope;
import dev.simoom.proto.v1.Failure;
import java.util.function.IntFunction;

/** The stream to the coupler. It repeats the epoch of the last command, and ends at the first mistake. */
final class Connection {
    private final Link link;
    private int epoch;
    private boolean ended;

    Connection(Link link) {
        this.link = link;
    }

    boolean hasEnded() {
        return ended;
    }

    void send(Envelope.Builder envelope, Payload arrays) {
        try {
            link.send(envelope.setEpoch(epoch), arrays);
        } catch (LinkLostException e) {
            // The coupler may have said Finish or Failure and left while the solver worked. The next receive tells.
        }
    }

    /** The next command. After Finish, the connection has ended. */
    Message receive() {
        Message message;
        try {
            message = link.receive();
        } catch (LinkLostException e) {
            end();
            throw new CouplingException(String.valueOf(e.getMessage()));
        }
        Envelope command = message.envelope();
        epoch = command.getEpoch();
        if (command.hasFinish() || command.hasFailure()) {
            end();
        }
        if (command.hasFailure()) {
            throw new CouplingException(
                    "the run failed: " + command.getFailure().getMessage());
        }
        return message;
    }

    void require(boolean rule, String message) {
        if (!rule) {
            fail(Failure.Kind.KIND_INTERNAL, message);
            throw new IllegalStateException(message);
        }
    }

    void requireLength(String name, double[] values, int components, int places, String placesName) {
        if (values.length != components * places) {
            throw refuse("the array for " + name + " has " + values.length + " values, but " + places + " " + placesName
                    + " need " + components * places);
        }
    }

    void requireFinite(String name, double[] values, int components, IntFunction<String> where) {
        for (int i = 0; i < values.length; i++) {
            if (!Double.isFinite(values[i])) {
                throw notFinite(name + " is " + values[i] + " " + where.apply(i / components));
            }
        }
    }

    IllegalArgumentException refuse(String message) {
        fail(Failure.Kind.KIND_INTERNAL, message);
        return new IllegalArgumentException(message);
    }

    IllegalArgumentException notFinite(String what) {
        fail(Failure.Kind.KIND_UNSTABLE, "the fluid's " + what);
        return new IllegalArgumentException(what);
    }

    CouplingException cannotFollow(ProtocolException cause) {
        String message = "the fluid solver cannot follow the coupler: " + cause.getMessage();
        fail(Failure.Kind.KIND_INTERNAL, message);
        return new CouplingException(message);
    }

    void fail(Failure.Kind kind, String message) {
        send(Envelope.newBuilder().setFailure(Failure.newBuilder().setKind(kind).setMessage(message)), new Payload());
        end();
    }

    void leave() {
        if (!ended) {
            link.abort("the fluid solver left before the run had ended");
        }
        end();
    }

    private void end() {
        ended = true;
        link.close();
    }
}
