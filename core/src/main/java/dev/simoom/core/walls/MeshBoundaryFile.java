package dev.simoom.core.walls;

import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.input.InputException;
import dev.simoom.core.input.TextFiles;
import dev.simoom.core.mesh.Patch;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.zip.CRC32C;

/**
 * A {@link MeshBoundary} as bytes, big-endian: the magic "SIMOOMFB", the format and the number of patches; for each
 * patch its name, kind, number of triangles and nine coordinates a triangle; then a CRC-32C of all that.
 */
public final class MeshBoundaryFile {
    private static final long MAGIC = 0x53494d4f4f4d4642L;
    private static final int FORMAT = 1;

    private MeshBoundaryFile() {}

    public static byte[] toBytes(MeshBoundary boundary) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (DataOutputStream out = new DataOutputStream(bytes)) {
            out.writeLong(MAGIC);
            out.writeInt(FORMAT);
            out.writeInt(boundary.patches().size());
            for (int patch = 0; patch < boundary.patches().size(); patch++) {
                out.writeUTF(boundary.patches().get(patch).name());
                out.writeUTF(boundary.patches().get(patch).kind().name());
                out.writeInt(boundary.triangles(patch).size());
                for (Triangle triangle : boundary.triangles(patch)) {
                    for (int at = 0; at < 9; at++) {
                        out.writeDouble(triangle.corner(at / 3).get(at % 3));
                    }
                }
            }
            out.writeInt(checksum(bytes.toByteArray(), bytes.size()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    /** For bytes that this release has written or checked. */
    public static MeshBoundary fromBytes(byte[] bytes) {
        try {
            return parse(bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The boundary that a run has left in its folder, if it has left one. */
    public static Optional<MeshBoundary> readFrom(Path folder) {
        Path file = folder.resolve(MeshBoundary.FILE);
        try {
            return Files.isRegularFile(file) ? Optional.of(parse(Files.readAllBytes(file))) : Optional.empty();
        } catch (IOException e) {
            throw new InputException(
                    "cannot read " + file + ": " + TextFiles.reason(e) + ". Copy it again from the run.", e);
        }
    }

    private static MeshBoundary parse(byte[] bytes) throws IOException {
        int end = bytes.length - Integer.BYTES;
        ByteBuffer view = ByteBuffer.wrap(bytes);
        if (end < 16 || view.getLong(0) != MAGIC || view.getInt(end) != checksum(bytes, end)) {
            throw new IOException("it fails its checksum");
        }
        DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes, Long.BYTES, end - Long.BYTES));
        if (in.readInt() != FORMAT) {
            throw new IOException("it was written by a newer Simoom");
        }
        Map<Patch, List<Triangle>> patches = new HashMap<>();
        for (int left = in.readInt(); left > 0; left--) {
            List<Triangle> triangles = new ArrayList<>();
            patches.put(new Patch(in.readUTF(), Patch.Kind.valueOf(in.readUTF())), triangles);
            for (int count = in.readInt(); count > 0; count--) {
                triangles.add(new Triangle(point(in), point(in), point(in)));
            }
        }
        return new MeshBoundary(patches);
    }

    private static Vec3 point(DataInputStream in) throws IOException {
        return new Vec3(in.readDouble(), in.readDouble(), in.readDouble());
    }

    private static int checksum(byte[] bytes, int length) {
        CRC32C checksum = new CRC32C();
        checksum.update(bytes, 0, length);
        return (int) checksum.getValue();
    }
}
