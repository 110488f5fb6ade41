package dev.simoom.openfoam;

import dev.simoom.client.Patch;
import dev.simoom.core.geometry.Vec3;
import java.util.List;
import java.util.Set;

/** Tells each patch's kind from its type and its condition on the velocity. solver/Coupling.C has the same rules. */
final class PatchKinds {
    private static final Set<String> NOT_PLAIN =
            Set.of("wedge", "cyclicAMI", "cyclicACMI", "cyclicPeriodicAMI", "overset", "nonuniformTransformCyclic");
    private static final Set<String> WALL_CONDITIONS =
            Set.of("noSlip", "slip", "partialSlip", "movingWallVelocity", "rotatingWallVelocity");

    private PatchKinds() {}

    /** Whether particles can follow the patches: no wedge or AMI, and cyclic faces only on opposite sides of the box. */
    static boolean arePlain(PolyMesh mesh) {
        double[] box = mesh.bounds();
        int[] unmatched = new int[3];
        for (PolyMesh.Boundary patch : mesh.patches) {
            if (NOT_PLAIN.contains(patch.type())) {
                return false;
            }
            for (int i = 0; patch.type().startsWith("cyclic") && i < patch.size(); i++) {
                boolean onSide = false;
                for (int axis = 0; axis < 3; axis++) {
                    double share = (mesh.middle(patch.start() + i, axis) - box[axis]) / (box[3 + axis] - box[axis]);
                    int side = share > 1 - 1e-6 ? 1 : share < 1e-6 ? -1 : 0;
                    unmatched[axis] += side;
                    onSide |= side != 0;
                }
                if (!onSide) {
                    return false;
                }
            }
        }
        return unmatched[0] == 0 && unmatched[1] == 0 && unmatched[2] == 0;
    }

    static List<Patch> of(PolyMesh mesh, FieldFile velocity) {
        FieldFile.Patches conditions = velocity.patches();
        return mesh.patches.stream()
                .map(patch -> new Patch(patch.name(), kind(mesh, patch, conditions)))
                .toList();
    }

    private static Patch.Kind kind(PolyMesh mesh, PolyMesh.Boundary patch, FieldFile.Patches conditions) {
        return switch (patch.type()) {
            case "empty" -> Patch.Kind.EMPTY;
            case "symmetry", "symmetryPlane" -> Patch.Kind.SYMMETRY;
            case "cyclic", "cyclicSlip" -> Patch.Kind.CYCLIC;
            case "wall", "mappedWall" -> Patch.Kind.WALL;
            default -> byCondition(mesh, patch, conditions);
        };
    }

    private static Patch.Kind byCondition(PolyMesh mesh, PolyMesh.Boundary patch, FieldFile.Patches conditions) {
        String type = conditions.type(patch.name());
        if (WALL_CONDITIONS.contains(type)) {
            return Patch.Kind.WALL;
        }
        double[] values = conditions.values(patch).orElse(new double[3 * patch.size()]);
        double outflow = 0;
        double across = 0;
        double speeds = 0;
        for (int i = 0; i < patch.size(); i++) {
            double[] area = mesh.area(patch.start() + i);
            Vec3 normal = Vec3.of(axis -> area[axis]);
            Vec3 velocity = new Vec3(values[3 * i], values[3 * i + 1], values[3 * i + 2]);
            outflow += velocity.dot(normal);
            across += Math.abs(velocity.dot(normal)) / normal.length();
            speeds += velocity.length();
        }
        if (type.equals("fixedValue") && across <= 1e-9 * speeds) {
            return Patch.Kind.WALL;
        }
        boolean namedInlet = type.contains("Inlet") && !type.contains("Outlet");
        boolean fixed = type.matches("(?i).*fixed.*value|mapped.*");
        return namedInlet || (fixed && outflow <= 0) ? Patch.Kind.INLET : Patch.Kind.OUTLET;
    }
}
