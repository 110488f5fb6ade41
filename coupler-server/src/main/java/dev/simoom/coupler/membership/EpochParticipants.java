package dev.simoom.coupler.membership;

import dev.simoom.core.input.InputException;
import dev.simoom.proto.v1.Failure;
import dev.simoom.proto.v1.Role;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The participants of one epoch, and the handling of their failures and losses. The registry's lock guards it.
 *
 * @param externalSolver whether the fluid solver is one that the user starts
 */
record EpochParticipants(List<Member> members, boolean externalSolver) {
    /** The members with this role, in the order in which they joined. */
    List<Member> in(Role role) {
        return members.stream().filter(member -> member.is(role)).toList();
    }

    /** Throws for a failure that a roll-back cannot fix. */
    void raiseFatalTrouble() {
        members.forEach(EpochParticipants::raiseFatalFailure);
        members.forEach(this::raiseLostSolver);
    }

    void raiseLoss() {
        for (Member member : members) {
            if (member.whyLost != null) {
                throw new ParticipantLostException("lost " + member + " (" + member.whyLost + ")");
            }
        }
    }

    /** Whether workers cannot reach one another in this epoch, while all still reach the coupler. */
    boolean isDivided(int epoch) {
        return members.stream().anyMatch(member -> member.failure != null && member.epoch == epoch)
                && members.stream().allMatch(member -> member.whyLost == null);
    }

    /** Drops the worker that is involved in the most reports of a lost peer. */
    void dropCulprit() {
        List<Member> workers = Stream.concat(in(Role.ROLE_DEM).stream(), in(Role.ROLE_THERMAL).stream())
                .toList();
        int[] reports = new int[workers.size()];
        String evidence = "";
        for (int rank = 0; rank < reports.length; rank++) {
            Failure failure = workers.get(rank).failure;
            if (failure != null) {
                reports[rank] += 2;
                reports[Math.floorMod(failure.getPeerRank(), reports.length)] += 3;
                evidence = failure.getMessage();
            }
        }
        Member culprit = workers.get(IntStream.range(0, reports.length)
                .reduce((a, b) -> reports[b] >= reports[a] ? b : a)
                .orElseThrow());
        culprit.whyLost = "other workers cannot reach it: " + evidence;
        culprit.link.abort("dropped from the run, because " + culprit.whyLost);
    }

    /** Nothing restarts an external solver, so fail at once instead of waiting for it. */
    private void raiseLostSolver(Member member) {
        if (externalSolver && member.is(Role.ROLE_FLUID) && member.whyLost != null) {
            throw new RunFailedException("lost " + member + " (" + member.whyLost
                    + "). Checkpoints are intact: start the run again with --resume, and the solver with it.");
        }
    }

    private static void raiseFatalFailure(Member member) {
        Failure failure = member.failure;
        // The coupler sets up only the links between workers, so it cannot recover a solver that has lost its own
        // ranks.
        if (failure == null || (member.isWorker() && failure.getKind() == Failure.Kind.KIND_PEER_LOST)) {
            return;
        }
        throw switch (failure.getKind()) {
            case KIND_BAD_INPUT -> new InputException(failure.getMessage());
            case KIND_UNSTABLE -> new RunFailedException(failure.getMessage());
            default -> new RunFailedException(member + " failed: " + failure.getMessage());
        };
    }
}
