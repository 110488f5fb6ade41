package dev.simoom.openfoam;

import dev.simoom.client.Faces;
import dev.simoom.client.Mesh;
import dev.simoom.client.Patch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** The fields of a serial or decomposed case, as arrays over the cells and boundary faces of the whole mesh. */
final class Cells {
    private static final Set<String> SLIPPING = Set.of("slip", "symmetry", "symmetryPlane");

    /** One rank's folder. */
    private final class Part {
        final Path folder;
        /** The whole mesh's number of each cell and face. */
        final int[] cells;

        final int[] faces;
        /** Without those between ranks. */
        final List<PolyMesh.Boundary> patches;
        /** Has the rank's patches, which a field needs in order to be read. */
        final FieldFile forceField;

        Part(Path folder, String start, boolean whole) throws IOException {
            this.folder = folder;
            cells = whole
                    ? IntStream.range(0, volumes.length).toArray()
                    : PolyMesh.labels(folder, start, "cellProcAddressing");
            // These count from 1, and their sign tells whether the face is turned.
            faces = whole
                    ? IntStream.range(0, mesh.owner.length).toArray()
                    : Arrays.stream(PolyMesh.labels(folder, start, "faceProcAddressing"))
                            .map(face -> Math.abs(face) - 1)
                            .toArray();
            patches = PolyMesh.patches(folder, start).stream()
                    .filter(patch -> !patch.type().matches("processor.*|cyclic.*|empty"))
                    .toList();
            forceField = FieldFile.read(folder.resolve(start).resolve("C"), 3).withDimensions("[0 1 -1 0 0 0 0]");
        }

        double[] share(double[] values) {
            int components = values.length / volumes.length;
            double[] own = new double[components * cells.length];
            for (int cell = 0; cell < cells.length; cell++) {
                System.arraycopy(values, components * cells[cell], own, components * cell, components);
            }
            return own;
        }
    }

    private final List<Part> parts = new ArrayList<>();
    private final FoamTools tools;
    private final PolyMesh mesh;
    private final List<Patch> kinds;
    /** Whether the run is sent the faces, and so takes values on the boundary. */
    final boolean hasFaces;

    final double[] centres;
    final double[] volumes;

    Cells(CaseCopy copy, FoamTools tools, PolyMesh mesh, int ranks) throws IOException {
        this.tools = tools;
        this.mesh = mesh;
        Path start = copy.folder.resolve(copy.start);
        kinds = PatchKinds.of(mesh, FieldFile.read(start.resolve("U"), 3));
        hasFaces = PatchKinds.arePlain(mesh);
        volumes = new double[mesh.cellCount()];
        centres = new double[3 * volumes.length];
        FieldFile.read(start.resolve("C"), 3).copyTo(centres, 0, volumes.length);
        FieldFile.read(start.resolve("V"), 1).copyTo(volumes, 0, volumes.length);
        for (int rank = 0; rank < ranks; rank++) {
            parts.add(new Part(
                    ranks == 1 ? copy.folder : copy.folder.resolve("processor" + rank), copy.start, ranks == 1));
        }
        for (String geometry : List.of("C", "V")) {
            Files.delete(start.resolve(geometry));
            for (Part part : parts) {
                Files.deleteIfExists(part.folder.resolve(copy.start).resolve(geometry));
            }
        }
    }

    Mesh mesh() {
        if (!hasFaces) {
            double[] box = mesh.bounds();
            return Mesh.unstructured(centres, volumes, Arrays.copyOf(box, 3), Arrays.copyOfRange(box, 3, 6));
        }
        int[] neighbour = Arrays.copyOf(mesh.neighbour, mesh.owner.length);
        Arrays.fill(neighbour, mesh.neighbour.length, neighbour.length, Faces.NONE);
        int[] patchOfFace = new int[mesh.owner.length];
        Arrays.fill(patchOfFace, Faces.NONE);
        for (int index = 0; index < mesh.patches.size(); index++) {
            PolyMesh.Boundary patch = mesh.patches.get(index);
            Arrays.fill(patchOfFace, patch.start(), patch.start() + patch.size(), index);
        }
        Faces faces = new Faces(mesh.faceOffsets, mesh.facePoints, mesh.owner, neighbour, patchOfFace);
        return Mesh.polyhedral(centres, volumes, mesh.points, faces, kinds);
    }

