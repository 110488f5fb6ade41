package dev.simoom.coupler.membership;

import dev.simoom.proto.message.Message;
import dev.simoom.proto.message.Payload;
import dev.simoom.proto.v1.Envelope;
import dev.simoom.proto.v1.ParticipantStatus;
import dev.simoom.proto.v1.PeerTraffic;
import dev.simoom.proto.v1.Role;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** A participant's traffic and computing time, counted from its messages. The registry's lock guards it. */
final class Workload {
    private static final double MEMORY_SECONDS = 5;

    // From it to other workers.
    long peerMessages;
    long peerBytes;

    private long bytesSent;
    private long bytesReceived;
    private long particles;
    private double busy;
    private double waited;
    private double recentBusy;
    private double recentWall;
    private long reportedAt = System.nanoTime();

    void sent(Payload payload) {
        bytesSent += payload.byteCount();
    }

    void received(Message message) {
        bytesReceived += message.payload().byteCount();
        Envelope envelope = message.envelope();
        switch (envelope.getBodyCase()) {
            case DEM_REPORT -> {
                particles = envelope.getDemReport().getParticles();
                waited += envelope.getDemReport().getWaitSeconds();
                worked(envelope.getDemReport().getBusySeconds());
                count(envelope.getDemReport().getPeerTraffic());
            }
            case THERMAL_REPORT -> {
                worked(envelope.getThermalReport().getBusySeconds());
                count(envelope.getThermalReport().getPeerTraffic());
            }
            case PARTICLE_ROUTES -> count(envelope.getParticleRoutes().getPeerTraffic());
            case FLUID_STATE -> worked(envelope.getFluidState().getBusySeconds());
            default -> {}
        }
    }

    long couplerBytes() {
        return bytesSent + bytesReceived;
    }

    private void count(PeerTraffic traffic) {
        peerMessages += traffic.getMessages();
        peerBytes += traffic.getBytes();
    }

    /** The status of all members, DEM workers first. Active ones have their ranks of the current epoch. */
    static List<ParticipantStatus> describe(List<Member> joined, List<Member> spares, List<Member> active) {
        List<ParticipantStatus> all = new ArrayList<>();
        for (Role role : List.of(Role.ROLE_DEM, Role.ROLE_THERMAL, Role.ROLE_FLUID)) {
            int rank = 0;
            for (Member member : Stream.concat(joined.stream(), spares.stream()).toList()) {
                if (member.is(role)) {
                    all.add(member.workload
                            .describe()
                            .setName(member.name())
                            .setRole(role.name().substring("ROLE_".length()).toLowerCase(Locale.ROOT))
                            .setRank(member.isWorker() ? rank++ : member.hello.getRank())
                            .setState(spares.contains(member) ? "spare" : stateOf(member, active))
                            .build());
                }
            }
        }
        return all;
    }

    private static String stateOf(Member member, List<Member> active) {
        return member.whyLost != null ? "lost" : active.contains(member) ? "working" : "joined";
    }

    private ParticipantStatus.Builder describe() {
        return ParticipantStatus.newBuilder()
                .setParticles(particles)
                .setBusySeconds(busy)
                .setWaitSeconds(waited)
                .setLoad(recentWall > 0 ? Math.min(1, recentBusy / recentWall) : 0)
                .setBytesSent(bytesSent)
                .setBytesReceived(bytesReceived);
    }

    private void worked(double claimed) {
        // An external solver may report anything.
        double seconds = Double.isFinite(claimed) ? Math.max(0, claimed) : 0;
        long now = System.nanoTime();
        double elapsed = 1e-9 * (double) (now - reportedAt);
        double kept = Math.max(0, 1 - elapsed / MEMORY_SECONDS);
        reportedAt = now;
        busy += seconds;
        recentBusy = kept * recentBusy + seconds;
        recentWall = kept * recentWall + elapsed;
    }
}
