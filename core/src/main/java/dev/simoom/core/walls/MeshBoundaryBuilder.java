package dev.simoom.core.walls;

import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.mesh.Patch;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Divides the boundary faces of a fluid solver's mesh into triangles. */
public final class MeshBoundaryBuilder {
    private final Map<Patch, List<Triangle>> triangles = new HashMap<>();

    /** @param patches all that the mesh has, including those without faces */
    public MeshBoundaryBuilder(List<Patch> patches) {
        patches.forEach(patch -> triangles.put(patch, new ArrayList<>()));
    }

    /** @param vertices in order around the face, anticlockwise as seen from outside the mesh */
    public void add(Patch patch, List<Vec3> vertices) {
        // The same first vertex and direction from both sides, so that the two sides of a baffle get the same
        // triangles.
        List<Vec3> ring = new ArrayList<>(
                vertices.stream().map(vertex -> vertex.plus(Vec3.ZERO)).toList());
        Collections.rotate(ring, -ring.indexOf(Collections.min(ring, Triangle.POINT_ORDER)));
        boolean reversed = Triangle.POINT_ORDER.compare(ring.get(1), ring.get(ring.size() - 1)) > 0;
        if (reversed) {
            Collections.reverse(ring.subList(1, ring.size()));
        }
        List<Triangle> pieces = triangles.computeIfAbsent(patch, unused -> new ArrayList<>());
        divide(ring).stream()
                .filter(Triangle::hasArea)
                .forEach(piece -> pieces.add(reversed ? piece.flipped() : piece));
    }

    public MeshBoundary build() {
        return new MeshBoundary(triangles);
    }

    /** A fan from the first vertex that sees the whole face; failing that, from the face's middle. */
    private static List<Triangle> divide(List<Vec3> ring) {
        int count = ring.size();
        for (int apex = 0; apex < count; apex++) {
            int first = apex;
            List<Triangle> fan = IntStream.range(1, count - 1)
                    .mapToObj(k -> new Triangle(
                            ring.get(first), ring.get((first + k) % count), ring.get((first + k + 1) % count)))
                    .toList();
            Vec3 normal = fan.stream().map(Triangle::areaVector).reduce(Vec3.ZERO, Vec3::plus);
            if (fan.stream()
                    .allMatch(piece -> piece.hasArea() && piece.areaVector().dot(normal) > 0)) {
                return fan;
            }
        }
        Vec3 middle = ring.stream().reduce(Vec3.ZERO, Vec3::plus).times(1.0 / count);
        return IntStream.range(0, count)
                .mapToObj(k -> new Triangle(middle, ring.get(k), ring.get((k + 1) % count)))
                .toList();
    }
}
