package dev.simoom.coupler.scheme;

import dev.simoom.core.mesh.FluidField;
import java.util.AbstractMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;

/** A view of the fluid's fields that gets them only when it is read. */
final class FieldsOnDemand extends AbstractMap<FluidField, double[]> {
    private final Supplier<Map<FluidField, double[]>> fields;

    FieldsOnDemand(Supplier<Map<FluidField, double[]>> fields) {
        this.fields = fields;
    }

    @Override
    public Set<Map.Entry<FluidField, double[]>> entrySet() {
        return fields.get().entrySet();
    }
}
