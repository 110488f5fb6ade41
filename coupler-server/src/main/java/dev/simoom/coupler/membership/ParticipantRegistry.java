package dev.simoom.coupler.membership;

import dev.simoom.core.log.RunLog;
import dev.simoom.core.spec.Case;
import dev.simoom.core.spec.fluid.FluidSpec;
import dev.simoom.core.spec.walls.WallShape;
import dev.simoom.core.spec.walls.WallSpec;
import dev.simoom.proto.link.Link;
import dev.simoom.proto.link.LinkLostException;
import dev.simoom.proto.message.Message;
import dev.simoom.proto.message.Payload;
import dev.simoom.proto.message.Protocol;
import dev.simoom.proto.v1.Envelope;
import dev.simoom.proto.v1.Failure;
import dev.simoom.proto.v1.Finish;
import dev.simoom.proto.v1.FluidCapability;
import dev.simoom.proto.v1.ParticipantStatus;
import dev.simoom.proto.v1.Role;
import dev.simoom.proto.v1.Welcome;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;

/**
 * Where the run's thread meets its participants' streams. It greets them as they dial, and carries commands and answers. A
 * wait for one ends as soon as any is lost or fails.
 */
public final class ParticipantRegistry {
    private static final Logger LOG = RunLog.logger(ParticipantRegistry.class);
    private static final Duration GREETING_PATIENCE = Duration.ofSeconds(30);
    private static final Duration FIRST_NOTICE = Duration.ofSeconds(5);
    private static final Duration NOTICE_INTERVAL = Duration.ofSeconds(30);
    /** After one worker reports another, the time for the true culprit to show. */
    private static final Duration INQUEST = Duration.ofSeconds(1);

    private final Welcome welcome;
    /** The fluid solver needs these before it can describe its state, so they come with its welcome. */
    private final Payload fluidFiles = new Payload();

    private final Duration silenceLimit;
    private final ParticipantSlots places;
    private final boolean externalSolver;
    /** Those at work in this epoch. A replacement has a place, and waits for the next. */
    private EpochParticipants participants = new EpochParticipants(List.of(), false);

    private int epoch;
    private @Nullable String whyAbandoned;

    /**
     * @param files the bytes of the files that the case names, by key
     * @param silenceLimit zero if participants are threads of this process, which cannot be cut off
     */
    public ParticipantRegistry(
            int demWorkers,
            int thermalWorkers,
            Case spec,
            String caseText,
            Map<String, byte[]> files,
            Duration silenceLimit) {
        for (WallSpec wall : spec.walls()) {
            if (wall.boundsFluid() && wall.shape() instanceof WallShape.Stl stl) {
                String key = stl.file().origin().key();
                fluidFiles.putBytes(key, Objects.requireNonNull(files.get(key)));
            }
        }
        places = new ParticipantSlots(demWorkers, thermalWorkers, spec);
        externalSolver = spec.solvedFluid().filter(FluidSpec::isStartedByUser).isPresent();
        this.silenceLimit = silenceLimit;
        welcome = FluidRequirements.offer(spec)
                .setProtocolVersion(Protocol.VERSION)
                .setCaseText(caseText)
                .setSilenceLimit(1e-3 * (double) silenceLimit.toMillis())
                .build();
    }

    /** Greets a new link. A refusal ends that link and nothing else. */
    public void admit(Link link) {
        try {
            Envelope first =
                    link.receive(GREETING_PATIENCE).map(Message::envelope).orElse(Envelope.getDefaultInstance());
            Optional<String> refusal = first.hasHello()
                    ? enrol(new Member(link, first.getHello()))
                    : Optional.of("the first message must be Hello");
            refusal.ifPresent(reason -> {
                LOG.warn("refused {}: {}", link.peer(), reason);
                link.abort(reason);
            });
        } catch (LinkLostException e) {
            LOG.debug("A caller left before its greeting", e);
        }
    }

