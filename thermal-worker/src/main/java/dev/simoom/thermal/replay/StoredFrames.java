package dev.simoom.thermal.replay;

import dev.simoom.core.frames.FrameLayout;
import dev.simoom.core.frames.StoredFrame;
import dev.simoom.core.input.FileRef;
import dev.simoom.core.input.InputException;
import dev.simoom.core.input.Origin;
import dev.simoom.core.input.TextFiles;
import dev.simoom.core.input.TextLines;
import dev.simoom.core.lammps.DumpReader;
import dev.simoom.core.lammps.Snapshot;
import dev.simoom.core.spec.particles.Population;
import dev.simoom.core.vtk.VtkFile;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The frames of a DEM run in the order of their steps, whatever their files are called. Times count from the first. */
public final class StoredFrames implements AutoCloseable {
    /** @param place among the frames of a text file, from 0 */
    private record Entry(long step, Optional<Double> time, Path file, int place, Optional<StoredFrame> own) {}

    private static final Pattern LAST_NUMBER = Pattern.compile("(?<!\\d)(\\d{1,18})\\D*$");

    private final List<Entry> entries;
    private final double[] times;

    /** The text file last read, and the place of the frame that comes next in it. */
    private @Nullable DumpReader open;

    private int nextPlace;

    /** @param demStep the DEM time step in seconds, for frames that give only a step number */
    public StoredFrames(List<String> patterns, Optional<Double> demStep, Consumer<String> warn) {
        List<Entry> all = new ArrayList<>();
        patterns.stream()
                .flatMap(pattern -> FrameFiles.matching(pattern).stream())
                .distinct()
                .forEach(file -> index(file, all));
        TreeMap<Long, Entry> bySteps = new TreeMap<>();
        for (Entry entry : all) {
            if (entry.step < 0 && all.size() > 1) {
                throw new InputException(entry.file + " has no ITEM: TIMESTEP, and no step number in its name.");
            }
            Entry other = bySteps.putIfAbsent(entry.step, entry);
            if (other != null) {
                warn.accept("step " + entry.step + " is in " + other.file + " and again in " + entry.file
                        + "; the first is used. Each step must be whole in one frame.");
            }
        }
        if (bySteps.isEmpty()) {
            throw new InputException("--frames: " + String.join(", ", patterns) + " holds no frame of particles.");
        }
        entries = List.copyOf(bySteps.values());
        times = times(demStep);
    }

    public int count() {
        return entries.size();
    }

    public double time(int frame) {
        return times[frame];
    }

    /** Refuses an output folder that holds the frames being replayed, since writing there would delete them. */
    public void requireOutside(Path results) {
        Path doomed = results.resolve(FrameLayout.FOLDER);
        for (Entry entry : entries) {
            try {
                if (Files.exists(doomed)
                        && Files.isSameFile(doomed, entry.file.toAbsolutePath().resolveSibling(""))) {
                    throw new InputException(results + " holds the frames to be replayed. Choose another --out.");
                }
            } catch (IOException e) {
                throw new InputException("cannot read " + doomed + ": " + TextFiles.reason(e), e);
            }
        }
    }

    ReplayFrame read(int frame, List<Population> populations) {
        Entry entry = entries.get(frame);
        if (entry.own.isPresent()) {
            return ReplayFrame.of(entry.own.get(), entry.file, populations);
        }
        if (VtkFile.isOne(reference(entry.file))) {
            Snapshot snapshot = Snapshot.open(reference(entry.file), Optional.empty(), Optional.empty())
                    .orElseThrow();
            return ReplayFrame.of(
                    snapshot::forEach, line -> entry.file + snapshot.place(line), entry.file, entry.step, populations);
        }
        if (open == null || !open.path().equals(entry.file) || nextPlace > entry.place) {
            close();
            open = dump(entry.file);
            nextPlace = 0;
        }
        for (; nextPlace <= entry.place; nextPlace++) {
            if (open.nextFrame().isEmpty()) {
                throw new InputException(entry.file + " changed while it was read. Run again.");
            }
        }
        return ReplayFrame.of(open::read, line -> entry.file + ":" + line, entry.file, entry.step, populations);
    }

    @Override
    public void close() {
        if (open != null) {
            open.close();
        }
    }

    private static void index(Path file, List<Entry> into) {
        Matcher own = FrameLayout.FILE_NAME.matcher(String.valueOf(file.getFileName()));
        if (own.matches()) {
            int number = Integer.parseInt(own.group(1));
            if (own.group().equals(FrameLayout.particleFile(number, 0))) {
                StoredFrame frame = StoredFrame.open(file.resolveSibling(""), number);
                into.add(new Entry(frame.step(), Optional.of(frame.time()), file, 0, Optional.of(frame)));
            }
            return;
        }
        if (VtkFile.isOne(reference(file))) {
            // LIGGGHTS writes the box beside each frame, under a name that the same pattern matches.
            if (!String.valueOf(file.getFileName()).contains("boundingBox")) {
                into.add(numberedByName(file));
            }
            return;
        }
        try (DumpReader dump = dump(file)) {
            Optional<DumpReader.Header> header = dump.nextFrame();
            if (header.isEmpty()) {
                throw new InputException(file + " is empty. Leave it out of --frames.");
            } else if (header.get().isBare()) {
                into.add(numberedByName(file));
                return;
            }
            for (int place = 0; header.isPresent(); place++, header = dump.nextFrame()) {
                into.add(new Entry(header.get().step(), header.get().time(), file, place, Optional.empty()));
            }
        }
    }

    private static Entry numberedByName(Path file) {
        Matcher number = LAST_NUMBER.matcher(String.valueOf(file.getFileName()));
        long step = number.find() ? Long.parseLong(number.group(1)) : -1;
        return new Entry(step, Optional.empty(), file, 0, Optional.empty());
    }

    private static FileRef reference(Path file) {
        return new FileRef(file, new Origin("--frames", ""));
    }

    private static DumpReader dump(Path file) {
        return new DumpReader(new TextLines(file), Optional.empty());
    }

    private double[] times(Optional<Double> demStep) {
        Entry first = entries.get(0);
        boolean timed = entries.stream().allMatch(entry -> entry.time.isPresent());
        if (!timed && demStep.isEmpty() && count() > 1) {
            throw new InputException("the frames give step numbers but no times. Give the DEM's step in seconds, as"
                    + " --dem-step or as time.dem_step.");
        }
        double[] seconds = new double[count()];
        for (int frame = 1; frame < count(); frame++) {
            Entry entry = entries.get(frame);
            BigDecimal since = timed
                    ? BigDecimal.valueOf(entry.time.orElseThrow())
                            .subtract(BigDecimal.valueOf(first.time.orElseThrow()))
                    : BigDecimal.valueOf(demStep.orElseThrow()).multiply(BigDecimal.valueOf(entry.step - first.step));
            seconds[frame] = since.doubleValue();
            if (!(seconds[frame] > seconds[frame - 1])) {
                throw new InputException(entry.file + ": step " + entry.step
                        + " is no later in time than the step before it. Give the frames of one run.");
            }
        }
        return seconds;
    }
}
