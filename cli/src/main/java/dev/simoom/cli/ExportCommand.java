package dev.simoom.cli;

import dev.simoom.core.frames.StoredFrame;
import dev.simoom.core.input.InputException;
import dev.simoom.core.input.Spelling;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "export", description = "Print one frame of a run's particles to standard output.")
@SuppressWarnings("NullAway.Init")
final class ExportCommand implements Runnable {
    @Spec
    private CommandSpec command;

    @Parameters(paramLabel = "RUN", description = "The run's folder.")
    private Path run;

    @Option(names = "--frame", paramLabel = "N", description = "The frame, counted from 0. Default: the last.")
    private @Nullable Integer number;

    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            defaultValue = "csv",
            description = "csv (the default), lammps-data, lammps-dump or vtp.")
    private String format;

    @Override
    public void run() {
        PrintWriter out = command.commandLine().getOut();
        Consumer<StoredFrame> printer =
                switch (format) {
                    case "csv" -> new FrameText(out)::csv;
                    case "lammps-data" -> frame -> new LammpsText(out, frame).data();
                    case "lammps-dump" -> frame -> new LammpsText(out, frame).dump();
                    case "vtp" -> new FrameText(out)::vtp;
                    default ->
                        throw new InputException("--format: unknown value '" + format + "'. "
                                + Spelling.suggest(format, List.of("csv", "lammps-data", "lammps-dump", "vtp")));
                };
        printer.accept(number == null ? StoredFrame.last(run) : StoredFrame.numbered(run, number));
    }
}