    /**
     * Opens an epoch with those who have joined. It waits for a full registry, and after {@code grace} settles for one
     * worker of each kind and the fluid solver.
     *
     * @return false if {@code giveUp} became true first
     * @throws RunFailedException if even those have not joined within the patience
     */
    public synchronized boolean muster(Duration grace, Duration patience, BooleanSupplier giveUp) {
        long start = System.nanoTime();
        Duration notice = FIRST_NOTICE;
        while (true) {
            everyone().raiseFatalTrouble();
            places.refill().forEach(spare -> LOG.info("The spare {} takes a free place", spare));
            Duration waited = Duration.ofNanos(System.nanoTime() - start);
            if (places.areEnough() && (places.vacancies().isEmpty() || waited.compareTo(grace) >= 0)) {
                participants = everyone();
                epoch++;
                return true;
            } else if (whyAbandoned != null) {
                throw new RunFailedException(whyAbandoned);
            } else if (giveUp.getAsBoolean()) {
                return false;
            } else if (waited.compareTo(patience) >= 0) {
                throw new RunFailedException("gave up after " + waited.toSeconds() + " s of waiting for " + missing());
            } else if (waited.compareTo(notice) >= 0) {
                LOG.info("Waiting for {}", missing());
                notice = waited.plus(NOTICE_INTERVAL);
            }
            pause(Duration.ofMillis(100));
        }
    }

    /**
     * Waits until every rank of the fluid solver has sent its first message, which should be its part of the mesh. That
     * may take a large solver minutes, so there is no time limit. The loss of a worker does not end this wait.
     *
     * @return false if {@code giveUp} became true first
     */
    public synchronized boolean awaitMesh(BooleanSupplier giveUp) {
        long start = System.nanoTime();
        for (Duration notice = FIRST_NOTICE; !giveUp.getAsBoolean(); pause(Duration.ofMillis(100))) {
            participants.raiseFatalTrouble();
            Optional<Member> silent = fluidRanks().stream()
                    .filter(rank -> rank.meshPart == null && !rank.hasAnswer())
                    .findFirst();
            Duration waited = Duration.ofNanos(System.nanoTime() - start);
            if (silent.isEmpty()) {
                return true;
            } else if (whyAbandoned != null) {
                throw new RunFailedException(whyAbandoned);
            } else if (waited.compareTo(notice) >= 0) {
                LOG.info("Waiting for {} to send its mesh", silent.get());
                notice = waited.plus(NOTICE_INTERVAL);
            }
        }
        return false;
    }

    /** Ends the present or next wait for participants to join. */
    public synchronized void abandon(String why) {
        whyAbandoned = why;
        notifyAll();
    }

    /** For each kind of worker that this epoch is short of, words such as "2 of 3 DEM workers". */
    public synchronized List<String> shortages() {
        return places.shortages(participants);
    }

    /** Whether a worker has joined that is not yet at work. */
    public synchronized boolean hasNewcomer() {
        return places.joined.stream()
                .anyMatch(member ->
                        member.whyLost == null && !participants.members().contains(member));
    }

    public synchronized List<ParticipantStatus> participants() {
        return Workload.describe(places.joined, places.spares, participants.members());
    }

    public synchronized TrafficCounts traffic() {
        return TrafficCounts.of(participants.members(), workers(), thermalWorkers());
    }

    /** Waits while nobody has work, and like any other wait ends as soon as a participant is lost. */
    public synchronized void idle(Duration longest) {
        pause(longest);
        raiseTrouble();
    }

    /** Tells everyone that the run is over, and why if it failed. */
    public void dismiss(Optional<String> failure) {
        List<Member> everyone;
        synchronized (this) {
            places.close();
            everyone = Stream.concat(places.joined.stream(), places.spares.stream())
                    .toList();
        }
        for (Member member : everyone) {
            try (Link link = member.link) {
                link.send(failure.map(why -> Envelope.newBuilder()
                                .setFailure(Failure.newBuilder().setMessage(why)))
                        .orElse(Envelope.newBuilder().setFinish(Finish.getDefaultInstance())));
            } catch (LinkLostException e) {
                LOG.debug("{} had already left", member, e);
            }
        }
    }

