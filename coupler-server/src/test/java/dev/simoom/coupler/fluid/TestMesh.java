package dev.simoom.coupler.fluid;

import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.mesh.Patch;
import dev.simoom.core.mesh.Polygons;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Meshes for tests, handed over as a careless solver would: in any order, with faces listed either way round. */
public final class TestMesh {
    static final Patch WALL = new Patch("wall", Patch.Kind.WALL);
    static final Patch BAFFLE = new Patch("baffle", Patch.Kind.WALL);

    // Faces point outwards. A hexahedron's corner has bits for x, y and z.
    private static final int[][] HEXAHEDRON = {
        {0, 4, 6, 2}, {1, 3, 7, 5}, {0, 1, 5, 4}, {2, 6, 7, 3}, {0, 2, 3, 1}, {4, 5, 7, 6}
    };
    private static final int[][] PRISM = {{0, 2, 1}, {3, 4, 5}, {0, 1, 4, 3}, {1, 2, 5, 4}, {2, 0, 3, 5}};
    private static final int[][] TETRAHEDRON = {{0, 2, 1}, {0, 1, 3}, {1, 2, 3}, {0, 3, 2}};

    @SuppressWarnings("ImmutableEnumChecker") // The tables are only read.
    public enum Shape {
        HEXAHEDRA(HEXAHEDRON, new int[][] {{0, 1, 2, 3, 4, 5, 6, 7}}),
        PRISMS(PRISM, new int[][] {{0, 1, 3, 4, 5, 7}, {0, 3, 2, 4, 7, 6}}),
        TETRAHEDRA(
                TETRAHEDRON,
                new int[][] {{0, 1, 3, 7}, {0, 3, 2, 7}, {0, 2, 6, 7}, {0, 6, 4, 7}, {0, 4, 5, 7}, {0, 5, 1, 7}});

        final int[][] faces;
        final int[][] pieces;

        Shape(int[][] faces, int[][] pieces) {
            this.faces = faces;
            this.pieces = pieces;
        }
    }

    /** Each cell as its faces. */
    final List<List<List<Vec3>>> cells = new ArrayList<>();

    Function<Vec3, Patch> patchAt = middle -> WALL;
    Predicate<Vec3> baffleAt = middle -> false;

    private final Map<List<Long>, Vec3> known = new HashMap<>();

    /** Adds a block of cells, by a map from the unit cube. */
    TestMesh block(Shape shape, int nx, int ny, int nz, UnaryOperator<Vec3> map) {
        for (int box = 0; box < nx * ny * nz; box++) {
            int[] low = {box % nx, box / nx % ny, box / nx / ny};
            int[] counts = {nx, ny, nz};
            List<Vec3> corners = IntStream.range(0, 8)
                    .mapToObj(c -> map.apply(Vec3.of(axis -> (low[axis] + (c >> axis & 1)) / (double) counts[axis])))
                    .map(at -> known.computeIfAbsent(
                            List.of(Math.round(1e9 * at.x()), Math.round(1e9 * at.y()), Math.round(1e9 * at.z())),
                            key -> at))
                    .toList();
            for (int[] piece : shape.pieces) {
                cells.add(Stream.of(shape.faces)
                        .map(face -> IntStream.of(face)
                                .mapToObj(k -> corners.get(piece[k]))
                                .toList())
                        .toList());
            }
        }
        return this;
    }

    /** The unit cube, with its inner vertices moved at random by up to a share of a cell. */
    public static TestMesh cube(Shape shape, int count, double shake) {
        return new TestMesh().block(shape, count, count, count, at -> {
            Random random = new Random(new Random(at.hashCode()).nextLong());
            boolean inner = IntStream.range(0, 3).allMatch(axis -> at.get(axis) > 0 && at.get(axis) < 1);
            return inner ? Vec3.of(axis -> at.get(axis) + shake / count * (2 * random.nextDouble() - 1)) : at;
        });
    }

    /** A pipe of radius 1 along z, as an O-grid. */
    public static TestMesh pipe(int around, int radial, int along, double length) {
        TestMesh mesh = new TestMesh()
                .block(
                        Shape.HEXAHEDRA,
                        around,
                        around,
                        along,
                        at -> new Vec3(0.9 * at.x() - 0.45, 0.9 * at.y() - 0.45, length * at.z()));
        for (int quarter = 0; quarter < 4; quarter++) {
            double turn = quarter * Math.PI / 2;
            mesh.block(Shape.HEXAHEDRA, radial, around, along, at -> {
                double angle = (at.y() - 0.5) * Math.PI / 2;
                double x = (1 - at.x()) * 0.45 + at.x() * Math.cos(angle);
                double y = (1 - at.x()) * (0.9 * at.y() - 0.45) + at.x() * Math.sin(angle);
                return new Vec3(
                        x * Math.cos(turn) - y * Math.sin(turn),
                        x * Math.sin(turn) + y * Math.cos(turn),
                        length * at.z());
            });
        }
        return mesh;
    }

