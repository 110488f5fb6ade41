package dev.simoom.openfoam;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The fields of a serial or decomposed case, as arrays over all its cells, one rank's after another's. */
final class Cells {
    /** @param forceField has the rank's patches, which a field needs in order to be read */
    private record Part(Path folder, int first, int count, FieldFile forceField) {}

    private final List<Part> parts = new ArrayList<>();
    private final FoamTools tools;
    final double[] centres;
    final double[] volumes;

    Cells(CaseCopy copy, FoamTools tools, int ranks) throws IOException {
        this.tools = tools;
        int count = 0;
        for (int rank = 0; rank < ranks; rank++) {
            Path folder = ranks == 1 ? copy.folder : copy.folder.resolve("processor" + rank);
            FieldFile geometry = FieldFile.read(folder.resolve(copy.start).resolve("C"), 3);
            parts.add(new Part(folder, count, geometry.cells(), geometry.withDimensions("[0 1 -1 0 0 0 0]")));
            count += geometry.cells();
        }
        centres = new double[3 * count];
        volumes = new double[count];
        read(copy.start, "C", centres);
        read(copy.start, "V", volumes);
        for (Part part : parts) {
            Files.delete(part.folder.resolve(copy.start).resolve("C"));
            Files.delete(part.folder.resolve(copy.start).resolve("V"));
        }
    }

    void read(String time, String field, double[] into) throws IOException {
        for (Part part : parts) {
            FieldFile.read(part.folder.resolve(time).resolve(field), into.length / volumes.length)
                    .copyTo(into, part.first, part.count);
        }
    }

    /** Changes the cells' values in a field that the solver wrote. */
    void rewrite(String time, String field, double[] values) throws IOException {
        for (Part part : parts) {
            Path file = part.folder.resolve(time).resolve(field);
            FieldFile.read(file, values.length / volumes.length).write(file, values, part.first, part.count);
        }
    }

    void writeForce(String time, double[] values) throws IOException {
        for (Part part : parts) {
            Path file = part.folder.resolve(time).resolve(Preparation.FORCE_FIELD);
            part.forceField.write(file, values, part.first, part.count);
            tools.handOver(file);
        }
    }

    /** Removes a time folder that only served the exchange. At the case's own write times, which have phi, it stays. */
    void tidy(String time, boolean keep) throws IOException {
        for (Part part : parts) {
            Path folder = part.folder.resolve(time);
            boolean result = keep || Files.exists(folder.resolve("phi"));
            CaseCopy.delete(result ? folder.resolve(Preparation.FORCE_FIELD) : folder);
        }
    }
}
