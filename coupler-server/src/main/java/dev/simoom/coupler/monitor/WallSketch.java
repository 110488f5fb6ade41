package dev.simoom.coupler.monitor;

import com.carrotsearch.hppc.FloatArrayList;
import dev.simoom.core.geometry.Box;
import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.input.Expression;
import dev.simoom.core.walls.Wall;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A wall as pictures show it: its triangles, and the temperature that the case gives it. */
public final class WallSketch {
    /** A temperature that varies is drawn on triangles whose sides are at most this fraction of the domain's diagonal. */
    private static final double FINE_SIDE = 1.0 / 20;

    private static final int MAX_FINE_TRIANGLES = 20_000;

    private final Wall wall;
    private final Box domain;
    private float @Nullable [] fine;

    public WallSketch(Wall wall, Box domain) {
        this.wall = wall;
        this.domain = domain;
    }

    public Wall wall() {
        return wall;
    }

    /** Where a corner is now, by a matrix from {@link Wall#sketchPose}. */
    public static Vec3 placed(float[] corners, int corner, double[] pose) {
        return Vec3.of(axis -> pose[4 * axis] * corners[3 * corner]
                + pose[4 * axis + 1] * corners[3 * corner + 1]
                + pose[4 * axis + 2] * corners[3 * corner + 2]
                + pose[4 * axis + 3]);
    }

    boolean hasTemperature() {
        return wall.spec().heat().temperature().isPresent();
    }

    /** The wall at time 0 in small triangles, nine numbers each. Empty unless its temperature is an expression. */
    synchronized float[] fineTriangles() {
        if (fine == null) {
            boolean varies = wall.spec()
                    .heat()
                    .temperature()
                    .filter(temperature -> !temperature.isConstant())
                    .isPresent();
            fine = varies ? bisected(wall.tessellation(), FINE_SIDE * domain.diagonal()) : new float[0];
        }
        return fine;
    }

    /** None, one for the whole wall, or one for each corner of {@link #fineTriangles}. */
    float[] temperatures(double time) {
        Optional<Expression> temperature = wall.spec().heat().temperature();
        if (temperature.isEmpty() || !wall.isPresent(time)) {
            return new float[0];
        } else if (temperature.get().isConstant()) {
            return new float[] {(float) temperature.get().at()};
        }
        float[] corners = fineTriangles();
        double[] pose = wall.sketchPose(time);
        float[] values = new float[corners.length / 3];
        for (int corner = 0; corner < values.length; corner++) {
            Vec3 point = placed(corners, corner, pose);
            // Outside the domain the expression is never used, and may give any value.
            Vec3 at = Vec3.of(axis ->
                    Math.max(domain.min().get(axis), Math.min(domain.max().get(axis), point.get(axis))));
            values[corner] = (float) temperature.get().at(at.x(), at.y(), at.z(), time);
        }
        return values;
    }

    /** Halves the longest side of each triangle in turn, so that they stay alike if the limit on their number is met. */
    private static float[] bisected(float[] corners, double longest) {
        Deque<Vec3[]> waiting = new ArrayDeque<>();
        for (int first = 0; first < corners.length; first += 9) {
            Vec3[] triangle = new Vec3[3];
            for (int k = 0; k < 3; k++) {
                int at = first + 3 * k;
                triangle[k] = Vec3.of(axis -> corners[at + axis]);
            }
            waiting.add(triangle);
        }
        FloatArrayList done = new FloatArrayList();
        while (!waiting.isEmpty()) {
            Vec3[] triangle = waiting.remove();
            int side = 0;
            for (int k = 1; k < 3; k++) {
                side = length(triangle, k) > length(triangle, side) ? k : side;
            }
            if (length(triangle, side) > longest && waiting.size() + done.size() / 9 + 2 <= MAX_FINE_TRIANGLES) {
                Vec3 middle = triangle[side].plus(triangle[(side + 1) % 3]).times(0.5);
                waiting.add(new Vec3[] {triangle[side], middle, triangle[(side + 2) % 3]});
                waiting.add(new Vec3[] {middle, triangle[(side + 1) % 3], triangle[(side + 2) % 3]});
            } else {
                for (Vec3 corner : triangle) {
                    done.add((float) corner.x(), (float) corner.y(), (float) corner.z());
                }
            }
        }
        return done.toArray();
    }

    private static double length(Vec3[] triangle, int side) {
        return triangle[(side + 1) % 3].minus(triangle[side]).length();
    }
}
