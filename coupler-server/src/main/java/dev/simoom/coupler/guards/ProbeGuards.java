package dev.simoom.coupler.guards;

import dev.simoom.core.geometry.Box;
import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.probes.Slabs;
import dev.simoom.core.spec.probes.Measure;
import dev.simoom.core.spec.probes.ProbeSpec;
import dev.simoom.core.walls.Wall;
import dev.simoom.core.walls.WallQuery;
import dev.simoom.coupler.plan.CaseFile;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Warns of a probe that divides by a volume of which walls take a part. */
final class ProbeGuards {
    /** Along each axis. */
    private static final int POINTS = 12;

    private static final double TOLERATED = 0.02;

    private ProbeGuards() {}

    static List<Finding> of(CaseFile file) {
        List<Finding> findings = new ArrayList<>();
        for (ProbeSpec probe : file.spec().probes()) {
            if (file.hasDomain() && probe.measure() instanceof Measure.OfSlabs profile && profile.dividesByVolume()) {
                double share = solidShare(file, profile);
                if (share > TOLERATED) {
                    findings.add(new Finding(
                            "walls in " + probe.name(),
                            "probe " + probe.name() + ": about " + Math.round(100 * share)
                                    + "% of its slabs' volume lies"
                                    + " behind walls and counts as empty, so its solid fraction is too low."
                                    + " Give it a box that lies inside the walls."));
                }
            }
        }
        return findings;
    }

    /** Layers that are wholly solid, as under a floor, are left out: their value of zero misleads nobody. */
    private static double solidShare(CaseFile file, Measure.OfSlabs profile) {
        Slabs slabs = profile.slabs();
        Box box = slabs.part(profile.selection().box(), 0, slabs.distance(slabs.to()));
        List<WallQuery> walls = file.walls().stream()
                .filter(wall -> wall.isPresent(0))
                .map(Wall::query)
                .toList();
        walls.forEach(wall -> wall.moveTo(0));
        double reach = file.spec().domain().box().diagonal();
        int[] solid = new int[POINTS];
        for (int point = 0; point < POINTS * POINTS * POINTS; point++) {
            int[] layers = {point % POINTS, point / POINTS % POINTS, point / POINTS / POINTS};
            Vec3 at = Vec3.of(axis -> box.min().get(axis) + (layers[axis] + 0.5) / POINTS * box.size(axis));
            if (walls.stream().anyMatch(wall -> wall.distance(at.x(), at.y(), at.z(), reach) < 0)) {
                solid[layers[slabs.axis()]]++;
            }
        }
        return IntStream.of(solid)
                        .filter(count -> count < POINTS * POINTS)
                        .average()
                        .orElse(0)
                / (POINTS * POINTS);
    }
}
