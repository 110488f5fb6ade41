package dev.simoom.coupler.packing;

import com.carrotsearch.hppc.DoubleArrayList;
import com.carrotsearch.hppc.IntArrayList;
import dev.simoom.core.geometry.Box;
import dev.simoom.core.geometry.Domain;
import java.util.BitSet;

/** Counts the points that lie in no sphere. It holds the points, so the spheres may be too many to hold. */
final class SamplePoints {
    private final DoubleArrayList points = new DoubleArrayList();
    private final SphereGrid grid;

    /** The grid holds each point as a sphere of this radius, which suits their spacing. */
    private final double pointRadius;

    SamplePoints(Domain domain, Box bounds, int count) {
        grid = new SphereGrid(domain);
        pointRadius = 0.25 * StrictMath.cbrt(bounds.volume() / count);
    }

    void add(double[] point) {
        points.add(point, 0, 3);
    }

    int countOutside(Spheres spheres) {
        BitSet covered = new BitSet();
        double[] offset = new double[3];
        spheres.forEach((centre, radius) -> {
            // The grid is filled only now, since most regions have no obstacles.
            for (int at = 3 * grid.size(); at < points.size(); at += 3) {
                grid.add(points.get(at), points.get(at + 1), points.get(at + 2), pointRadius);
            }
            IntArrayList near = grid.overlapping(centre, radius);
            for (int k = 0; k < near.size(); k++) {
                if (grid.offset(centre, near.get(k), offset) < radius) {
                    covered.set(near.get(k));
                }
            }
        });
        return points.size() / 3 - covered.cardinality();
    }
}
