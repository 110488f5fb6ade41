package dev.simoom.coupler.probes;

import dev.simoom.core.geometry.Domain;
import dev.simoom.core.mesh.FluidMesh;
import dev.simoom.core.spec.probes.ProbeSpec;
import dev.simoom.coupler.results.RunFolder;
import org.jspecify.annotations.Nullable;

/** The fluid's mean pressure on one plane, less that on another. */
final class PressureProbe extends SeriesProbe {

    private final ProbeSpec probe;
    private final ProbeSpec.PressureDrop drop;
    private final Domain domain;

    private @Nullable Planes planes;

    private record Planes(FluidMesh mesh, PlaneMean from, PlaneMean to) {}

    PressureProbe(ProbeSpec probe, ProbeSpec.PressureDrop drop, Domain domain, Sampling sampling, RunFolder folder) {
        super(probe, sampling, folder, "pressure_drop", " Pa");
        this.probe = probe;
        this.drop = drop;
        this.domain = domain;
    }

    void read(long step, FluidMesh mesh, double[] pressure) {
        if (!sampling.hasRow(step)) {
            return;
        }
        if (planes == null || !planes.mesh.equals(mesh)) {
            planes = new Planes(mesh, plane(mesh, drop.from()), plane(mesh, drop.to()));
        }
        sample(step, planes.from.of(pressure) - planes.to.of(pressure), 1);
    }

    private PlaneMean plane(FluidMesh mesh, double at) {
        return new PlaneMean(probe.name(), mesh, drop.box(), drop.axis(), at, domain.isPeriodic(drop.axis()));
    }
}
