package dev.simoom.core.lammps;

import dev.simoom.core.geometry.Box;
import dev.simoom.core.input.FileRef;
import dev.simoom.core.input.TextLines;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * One frame of a dump.
 *
 * @param place the frame's index in the file
 */
record DumpSnapshot(FileRef file, Optional<UnitStyle> units, long place, Optional<Box> box, List<String> unused)
        implements Snapshot {
    /** Stops reading at the requested frame, so the dump may be truncated after it. */
    static DumpSnapshot find(FileRef file, Optional<Long> timestep, Optional<UnitStyle> units) {
        TextLines lines = new TextLines(file);
        try (DumpReader dump = new DumpReader(lines, units)) {
            DumpReader.Header first = dump.nextFrame()
                    .filter(header -> !header.isBare())
                    .orElseThrow(() -> lines.error("a dump must start with an ITEM: line. Start this one with '#'."));
            DumpReader.Header frame = first;
            long place = 0;
            for (; !timestep.equals(Optional.of(frame.step())); place++) {
                Optional<DumpReader.Header> next = dump.nextFrame();
                if (next.isEmpty() && timestep.isPresent()) {
                    throw file.origin()
                            .error(file.path() + " has no timestep " + timestep.get() + ". Its " + (place + 1)
                                    + " frames run from step " + first.step() + " to step " + frame.step() + ".");
                } else if (next.isEmpty()) {
                    break;
                }
                frame = next.get();
            }
            List<String> unused = new DumpColumns(frame, dump.units(), lines).unused();
            return new DumpSnapshot(file, units, place, frame.box().map(dump.units()::metres), unused);
        }
    }

    @Override
    public void forEach(Consumer<Atom> sink) {
        try (DumpReader dump = new DumpReader(new TextLines(file), units)) {
            for (long frame = 0; frame <= place; frame++) {
                if (dump.nextFrame().isEmpty()) {
                    throw file.origin().error(file.path() + " changed while it was read. Run again.");
                }
            }
            dump.read(sink);
        }
    }
}
