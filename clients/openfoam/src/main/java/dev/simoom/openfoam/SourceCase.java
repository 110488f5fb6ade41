package dev.simoom.openfoam;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.simoom.core.input.InputException;
import dev.simoom.core.input.TextFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A user's OpenFOAM case, as far as it can be judged without running OpenFOAM.
 *
 * @param phase the fluid's name in a DPMFoam case, as in U.air
 */
record SourceCase(Path folder, Optional<String> phase) {
    private static final Pattern COMMENT = Pattern.compile("(?s)/\\*.*?\\*/|//[^\\n]*");
    private static final Pattern PHASE = Pattern.compile("\\bcontinuousPhase(?:Name)?\\s+(\\w+)\\s*;");

    static SourceCase of(Path given) {
        Path folder = given.toAbsolutePath().normalize();
        if (!Files.isDirectory(folder)) {
            throw new InputException(folder + " is not a folder. Name the folder of an OpenFOAM case.");
        }
        for (String name : List.of(
                "system/controlDict", "system/fvSchemes", "system/fvSolution", "constant/transportProperties")) {
            if (!Files.isRegularFile(folder.resolve(name)) && !Files.isRegularFile(folder.resolve(name + ".gz"))) {
                String origin = Files.exists(folder.resolve("constant/physicalProperties"))
                        ? " It is written for openfoam.org's OpenFOAM 10 or later; Simoom needs openfoam.com's."
                        : "";
                throw new InputException(
                        folder + " is not a pimpleFoam or DPMFoam case: it has no " + name + "." + origin);
            }
        }
        Path motion = folder.resolve("constant/dynamicMeshDict");
        if (Files.exists(motion) && !text(motion).contains("staticFvMesh")) {
            throw new InputException(motion + " moves the mesh, but a coupled mesh cannot change. Remove the file.");
        }
        Matcher phase = PHASE.matcher(text(folder.resolve("constant/transportProperties")));
        return new SourceCase(folder, phase.find() ? Optional.of(phase.group(1)) : Optional.empty());
    }

    String velocityName() {
        return phase.map(name -> "U." + name).orElse("U");
    }

    private static String text(Path file) {
        try {
            return Files.isRegularFile(file)
                    ? COMMENT.matcher(Files.readString(file, ISO_8859_1)).replaceAll(" ")
                    : "";
        } catch (IOException e) {
            throw new InputException("cannot read " + file + ": " + TextFiles.reason(e), e);
        }
    }
}
