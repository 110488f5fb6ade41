package dev.simoom.coupler.membership;

import java.util.List;

/**
 * What the participants of an epoch have sent since they joined. Only the bytes of arrays count.
 *
 * @param couplerBytes to and from the coupler
 * @param workerBytes from one worker to another
 * @param demMessages by rank, from each DEM worker to other workers
 * @param thermalMessages likewise, from each thermal worker
 */
public record TrafficCounts(long couplerBytes, long workerBytes, List<Long> demMessages, List<Long> thermalMessages) {
    static TrafficCounts of(List<Member> members, List<Member> demWorkers, List<Member> thermalWorkers) {
        long couplerBytes = 0;
        long workerBytes = 0;
        for (Member member : members) {
            couplerBytes += member.workload.couplerBytes();
            workerBytes += member.workload.peerBytes;
        }
        return new TrafficCounts(
                couplerBytes,
                workerBytes,
                demWorkers.stream().map(member -> member.workload.peerMessages).toList(),
                thermalWorkers.stream()
                        .map(member -> member.workload.peerMessages)
                        .toList());
    }
}
