package dev.simoom.openfoam;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.simoom.client.Setup;
import dev.simoom.core.input.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.regex.Pattern;

/** Turns the copy of a case into a coupled one, with nothing but OpenFOAM's stock function objects and options. */
final class StockCase {
    /**
     * acousticDampingSource adds RATE (URef - U) to the acceleration. With so small a rate the damping is nil, and URef
     * can stand for any force.
     */
    static final double RATE = 1e-12;

    static final String FORCE_FIELD = "simoomURef";
    /** Each rank prints this once it has written its fields. */
    static final String WRITTEN = "simoom-fields-written";
    /** When this file appears, the solver writes its results and ends. */
    static final String STOP_FILE = "simoom-stop";

    private static final double TURBULENT_PRANDTL = 0.85;
    private static final String EACH_STEP =
            "executeControl timeStep; executeInterval 1; writeControl timeStep; writeInterval 1; log false;";
    private static final String FIELD_LIBRARY = "libs (\"libfieldFunctionObjects.so\");";
    private static final String UTILITY_LIBRARY = "libs (\"libutilityFunctionObjects.so\");";

    private final CaseCopy copy;
    private final FoamTools tools;
    private final Setup setup;
    /** The solver's step: the longest that divides the coupling step and is within the limit. */
    final double deltaT;

    /** @param longestStep the limit on the solver's step */
    StockCase(CaseCopy copy, FoamTools tools, Setup setup, double longestStep) {
        this.copy = copy;
        this.tools = tools;
        this.setup = setup;
        deltaT = setup.couplingStep() / Math.max(1, Math.ceil(setup.couplingStep() / longestStep * (1 - 1e-5)));
    }

    /** Returns the whole mesh. */
    PolyMesh prepare(int ranks) throws IOException, InterruptedException {
        // The adapter stops the solver, so its own end only has to be late enough.
        double end = Double.parseDouble(copy.start) + setup.endTime() + 3 * setup.couplingStep();
        copy.append(
                "system/controlDict",
                "dictionary",
                "endTime " + end + "; deltaT " + deltaT + "; adjustTimeStep no; timeFormat general; timePrecision 10;");
        copy.append("constant/transportProperties", "dictionary", "nu " + setup.viscosity() / setup.density() + ";");
        Preparation preparation = new Preparation(copy, tools);
        preparation.fixControls(setup.exchangesHeat());
        PolyMesh mesh = preparation.readMesh(false);
        if (setup.exchangesHeat()) {
            addTemperature();
        }
        writeGeometry();
        if (ranks > 1) {
            preparation.decompose(ranks);
        }
        addForce();
        addExchange();
        return mesh;
    }

    private String exchanged() {
        return setup.exchangesHeat() ? "U p T" : "U p";
    }

    private void addTemperature() throws IOException {
        if (!copy.has(copy.start + "/T")) {
            copy.append(copy.start + "/T", "volScalarField", """
                    dimensions [0 0 0 1 0 0 0];
                    internalField uniform %s;
                    boundaryField
                    {
                        #includeEtc "caseDicts/setConstraintTypes"
                        ".*" { type inletOutlet; inletValue $internalField; value $internalField; }
                    }""".formatted(setup.temperature()));
        }
        copy.append("system/fvSchemes", "dictionary", """
                ddtSchemes { ddt(T) Euler; }
                divSchemes { div(phi,simoomT) Gauss limitedLinear 1; }
                laplacianSchemes { laplacian(DT,simoomT) Gauss linear corrected; }
                gradSchemes { grad(T) Gauss linear; }""");
        // A factor of 0 turns relaxation off. Even 1 would add to the diagonal, and so to the heat capacity.
        copy.append("system/fvSolution", "dictionary", """
                solvers { simoomT { solver PBiCGStab; preconditioner DILU; tolerance 1e-12; relTol 0; } }
                relaxationFactors { equations { simoomT 0; } }""");
    }

