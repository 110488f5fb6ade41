package dev.simoom.coupler.membership;

import dev.simoom.proto.link.Link;
import dev.simoom.proto.message.Message;
import dev.simoom.proto.message.Payload;
import dev.simoom.proto.v1.Envelope;
import dev.simoom.proto.v1.Failure;
import dev.simoom.proto.v1.FluidCapability;
import dev.simoom.proto.v1.Hello;
import dev.simoom.proto.v1.Role;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/** A participant that has been admitted to the run. The registry's lock guards its mutable fields. */
public final class Member {
    final Link link;
    public final Hello hello;
    private final Deque<Message> inbox = new ArrayDeque<>();
    final Workload workload = new Workload();
    /** The epoch of the last command sent to it. Its answers to older commands are dropped. */
    public int epoch;
    /** The epoch of the first command sent to it. No answer can have an earlier one. */
    private int firstEpoch;

    /** What a fluid solver sends only once, kept for later epochs. */
    public @Nullable Message meshPart;

    public @Nullable Message firstState;

    @Nullable
    String whyLost;

    @Nullable
    Failure failure;

    Member(Link link, Hello hello) {
        this.link = link;
        this.hello = hello;
    }

    /** Records a command that is about to be sent. A new epoch clears a worker's earlier failure. */
    void commanded(int commandEpoch, Payload payload) {
        if (epoch != commandEpoch && isWorker()) {
            failure = null;
        }
        firstEpoch = epoch == 0 ? commandEpoch : firstEpoch;
        epoch = commandEpoch;
        workload.sent(payload);
    }

    void received(Message message) {
        Envelope envelope = message.envelope();
        workload.received(message);
        if (!envelope.hasFailure()) {
            inbox.add(message);
        } else if (!isWorker() || envelope.getEpoch() == epoch) {
            failure = envelope.getFailure();
        }
    }

    boolean hasAnswer() {
        return !inbox.isEmpty();
    }

    /** Its oldest unread answer in this epoch, if there is one. */
    @Nullable
    Message nextAnswer() {
        inbox.removeIf(message -> isStale(message.envelope()));
        return inbox.poll();
    }

    private boolean isStale(Envelope answer) {
        if (answer.getEpoch() < firstEpoch || answer.getEpoch() > epoch) {
            throw new RunFailedException(this + " sent " + answer.getBodyCase() + " with epoch " + answer.getEpoch()
                    + ". It must wait for a command, and repeat that command's epoch, which is " + epoch);
        }
        return answer.getEpoch() != epoch;
    }

    boolean isWorker() {
        return is(Role.ROLE_DEM) || is(Role.ROLE_THERMAL);
    }

    boolean is(Role role) {
        return hello.getRole() == role;
    }

    static String title(Role role) {
        return role == Role.ROLE_DEM ? "DEM worker" : role == Role.ROLE_THERMAL ? "thermal worker" : "fluid solver";
    }

    public boolean can(FluidCapability capability) {
        return hello.getCapabilitiesList().contains(capability);
    }

    long rankCount() {
        return Math.max(1, Integer.toUnsignedLong(hello.getRankCount()));
    }

    @Override
    public String toString() {
        return title() + (rankCount() > 1 ? " (rank " + hello.getRank() + " of " + rankCount() + ")" : "");
    }

    /** Its role and name. */
    public String title() {
        return title(hello.getRole()) + " '" + name() + "'";
    }

    String name() {
        String name = hello.getName().replaceAll("\\p{Cntrl}", "?");
        return name.substring(0, Math.min(80, name.length()));
    }
}
