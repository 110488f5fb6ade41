package dev.simoom.core.probes.types;

import dev.simoom.core.geometry.Box;
import dev.simoom.core.mesh.FluidField;
import dev.simoom.core.mesh.FluidMesh;
import dev.simoom.core.probes.Column;
import dev.simoom.core.probes.Sampler;
import dev.simoom.core.probes.StepData;
import dev.simoom.core.spec.probes.Measure;
import dev.simoom.core.spec.probes.ProbeContext;
import dev.simoom.core.spec.probes.ProbeKeys;
import dev.simoom.core.spec.probes.ProbeType;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The fluid's mean pressure inside the box on the plane at {@code from}, minus that at {@code to}. */
record PressureDrop(Box box, int axis, double from, double to) implements Measure {
    static final ProbeType TYPE = new ProbeType(
            "pressure-drop",
            "The fluid's mean pressure on the plane at `from`, minus that on the plane at `to`. It needs the built-in solver,"
                    + " or an external one with `exchange: cells`.",
            List.of(ProbeKeys.AXIS, ProbeKeys.FROM, ProbeKeys.TO),
            List.of(Column.of("pressure_drop", "Pa")),
            keys -> new PressureDrop(keys.box(), keys.axis(), keys.from(), keys.to()));

    @Override
    public List<FluidField> fields() {
        return List.of(FluidField.PRESSURE);
    }

    @Override
    public Sampler sampler(ProbeContext context) {
        return new Difference(context);
    }

    private record Planes(FluidMesh mesh, PlaneMean first, PlaneMean second) {}

    private final class Difference implements Sampler.Series {
        private final ProbeContext context;
        /** Made at the first sample, and again if a new solver brings another mesh. */
        private @Nullable Planes planes;

        Difference(ProbeContext context) {
            this.context = context;
        }

        @Override
        public List<Double> read(StepData data) {
            FluidMesh mesh = data.mesh();
            if (planes == null || !planes.mesh.equals(mesh)) {
                planes = new Planes(mesh, plane(mesh, from), plane(mesh, to));
            }
            double[] pressure = data.field(FluidField.PRESSURE);
            return List.of(planes.first.of(pressure) - planes.second.of(pressure));
        }

        private PlaneMean plane(FluidMesh mesh, double at) {
            return new PlaneMean(
                    context.name(), mesh, box, axis, at, context.domain().isPeriodic(axis));
        }
    }
}
