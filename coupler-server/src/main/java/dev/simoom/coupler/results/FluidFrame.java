package dev.simoom.coupler.results;

import dev.simoom.core.frames.FrameLayout;
import dev.simoom.core.frames.FramePart;
import dev.simoom.core.geometry.Axis;
import dev.simoom.core.geometry.Domain;
import dev.simoom.core.mesh.FluidField;
import dev.simoom.core.mesh.FluidMesh;
import dev.simoom.core.mesh.PolyhedralMesh;
import dev.simoom.core.mesh.RectilinearMesh;
import dev.simoom.core.mesh.ScatteredMesh;
import io.jhdf.HdfFile;
import io.jhdf.WritableHdfFile;
import io.jhdf.api.Attribute;
import java.lang.ref.SoftReference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The fluid's part of a frame: its datasets, and its line in the index. */
public final class FluidFrame {
    private static final String CENTRE = "centre";
    private static final String VOLUME = "volume";
    /** Starts the name of a field's copy that has a value for each element of the {@link MeshFile}. */
    private static final String BY_ELEMENT = "element_";

    /** The last polyhedra read, by their file. A viewer reads one frame after another, and they share their mesh. */
    private static volatile SoftReference<Map<Path, FluidMesh>> lastRead = new SoftReference<>(Map.of());

    private final FluidMesh mesh;
    private final Map<FluidField, double[]> fields = new EnumMap<>(FluidField.class);

    private final @Nullable MeshFile shapes;

    /** @param shapes if the mesh is polyhedral, and the frame is to be written */
    FluidFrame(FluidMesh mesh, @Nullable MeshFile shapes, Map<FluidField, double[]> fields) {
        this.shapes = shapes;
        this.mesh = mesh;
        this.fields.putAll(fields);
        this.fields.remove(FluidField.PRESSURE_GRADIENT);
    }

    /** Reads back what {@link #putInto} wrote. */
    public static FluidFrame read(Path path, Domain domain) {
        try (HdfFile file = new HdfFile(path)) {
            Function<String, double[]> data =
                    name -> (double[]) file.getDatasetByPath(name).getDataFlat();
            Set<String> names = file.getChildren().keySet();
            FluidMesh mesh = names.contains(faces(0))
                    ? new RectilinearMesh(
                            IntStream.range(0, 3)
                                    .mapToObj(FluidFrame::faces)
                                    .map(data)
                                    .toArray(double[][]::new),
                            domain)
                    : listed(file, path, data.apply(CENTRE), data.apply(VOLUME), domain);
            Map<FluidField, double[]> fields = new EnumMap<>(FluidField.class);
            Arrays.stream(FluidField.values())
                    .filter(field -> names.contains(field.array()))
                    .forEach(field -> fields.put(field, data.apply(field.array())));
            return new FluidFrame(mesh, null, fields);
        }
    }

    /** A frame that was copied without its mesh file still has its cells' centres. */
    private static FluidMesh listed(HdfFile frame, Path path, double[] centres, double[] volumes, Domain domain) {
        Attribute name = frame.getAttribute(MeshFile.KEY);
        Path file = name == null ? null : path.resolveSibling((String) name.getData());
        if (file == null || !Files.exists(file)) {
            return new ScatteredMesh(centres, volumes, domain.box(), domain);
        }
        Map<Path, FluidMesh> last = lastRead.get();
        FluidMesh mesh = last == null ? null : last.get(file);
        if (mesh == null) {
            mesh = new PolyhedralMesh(MeshFile.read(file, centres, volumes));
            lastRead = new SoftReference<>(Map.of(file, mesh));
        }
        return mesh;
    }

    public FluidMesh mesh() {
        return mesh;
    }

    public Map<FluidField, double[]> fields() {
        return fields;
    }

    /** A box of rectangular cells is stored by z, y and x; any other mesh as a list of cells. */
    void putInto(WritableHdfFile file) {
        if (mesh instanceof RectilinearMesh grid) {
            for (int axis = 0; axis < 3; axis++) {
                FramePart.put(file, faces(axis), "m", grid.faces(axis));
            }
            fields.forEach((field, values) -> putBlock(file, grid, field, values));
            return;
        }
        int count = mesh.cellCount();
        putList(
                file,
                CENTRE,
                "m",
                3,
                IntStream.range(0, 3 * count)
                        .mapToDouble(at -> mesh.centre(at / 3, at % 3))
                        .toArray());
        double[] volumes = IntStream.range(0, count).mapToDouble(mesh::volume).toArray();
        putList(file, VOLUME, "m3", 1, volumes);
        fields.forEach((field, values) -> putList(file, field.array(), field.units(), field.components(), values));
        if (shapes != null) {
            file.putAttribute(MeshFile.KEY, shapes.name());
            putByElement(file, shapes, VOLUME, "m3", 1, volumes);
            fields.forEach((field, values) ->
                    putByElement(file, shapes, field.array(), field.units(), field.components(), values));
        }
    }

