package dev.simoom.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.simoom.core.geometry.Domain;
import dev.simoom.core.log.RunLog;
import dev.simoom.core.mesh.FluidField;
import dev.simoom.core.mesh.FluidMesh;
import dev.simoom.core.mesh.RectilinearMesh;
import dev.simoom.core.particles.ParticleBatch;
import dev.simoom.coupler.guards.RunGuards;
import dev.simoom.coupler.plan.CaseFile;
import dev.simoom.coupler.plan.Plan;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The limits that {@code check} cannot see. Each row has a case, its warning, and the change that ends the warning. */
@Tag("system")
class RunGuardsTest {
    private static final String SETTLING = "AIR; gravity=[0, 0, -9.81]; particles.bed.fill.spacing=2 mm; time.end=0.09";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            STILL; fluid.drag=stokes; particles.bed.velocity=[0.02, 0, 0] | stokes holds up to a Reynolds number of 1, | particles.bed.velocity=[0.01, 0, 0]
            STILL; fluid.lift=saffman-mei; fluid.velocity=[3, 0, 0] | saffman-mei holds up to a Reynolds number of 100 | fluid.velocity=[1, 0, 0]
            AIR; AVERAGED; PACKED; fluid.drag=koch-hill; fluid.velocity=[9, 0, 0]; particles.bed.velocity=[-9, 0, 0]; time={end: 2e-5, coupling_step: 1e-5} | Reynolds number of 240 | fluid.drag=gidaspow
            AIR; WARM; heat={contact: none, gap: none}; particles.bed.temperature=1500; time.end=0.02 | its density is constant | particles.bed.temperature=350
            AIR; fluid.turbulence=k-epsilon; fluid.velocity=[1, 0, 0] | Use fewer fluid.cells along z | fluid.density=1000; fluid.viscosity=1e-3; fluid.velocity=[1.5, 0, 0]; particles=[]
            AIR; particles=[]; fluid.turbulence=k-epsilon; fluid.density=1000; fluid.viscosity=1e-3; fluid.velocity=[12, 0, 0] | Use more fluid.cells along z | fluid.cells=[4, 4, 48]
            particles.bed.velocity=[0, 0, -2]; walls=[]; sinks=[{name: drain, box: {min: [0, 0, 5 mm], max: [12 mm, 12 mm, 6 mm]}}] | the sink 'drain' is thinner | sinks.drain.box.max=[12 mm, 12 mm, 7.5 mm]
            walls.floor.plane.point=[0, 0, 1.2 mm]; walls.floor.appear=1.5 ms; particles.bed.fill={lattice: simple, spacing: 3 mm, box: {min: [0, 0, 0], max: [12 mm, 12 mm, 3 mm]}} | 'floor' appears among particles | walls.floor.plane.point=[0, 0, 0.5 mm]
            PACKED; particles.bed.fixed=true; heat={gap: lens}; particles.bed.fill.spacing=1 mm; time={end: 20 s, coupling_step: 10 s} | Shorten heat.step | time={end: 2 ms, coupling_step: 1 ms}
            """)
    void aRunOutsideARangeIsToldTheWayOut(String outside, String says, String mend) {
        assertThat(GuardCase.check(folder, outside)).isEmpty();
        assertThat(GuardCase.warnings(GuardCase.run(folder, outside)))
                .singleElement()
                .asString()
                .contains(says);
        assertThat(GuardCase.warnings(GuardCase.run(folder, outside + ";" + mend)))
                .isEmpty();
    }

    @Test
    void tracersInUnevenTurbulenceAreReported() {
        String tracers =
                "AIR; walls=[]; fluid.turbulence=k-epsilon; fluid.dispersion=random-walk; fluid.density=1000; fluid.viscosity=1e-3;"
                        + " fluid.velocity=[1.5, 0, 0]; particles.bed.velocity=[1.5, 0, 0]; particles.bed.diameter=0.1 mm;"
                        + " materials.sand.youngs_modulus=1 kPa; particles.bed.fill.spacing=2.9 mm; time={end: 0.15, coupling_step: 5 ms}";
        assertThat(GuardCase.warnings(GuardCase.run(folder, tracers)))
                .singleElement()
                .asString()
                .contains("gathers them");
        assertThat(GuardCase.warnings(GuardCase.run(folder, tracers + "; particles.bed.diameter=1 mm")))
                .isEmpty();
    }

    @Test
    void aBedThatFormsDuringTheRunIsReportedAlikeOnAnyNumberOfWorkers() {
        assertThat(GuardCase.check(folder, SETTLING)).isEmpty();
        List<String> warnings = GuardCase.warnings(GuardCase.run(folder, SETTLING));
        assertThat(warnings).singleElement().asString().contains("volume-averaged");
        assertThat(GuardCase.warnings(GuardCase.run(folder, SETTLING, "--dem-workers=2")))
                .isEqualTo(warnings);
        assertThat(GuardCase.warnings(GuardCase.run(folder, SETTLING + "; time.end=0.01")))
                .isEmpty();
    }

    @Test
    void anExternalMeshIsCheckedForWallsAndCellSizes() {
        CaseFile file = CaseFile.read(
                GuardCase.write(folder),
                List.of(
                        "fluid={solver: external, density: 1.2, viscosity: 1.8e-5}",
                        "walls=[{name: floor, material: sand, plane: {point: [0, 0, 0], normal: [0, 0, 1]}},"
                                + " {name: lid, material: sand, plane: {point: [0, 0, 20 mm], normal: [0, 0, -1]}}]"));
        assertThat(onMesh(file, 4))
                .singleElement()
                .asString()
                .contains("'lid' lies inside the fluid", "the solver's mesh");
        assertThat(onMesh(file, 16)).hasSize(2).last().asString().contains("Use larger cells");
    }

    private static List<String> onMesh(CaseFile file, int cells) {
        Domain domain = file.spec().domain();
        FluidMesh mesh = RectilinearMesh.uniform(domain.box(), new int[] {cells, cells, 2 * cells}, domain);
        List<ParticleBatch> batches = new ArrayList<>();
        Plan.of(file, count -> {}).particles().forEachBatch(batches::add);
        try (RunLog log = RunLog.open()) {
            new RunGuards(file, share -> batches, wall -> false, Optional.of(mesh))
                    .check(2, batches.get(0).size(), Map.of(FluidField.VELOCITY, new double[3 * mesh.cellCount()]));
            return log.warnings();
        }
    }
}
