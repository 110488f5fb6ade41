package dev.simoom.thermal.scene;

import com.carrotsearch.hppc.DoubleArrayList;
import com.carrotsearch.hppc.IntArrayList;
import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.walls.WallQuery;
import java.util.List;
import java.util.stream.IntStream;

/** For each owned particle, the wall surfaces near it: by wall, then nearest first. A corner gives one for each face. */
public final class NearWalls {
    /** Distance, normal, and the nearest point. */
    private static final int WIDTH = 7;

    /** The particles that one thread takes at a time. */
    private static final int PART = 2048;

    private final int[] start;
    private final IntArrayList walls = new IntArrayList();
    private final DoubleArrayList rows = new DoubleArrayList();

    NearWalls(Scene scene, double radii) {
        start = new int[scene.count() + 1];
        int[] present = IntStream.range(0, scene.walls().size())
                .filter(wall -> scene.walls().get(wall).isPresent(scene.time()))
                .toArray();
        int searched = present.length > 0 ? scene.count() : 0;
        NearWalls[] parts = new NearWalls[Threads.blocks(searched, PART)];
        scene.threads()
                .forEach(
                        searched,
                        PART,
                        (from, to) -> parts[from / PART] = new NearWalls(scene, radii, present, from, to));
        for (int part = 0; part < parts.length; part++) {
            for (int k = 1; k < parts[part].start.length; k++) {
                start[part * PART + k] = walls.size() + parts[part].start[k];
            }
            walls.add(parts[part].walls.buffer, 0, parts[part].walls.size());
            rows.add(parts[part].rows.buffer, 0, parts[part].rows.size());
        }
    }

    /** For some of the particles, counted from the first. */
    private NearWalls(Scene scene, double radii, int[] present, int from, int to) {
        Spheres spheres = scene.spheres();
        start = new int[to - from + 1];
        List<WallQuery> queries = IntStream.of(present)
                .mapToObj(wall -> scene.walls().get(wall).query())
                .toList();
        queries.forEach(query -> query.moveTo(scene.time()));
        IntArrayList candidates = new IntArrayList();
        for (int i = from; i < to; i++) {
            double x = spheres.position[3 * i];
            double y = spheres.position[3 * i + 1];
            double z = spheres.position[3 * i + 2];
            double reach = radii * spheres.radius[i];
            for (int w = 0; w < present.length && scene.isOwned(i); w++) {
                WallQuery query = queries.get(w);
                candidates.elementsCount = 0;
                query.candidates(x, y, z, 1.01 * reach, candidates);
                for (int k = 0, n = query.touch(x, y, z, reach, candidates.buffer, 0, candidates.size()); k < n; k++) {
                    double d = query.distance(k);
                    walls.add(present[w]);
                    rows.add(d, query.normalX(k), query.normalY(k), query.normalZ(k));
                    rows.add(x - d * query.normalX(k), y - d * query.normalY(k), z - d * query.normalZ(k));
                }
            }
            start[i - from + 1] = walls.size();
        }
    }

    /** A particle's entries run from this to before {@link #end}. A ghost has none. */
    public int start(int i) {
        return start[i];
    }

    public int end(int i) {
        return start[i + 1];
    }

    /** The number of entries. */
    public int size() {
        return walls.size();
    }

    /** Its index in the scene's walls. */
    public int wall(int entry) {
        return walls.get(entry);
    }

    /** From the surface to the centre; negative if that is inside a solid (m). */
    public double distance(int entry) {
        return rows.get(WIDTH * entry);
    }

    /** The unit normal, which points to the centre. */
    public Vec3 normal(int entry) {
        return vector(WIDTH * entry + 1);
    }

    /** The surface's nearest point. */
    public Vec3 point(int entry) {
        return vector(WIDTH * entry + 4);
    }

    private Vec3 vector(int at) {
        return new Vec3(rows.get(at), rows.get(at + 1), rows.get(at + 2));
    }
}
