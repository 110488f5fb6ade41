package dev.simoom.cli;

import dev.simoom.client.Faces;
import dev.simoom.client.Mesh;
import dev.simoom.client.Patch;
import dev.simoom.core.geometry.Vec3;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A mesh of some of the equal cells of a box that starts at the origin.
 *
 * @param fluid whether the cell with this centre is part of the mesh
 * @param boundary the patch of the boundary face with this centre and outward normal
 * @param baffle the patch of the inner face with this centre, if it is a baffle
 */
record BlockMesh(
        Vec3 size,
        Vec3 pitch,
        Predicate<Vec3> fluid,
        BiFunction<Vec3, Vec3, Patch> boundary,
        Function<Vec3, Optional<Patch>> baffle) {
    static final Patch WALLS = new Patch("walls", Patch.Kind.WALL);
    static final Patch INLET = new Patch("inlet", Patch.Kind.INLET);
    static final Patch OUTLET = new Patch("outlet", Patch.Kind.OUTLET);

    /** A two-dimensional U-bend. Its upper leg ends in an outlet at x = 70 mm, inside the box. */
    static BlockMesh bend() {
        return new BlockMesh(
                new Vec3(0.11, 0.03, 0.005),
                new Vec3(0.0025, 0.0025, 0.005),
                at -> at.y() < 0.01 || at.x() > 0.1 || (at.y() > 0.02 && at.x() > 0.07),
                (at, out) -> out.z() != 0
                        ? new Patch("sides", Patch.Kind.EMPTY)
                        : out.x() < 0 && at.x() < 0.09 ? (at.y() < 0.01 ? INLET : OUTLET) : WALLS,
                at -> Optional.empty());
    }

    /** A duct of 15 x 26 x 180 mm with an outlet at the bottom, an inlet at the top, and walls in y. */
    static BlockMesh duct(Patch endsInX) {
        return new BlockMesh(
                new Vec3(0.015, 0.026, 0.18),
                new Vec3(0.005, 0.013, 0.02),
                at -> true,
                (at, out) -> out.x() != 0 ? endsInX : out.y() != 0 ? WALLS : out.z() < 0 ? OUTLET : INLET,
                at -> Optional.empty());
    }

    /** With a baffle across the whole mesh, at a height. */
    BlockMesh withBaffle(double z, Patch patch) {
        return new BlockMesh(
                size, pitch, fluid, boundary, at -> Optional.of(patch).filter(unused -> Math.abs(at.z() - z) < 1e-9));
    }

    /** The centres of one rank's cells. Cells are dealt to the ranks in turn. */
    List<Vec3> centres(int rank, int ranks) {
        return IntStream.range(0, count(0) * count(1) * count(2))
                .filter(cell -> cell % ranks == rank)
                .mapToObj(cell -> new Vec3(
                        (cell % count(0) + 0.5) * pitch.x(),
                        (cell / count(0) % count(1) + 0.5) * pitch.y(),
                        (Math.floorDiv(cell, count(0) * count(1)) + 0.5) * pitch.z()))
                .filter(fluid)
                .toList();
    }

    double cellVolume() {
        return pitch.x() * pitch.y() * pitch.z();
    }

    Mesh centresOnly(List<Vec3> cells) {
        return Mesh.unstructured(flat(cells), volumes(cells), new double[3], flat(List.of(size)));
    }

    Mesh withFaces(List<Vec3> cells) {
        List<Integer> corners = new ArrayList<>();
        List<int[]> faces = new ArrayList<>();
        List<Patch> patches = new ArrayList<>();
        List<Integer> places = cells.stream().map(this::vertexNear).toList();
        for (int cell = 0; cell < cells.size(); cell++) {
            for (int side = 0; side < 6; side++) {
                int axis = side / 2;
                Vec3 out = step(axis, side % 2 - 0.5);
                Vec3 middle = cells.get(cell).plus(out);
                Vec3 next = middle.plus(out);
                boolean inner = next.get(axis) > 0 && next.get(axis) < size.get(axis) && fluid.test(next);
                Optional<Patch> patch = inner ? baffle.apply(middle) : Optional.of(boundary.apply(middle, out));
                int neighbour = patch.isPresent() ? Faces.NONE : places.indexOf(vertexNear(next));
                if (neighbour == Faces.NONE || neighbour > cell) {
                    patch.filter(named -> !patches.contains(named)).ifPresent(patches::add);
                    faces.add(new int[] {
                        cell, neighbour, patch.map(patches::indexOf).orElse(Faces.NONE)
                    });
                    for (int corner : new int[] {0, 1, 3, 2}) {
                        corners.add(vertexNear(middle.plus(step((axis + 1) % 3, corner % 2 - 0.5))
                                .plus(step((axis + 2) % 3, (corner >> 1) - 0.5))));
                    }
                }
            }
        }
        List<Integer> used = corners.stream().distinct().toList();
        Function<Integer, int[]> column =
                k -> faces.stream().mapToInt(face -> face[k]).toArray();
        return Mesh.polyhedral(
                flat(cells),
                volumes(cells),
                flat(used.stream().map(this::vertex).toList()),
                new Faces(
                        IntStream.rangeClosed(0, faces.size())
                                .map(face -> 4 * face)
                                .toArray(),
                        corners.stream().mapToInt(used::indexOf).toArray(),
                        column.apply(0),
                        column.apply(1),
                        column.apply(2)),
                patches);
    }

    static double[] flat(List<Vec3> vectors) {
        return vectors.stream()
                .flatMapToDouble(v -> DoubleStream.of(v.x(), v.y(), v.z()))
                .toArray();
    }

    private double[] volumes(List<Vec3> cells) {
        return cells.stream().mapToDouble(cell -> cellVolume()).toArray();
    }

    private int count(int axis) {
        return (int) Math.round(size.get(axis) / pitch.get(axis));
    }

    private Vec3 step(int axis, double cells) {
        return Vec3.of(other -> other == axis ? cells * pitch.get(axis) : 0);
    }

    /** The number of the vertex at a point, or of the lowest one of the cell with that centre. */
    private int vertexNear(Vec3 point) {
        return IntStream.range(0, 3)
                .map(axis -> (int) (point.get(axis) / pitch.get(axis) + 0.25) << (10 * axis))
                .sum();
    }

    private Vec3 vertex(int number) {
        return Vec3.of(axis -> ((number >> (10 * axis)) & 1023) * pitch.get(axis));
    }
}
