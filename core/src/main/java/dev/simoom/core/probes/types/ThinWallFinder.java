package dev.simoom.core.probes.types;

import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.mesh.FluidMesh;
import dev.simoom.core.mesh.Stencil;

/** Finds thin walls and baffles in a mesh of any kind. Stencils of nearby points share a node, unless such a wall parts them. */
final class ThinWallFinder {
    private static final int HALVINGS = 12;

    private final FluidMesh mesh;
    private final Stencil first;
    private final Stencil second;

    ThinWallFinder(FluidMesh mesh) {
        this.mesh = mesh;
        first = mesh.newStencil();
        second = mesh.newStencil();
    }

    /** Whether a wall with fluid on both sides lies between two points. */
    boolean separates(Vec3 a, Vec3 b) {
        return separates(a, b, HALVINGS);
    }

    private boolean separates(Vec3 a, Vec3 b, int halvings) {
        first.moveTo(a.x(), a.y(), a.z());
        second.moveTo(b.x(), b.y(), b.z());
        if (!first.isInside() || !second.isInside() || shareNode() || mesh.isSolid(a) || mesh.isSolid(b)) {
            return false;
        }
        Vec3 middle = a.plus(b).times(0.5);
        return halvings == 0 || separates(a, middle, halvings - 1) || separates(middle, b, halvings - 1);
    }

    private boolean shareNode() {
        for (int i = 0; i < first.size(); i++) {
            for (int j = 0; j < second.size(); j++) {
                if (first.nodes[i] == second.nodes[j]) {
                    return true;
                }
            }
        }
        return false;
    }
}
