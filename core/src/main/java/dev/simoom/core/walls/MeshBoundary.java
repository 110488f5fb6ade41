package dev.simoom.core.walls;

import dev.simoom.core.geometry.Box;
import dev.simoom.core.geometry.Domain;
import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.mesh.Patch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The boundary of a fluid solver's mesh: named patches of triangles that face outwards. It is the same however the
 * solver numbers its faces or divides them among ranks. Immutable.
 */
public final class MeshBoundary {
    /** Its name in a run's folder, and among the files that workers receive. */
    public static final String FILE = "fluid-boundary.bin";

    /** Not parallel to any face of a usual mesh. */
    private static final Vec3 OBLIQUE = new Vec3(0.5497004779019703, 0.6710436067037893, 0.8191725133961645).unit();

    /** Receives the triangles that a ray crosses, in no order. */
    interface Crossed {
        void accept(int place, double distance, boolean outwards);
    }

    private final List<Patch> patches;
    private final List<List<Triangle>> byPatch = new ArrayList<>();
    private final Box bounds;
    private final TriangleTree tree;

    // By a triangle's place in the tree.
    private final double[] corners;
    private final int[] patchAt;

    MeshBoundary(Map<Patch, List<Triangle>> triangles) {
        patches = triangles.keySet().stream()
                .sorted(Comparator.comparing(Patch::name))
                .toList();
        patches.forEach(patch -> byPatch.add(triangles.getOrDefault(patch, List.of()).stream()
                .sorted(Triangle.ORDER)
                .toList()));
        List<Triangle> all = byPatch.stream().flatMap(List::stream).toList();
        int[] owners = IntStream.range(0, patches.size())
                .flatMap(patch -> byPatch.get(patch).stream().mapToInt(triangle -> patch))
                .toArray();
        bounds = Triangle.bounds(all);
        tree = new TriangleTree(all);
        corners = new double[9 * all.size()];
        Arrays.setAll(
                corners, i -> all.get(tree.triangleAt(i / 9)).corner(i / 3).get(i % 3));
        patchAt = new int[all.size()];
        Arrays.setAll(patchAt, place -> owners[tree.triangleAt(place)]);
    }

    /** In the order of their names. */
    public List<Patch> patches() {
        return patches;
    }

    public Box bounds() {
        return bounds;
    }

    /** Whether a point is inside the mesh. Along a periodic axis it may lie in any period. */
    public boolean contains(double x, double y, double z, Domain domain) {
        Ray ray = new Ray();
        Vec3 point = new Vec3(x, y, z);
        for (int axis = 0; axis < 3; axis++) {
            ray.along[axis] = OBLIQUE.get(axis);
            ray.from[axis] = domain.wrap(axis, point.get(axis));
            if (domain.isPeriodic(axis)) {
                // The domain and the mesh may differ by round-off.
                double inset = 1e-9 * bounds.size(axis);
                ray.from[axis] = Math.max(
                        bounds.min().get(axis) + inset, Math.min(bounds.max().get(axis) - inset, ray.from[axis]));
            }
        }
        if (!bounds.contains(ray.from[0], ray.from[1], ray.from[2])) {
            return false;
        }
        // From inside, a ray leaves once more than it enters. The two sides of a baffle cancel.
        int[] exits = {0};
        cast(ray, 2 * bounds.diagonal(), (place, distance, outwards) -> exits[0] += outwards ? 1 : -1);
        return exits[0] > 0;
    }

    /** Whether a patch has faces in either end of the box around the mesh, along an axis. */
    public boolean hasFacesAtAnEnd(int patch, int axis) {
        return byPatch.get(patch).stream().anyMatch(triangle -> isAtAnEnd(triangle, axis));
    }

    List<Triangle> triangles(int patch) {
        return byPatch.get(patch);
    }

    Triangle triangleAt(int place) {
        return Triangle.at(corners, 9 * place);
    }

    int patchAt(int place) {
        return patchAt[place];
    }

    /** Whether a triangle lies in a periodic face of the domain, where particles wrap around and never meet it. */
    boolean isPeriodic(Triangle triangle, Domain domain) {
        return IntStream.range(0, 3).filter(domain::isPeriodic).anyMatch(axis -> isAtAnEnd(triangle, axis));
    }

    void cast(Ray ray, double length, Crossed action) {
        ray.length = length;
        for (int leaf = tree.nextLeaf(0, ray); leaf >= 0; leaf = tree.nextLeaf(leaf + 1, ray)) {
            for (int place = tree.start(leaf); place < tree.start(leaf + 1); place++) {
                ray.tryTriangle(corners, 9 * place);
                if (ray.length < length) {
                    action.accept(place, ray.length, Vec3.at(ray.normal, 0).dot(Vec3.at(ray.along, 0)) > 0);
                    ray.length = length;
                }
            }
        }
    }

    /** The places of the triangles whose bounding boxes are within reach of a point. */
    IntStream near(Vec3 point, double reach) {
        return IntStream.iterate(
                        tree.nextLeaf(0, point.x(), point.y(), point.z(), reach),
                        leaf -> leaf >= 0,
                        leaf -> tree.nextLeaf(leaf + 1, point.x(), point.y(), point.z(), reach))
                .flatMap(leaf -> IntStream.range(tree.start(leaf), tree.start(leaf + 1)))
                .filter(place -> triangleAt(place).boxDistance(point) <= reach);
    }

    private boolean isAtAnEnd(Triangle triangle, int axis) {
        double slack = Frame.SPANS * bounds.size(axis);
        return triangle.max(axis) <= bounds.min().get(axis) + slack
                || triangle.min(axis) >= bounds.max().get(axis) - slack;
    }
}
