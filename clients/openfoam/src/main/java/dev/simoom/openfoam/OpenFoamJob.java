package dev.simoom.openfoam;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * An OpenFOAM case to run, and how.
 *
 * @param folder where the copy of the case runs
 * @param timeStep the solver's longest step, if not the case's own
 * @param stock whether to use pimpleFoam even if simoomFoam is there
 * @param user who runs OpenFOAM, if this process is root's
 * @param timeout how long a rank may do no work before it counts as frozen
 */
public record OpenFoamJob(
        Path source,
        Path folder,
        EarlierCopy earlierCopy,
        int ranks,
        Optional<Double> timeStep,
        boolean stock,
        @Nullable String user,
        Duration timeout) {

    /** What to do if the folder holds the copy of an earlier run. */
    public enum EarlierCopy {
        REFUSE,
        REPLACE,
        /** Go on in it if that is possible, and else keep it under another name. */
        CONTINUE
    }

    public OpenFoamJob {
        source = source.toAbsolutePath().normalize();
        folder = folder.toAbsolutePath().normalize();
    }

    CaseCopy copy(FoamTools tools) throws IOException, InterruptedException {
        if (earlierCopy == EarlierCopy.CONTINUE && CaseCopy.isCopy(folder) && !source.startsWith(folder)) {
            CaseCopy.setAside(folder);
        }
        return CaseCopy.make(source, folder, earlierCopy == EarlierCopy.REPLACE, tools);
    }
}
