package dev.simoom.core.probes.types;

import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.input.Dimension;
import dev.simoom.core.keys.Key;
import dev.simoom.core.keys.Types;
import dev.simoom.core.mesh.FluidField;
import dev.simoom.core.probes.Column;
import dev.simoom.core.probes.Sampler;
import dev.simoom.core.probes.StepData;
import dev.simoom.core.spec.probes.Measure;
import dev.simoom.core.spec.probes.ProbeContext;
import dev.simoom.core.spec.probes.ProbeKeys;
import dev.simoom.core.spec.probes.ProbeType;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The fluid's pressure or velocity at a point. */
record FluidAtPoint(FluidField field, Vec3 point) implements Measure {
    private static final String NEEDS = " It needs the built-in solver, or an external one with `exchange: cells`.";

    private static final Key<Vec3> POINT =
            Key.of("point", Types.vector(Dimension.LENGTH), "Where to measure, in the fluid.");

    static final ProbeType PRESSURE = new ProbeType(
            "pressure",
            "The fluid's pressure at a point, without its hydrostatic part." + NEEDS,
            List.of(POINT),
            List.of(Column.of("pressure", "Pa")),
            keys -> read(FluidField.PRESSURE, keys));

    static final ProbeType VELOCITY = new ProbeType(
            "fluid-velocity",
            "The fluid's interstitial velocity at a point." + NEEDS,
            List.of(POINT),
            List.of(
                    Column.of("speed", "m/s"),
                    Column.detail("vx", "m/s").withError(),
                    Column.detail("vy", "m/s").withError(),
                    Column.detail("vz", "m/s").withError()),
            keys -> read(FluidField.VELOCITY, keys));

    private static FluidAtPoint read(FluidField field, ProbeKeys keys) {
        keys.mapping().refuse(ProbeKeys.BOX, "this probe measures at its point. Remove the box.");
        return new FluidAtPoint(field, keys.point(keys.mapping(), POINT));
    }

    @Override
    public List<FluidField> fields() {
        return List.of(field);
    }

    @Override
    public Sampler sampler(ProbeContext context) {
        return new Sampler.Series() {
            /** Made at the first sample, and again if a new solver brings another mesh. */
            private @Nullable PointValue weights;

            @Override
            public List<Double> read(StepData data) {
                if (weights == null || !weights.isOn(data.mesh())) {
                    weights = new PointValue(
                            context.name(), data.mesh(), context.domain(), point, field != FluidField.PRESSURE);
                }
                PointValue here = weights;
                double[] values = data.field(field);
                if (field.components() == 1) {
                    return List.of(here.of(values, 1, 0));
                }
                Vec3 vector = Vec3.of(axis -> here.of(values, 3, axis));
                return List.of(vector.length(), vector.x(), vector.y(), vector.z());
            }
        };
    }
}
