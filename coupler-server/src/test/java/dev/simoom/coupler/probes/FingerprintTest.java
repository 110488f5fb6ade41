package dev.simoom.coupler.probes;

import static org.assertj.core.api.Assertions.assertThat;

import dev.simoom.core.geometry.Box;
import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.spec.probes.Gate;
import dev.simoom.core.spec.probes.ProbeSpec;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/**
 * A checkpoint knows a probe by a hash of its text. If a rename or a new component changed that text, a resumed run would
 * take the probe for a new one and empty its table. So keep this text as the one that is hashed, and leave the test alone.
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
        ProbeSpec.Selection selection = new ProbeSpec.Selection(box, true);
        ProbeSpec.Slabs slabs = new ProbeSpec.Slabs(2, 0.09, 0, 5e-4);
        ProbeSpec.MassFlow flow = new ProbeSpec.MassFlow(new Gate(2, 0.02, Optional.of(box)), true);
        ProbeSpec.Window window = new ProbeSpec.Window(0.3, Double.POSITIVE_INFINITY);
        assertThat(new ProbeSpec("p", flow, Optional.of(0.1), Optional.of(window)))
                .hasToString("ProbeSpec[name=p, measure=" + FLOW
                        + ", every=Optional[0.1], average=Optional[Window[from=0.3, to=Infinity]]]");

        List<ProbeSpec.Measure> measures = List.of(
                flow,
                new ProbeSpec.VelocityProfile(selection, slabs),
                new ProbeSpec.Opacity(selection, slabs, 1, 0.25),
                new ProbeSpec.SolidFraction(selection),
                new ProbeSpec.PressureDrop(box, 2, 0, 3),
                new ProbeSpec.AngleOfRepose(selection, 2, ProbeSpec.Surface.CONE),
                new ProbeSpec.TemperatureProfile(selection, slabs, Optional.empty()),
                new ProbeSpec.MixingCup(selection, flow),
                new ProbeSpec.WallHeat(selection, slabs, List.of("hot", "cold")));
        assertThat(measures).hasSameSizeAs(ProbeSpec.Measure.class.getPermittedSubclasses());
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
                        "WallHeat[" + SLABS + ", walls=[hot, cold]]");
    }
}
