package dev.simoom.openfoam;

import dev.simoom.core.input.InputException;
import dev.simoom.core.mesh.Patch;
import dev.simoom.core.spec.fluid.FluidSpec;
import dev.simoom.core.spec.fluid.OpenFoamSpec;
import dev.simoom.core.walls.MeshBoundary;
import dev.simoom.core.walls.MeshBoundaryBuilder;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/** What can be said of a case with {@code solver: openfoam} before it runs. */
public final class OpenFoamCheck {
    /**
     * @param lines for the user: the solver, the mesh and its patches
     * @param boundary absent if the mesh could not be made here, or gives no geometry
     */
    public record Report(List<String> lines, Optional<MeshBoundary> boundary) {}

    private final FluidSpec fluid;
    private final OpenFoamSpec spec;
    private final SourceCase source;

    /** @throws InputException if the folder is no OpenFOAM case that can be coupled */
    public OpenFoamCheck(FluidSpec fluid, OpenFoamSpec spec) {
        this.fluid = fluid;
        this.spec = spec;
        try {
            source = SourceCase.of(spec.folder().path());
        } catch (InputException e) {
            throw spec.folder().origin().error(String.valueOf(e.getMessage()));
        }
    }

    /** Why this machine cannot run the case. */
    public Optional<String> obstacle() {
        return missingInstallation()
                .or(() -> Installation.hasCompiledSolver()
                        ? Optional.empty()
                        : Installation.beyondStock(source, fluid.isVolumeAveraged(), fluid.disperses()));
    }

    /** Makes and reads the mesh in a scratch copy, if OpenFOAM is there to do so. */
    public Report inspect() {
        String solver = Installation.hasCompiledSolver() || obstacle().isPresent()
                ? CompiledSolver.NAME
                : "the stock " + SolverProcess.NAME;
        List<String> lines = new ArrayList<>();
        lines.add("OpenFOAM:       " + source.folder() + ", with " + solver + " on " + spec.ranks()
                + (spec.ranks() == 1 ? " rank" : " ranks"));
        try {
            Optional<MeshBoundary> boundary = missingInstallation().isEmpty() ? readMesh(lines) : Optional.empty();
            return new Report(lines, boundary);
        } catch (IOException | UncheckedIOException | SolverException e) {
            throw new InputException("cannot read the OpenFOAM case " + source.folder() + ": " + e.getMessage(), e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return new Report(lines, Optional.empty());
        }
    }

    private Optional<MeshBoundary> readMesh(List<String> lines) throws IOException, InterruptedException {
        Path scratch = Files.createTempDirectory("simoom-check");
        try {
            FoamTools tools = new FoamTools(scratch, null);
            CaseCopy copy = CaseCopy.make(source.folder(), scratch, false, tools);
            Preparation preparation = new Preparation(copy, tools);
            preparation.fixControls(fluid.thermal().isPresent());
            PolyMesh mesh = preparation.readMesh(true);
            for (String field : List.of(source.velocityName(), "p")) {
                copy.requireField(field);
            }
            List<Patch> patches =
                    PatchKinds.of(
                                    mesh,
                                    FieldFile.read(scratch.resolve(copy.start).resolve(source.velocityName()), 3))
                            .stream()
                            .map(patch -> new Patch(
                                    patch.name(),
                                    Patch.Kind.valueOf(patch.kind().name())))
                            .toList();
            double[] box = mesh.bounds();
            lines.add(String.format(
                    Locale.ROOT,
                    "Fluid cells:    %d, from [%.4g, %.4g, %.4g] to [%.4g, %.4g, %.4g] m",
                    mesh.cellCount(),
                    box[0],
                    box[1],
                    box[2],
                    box[3],
                    box[4],
                    box[5]));
            if (!PatchKinds.arePlain(mesh)) {
                lines.add(
                        "  Particles cannot follow its wedge, AMI or turned cyclic patches, so it gives no domain or walls.");
                return Optional.empty();
            }
            MeshBoundaryBuilder boundary = new MeshBoundaryBuilder(patches);
            for (int i = 0; i < patches.size(); i++) {
                Patch patch = patches.get(i);
                PolyMesh.Boundary faces = mesh.patches.get(i);
                lines.add("  " + patch.name() + ": " + patch.kind().name().toLowerCase(Locale.ROOT) + ", "
                        + faces.size() + " faces");
                IntStream.range(faces.start(), faces.start() + faces.size())
                        .forEach(face -> boundary.add(patch, mesh.corners(face)));
            }
            return Optional.of(boundary.build());
        } finally {
            CaseCopy.delete(scratch);
        }
    }

    private Optional<String> missingInstallation() {
        try {
            Installation.require(spec.ranks());
            return Optional.empty();
        } catch (InputException | IOException e) {
            return Optional.of(String.valueOf(e.getMessage()));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return Optional.of("the search for OpenFOAM was interrupted");
        }
    }
}
