package dev.simoom.core.probes.types;

import static org.assertj.core.api.Assertions.assertThat;

import dev.simoom.core.geometry.Box;
import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.mesh.FluidField;
import dev.simoom.core.probes.SampleGrid;
import dev.simoom.core.probes.SampleLine;
import dev.simoom.core.probes.Selection;
import dev.simoom.core.probes.Slabs;
import dev.simoom.core.spec.probes.Gate;
import dev.simoom.core.spec.probes.Measure;
import dev.simoom.core.spec.probes.ProbeSpec;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/**
 * A checkpoint knows a probe by a hash of its text. If a rename or a new component changed that text, a resumed run would
 * take the probe for a new one and empty its table. So add a line here for a new type, and never change an old one.
 */
class FingerprintTest {
    private static final String BOX = "[0.00000, 0.00000, 0.00000] to [1.00000, 2.00000, 3.00000]";
    private static final String SELECTION = "selection=Selection[box=" + BOX + ", includeFixed=true]";
    private static final String SLABS = SELECTION + ", slabs=Slabs[axis=2, from=0.09, to=0.0, width=5.0E-4]";
    private static final String FLOW =
            "MassFlow[gate=Gate[axis=2, position=0.02, within=Optional[" + BOX + "]], reversed=true]";

    @Test
    void everyKindOfProbeHasTheTextOfCheckpointFormat1() {
        Box box = new Box(Vec3.ZERO, new Vec3(1, 2, 3));
        Selection selection = new Selection(box, true);
        Slabs slabs = new Slabs(2, 0.09, 0, 5e-4);
        MassFlow flow = new MassFlow(new Gate(2, 0.02, Optional.of(box)), true);
        ProbeSpec.Window window = new ProbeSpec.Window(0.3, Double.POSITIVE_INFINITY);
        assertThat(new ProbeSpec("p", MassFlow.TYPE, flow, Optional.of(0.1), Optional.of(window)))
                .hasToString("ProbeSpec[name=p, measure=" + FLOW
                        + ", every=Optional[0.1], average=Optional[Window[from=0.3, to=Infinity]]]");

        assertThat(new ProbeSpec(
                        "p",
                        MassFlow.TYPE,
                        flow,
                        Optional.empty(),
                        Optional.empty(),
                        List.of("a", "b"),
                        Optional.of(new ProbeSpec.Welch(Optional.empty()))))
                .hasToString("ProbeSpec[name=p, measure=" + FLOW
                        + ", every=Optional.empty, average=Optional.empty, groups=[a, b]]");
        SampleGrid grid = new SampleGrid(box, List.of(1, 2, 3));
        List<Measure> measures = List.of(
                flow,
                new VelocityProfile(selection, slabs),
                new Opacity(selection, slabs, 1, 0.25),
                new SolidFraction(selection),
                new PressureDrop(box, 2, 0, 3),
                new AngleOfRepose(selection, 2, AngleOfRepose.Surface.CONE),
                new TemperatureProfile(selection, slabs, Optional.empty()),
                new MixingCup(selection, flow),
                new Receiver(),
                new WallHeat(selection, slabs, List.of("hot", "cold")),
                new SolidFractionProfile(selection, slabs),
                new BedHeight(selection, 2, 0.99),
                new FluidAtPoint(FluidField.PRESSURE, Vec3.ZERO),
                new FluidAtPoint(FluidField.VELOCITY, Vec3.ZERO),
                new ParticlePaths(selection, List.of(7L), 1),
                new ResidenceTime(selection),
                new MixingIndex(selection, grid, List.of("a")),
                new AveragedField(selection, grid, List.of(new SampleLine("a", box.min(), box.max()))));
        assertThat(measures).hasSameSizeAs(ProbeTypes.ALL);
        assertThat(measures)
                .map(Object::toString)
                .containsExactly(
                        FLOW,
                        "VelocityProfile[" + SLABS + "]",
                        "Opacity[" + SLABS + ", view=1, pixel=0.25]",
                        "SolidFraction[" + SELECTION + "]",
                        "PressureDrop[box=" + BOX + ", axis=2, from=0.0, to=3.0]",
                        "AngleOfRepose[" + SELECTION + ", up=2, surface=CONE]",
                        "TemperatureProfile[" + SLABS + ", around=Optional.empty]",
                        "MixingCup[" + SELECTION + ", flow=" + FLOW + "]",
                        "Receiver[]",
                        "WallHeat[" + SLABS + ", walls=[hot, cold]]",
                        "SolidFractionProfile[" + SLABS + "]",
                        "BedHeight[" + SELECTION + ", up=2, fraction=0.99]",
                        "FluidAtPoint[field=PRESSURE, point=[0.00000, 0.00000, 0.00000]]",
                        "FluidAtPoint[field=VELOCITY, point=[0.00000, 0.00000, 0.00000]]",
                        "ParticlePaths[" + SELECTION + ", ids=[7], limit=1]",
                        "ResidenceTime[" + SELECTION + "]",
                        "MixingIndex[" + SELECTION + ", grid=SampleGrid[box=" + BOX
                                + ", counts=[1, 2, 3]], marked=[a]]",
                        "AveragedField[" + SELECTION + ", cells=[1, 2, 3]]");
    }
}
