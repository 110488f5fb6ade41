package dev.simoom.openfoam;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A cell field as OpenFOAM writes it in binary. All but the cells' values is kept as it is. */
record FieldFile(Path path, String head, String body, String tail, boolean uniform, int components) {
    private static final Pattern VALUES = Pattern.compile(
            "\\ninternalField\\s+(?:uniform\\s+\\(?([^;)]+)\\)?|nonuniform\\s+List<\\w+>\\s*(\\d{1,9})\\s*\\()");

    /** The field's boundary conditions. */
    record Patches(Path path, FoamText.Entry conditions, int components) {
        String type(String patch) {
            return conditions.child(patch).map(entry -> entry.text("type")).orElse("");
        }

        /** Empty if the condition writes no values, since they follow from the cells. */
        Optional<double[]> values(PolyMesh.Boundary patch) {
            return conditions
                    .child(patch.name())
                    .flatMap(entry -> entry.child("value"))
                    .map(value -> spread(value, patch));
        }

        private double[] spread(FoamText.Entry value, PolyMesh.Boundary patch) {
            List<String> words = value.words();
            double[] values = value.numbers();
            if (words.size() == 1 + components && words.get(0).equals("uniform")) {
                double[] one = words.stream()
                        .skip(1)
                        .mapToDouble(word -> FoamText.number(path, word))
                        .toArray();
                values = new double[components * patch.size()];
                Arrays.setAll(values, i -> one[i % components]);
            }
            if (values.length != components * patch.size()) {
                throw new SolverException(path + " has the wrong number of values on the patch " + patch.name() + ".");
            }
            return values;
        }
    }

    /** @param components 3 for a vector field, or 1 */
    static FieldFile read(Path path, int components) throws IOException {
        String text = Files.readString(path, ISO_8859_1);
        Matcher values = VALUES.matcher(text);
        String head = values.find() ? text.substring(0, values.start()) : "";
        FoamText.requireBinary(path, head);
        String type = components == 3 ? "volVectorField" : "volScalarField";
        if (!head.contains(type)) {
            throw new SolverException(path + " is not a " + type + ".");
        }
        if (values.group(1) != null) {
            if (!text.startsWith(";", values.end())) {
                throw FoamText.cutShort(path);
            }
            return new FieldFile(path, head, values.group(1), text.substring(values.end()), true, components);
        }
        long end = values.end() + (long) Double.BYTES * components * Integer.parseInt(values.group(2));
        if (end >= text.length() || text.charAt((int) end) != ')') {
            throw FoamText.cutShort(path);
        }
        return new FieldFile(
                path, head, text.substring(values.end(), (int) end), text.substring((int) end + 1), false, components);
    }

    /** A uniform field does not say; that of the cells' centres is uniform only for one cell. */
    int cells() {
        return uniform ? 1 : body.length() / (Double.BYTES * components);
    }

    void copyTo(double[] into, int firstCell, int cells) {
        if (uniform) {
            String[] words = body.strip().split("\\s+", -1);
            if (words.length != components) {
                throw new SolverException(
                        path + " has a uniform value of " + words.length + " numbers, not " + components + ".");
            }
            for (int axis = 0; axis < components; axis++) {
                double value = FoamText.number(path, words[axis]);
                for (int cell = firstCell; cell < firstCell + cells; cell++) {
                    into[components * cell + axis] = value;
                }
            }
        } else if (cells() == cells) {
            ByteBuffer.wrap(body.getBytes(ISO_8859_1))
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .asDoubleBuffer()
                    .get(into, components * firstCell, components * cells);
        } else {
            throw new SolverException(path + " has " + cells() + " cells, not " + cells + ". The mesh cannot change.");
        }
    }

    Patches patches() {
        FoamText.Entry rest = new FoamText(path, head, tail).dictionary();
        return new Patches(path, rest.child("boundaryField").orElseThrow(() -> FoamText.cutShort(path)), components);
    }

    FieldFile withDimensions(String dimensions) {
        String changed = head.replaceFirst("\\ndimensions\\s+\\[[^]]*]", "\ndimensions " + dimensions);
        return new FieldFile(path, changed, body, tail, uniform, components);
    }

    /** Writes this field with other values in its cells. */
    void write(Path to, double[] values, int firstCell, int cells) throws IOException {
        ByteBuffer bytes =
                ByteBuffer.allocate(Double.BYTES * components * cells).order(ByteOrder.LITTLE_ENDIAN);
        bytes.asDoubleBuffer().put(values, components * firstCell, components * cells);
        String list = "\ninternalField nonuniform List<" + (components == 3 ? "vector" : "scalar") + "> " + cells + "(";
        try (OutputStream out = Files.newOutputStream(to)) {
            out.write((head + list).getBytes(ISO_8859_1));
            out.write(bytes.array());
            out.write((")" + tail).getBytes(ISO_8859_1));
        }
    }
}
