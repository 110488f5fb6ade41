package dev.simoom.coupler.solver;

import dev.simoom.core.mesh.Patch;
import dev.simoom.core.mesh.Polygons;
import dev.simoom.coupler.fluid.PolyhedralPart;
import dev.simoom.proto.message.Payload;
import dev.simoom.proto.message.ProtocolException;
import dev.simoom.proto.v1.MeshPart;
import dev.simoom.proto.v1.MeshPatch;
import java.util.List;

/** Reads the arrays in which a rank describes its cells' faces, and checks their sizes and indices. */
final class FaceArrays {
    private static final List<String> NAMES =
            List.of("vertices", "face_offsets", "face_vertices", "face_owner", "face_neighbour", "face_patch");

    private FaceArrays() {}

    static boolean areIn(Payload arrays) {
        return NAMES.stream().anyMatch(arrays::has);
    }

    /** @throws ProtocolException if an array is missing or unsound */
    static PolyhedralPart read(String rank, MeshPart part, Payload arrays, double[] centres, double[] volumes) {
        Polygons faces = polygons(arrays);
        List<Patch> patches =
                part.getPatchesList().stream().map(FaceArrays::patch).toList();
        int[] owners = perFace(arrays, "face_owner", faces, 0, volumes.length, "cells");
        int[] neighbours = perFace(arrays, "face_neighbour", faces, -1, volumes.length, "cells");
        int[] facePatches = perFace(arrays, "face_patch", faces, -1, patches.size(), "patches");
        for (int face = 0; face < faces.count(); face++) {
            if (neighbours[face] == owners[face]) {
                throw new ProtocolException("face " + face + " has cell " + owners[face] + " on both its sides");
            } else if (neighbours[face] >= 0 && facePatches[face] >= 0) {
                throw new ProtocolException("face " + face + " has both a neighbour and a patch. A baffle is two faces,"
                        + " each with a patch and no neighbour.");
            }
        }
        return new PolyhedralPart(rank, centres, volumes, faces, owners, neighbours, facePatches, patches);
    }

    private static Polygons polygons(Payload arrays) {
        double[] vertices = arrays.doubles("vertices");
        if (vertices.length % 3 != 0) {
            throw new ProtocolException("vertices has " + vertices.length + " values, which is not 3 for each vertex");
        }
        for (int at = 0; at < vertices.length; at++) {
            if (!Double.isFinite(vertices[at])) {
                throw new ProtocolException("vertices has " + vertices[at] + " for vertex " + at / 3);
            }
        }
        int[] corners = indices(arrays, "face_vertices", 0, vertices.length / 3, vertices.length / 3 + " vertices");
        int[] offsets =
                indices(arrays, "face_offsets", 0, corners.length + 1, corners.length + " entries in face_vertices");
        if (offsets.length == 0 || offsets[0] != 0 || offsets[offsets.length - 1] != corners.length) {
            throw new ProtocolException(
                    "face_offsets must start at 0 and end at " + corners.length + ", the length of face_vertices");
        }
        Polygons faces = new Polygons(vertices, offsets, corners);
        for (int face = 0; face < faces.count(); face++) {
            if (faces.size(face) < 3) {
                throw new ProtocolException(
                        "face_offsets gives face " + face + " " + faces.size(face) + " vertices, but it needs 3");
            }
        }
        return faces;
    }

    private static int[] perFace(Payload arrays, String name, Polygons faces, int least, int count, String things) {
        if (arrays.length(name) != faces.count()) {
            throw new ProtocolException(
                    name + " has " + arrays.length(name) + " values, but there are " + faces.count() + " faces");
        }
        return indices(arrays, name, least, count, count + " " + things);
    }

    private static int[] indices(Payload arrays, String name, int least, int limit, String available) {
        long[] values = arrays.longs(name);
        int[] indices = new int[values.length];
        for (int at = 0; at < values.length; at++) {
            if (values[at] < least || values[at] >= limit) {
                throw new ProtocolException(name + " has " + values[at] + " in place " + at + ", but the part has "
                        + available + ". Indices are 64-bit integers, and count from 0.");
            }
            indices[at] = (int) values[at];
        }
        return indices;
    }

    private static Patch patch(MeshPatch patch) {
        if (patch.getName().isBlank()) {
            throw new ProtocolException("a patch has no name");
        }
        return new Patch(
                patch.getName(),
                switch (patch.getKind()) {
                    case KIND_WALL -> Patch.Kind.WALL;
                    case KIND_INLET -> Patch.Kind.INLET;
                    case KIND_OUTLET -> Patch.Kind.OUTLET;
                    case KIND_SYMMETRY -> Patch.Kind.SYMMETRY;
                    case KIND_CYCLIC -> Patch.Kind.CYCLIC;
                    case KIND_EMPTY -> Patch.Kind.EMPTY;
                    default ->
                        throw new ProtocolException(
                                "the kind of the patch " + patch.getName() + " is none that this coupler knows");
                });
    }
}
