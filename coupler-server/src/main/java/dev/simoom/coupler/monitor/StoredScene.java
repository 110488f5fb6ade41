package dev.simoom.coupler.monitor;

import dev.simoom.core.cutcells.CutCells;
import dev.simoom.core.frames.FrameLayout;
import dev.simoom.core.frames.StoredFrame;
import dev.simoom.core.geometry.Domain;
import dev.simoom.core.input.Document;
import dev.simoom.core.input.FileRef;
import dev.simoom.core.input.InputException;
import dev.simoom.core.mesh.FluidMesh;
import dev.simoom.core.mesh.RectilinearMesh;
import dev.simoom.core.spec.Case;
import dev.simoom.core.spec.CaseReader;
import dev.simoom.core.spec.walls.WallShape;
import dev.simoom.core.spec.walls.WallSpec;
import dev.simoom.core.walls.MeshBoundary;
import dev.simoom.core.walls.MeshBoundaryFile;
import dev.simoom.core.walls.PatchWalls;
import dev.simoom.core.walls.Wall;
import dev.simoom.coupler.results.FluidFrame;
import dev.simoom.coupler.results.RunFolder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What surrounds the particles of a stored run: its walls and its fluid. What cannot be read is left out, with a reason. */
public final class StoredScene {
    private final List<WallSketch> walls = new ArrayList<>();
    private final List<String> omissions = new ArrayList<>();
    private @Nullable Case spec;
    /** The built-in solver's grid with its solid cells, which frames do not mark. */
    private @Nullable FluidMesh cutGrid;

    public StoredScene(Path folder) {
        try {
            // Read as for a replay, whose case needs no contacts, since no particle is moved here.
            Case read = CaseReader.read(Document.read(folder.resolve(RunFolder.CASE)), true);
            if (read.domain().equals(Domain.UNKNOWN)) {
                throw new InputException(RunFolder.CASE + " has no domain.");
            }
            read.walls().forEach(wall -> addWall(wall, read, folder));
            spec = read;
        } catch (InputException e) {
            omissions.add("Walls and probes are not shown: " + e.getMessage());
        }
    }

    Optional<Case> spec() {
        return Optional.ofNullable(spec);
    }

    public List<WallSketch> walls() {
        return walls;
    }

    public List<String> omissions() {
        return omissions;
    }

    /** @throws InputException if the frame's fluid file is damaged */
    public Optional<Sample.Fluid> fluid(StoredFrame frame) {
        Path path = frame.folder().resolve(FrameLayout.fluidFile(frame.number()));
        if (!Files.exists(path)) {
            return Optional.empty();
        }
        FluidFrame stored;
        try {
            stored = FluidFrame.read(path, frame.domain());
        } catch (RuntimeException e) {
            // jhdf throws many kinds of exception for a damaged file.
            throw new InputException(path + " is damaged. Copy it again, or delete it.", e);
        }
        return Optional.of(new Sample.Fluid(withSolidCells(stored.mesh()), stored.fields()));
    }

    private synchronized FluidMesh withSolidCells(FluidMesh mesh) {
        Case read = spec;
        if (read == null
                || !omissions.isEmpty()
                || !(mesh instanceof RectilinearMesh grid)
                || read.fluidGrid()
                        .filter(own -> own.cellCount() == grid.cellCount())
                        .isEmpty()) {
            return mesh;
        }
        if (cutGrid == null) {
            cutGrid =
                    CutCells.of(read).map(cut -> grid.cutTo(cut.forParticles())).orElse(grid);
        }
        return cutGrid;
    }

    private void addWall(WallSpec wall, Case read, Path folder) {
        try {
            Wall built;
            if (wall.shape() instanceof WallShape.FluidPatches) {
                MeshBoundary boundary = MeshBoundaryFile.readFrom(folder)
                        .orElseThrow(() -> new InputException(folder.resolve(MeshBoundary.FILE) + " is missing."));
                built = Wall.build(wall, read.domain(), new PatchWalls(read, boundary));
            } else {
                built = Wall.build(wall, read.domain(), FileRef::readBytes);
            }
            walls.add(new WallSketch(built, read.domain().box()));
        } catch (InputException e) {
            omissions.add("The wall '" + wall.name() + "' is not shown: " + e.getMessage());
        }
    }
}