    private static void putByElement(
            WritableHdfFile file, MeshFile shapes, String name, String units, int width, double[] values) {
        if (shapes.hasPieces()) {
            putList(file, BY_ELEMENT + name, units, width, shapes.byElement(values, width));
        }
    }

    /** XDMF lists a structured grid's sizes as z, y, x. */
    String index(int frame, double time) {
        String file = FrameLayout.fluidFile(frame);
        StringBuilder text = new StringBuilder(Xdmf.start("fluid", time));
        String cells = String.valueOf(mesh.cellCount());
        if (mesh instanceof RectilinearMesh grid) {
            cells = grid.cells(2) + " " + grid.cells(1) + " " + grid.cells(0);
            text.append("<Topology TopologyType=\"3DRectMesh\" Dimensions=\"" + (grid.cells(2) + 1) + " "
                    + (grid.cells(1) + 1) + " " + (grid.cells(0) + 1) + "\"/><Geometry GeometryType=\"VXVYVZ\">");
            for (int axis = 0; axis < 3; axis++) {
                text.append(Xdmf.stored(file, faces(axis), String.valueOf(grid.cells(axis) + 1), Xdmf.DOUBLE));
            }
            text.append("</Geometry>");
        } else if (shapes != null) {
            cells = String.valueOf(shapes.elementCount());
            text.append(shapes.index()).append(attribute(file, VOLUME, 1, cells));
        } else {
            text.append("<Topology TopologyType=\"Polyvertex\" NodesPerElement=\"1\" NumberOfElements=\"" + cells
                            + "\"/><Geometry GeometryType=\"XYZ\">")
                    .append(Xdmf.stored(file, CENTRE, cells + " 3", Xdmf.DOUBLE))
                    .append("</Geometry>")
                    .append(attribute(file, VOLUME, 1, cells));
        }
        for (FluidField field : fields.keySet()) {
            text.append(attribute(file, field.array(), field.components(), cells));
        }
        return text + "</Grid>";
    }

    private String attribute(String file, String name, int width, String cells) {
        String dataset = shapes != null && shapes.hasPieces() ? BY_ELEMENT + name : name;
        return Xdmf.attribute(
                name,
                width,
                mesh instanceof ScatteredMesh ? "Node" : "Cell",
                Xdmf.stored(file, dataset, width == 1 ? cells : cells + " " + width, Xdmf.DOUBLE));
    }

    private static String faces(int axis) {
        return Axis.label(axis) + "_faces";
    }

    private static void putBlock(WritableHdfFile file, RectilinearMesh grid, FluidField field, double[] values) {
        int nx = grid.cells(0);
        int ny = grid.cells(1);
        if (field.components() == 1) {
            FramePart.put(
                    file, field.array(), field.units(), grouped(rows(values, nx), ny, double[][][]::new), 1, ny, nx);
        } else {
            double[][][] lines = grouped(rows(values, 3), nx, double[][][]::new);
            FramePart.put(file, field.array(), field.units(), grouped(lines, ny, double[][][][]::new), 1, ny, nx, 3);
        }
    }

    static void putList(WritableHdfFile file, String name, String units, int width, double[] values) {
        if (width == 1) {
            FramePart.put(file, name, units, values);
        } else {
            FramePart.put(file, name, units, rows(values, width), Math.min(values.length / width, 1 << 16), width);
        }
    }

    private static double[][] rows(double[] values, int length) {
        return IntStream.range(0, values.length / length)
                .mapToObj(row -> Arrays.copyOfRange(values, length * row, length * (row + 1)))
                .toArray(double[][]::new);
    }

    private static <T> T[][] grouped(T[] items, int length, IntFunction<T[][]> newArray) {
        T[][] groups = newArray.apply(items.length / length);
        Arrays.setAll(groups, group -> Arrays.copyOfRange(items, length * group, length * (group + 1)));
        return groups;
    }
}
