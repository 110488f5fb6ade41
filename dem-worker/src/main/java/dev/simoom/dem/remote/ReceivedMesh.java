package dev.simoom.dem.remote;

import dev.simoom.core.cutcells.CutCells;
import dev.simoom.core.geometry.Box;
import dev.simoom.core.mesh.MeshPiece;
import dev.simoom.core.mesh.NodeWindow;
import dev.simoom.core.mesh.NodeWindows;
import dev.simoom.core.spec.Case;
import dev.simoom.core.walls.Wall;
import dev.simoom.proto.message.Payload;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The piece of the fluid's mesh that the coupler last sent. It sends another when the particles leave this one. */
final class ReceivedMesh implements NodeWindows {
    private final Case spec;
    private final List<Wall> walls;
    private @Nullable MeshPiece piece;

    ReceivedMesh(Case spec, List<Wall> walls) {
        this.spec = spec;
        this.walls = walls;
    }

    /** Takes the piece that a step's command brings, if any. */
    void update(Payload arrays) {
        if (arrays.has(MeshPiece.ARRAY)) {
            piece = MeshPiece.fromDoubles(arrays.doubles(MeshPiece.ARRAY), spec.domain(), CutCells.sights(spec, walls));
        }
    }

    @Override
    public NodeWindow window(Box box) {
        return Objects.requireNonNull(piece).window(box);
    }

    @Override
    public NodeWindow depositWindow(Box box) {
        return Objects.requireNonNull(piece).depositWindow(box);
    }
}
