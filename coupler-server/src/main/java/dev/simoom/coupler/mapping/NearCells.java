package dev.simoom.coupler.mapping;

import dev.simoom.core.mesh.FluidMesh;
import dev.simoom.core.mesh.NodeWindow;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the cells whose fields to ask of the solver: those that were last needed, and some layers around them. A wrong
 * guess costs only time, because the whole fields are then fetched.
 */
final class NearCells {
    /** The layers by which the needed cells may advance before the choice is made again. */
    private static final int LEAD = 2;

    /** The choice is also made again after this many steps, so that it follows particles that draw back. */
    private static final int LONGEST_USE = 200;

    private final FluidMesh mesh;
    private final BitSet needed = new BitSet();
    private BitSet core = new BitSet();
    private @Nullable BitSet chosen;

    /** The layers around the core: one for the particles' motion in a step, and the rest for what nodes depend on. */
    private int guard = 2;

    private int uses;
    private long places;
    private boolean missed;

    NearCells(FluidMesh mesh) {
        this.mesh = mesh;
    }

    /** Notes the nodes at which a worker reads the fluid in this step. */
    void note(NodeWindow window) {
        places += window.size();
        for (int node : hasManyPlaces() ? new int[0] : window.nodes()) {
            if (node < mesh.cellCount()) {
                needed.set(node);
            }
        }
    }

    void note(BitSet cells) {
        needed.or(cells);
    }

    /** Notes that the last choice lacked a cell. */
    void noteMiss() {
        missed = true;
    }

    /** Whether the workers read so much of the mesh in this step that choosing cells would not pay. */
    boolean isWide() {
        return hasManyPlaces() || needed.cardinality() > mesh.cellCount() / 2;
    }

    /** Windows overlap, so their sizes add up to somewhat more than the cells that they need. */
    private boolean hasManyPlaces() {
        return places > 0.75 * mesh.nodes().count();
    }

    /** Ends a step in which all cells are asked for. */
    void skip() {
        needed.clear();
        places = 0;
        missed = false;
    }

    /** Ends a step, and returns the cells for the next: the same object while they stay, or null for all. */
    @Nullable
    BitSet choose() {
        if (isWide()) {
            skip();
            return null;
        }
        boolean inCore = holds(core, needed);
        if (missed && inCore) {
            guard += 1 + guard / 2;
        }
        if (!inCore || missed || uses++ % LONGEST_USE == 0) {
            core = grown(needed, LEAD);
            BitSet all = grown(core, guard);
            chosen = all.cardinality() > mesh.cellCount() / 2 ? null : all;
        }
        skip();
        return chosen;
    }

    static boolean holds(BitSet cells, BitSet others) {
        BitSet rest = (BitSet) others.clone();
        rest.andNot(cells);
        return rest.isEmpty();
    }

    private BitSet grown(BitSet cells, int layers) {
        BitSet all = (BitSet) cells.clone();
        BitSet edge = cells;
        for (int layer = 0; layer < layers && !edge.isEmpty(); layer++) {
            edge = mesh.adjacent(edge);
            edge.andNot(all);
            all.or(edge);
        }
        return all;
    }
}
