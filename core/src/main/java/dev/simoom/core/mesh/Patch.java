package dev.simoom.core.mesh;

/** A named part of a mesh's boundary. */
public record Patch(String name, Kind kind) {
    /** Where patches meet, the kind that comes first here gives the value on their common edge. */
    public enum Kind {
        WALL,
        INLET,
        SYMMETRY,
        OUTLET,
        CYCLIC,
        EMPTY;

        /** Whether the fluid ends here, so that fields have a boundary value. */
        public boolean hasValues() {
            return this != CYCLIC && this != EMPTY;
        }
    }
}
