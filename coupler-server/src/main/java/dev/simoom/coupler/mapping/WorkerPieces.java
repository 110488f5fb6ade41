package dev.simoom.coupler.mapping;

import dev.simoom.core.geometry.Box;
import dev.simoom.core.geometry.Domain;
import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.mesh.FluidMesh;
import dev.simoom.core.mesh.MeshPiece;
import dev.simoom.core.mesh.NodeWindow;
import dev.simoom.proto.message.Payload;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** The piece of the mesh that each worker holds. It is replaced when the worker's particles leave it, or draw far back in it. */
public final class WorkerPieces {
    /** The margin around the particles, as a fraction of their extent. A wider one is sent less often, but has more fields. */
    private static final double MARGIN = 0.06;

    /** A piece is too large once its region has this many times the volume of a new one. */
    private static final double TOO_LARGE = 2;

    private record Held(MeshPiece piece, double volume) {}

    private final FluidMesh mesh;
    private final Domain domain;
    private final double leastMargin;
    private final Map<Integer, Held> held = new HashMap<>();
    private final Map<Integer, NodeWindow> windows = new HashMap<>();

    public WorkerPieces(FluidMesh mesh, Domain domain, double largestRadius) {
        this.mesh = mesh;
        this.domain = domain;
        double volume = IntStream.range(0, mesh.cellCount())
                .mapToDouble(mesh::wholeVolume)
                .sum();
        leastMargin = Math.max(4 * largestRadius, StrictMath.cbrt(volume / mesh.cellCount()));
    }

    /** Adds a new piece to a worker's command, if the worker needs one for particles in this box. */
    public void pack(int worker, Box particles, Payload command) {
        Held old = held.get(worker);
        boolean none = particles.size(0) < 0;
        Vec3 margin = Vec3.of(axis -> none ? 0 : leastMargin + MARGIN * particles.size(axis));
        Box grown = new Box(particles.min().minus(margin), particles.max().plus(margin));
        // Deposits at the end of the step should still fall inside.
        if (old != null
                && old.piece.covers(particles.grow(0.5 * leastMargin))
                && (none || old.volume < TOO_LARGE * grown.volume())) {
            return;
        }
        MeshPiece piece = mesh.piece(none ? particles : acrossPeriods(grown));
        held.put(worker, new Held(piece, none ? 0 : grown.volume()));
        if (old == null || !piece.equals(old.piece)) {
            command.putDoubles(MeshPiece.ARRAY, piece.toDoubles());
        }
    }

    /** The nodes whose fields a worker expects, after {@link #pack}. */
    public NodeWindow window(int worker, Box particles) {
        NodeWindow next = Objects.requireNonNull(held.get(worker)).piece.window(particles);
        return windows.merge(worker, next, (old, unused) -> old.equals(next) ? old : next);
    }

    /** A region that reaches across a periodic face takes in that whole axis. */
    private Box acrossPeriods(Box box) {
        IntPredicate whole = axis -> domain.isPeriodic(axis)
                && (box.min().get(axis) < domain.box().min().get(axis)
                        || box.max().get(axis) >= domain.box().max().get(axis));
        return box.unbounded(whole);
    }
}
