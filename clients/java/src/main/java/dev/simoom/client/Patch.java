package dev.simoom.client;

import dev.simoom.proto.v1.MeshPatch;

/** A named part of a mesh's boundary. The case refers to it by this name. */
public record Patch(String name, Kind kind) {
    /** The type of boundary condition. */
    public enum Kind {
        /** A solid wall. A wall of the case can take its shape. */
        WALL,
        /** The fluid enters here. */
        INLET,
        /** The fluid leaves here, or may cross in either direction. */
        OUTLET,
        /** A plane of symmetry. */
        SYMMETRY,
        /** One of two opposite patches that are joined by a translation along x, y or z. */
        CYCLIC,
        /** The front and back of a two-dimensional mesh, which is one cell thick. */
        EMPTY
    }

    MeshPatch toMessage() {
        return MeshPatch.newBuilder()
                .setName(name)
                .setKind(MeshPatch.Kind.valueOf("KIND_" + kind.name()))
                .build();
    }
}
