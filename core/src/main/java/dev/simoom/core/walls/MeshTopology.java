package dev.simoom.core.walls;

import com.carrotsearch.hppc.BitMixer;
import com.carrotsearch.hppc.LongIntHashMap;
import dev.simoom.core.geometry.Vec3;
import java.util.ArrayList;
import java.util.List;

/** Finds the corners and sides that separate triangles share. Triangle t has the sides 3 t to 3 t + 2. For set-up. */
final class MeshTopology {
    /** The distinct corners. */
    final List<Vec3> points = new ArrayList<>();

    /** For each side, the point where it starts. */
    private final int[] corners;

    private final int[] partner;

    MeshTopology(List<Triangle> triangles) {
        corners = weld(triangles, points);
        partner = pairSides(corners);
    }

    int sides() {
        return corners.length;
    }

    /** The point where a side starts. */
    int start(int side) {
        return corners[side];
    }

    int end(int side) {
        return corners[following(side)];
    }

    /** Another side on the same edge, or itself if there is none. */
    int partner(int side) {
        return partner[side];
    }

    /** True for one side of each edge: the first. */
    boolean leadsEdge(int side) {
        return partner[side] >= side;
    }

    private static int[] weld(List<Triangle> triangles, List<Vec3> points) {
        LongIntHashMap numbers = new LongIntHashMap(triangles.size());
        int[] corners = new int[3 * triangles.size()];
        for (int corner = 0; corner < corners.length; corner++) {
            // Adding zero turns -0.0 into 0.0.
            Vec3 point = triangles.get(corner / 3).corner(corner).plus(Vec3.ZERO);
            long key = 0;
            for (int axis = 0; axis < 3; axis++) {
                key = BitMixer.mix64(key + Double.doubleToLongBits(point.get(axis)));
            }
            while (numbers.containsKey(key)
                    && points.get(numbers.get(key)).minus(point).length() > 0) {
                key++;
            }
            if (numbers.putIfAbsent(key, points.size())) {
                points.add(point);
            }
            corners[corner] = numbers.get(key);
        }
        return corners;
    }

    private static int[] pairSides(int[] corners) {
        LongIntHashMap firstSide = new LongIntHashMap(corners.length);
        int[] partner = new int[corners.length];
        for (int side = 0; side < corners.length; side++) {
            long from = corners[side];
            long to = corners[following(side)];
            long edge = Math.min(from, to) << 32 | Math.max(from, to);
            firstSide.putIfAbsent(edge, side);
            partner[side] = firstSide.get(edge);
            partner[partner[side]] = side;
        }
        return partner;
    }

    private static int following(int side) {
        return side % 3 == 2 ? side - 2 : side + 1;
    }
}
