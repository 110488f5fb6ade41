package dev.simoom.core.lammps;

import dev.simoom.core.geometry.Box;
import dev.simoom.core.input.FileRef;
import dev.simoom.core.input.TextLines;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** The particles of a data file, a VTK file, or one frame of a dump. Text is read again on every pass. */
public sealed interface Snapshot permits DataFile, DumpSnapshot, VtkSnapshot {
    /** In metres. */
    Optional<Box> box();

    /** The sections or columns that are skipped. */
    List<String> unused();

    void forEach(Consumer<Atom> sink);

    /** What follows the file's name in a message about the atom at this {@link Atom#line}. */
    default String place(long line) {
        return ":" + line;
    }

    /**
     * Detects the kind of file from its first lines. Empty if it is none of the three.
     *
     * @param timestep of a dump's frame; if absent, the last
     */
    static Optional<Snapshot> open(FileRef file, Optional<Long> timestep, Optional<UnitStyle> units) {
        Optional<VtkSnapshot> vtk = VtkSnapshot.read(file, units);
        if (vtk.isPresent() && timestep.isPresent()) {
            throw file.origin().error(file.path() + " is a VTK file, which has one frame. Remove 'timestep'.");
        } else if (vtk.isPresent()) {
            return Optional.of(vtk.get());
        }
        try (TextLines lines = new TextLines(file)) {
            boolean counted = false;
            boolean typed = false;
            for (int seen = 0; seen < 50 && lines.nextWithContent(); seen++) {
                if (DumpReader.isItem(lines)) {
                    return Optional.of(DumpSnapshot.find(file, timestep, units));
                }
                counted |= DataFile.keyword(lines).equals("atoms") && !lines.startsWithLetter();
                typed |= DataFile.keyword(lines).matches("atom types|xlo xhi");
                if (counted && typed && timestep.isPresent()) {
                    throw file.origin().error(file.path() + " is a data file, which has no frames. Remove 'timestep'.");
                } else if (counted && typed) {
                    return Optional.of(new DataFile(file, units));
                }
            }
        }
        return Optional.empty();
    }
}