    /** Writes the centres C and volumes V, and the initial fields again, in binary and with their macros expanded. */
    private void writeGeometry() throws IOException, InterruptedException {
        copy.append(
                "system/simoomGeometry",
                "dictionary",
                "functions\n{\n"
                        + function("Centres", "writeCellCentres", FIELD_LIBRARY)
                        + function("Volumes", "writeCellVolumes", FIELD_LIBRARY)
                        + function("Initial", "writeObjects", UTILITY_LIBRARY + " objects (" + exchanged() + ");")
                        + "}");
        for (String field : List.of("U", "p")) {
            copy.requireField(field);
        }
        String log = tools.run(
                "postProcess",
                "-dict",
                "system/simoomGeometry",
                "-time",
                copy.start,
                "-fields",
                "(" + exchanged() + ")");
        // postProcess goes on after a field that it cannot read.
        if (log.contains("FOAM FATAL") || !copy.has(copy.start + "/V")) {
            throw new InputException("OpenFOAM cannot read the case's fields. "
                    + FoamTools.reasonIn(copy.folder.resolve("log.postProcess")));
        }
        for (String component : List.of("Cx", "Cy", "Cz")) {
            Files.deleteIfExists(copy.folder.resolve(copy.start).resolve(component));
        }
    }

    private void addForce() throws IOException {
        boolean inSystem = !copy.has("constant/fvOptions") && copy.has("system/fvOptions");
        String name = inSystem ? "system/fvOptions" : "constant/fvOptions";
        // Negative radii put every cell outside the sphere in which the source would fade out.
        String source = """
                simoomForce
                {
                    type acousticDampingSource; selectionMode all; URef %s;
                    frequency %s; w 1; centre (0 0 0); radius1 -2; radius2 -1;
                }""".formatted(FORCE_FIELD, RATE);
        // OpenFOAM ignores the rest of a file that has a dictionary of this name.
        boolean nested = copy.has(name)
                && Pattern.compile("(?m)^options\\b")
                        .matcher(Files.readString(copy.folder.resolve(name), ISO_8859_1))
                        .find();
        copy.append(name, "dictionary", nested ? "options\n{\n" + source + "\n}" : source);
    }

    /** The solver announces its fields on its standard output, and waits for a line on its standard input. */
    private void addExchange() throws IOException {
        double prandtl = setup.viscosity() * setup.heatCapacity() / setup.conductivity();
        String transport =
                "libs (\"libsolverFunctionObjects.so\"); field T; schemesField simoomT; resetOnStartUp false;"
                        + " alphaD " + 1 / prandtl + "; alphaDt " + 1 / TURBULENT_PRANDTL + ";";
        String reloaded = FORCE_FIELD + (setup.exchangesHeat() ? " T" : "");
        copy.append(
                "system/controlDict",
                "dictionary",
                "functions\n{\n"
                        + (setup.exchangesHeat()
                                ? function("Heat", "scalarTransport", transport)
                                        .replace("writeControl timeStep", "writeControl none")
                                : "")
                        + function("Write", "writeObjects", UTILITY_LIBRARY + " objects (" + exchanged() + ");")
                        + function(
                                "Announce", "systemCall", UTILITY_LIBRARY + " writeCalls (\"echo " + WRITTEN + "\");")
                        + function("Wait", "systemCall", UTILITY_LIBRARY + " master true; writeCalls (\"read line\");")
                        + function("Drop", "removeRegisteredObject", UTILITY_LIBRARY + " objects (" + reloaded + ");")
                        + function(
                                "Load", "readFields", FIELD_LIBRARY + " readOnStart true; fields (" + reloaded + ");")
                        + function(
                                "Stop",
                                "abort",
                                UTILITY_LIBRARY + " file \"<case>/" + STOP_FILE + "\"; action writeNow;")
                        + "}");
    }

    private static String function(String name, String type, String entries) {
        return "    simoom" + name + " { type " + type + "; " + entries + "\n        " + EACH_STEP + " }\n";
    }
}
