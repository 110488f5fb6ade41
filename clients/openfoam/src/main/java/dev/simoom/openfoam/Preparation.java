package dev.simoom.openfoam;

import dev.simoom.core.input.InputException;
import dev.simoom.core.log.RunLog;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.slf4j.Logger;

/** What both solvers need done to the copy of a case: its controls, its mesh and its decomposition. */
final class Preparation {
    private static final Logger LOG = RunLog.logger(Preparation.class);
    private static final String DECOMPOSITION = "system/decomposeParDict";

    private final CaseCopy copy;
    private final FoamTools tools;

    Preparation(CaseCopy copy, FoamTools tools) {
        this.copy = copy;
        this.tools = tools;
    }

    /**
     * Under-relaxation in a time step that is not iterated to the end acts like extra mass, so the fluid would receive
     * only a part of the particles' impulse. A factor of 1 only makes a matrix diagonally dominant.
     */
    void fixControls(boolean heat) throws IOException {
        if (heat
                && Pattern.compile("scalarTransport;[^}]*\\sfield\\s+T;|\\sfield\\s+T;[^}]*scalarTransport;")
                        .matcher(copy.controls)
                        .find()) {
            throw new InputException("the OpenFOAM case's controlDict has a scalarTransport for T, which would move the"
                    + " heat twice. Remove it; Simoom solves for T itself.");
        }
        copy.append(
                "system/controlDict",
                "dictionary",
                "startFrom startTime; startTime " + copy.start + "; stopAt endTime; runTimeModifiable false;");
        copy.append("system/fvSolution", "dictionary", """
                #remove relaxationFactors
                relaxationFactors { equations { ".*" 1; } }""");
    }

    /** Runs blockMesh unless the case has a mesh. Returns whether it did. */
    boolean makeMesh() throws IOException, InterruptedException {
        if (copy.has("constant/polyMesh/faces") || copy.has(copy.start + "/polyMesh/faces")) {
            return false;
        } else if (!copy.has("system/blockMeshDict") && !copy.has("constant/polyMesh/blockMeshDict")) {
            throw new InputException("the OpenFOAM case has neither constant/polyMesh nor system/blockMeshDict.");
        } else if (copy.has("system/snappyHexMeshDict")) {
            throw new InputException("the OpenFOAM case has a snappyHexMeshDict but no mesh, and blockMesh alone would"
                    + " give only its background. Make the mesh first, as the case's Allrun does.");
        }
        tools.run("blockMesh");
        return true;
    }

    /**
     * Has OpenFOAM write in binary from now on, and reads the mesh.
     *
     * @param fieldsToo whether to write the initial fields in binary too
     */
    PolyMesh readMesh(boolean fieldsToo) throws IOException, InterruptedException {
        copy.append("system/controlDict", "dictionary", """
                writeFormat binary; writePrecision 17; writeCompression off;
                OptimisationSwitches { fileHandler uncollated; }""");
        if (!makeMesh() || fieldsToo) {
            tools.run("foamFormatConvert", "-constant");
        }
        return new PolyMesh(copy.folder, copy.start);
    }

    /** By the case's own method if that works for so many ranks, and else into slabs across the longest side. */
    void decompose(int ranks) throws IOException, InterruptedException {
        String count = "numberOfSubdomains " + ranks + ";\n";
        if (copy.has(DECOMPOSITION)) {
            // The roots of a distributed case lie outside the copy.
            copy.append(DECOMPOSITION, "dictionary", count + "#remove (distributed roots)");
            if (decomposes()) {
                return;
            }
            LOG.info(
                    "The OpenFOAM case's decomposeParDict does not work for {} ranks, so the mesh is cut into slabs",
                    ranks);
            Files.move(copy.folder.resolve(DECOMPOSITION), copy.folder.resolve(DECOMPOSITION + ".unused"));
        }
        String[] slabs = {"1", "1", "1"};
        slabs[longestAxis()] = Integer.toString(ranks);
        copy.append(
                DECOMPOSITION,
                "dictionary",
                count + "method simple; simpleCoeffs { n (" + String.join(" ", slabs) + "); }");
        if (!everyRankHasCells(runDecomposePar())) {
            throw new InputException("the OpenFOAM mesh has too few cells for " + ranks + " ranks. Use fewer.");
        }
    }

    private boolean decomposes() throws IOException, InterruptedException {
        try {
            return everyRankHasCells(runDecomposePar());
        } catch (InputException e) {
            LOG.debug("The case's own decomposition failed", e);
            return false;
        }
    }

    private String runDecomposePar() throws IOException, InterruptedException {
        return tools.run("decomposePar", "-force", "-time", copy.start);
    }

    private static boolean everyRankHasCells(String log) {
        return !log.contains("Number of cells = 0\n");
    }

    private int longestAxis() throws IOException, InterruptedException {
        Matcher box = Pattern.compile("domain bounding box \\(([^)]+)\\) \\(([^)]+)\\)")
                .matcher(tools.run("checkMesh", "-noTopology", "-time", copy.start));
        if (!box.find()) {
            throw new InputException(
                    "checkMesh found no mesh. " + FoamTools.reasonIn(copy.folder.resolve("log.checkMesh")));
        }
        double[] bounds = Arrays.stream((box.group(1) + " " + box.group(2)).split(" ", -1))
                .mapToDouble(Double::parseDouble)
                .toArray();
        int longest = 0;
        for (int axis = 1; axis < 3; axis++) {
            longest = bounds[3 + axis] - bounds[axis] > bounds[3 + longest] - bounds[longest] ? axis : longest;
        }
        return longest;
    }
}
