package dev.simoom.cli;

import dev.simoom.core.input.InputException;
import dev.simoom.core.input.TextFiles;
import dev.simoom.core.walls.MeshBoundary;
import dev.simoom.core.walls.MeshBoundaryFile;
import dev.simoom.coupler.plan.CaseFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The case that a command works on. */
final class CaseOptions {
    @Parameters(
            index = "0",
            arity = "0..1",
            paramLabel = "CASE",
            description = "The case file. Default: the only YAML file in the current folder.")
    private @Nullable Path path;

    @Option(names = "--set", paramLabel = "KEY=VALUE", description = "Override a key of the case, as in time.end=2.")
    private List<String> overrides = new ArrayList<>();

    CaseFile read() {
        return CaseFile.read(path(), overrides);
    }

    /**
     * A case that needs the fluid's mesh takes its boundary from the run that wrote the frames, or from its own folder.
     *
     * @param more overrides that are applied after the user's
     * @param frames as given to {@code --frames}
     */
    CaseFile readForReplay(List<String> more, List<String> frames) {
        CaseFile file = CaseFile.read(
                path(), Stream.concat(overrides.stream(), more.stream()).toList(), true);
        if (!file.needsMesh()) {
            return file;
        }
        return Stream.concat(
                        frames.stream().map(Path::of).flatMap(run -> Stream.of(run, run.resolve(".."))),
                        Stream.of(path().resolveSibling("")))
                .flatMap(folder -> MeshBoundaryFile.readFrom(folder).stream())
                .findFirst()
                .map(file::with)
                .orElseThrow(() -> new InputException("the case needs the fluid's mesh for "
                        + String.join(" and ", file.meshKeys()) + ", but there is no " + MeshBoundary.FILE
                        + " with the frames or beside the case. Give --frames the folder of a coupled run, or give the"
                        + " case its own domain and walls."));
    }

    String name() {
        return name(path());
    }

    private Path path() {
        if (path == null) {
            path = onlyCaseIn(Path.of(""));
        }
        return path;
    }

    static Path onlyCaseIn(Path folder) {
        try (Stream<Path> files = Files.list(folder)) {
            List<Path> cases = files.filter(
                            file -> String.valueOf(file.getFileName()).matches("[^.].*\\.ya?ml"))
                    .sorted()
                    .toList();
            if (cases.isEmpty()) {
                throw new InputException(
                        "name a CASE; this folder has no YAML file. 'simoom init' lists examples to start from.");
            } else if (cases.size() > 1) {
                throw new InputException("name a CASE; this folder has " + cases.size() + " YAML files, such as "
                        + cases.get(0).getFileName() + " and " + cases.get(1).getFileName() + ".");
            }
            return cases.get(0);
        } catch (IOException e) {
            throw new InputException("name a CASE; this folder cannot be listed: " + TextFiles.reason(e), e);
        }
    }

    /** The file's name without its extension; for a file called case.yaml, its folder's name. */
    static String name(Path path) {
        String name = String.valueOf(path.getFileName()).replaceFirst("(?<=.)\\.[^.]*$", "");
        Path folder =
                path.toAbsolutePath().normalize().resolve("..").normalize().getFileName();
        return name.equals("case") && folder != null ? folder.toString() : name;
    }
}
