package dev.simoom.coupler.fluid;

import dev.simoom.core.geometry.Box;
import dev.simoom.core.geometry.Domain;
import dev.simoom.core.mesh.FluidMesh;
import dev.simoom.core.mesh.Polyhedra;
import dev.simoom.core.mesh.PolyhedralMesh;
import dev.simoom.core.mesh.RectilinearMesh;
import dev.simoom.core.mesh.ScatteredMesh;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The parts of a solver's ranks as one mesh.
 *
 * @param numbering for each rank, the mesh's cell for each of its own
 * @param boundaryNumbering for each rank, the place in the nodes' boundary of each of its boundary faces, or -1 for one
 *     that is cyclic or empty; an empty list if the ranks sent no faces
 * @param declaredGrid whether the ranks described rectangular cells as such, and not by their centres
 */
public record JoinedMesh(FluidMesh mesh, List<int[]> numbering, List<int[]> boundaryNumbering, boolean declaredGrid) {
    /** Centres nearer than this share of the mesh's size lie in one plane. Mesh files often have six digits. */
    private static final double SAME_PLANE = 2e-6;
    /** The share of its size by which a cell may differ from a rectangular one. */
    private static final double SAME_CELL = 1e-3;

    /** Finds out whether the parts make up a box of rectangular cells, in whatever order. */
    public static JoinedMesh of(List<double[]> centresByRank, List<double[]> volumesByRank, Box bounds, Domain domain) {
        double[] centres =
                centresByRank.stream().flatMapToDouble(DoubleStream::of).toArray();
        double[] volumes =
                volumesByRank.stream().flatMapToDouble(DoubleStream::of).toArray();
        int[] cells = new int[volumes.length];
        FluidMesh mesh = rectilinear(centres, volumes, bounds, domain, cells);
        if (mesh == null) {
            Arrays.setAll(cells, cell -> cell);
            mesh = new ScatteredMesh(centres, volumes, bounds, domain);
        }
        List<int[]> numbering = new ArrayList<>();
        int first = 0;
        for (double[] part : volumesByRank) {
            numbering.add(Arrays.copyOfRange(cells, first, first + part.length));
            first += part.length;
        }
        return new JoinedMesh(mesh, numbering, List.of(), false);
    }

    /** A single rank's mesh, in its own order. */
    public static JoinedMesh of(FluidMesh mesh) {
        return new JoinedMesh(mesh, List.of(IntStream.range(0, mesh.cellCount()).toArray()), List.of(), false);
    }

    /** Polyhedra that make up a box of rectangular cells are treated as such. */
    public static JoinedMesh of(JoinedPolyhedra joined, Domain domain) {
        Polyhedra shapes = joined.shapes();
        return BoxOfCells.of(shapes, domain)
                .map(box -> new JoinedMesh(
                        box.grid(),
                        renumbered(joined.cells(), cell -> box.cells()[cell]),
                        renumbered(joined.boundaryFaces(), face -> box.faces()[face]),
                        false))
                .orElseGet(() -> new JoinedMesh(
                        new PolyhedralMesh(shapes),
                        joined.cells(),
                        renumbered(joined.boundaryFaces(), face -> shapes.hasValues(face) ? face : -1),
                        false));
    }

    private static List<int[]> renumbered(List<int[]> byRank, IntUnaryOperator change) {
        return byRank.stream()
                .map(own -> IntStream.of(own).map(change).toArray())
                .toList();
    }

    public JoinedMesh asDeclaredGrid() {
        return new JoinedMesh(mesh, numbering, boundaryNumbering, true);
    }

    /** @param same cells, with other nodes */
    public JoinedMesh with(FluidMesh same) {
        return new JoinedMesh(same, numbering, boundaryNumbering, declaredGrid);
    }

    /** Differs between meshes, and between ways of dividing and numbering one. Checkpoints hold it, so it must not change. */
    public long fingerprint() {
        long hash = Arrays.hashCode(mesh instanceof RectilinearMesh grid ? grid.cellsAsDoubles() : mesh.toDoubles());
        for (int[] cells : numbering) {
            hash = 1_000_003 * hash + Arrays.hashCode(cells);
        }
        return hash;
    }

    /** @param cells filled with each cell's number in the mesh that is returned */
    static @Nullable RectilinearMesh rectilinear(
            double[] centres, double[] volumes, Box bounds, Domain domain, int[] cells) {
        double[][] faces = new double[3][];
        int stride = 1;
        for (int axis = 0; axis < 3; axis++) {
            double[] planes = planes(centres, axis, SAME_PLANE * bounds.size(axis));
            if ((long) stride * planes.length > volumes.length) {
                return null;
            }
            double[] slabs = new double[planes.length];
            for (int cell = 0; cell < volumes.length; cell++) {
                int found = Arrays.binarySearch(planes, centres[3 * cell + axis] + 0.0);
                int plane = found >= 0 ? found : -found - 2;
                slabs[plane] += volumes[cell];
                cells[cell] += stride * plane;
            }
            faces[axis] = faces(slabs, bounds.min().get(axis), bounds.max().get(axis));
            stride *= planes.length;
        }
        RectilinearMesh mesh = new RectilinearMesh(faces, domain);
        boolean[] taken = new boolean[stride];
        for (int cell = 0; cell < volumes.length; cell++) {
            if (taken[cells[cell]] || !fits(mesh, cells[cell], centres, volumes, cell)) {
                return null;
            }
            taken[cells[cell]] = true;
        }
        return mesh;
    }

    /** The lowest coordinate in each group of nearly equal ones. */
    private static double[] planes(double[] centres, int axis, double tolerance) {
        double[] sorted = IntStream.range(0, centres.length / 3)
                .mapToDouble(cell -> centres[3 * cell + axis] + 0.0)
                .sorted()
                .toArray();
        return IntStream.range(0, sorted.length)
                .filter(k -> k == 0 || sorted[k] - sorted[k - 1] > tolerance)
                .mapToDouble(k -> sorted[k])
                .toArray();
    }

    /** Slabs are as thick as their volumes say. Nearly equal ones are made equal, so that the ranks' order leaves no trace. */
    private static double[] faces(double[] slabs, double min, double max) {
        double total = DoubleStream.of(slabs).sum();
        if (DoubleStream.of(slabs).allMatch(slab -> Math.abs(slab * slabs.length / total - 1) < 0.1 * SAME_CELL)) {
            return RectilinearMesh.equalFaces(min, max, slabs.length);
        }
        double[] faces = new double[slabs.length + 1];
        faces[0] = min;
        for (int slab = 0; slab < slabs.length; slab++) {
            faces[slab + 1] = faces[slab] + (max - min) * slabs[slab] / total;
        }
        faces[slabs.length] = max;
        return faces;
    }

    private static boolean fits(RectilinearMesh mesh, int place, double[] centres, double[] volumes, int cell) {
        for (int axis = 0; axis < 3; axis++) {
            if (Math.abs(centres[3 * cell + axis] - mesh.centre(place, axis)) > SAME_CELL * mesh.width(place, axis)) {
                return false;
            }
        }
        return Math.abs(volumes[cell] / mesh.volume(place) - 1) <= 3 * SAME_CELL;
    }
}