    /** Makes one cell of all those that have the same number. */
    public TestMesh merge(ToIntFunction<Vec3> group) {
        Map<Integer, Map<Set<Vec3>, List<Vec3>>> merged = new LinkedHashMap<>();
        for (List<List<Vec3>> cell : cells) {
            Map<Set<Vec3>, List<Vec3>> faces =
                    merged.computeIfAbsent(group.applyAsInt(centre(cell)), key -> new LinkedHashMap<>());
            cell.forEach(face -> faces.merge(Set.copyOf(face), face, (one, other) -> null));
        }
        cells.clear();
        merged.values().forEach(faces -> cells.add(List.copyOf(faces.values())));
        return this;
    }

    public JoinedPolyhedra join() {
        return JoinedPolyhedra.of(parts(1, 0));
    }

    /** Gives the cells to the ranks at random. */
    List<PolyhedralPart> parts(int ranks, long seed) {
        Random random = new Random(seed);
        List<List<List<Vec3>>> shuffled = new ArrayList<>(cells);
        Collections.shuffle(shuffled, random);
        Map<Set<Vec3>, Integer> uses = new HashMap<>();
        cells.forEach(cell -> cell.forEach(face -> uses.merge(Set.copyOf(face), 1, Integer::sum)));
        return IntStream.range(0, ranks)
                .mapToObj(rank -> part(
                        "rank " + rank,
                        shuffled.subList(rank * cells.size() / ranks, (rank + 1) * cells.size() / ranks),
                        uses,
                        random))
                .toList();
    }

    private PolyhedralPart part(String name, List<List<List<Vec3>>> own, Map<Set<Vec3>, Integer> uses, Random random) {
        Map<Vec3, Integer> vertices = new LinkedHashMap<>();
        Map<Set<Vec3>, int[]> inner = new HashMap<>();
        List<Patch> patches = new ArrayList<>();
        List<Integer> corners = new ArrayList<>();
        // The owner, the neighbour, the patch and the end of the corners.
        List<int[]> rows = new ArrayList<>();
        for (int cell = 0; cell < own.size(); cell++) {
            for (List<Vec3> face : own.get(cell)) {
                int[] listed = inner.get(Set.copyOf(face));
                if (listed != null) {
                    listed[1] = cell;
                    continue;
                }
                List<Vec3> turned = new ArrayList<>(face);
                Collections.rotate(turned, random.nextInt(3));
                if (random.nextBoolean()) {
                    Collections.reverse(turned);
                }
                turned.forEach(at -> corners.add(vertices.computeIfAbsent(at, key -> vertices.size())));
                int[] row = {cell, -1, -1, corners.size()};
                rows.add(row);
                boolean outer = uses.getOrDefault(Set.copyOf(face), 0) == 1;
                if (outer || baffleAt.test(mean(face))) {
                    Patch patch = outer ? patchAt.apply(mean(face)) : BAFFLE;
                    if (!patches.contains(patch)) {
                        patches.add(patch);
                    }
                    row[2] = patches.indexOf(patch);
                } else {
                    inner.put(Set.copyOf(face), row);
                }
            }
        }
        return new PolyhedralPart(
                name,
                flat(own.stream().map(TestMesh::centre)),
                own.stream().mapToDouble(TestMesh::volume).toArray(),
                new Polygons(
                        flat(vertices.keySet().stream()),
                        IntStream.concat(IntStream.of(0), rows.stream().mapToInt(row -> row[3]))
                                .toArray(),
                        corners.stream().mapToInt(vertex -> vertex).toArray()),
                rows.stream().mapToInt(row -> row[0]).toArray(),
                rows.stream().mapToInt(row -> row[1]).toArray(),
                rows.stream().mapToInt(row -> row[2]).toArray(),
                patches);
    }

    static double[] flat(Stream<Vec3> points) {
        return points.flatMapToDouble(at -> DoubleStream.of(at.x(), at.y(), at.z()))
                .toArray();
    }

    static Vec3 centre(List<List<Vec3>> cell) {
        return moments(cell).get(1).times(1 / volume(cell));
    }

    private static double volume(List<List<Vec3>> cell) {
        return moments(cell).get(0).x();
    }

    /** The volume, as x of the first, and the first moment. */
    private static List<Vec3> moments(List<List<Vec3>> cell) {
        Vec3 origin = cell.get(0).get(0);
        double volume = 0;
        Vec3 moment = Vec3.ZERO;
        for (List<Vec3> face : cell) {
            Vec3 a = mean(face).minus(origin);
            for (int k = 0; k < face.size(); k++) {
                Vec3 b = face.get(k).minus(origin);
                Vec3 c = face.get((k + 1) % face.size()).minus(origin);
                double piece = a.dot(b.cross(c)) / 6;
                volume += piece;
                moment = moment.plus(origin.plus(a.plus(b).plus(c).times(0.25)).times(piece));
            }
        }
        return List.of(new Vec3(volume, 0, 0), moment);
    }

    private static Vec3 mean(List<Vec3> face) {
        return face.stream().reduce(Vec3.ZERO, Vec3::plus).times(1.0 / face.size());
    }
}