    /** By rank. */
    public synchronized List<Member> workers() {
        return participants.in(Role.ROLE_DEM);
    }

    /** Their ranks follow those of the DEM workers. */
    public synchronized List<Member> thermalWorkers() {
        return participants.in(Role.ROLE_THERMAL);
    }

    /** The fluid solver's ranks, in order. */
    public synchronized List<Member> fluidRanks() {
        return participants.in(Role.ROLE_FLUID).stream()
                .sorted(Comparator.comparingInt(member -> member.hello.getRank()))
                .toList();
    }

    /** False if the fluid solver does not write checkpoints. */
    public boolean canRollBack() {
        return fluidRanks().stream().allMatch(rank -> rank.can(FluidCapability.FLUID_CAPABILITY_CHECKPOINTS));
    }

    public void send(Member member, Envelope.Builder command, Payload payload) {
        synchronized (this) {
            member.commanded(epoch, payload);
            command.setEpoch(epoch);
        }
        try {
            member.link.send(command, payload);
        } catch (LinkLostException e) {
            lost(member, e);
            raiseTrouble();
        }
    }

    /** Waits for a member's answer, and says whom it waits for if that takes long. */
    public synchronized Message await(Member member, Envelope.BodyCase expected) {
        long start = System.nanoTime();
        for (Duration notice = NOTICE_INTERVAL.multipliedBy(2); ; pause(NOTICE_INTERVAL)) {
            raiseTrouble();
            Message answer = member.nextAnswer();
            if (answer != null && answer.envelope().getBodyCase() == expected) {
                return answer;
            } else if (answer != null) {
                throw new RunFailedException(
                        member + " sent " + answer.envelope().getBodyCase() + " when " + expected + " was due");
            }
            Duration waited = Duration.ofNanos(System.nanoTime() - start);
            if (waited.compareTo(notice) >= 0) {
                LOG.info("Waiting for {}, which is alive and has been at work for {} s", member, waited.toSeconds());
                notice = notice.multipliedBy(2);
            }
        }
    }

    private Optional<String> enrol(Member member) {
        boolean spare;
        // The place is taken before the welcome is sent, but no command can overtake it: muster needs this lock.
        synchronized (this) {
            Optional<String> refusal = places.refusal(member);
            if (refusal.isPresent()) {
                return refusal;
            }
            if (!silenceLimit.isZero()) {
                member.link.watch(silenceLimit);
            }
            member.link.send(
                    Envelope.newBuilder().setWelcome(welcome), member.is(Role.ROLE_FLUID) ? fluidFiles : new Payload());
            spare = places.add(member);
            notifyAll();
        }
        member.link.onMessage(message -> arrived(member, message));
        member.link.onLost(cause -> lost(member, cause));
        if (!silenceLimit.isZero()) {
            LOG.info("{} has joined{}", member, spare ? ", and waits as a spare" : "");
        }
        return Optional.empty();
    }

    private synchronized void arrived(Member member, Message message) {
        member.received(message);
        notifyAll();
    }

    private synchronized void lost(Member member, LinkLostException cause) {
        if (member.whyLost == null) {
            member.whyLost = cause.getMessage();
        }
        places.dropLostSpares();
        notifyAll();
    }

    private synchronized void raiseTrouble() {
        participants.raiseFatalTrouble();
        long start = System.nanoTime();
        while (participants.isDivided(epoch)) {
            if (System.nanoTime() - start < INQUEST.toNanos()) {
                pause(Duration.ofMillis(100));
            } else {
                participants.dropCulprit();
            }
        }
        participants.raiseLoss();
    }

    private EpochParticipants everyone() {
        return new EpochParticipants(List.copyOf(places.joined), externalSolver);
    }

    private String missing() {
        return String.join(" and ", places.vacancies()) + " to join";
    }

    @SuppressWarnings("WaitNotInLoop") // Every caller loops.
    private synchronized void pause(Duration longest) {
        try {
            wait(longest.toMillis());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new RunFailedException("the coupler was interrupted");
        }
    }
}
