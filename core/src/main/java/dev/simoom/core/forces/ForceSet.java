package dev.simoom.core.forces;

import dev.simoom.core.mesh.FluidField;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** The fluid forces of one case, in the order in which they are summed. */
public record ForceSet(List<FluidForce> all) {
    public <F extends FluidForce> List<F> ofKind(Class<F> kind) {
        return all.stream().filter(kind::isInstance).map(kind::cast).toList();
    }

    /** The fields that the forces declare. */
    public Set<FluidField> fields() {
        Set<FluidField> fields = EnumSet.noneOf(FluidField.class);
        all.forEach(force -> fields.addAll(force.fields()));
        return fields;
    }

    /** The fields that are read again during a coupling step, so that each particle must carry its values with it. */
    public Set<FluidField> carriedFields() {
        Set<FluidField> fields = EnumSet.noneOf(FluidField.class);
        Stream.of(FluidForce.Resistance.class, FluidForce.Force.class, FluidForce.Torque.class)
                .forEach(kind -> ofKind(kind).forEach(force -> fields.addAll(force.fields())));
        return fields;
    }

    /**
     * How many extra rows of four numbers each particle needs. The first holds its angular impulse and its added mass, and the
     * others hold the {@link #carriedFields}. Drag, buoyancy and the pressure gradient need none.
     */
    public int particleRows() {
        int values = carriedFields().stream().mapToInt(FluidField::components).sum();
        boolean needed = values > 0
                || all.stream()
                        .anyMatch(force -> force instanceof FluidForce.Torque || force instanceof FluidForce.Inertia);
        return needed ? 1 + (values + 3) / 4 : 0;
    }
}
