package dev.simoom.client;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Checks the lengths and indices of a polyhedral mesh. The coupler checks its geometry. */
final class MeshCheck {
    private final double[] centres;
    private final int cells;
    private final double[] vertices;
    private final Faces faces;
    private final List<Patch> patches;

    MeshCheck(double[] centres, double[] volumes, double[] vertices, Faces faces, List<Patch> patches) {
        this.centres = centres;
        this.cells = volumes.length;
        this.vertices = vertices;
        this.faces = faces;
        this.patches = patches;
    }

    /** Each check relies on those before it. */
    Optional<String> firstMistake() {
        return lengths()
                .or(this::coordinates)
                .or(this::patchNames)
                .or(this::offsets)
                .or(this::indices)
                .or(this::facesOfEachCell);
    }

    private Optional<String> lengths() {
        int count = faces.owner.length;
        if (vertices.length % 3 != 0) {
            return Optional.of("vertices has " + vertices.length + " values, but each vertex needs 3");
        }
        return length("centres", centres.length, 3L * cells, cells + " cells")
                .or(() -> length("face_offsets", faces.offsets.length, count + 1L, count + " faces"))
                .or(() -> length("face_neighbour", faces.neighbour.length, count, count + " faces"))
                .or(() -> length("face_patch", faces.patch.length, count, count + " faces"));
    }

    private static Optional<String> length(String array, int length, long needed, String places) {
        return length == needed
                ? Optional.empty()
                : Optional.of(array + " has " + length + " values, but " + places + " need " + needed);
    }

    private Optional<String> coordinates() {
        for (int i = 0; i < vertices.length; i++) {
            if (!Double.isFinite(vertices[i])) {
                return Optional.of("vertex " + i / 3 + " has the coordinate " + vertices[i]);
            }
        }
        return Optional.empty();
    }

    private Optional<String> patchNames() {
        Set<String> names = new HashSet<>();
        for (Patch patch : patches) {
            if (patch.name().isEmpty()) {
                return Optional.of("patch " + names.size() + " has no name");
            } else if (!names.add(patch.name())) {
                return Optional.of("two patches are named '" + patch.name() + "'");
            }
        }
        return Optional.empty();
    }

    private Optional<String> offsets() {
        int count = faces.owner.length;
        if (faces.offsets[0] != 0) {
            return Optional.of("face_offsets must start at 0, not " + faces.offsets[0]);
        }
        for (int face = 0; face < count; face++) {
            long corners = (long) faces.offsets[face + 1] - faces.offsets[face];
            if (corners < 3) {
                return Optional.of(
                        "face_offsets gives face " + face + " only " + corners + " vertices, but it needs 3");
            }
        }
        return length("face_vertices", faces.vertices.length, faces.offsets[count], "the face_offsets");
    }

    private Optional<String> indices() {
        for (int face = 0; face < faces.owner.length; face++) {
            Optional<String> mistake = indicesOf(face);
            if (mistake.isPresent()) {
                return Optional.of("face " + face + " has " + mistake.get());
            }
        }
        return Optional.empty();
    }

    private Optional<String> indicesOf(int face) {
        for (int i = faces.offsets[face]; i < faces.offsets[face + 1]; i++) {
            if (faces.vertices[i] < 0 || faces.vertices[i] >= vertices.length / 3) {
                return outOfRange("vertex", faces.vertices[i], vertices.length / 3, "vertices");
            }
        }
        int owner = faces.owner[face];
        int neighbour = faces.neighbour[face];
        int patch = faces.patch[face];
        if (owner < 0 || owner >= cells) {
            return outOfRange("owner", owner, cells, "cells");
        } else if (neighbour < Faces.NONE || neighbour >= cells) {
            return outOfRange("neighbour", neighbour, cells, "cells");
        } else if (patch < Faces.NONE || patch >= patches.size()) {
            return outOfRange("patch", patch, patches.size(), "patches");
        } else if (neighbour == owner) {
            return Optional.of("cell " + owner + " on both sides");
        } else if (neighbour != Faces.NONE && patch != Faces.NONE) {
            return Optional.of("both a neighbour and a patch. List a baffle or a cyclic pair as two faces");
        }
        return Optional.empty();
    }

    private static Optional<String> outOfRange(String what, int index, int count, String things) {
        return Optional.of(what + " " + index + ", but this rank has " + count + " " + things + ", counted from 0");
    }

    private Optional<String> facesOfEachCell() {
        int[] counts = new int[cells];
        for (int face = 0; face < faces.owner.length; face++) {
            counts[faces.owner[face]]++;
            if (faces.neighbour[face] != Faces.NONE) {
                counts[faces.neighbour[face]]++;
            }
        }
        for (int cell = 0; cell < cells; cell++) {
            if (counts[cell] < 4) {
                return Optional.of("cell " + cell + " has only " + counts[cell] + " faces, but it needs 4");
            }
        }
        return Optional.empty();
    }
}
