package dev.simoom.openfoam;

import dev.simoom.core.input.InputException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What the OpenFOAM on the PATH can do. */
final class Installation {
    private static final String HOW_TO_INSTALL =
            "Install OpenFOAM from openfoam.com (on Debian: apt install openfoam), or source its etc/bashrc.";
    private static final Pattern VERSION = Pattern.compile("OpenFOAM-(\\S+)");

    private Installation() {}

    /** @throws InputException unless openfoam.com's programs are there, with mpirun for several ranks */
    static void require(int ranks) throws IOException, InterruptedException {
        require("foamDictionary");
        refuseOtherLine(FoamTools.banner());
        if (ranks > 1) {
            require("mpirun");
        }
    }

    static void require(String program) {
        if (!FoamTools.isOnPath(program)) {
            throw new InputException(program + " is not on the PATH. " + HOW_TO_INSTALL);
        }
    }

    /** openfoam.org's versions have programs of the same names, but other options and libraries. */
    static void refuseOtherLine(String banner) {
        if (banner.toLowerCase(Locale.ROOT).contains("openfoam.org")) {
            Matcher version = VERSION.matcher(banner);
            throw new InputException("the PATH has OpenFOAM " + (version.find() ? version.group(1) + " " : "")
                    + "from openfoam.org (the OpenFOAM Foundation), which Simoom cannot couple to. It needs a version"
                    + " from openfoam.com, v1912 or later. " + HOW_TO_INSTALL);
        }
    }

    static boolean hasCompiledSolver() {
        return FoamTools.isOnPath(CompiledSolver.NAME);
    }

    /** Why the stock solver cannot run a case, with the way to the compiled one. */
    static Optional<String> beyondStock(SourceCase source, boolean volumeAveraged, boolean needsTurbulence) {
        if (!volumeAveraged && !needsTurbulence && source.phase().isEmpty()) {
            return Optional.empty();
        }
        String what = volumeAveraged
                ? "fluid.formulation: volume-averaged"
                : needsTurbulence ? "fluid.dispersion" : "a DPMFoam case";
        Path script = Path.of(System.getProperty("simoom.root", ""), "clients/openfoam/solver/Allwmake");
        return Optional.of(what + " needs Simoom's own OpenFOAM solver, " + CompiledSolver.NAME
                + (hasCompiledSolver()
                        ? ". Leave out --stock."
                        : ", which is not on the PATH. Source your OpenFOAM's etc/bashrc, and build it with " + script
                                + ". That needs OpenFOAM's headers and wmake; see clients/openfoam/README.md."));
    }
}
