package dev.simoom.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One rank's half of a cube that is cut along a diagonal: two triangular prisms, one above the other. A linear flow enters
 * through the lid and leaves through the drain. The clients' polyhedral_solver programs read it from a file.
 */
final class PrismMesh {
    static final double SIDE = 0.016;

    /** The floor, the face between the prisms, the lid, and three sides of each. The last two border the other rank. */
    private static final int[][] FACES = {
        {0, 1, 2},
        {3, 4, 5},
        {6, 7, 8},
        {0, 1, 4, 3},
        {3, 4, 7, 6},
        {1, 2, 5, 4},
        {4, 5, 8, 7},
        {2, 0, 3, 5},
        {5, 3, 6, 8}
    };

    final double[] vertices;
    final int[] offsets = {0, 3, 6, 9, 13, 17, 21, 25, 29, 33};
    final int[] corners = Stream.of(FACES).flatMapToInt(IntStream::of).toArray();
    final int[] owner = {0, 0, 1, 0, 1, 0, 1, 0, 1};
    final int[] neighbour = {-1, 1, -1, -1, -1, -1, -1, -1, -1};
    final int[] patch = {2, -1, 1, 0, 0, 0, 0, -1, -1};
    final int[] kinds = {1, 2, 3};
    String names = "sides lid drain";
    double[] boundaryVelocity;

    private final double[] centres;

    PrismMesh(int rank) {
        double[][] triangle = {{0, 0}, rank == 0 ? new double[] {SIDE, 0} : new double[] {0, SIDE}, {SIDE, SIDE}};
        vertices = IntStream.range(0, 9)
                .mapToObj(v -> DoubleStream.of(triangle[v % 3][0], triangle[v % 3][1], SIDE / 2 * Math.floorDiv(v, 3)))
                .flatMapToDouble(point -> point)
                .toArray();
        centres = means(Stream.of(new int[] {0, 1, 2, 3, 4, 5}, new int[] {3, 4, 5, 6, 7, 8}));
        boundaryVelocity = velocityAt(means(
                IntStream.range(0, FACES.length).filter(f -> patch[f] >= 0).mapToObj(f -> FACES[f])));
    }

    static double verticalVelocity(double x, double y) {
        return -(0.1 + 10 * x + 5 * y);
    }

    /** The first line has the numbers of cells, vertices, faces, corners, patches and boundary faces. */
    Path write(Path folder) throws IOException {
        double volume = SIDE * SIDE * SIDE / 4;
        int[] counts = {2, 9, FACES.length, corners.length, kinds.length, boundaryVelocity.length / 3};
        Stream<String> reals = Stream.of(
                        centres, new double[] {volume, volume}, vertices, velocityAt(centres), boundaryVelocity)
                .map(Arrays::toString);
        Stream<String> integers =
                Stream.of(offsets, corners, owner, neighbour, patch, kinds).map(Arrays::toString);
        String text = Stream.of(Stream.of(Arrays.toString(counts)), reals, integers, Stream.of(names))
                .flatMap(lines -> lines)
                .collect(Collectors.joining("\n", "", "\n"));
        return Files.writeString(Files.createTempFile(folder, "mesh", ""), text.replaceAll("[\\[\\],]", ""));
    }

    private double[] means(Stream<int[]> groups) {
        return groups.flatMapToDouble(group -> IntStream.range(0, 3)
                        .mapToDouble(axis -> IntStream.of(group)
                                        .mapToDouble(v -> vertices[3 * v + axis])
                                        .sum()
                                / group.length))
                .toArray();
    }

    private static double[] velocityAt(double[] points) {
        return IntStream.range(0, points.length)
                .mapToDouble(i -> i % 3 == 2 ? verticalVelocity(points[i - 2], points[i - 1]) : 0)
                .toArray();
    }
}
