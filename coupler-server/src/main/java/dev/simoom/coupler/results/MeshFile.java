package dev.simoom.coupler.results;

import dev.simoom.core.mesh.CellRows;
import dev.simoom.core.mesh.Patch;
import dev.simoom.core.mesh.Polygons;
import dev.simoom.core.mesh.Polyhedra;
import io.jhdf.HdfFile;
import io.jhdf.WritableHdfFile;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** The file that holds a polyhedral mesh's shapes for all the frames of a run. */
final class MeshFile {
    /** The attribute in which a frame names it. */
    static final String KEY = "mesh";

    private static final String POINTS = "element_points";
    private static final String TOPOLOGY = "element_topology";
    private static final String CELL = "element_cell";
    private static final String WHOLE = "NumberType=\"Int\" Precision=\"4\"";

    private final Polyhedra shapes;
    private final XdmfCells elements;
    private final String name;

    MeshFile(Polyhedra shapes) {
        this.shapes = shapes;
        elements = new XdmfCells(shapes);
        // A resumed run may have another mesh, and its earlier frames still need theirs.
        name = String.format(Locale.ROOT, "mesh-%08x.h5", Arrays.hashCode(shapes.toDoubles()));
    }

    /** Reads back what {@link #putInto} wrote, for the cells of a frame. */
    static Polyhedra read(Path path, double[] centres, double[] volumes) {
        try (HdfFile file = new HdfFile(path)) {
            Function<String, int[]> whole =
                    name -> (int[]) file.getDatasetByPath(name).getDataFlat();
            String[] names = (String[]) file.getAttribute("patch_names").getData();
            String[] kinds = (String[]) file.getAttribute("patch_kinds").getData();
            return new Polyhedra(
                    centres,
                    volumes,
                    new Polygons(
                            (double[]) file.getDatasetByPath("vertices").getDataFlat(),
                            whole.apply("face_offsets"),
                            whole.apply("face_vertices")),
                    new Polyhedra.Topology(
                            whole.apply("face_owner"),
                            whole.apply("face_neighbour"),
                            whole.apply("face_patch"),
                            whole.apply("face_partner")),
                    IntStream.range(0, names.length)
                            .mapToObj(k -> new Patch(names[k], Patch.Kind.valueOf(kinds[k].toUpperCase(Locale.ROOT))))
                            .toList());
        }
    }

    String name() {
        return name;
    }

    Polyhedra shapes() {
        return shapes;
    }

    void putInto(WritableHdfFile file) {
        Polygons faces = shapes.faces();
        List<Patch> patches = shapes.patches();
        file.putAttribute("patch_names", patches.stream().map(Patch::name).toArray(String[]::new));
        file.putAttribute(
                "patch_kinds",
                patches.stream()
                        .map(patch -> patch.kind().name().toLowerCase(Locale.ROOT))
                        .toArray(String[]::new));
        FluidFrame.putList(file, "vertices", "m", 3, faces.vertices());
        file.putDataset("face_offsets", faces.offsets());
        file.putDataset("face_vertices", faces.corners());
        file.putDataset("face_owner", list(faces.count(), shapes::owner));
        file.putDataset("face_neighbour", list(faces.count(), shapes::neighbour));
        file.putDataset("face_patch", list(shapes.boundaryCount(), shapes::patchIndex));
        file.putDataset("face_partner", list(shapes.boundaryCount(), shapes::partner));
        FluidFrame.putList(file, POINTS, "m", 3, elements.points);
        file.putDataset(TOPOLOGY, elements.topology);
        file.putDataset(CELL, elements.cells);
    }

    /** The number of elements that ParaView shows. */
    int elementCount() {
        return elements.cells.length;
    }

    /** Whether some cells are shown as several elements. */
    boolean hasPieces() {
        return elements.hasPieces();
    }

    double[] byElement(double[] cells, int components) {
        return CellRows.gather(cells, elements.cells, components);
    }

    /** The elements, and the cell of each, for a line of the index. */
    String index() {
        return "<Topology TopologyType=\"Mixed\" NumberOfElements=\"" + elementCount() + "\">"
                + Xdmf.stored(name, TOPOLOGY, String.valueOf(elements.topology.length), WHOLE)
                + "</Topology><Geometry GeometryType=\"XYZ\">"
                + Xdmf.stored(name, POINTS, elements.points.length / 3 + " 3", Xdmf.DOUBLE)
                + "</Geometry>"
                + Xdmf.attribute("cell", 1, "Cell", Xdmf.stored(name, CELL, String.valueOf(elementCount()), WHOLE));
    }

    private static int[] list(int count, IntUnaryOperator entry) {
        return IntStream.range(0, count).map(entry).toArray();
    }
}
