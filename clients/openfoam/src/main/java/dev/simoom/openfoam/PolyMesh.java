package dev.simoom.openfoam;

import dev.simoom.core.geometry.Vec3;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** An OpenFOAM mesh, read from binary files. The faces between cells come first, then those of each patch in turn. */
final class PolyMesh {
    /** @param type as in the boundary file */
    record Boundary(String name, String type, int start, int size) {}

    final double[] points;
    final int[] faceOffsets;
    final int[] facePoints;
    final int[] owner;
    final int[] neighbour;
    final List<Boundary> patches;

    /** @param time the start, whose folder may hold a mesh that replaces the constant one */
    PolyMesh(Path folder, String time) throws IOException {
        points = FoamText.open(file(folder, time, "points"), true).doubles(3);
        FoamText faces = FoamText.open(file(folder, time, "faces"), true);
        faceOffsets = faces.labels();
        facePoints = faces.labels();
        owner = labels(folder, time, "owner");
        neighbour = labels(folder, time, "neighbour");
        patches = patches(folder, time);
    }

    static int[] labels(Path folder, String time, String name) throws IOException {
        return FoamText.open(file(folder, time, name), true).labels();
    }

    static List<Boundary> patches(Path folder, String time) throws IOException {
        Path file = file(folder, time, "boundary");
        return FoamText.open(file, false).namedList().children().entrySet().stream()
                .map(patch -> new Boundary(
                        patch.getKey(),
                        patch.getValue().text("type"),
                        (int) FoamText.number(file, patch.getValue().text("startFace")),
                        (int) FoamText.number(file, patch.getValue().text("nFaces"))))
                .toList();
    }

    int cellCount() {
        return 1
                + Math.max(
                        Arrays.stream(owner).max().orElse(-1),
                        Arrays.stream(neighbour).max().orElse(-1));
    }

    int boundaryFaceCount() {
        return owner.length - neighbour.length;
    }

    /** The box around the mesh, with the lower corner first. */
    double[] bounds() {
        double[] box = new double[6];
        for (int i = 0; i < points.length; i++) {
            box[i % 3] = i < 3 ? points[i] : Math.min(box[i % 3], points[i]);
            box[3 + i % 3] = i < 3 ? points[i] : Math.max(box[3 + i % 3], points[i]);
        }
        return box;
    }

    /** In order around the face, anticlockwise as seen from outside its owner. */
    List<Vec3> corners(int face) {
        return Arrays.stream(facePoints, faceOffsets[face], faceOffsets[face + 1])
                .mapToObj(corner -> new Vec3(points[3 * corner], points[3 * corner + 1], points[3 * corner + 2]))
                .toList();
    }

    /** One coordinate of the mean of a face's corners. */
    double middle(int face, int axis) {
        return Arrays.stream(facePoints, faceOffsets[face], faceOffsets[face + 1])
                .mapToDouble(corner -> points[3 * corner + axis])
                .average()
                .orElseThrow();
    }

    /** The face's area times its normal, which points out of its owner. */
    double[] area(int face) {
        double[] area = new double[3];
        int first = faceOffsets[face];
        int origin = 3 * facePoints[first];
        for (int corner = first + 1; corner + 1 < faceOffsets[face + 1]; corner++) {
            int a = 3 * facePoints[corner];
            int b = 3 * facePoints[corner + 1];
            for (int axis = 0; axis < 3; axis++) {
                int u = (axis + 1) % 3;
                int v = (axis + 2) % 3;
                area[axis] += 0.5
                        * ((points[a + u] - points[origin + u]) * (points[b + v] - points[origin + v])
                                - (points[a + v] - points[origin + v]) * (points[b + u] - points[origin + u]));
            }
        }
        return area;
    }

    private static Path file(Path folder, String time, String name) {
        Path atStart = folder.resolve(time).resolve("polyMesh").resolve(name);
        return Files.exists(atStart)
                ? atStart
                : folder.resolve("constant/polyMesh").resolve(name);
    }
}