    /** Fills in the cells' values, and returns those on the boundary faces. */
    double[] read(String time, String field, double[] into) throws IOException {
        int components = into.length / volumes.length;
        List<FieldFile> files = new ArrayList<>();
        for (Part part : parts) {
            FieldFile file = FieldFile.read(part.folder.resolve(time).resolve(field), components);
            double[] own = new double[components * part.cells.length];
            file.copyTo(own, 0, part.cells.length);
            for (int cell = 0; cell < part.cells.length; cell++) {
                System.arraycopy(own, components * cell, into, components * part.cells[cell], components);
            }
            files.add(file);
        }
        double[] boundary = new double[components * mesh.boundaryFaceCount()];
        for (int face = 0; face < mesh.boundaryFaceCount(); face++) {
            int cell = mesh.owner[mesh.neighbour.length + face];
            System.arraycopy(into, components * cell, boundary, components * face, components);
        }
        for (int rank = 0; rank < parts.size(); rank++) {
            applyConditions(parts.get(rank), files.get(rank).patches(), boundary);
        }
        return boundary;
    }

    /** Changes the cells' values in a field that the solver wrote. */
    void rewrite(String time, String field, double[] values) throws IOException {
        for (Part part : parts) {
            Path file = part.folder.resolve(time).resolve(field);
            FieldFile.read(file, values.length / volumes.length).write(file, part.share(values), 0, part.cells.length);
        }
    }

    void writeForce(String time, double[] values) throws IOException {
        for (Part part : parts) {
            Path file = part.folder.resolve(time).resolve(StockCase.FORCE_FIELD);
            part.forceField.write(file, part.share(values), 0, part.cells.length);
            tools.handOver(file);
        }
    }

    /** Removes a time folder that only served the exchange. At the case's own write times, which have phi, it stays. */
    void tidy(String time, boolean keep) throws IOException {
        for (Part part : parts) {
            Path folder = part.folder.resolve(time);
            boolean result = keep || Files.exists(folder.resolve("phi"));
            CaseCopy.delete(result ? folder.resolve(StockCase.FORCE_FIELD) : folder);
        }
    }

    /** Each face starts with its cell's value, which is right for a zero gradient. */
    private void applyConditions(Part part, FieldFile.Patches conditions, double[] boundary) {
        int components = conditions.components();
        for (PolyMesh.Boundary patch : part.patches) {
            Optional<double[]> values = conditions.values(patch);
            String type = conditions.type(patch.name());
            boolean atRest = type.equals("noSlip");
            boolean slips = components == 3 && SLIPPING.contains(type);
            for (int i = 0; i < patch.size(); i++) {
                int face = part.faces[patch.start() + i];
                int at = components * (face - mesh.neighbour.length);
                if (values.isPresent()) {
                    System.arraycopy(values.get(), components * i, boundary, at, components);
                } else if (atRest) {
                    Arrays.fill(boundary, at, at + components, 0);
                } else if (slips) {
                    removeNormalPart(boundary, at, mesh.area(face));
                }
            }
        }
    }

    private static void removeNormalPart(double[] vectors, int at, double[] area) {
        double along = vectors[at] * area[0] + vectors[at + 1] * area[1] + vectors[at + 2] * area[2];
        double share = along / (area[0] * area[0] + area[1] * area[1] + area[2] * area[2]);
        for (int axis = 0; axis < 3; axis++) {
            vectors[at + axis] -= share * area[axis];
        }
    }
}
