package dev.simoom.core.probes.types;

import dev.simoom.core.spec.probes.ProbeType;
import java.util.List;

/** All the types of probe. CONTRIBUTING.md shows how to add one. */
public final class ProbeTypes {
    public static final List<ProbeType> ALL = List.of(
            VelocityProfile.TYPE,
            Opacity.TYPE,
            MassFlow.TYPE,
            PressureDrop.TYPE,
            SolidFraction.TYPE,
            TemperatureProfile.TYPE,
            MixingCup.TYPE,
            WallHeat.TYPE,
            Receiver.TYPE,
            AngleOfRepose.TYPE,
            SolidFractionProfile.TYPE,
            BedHeight.TYPE,
            FluidAtPoint.PRESSURE,
            FluidAtPoint.VELOCITY,
            ParticlePaths.TYPE,
            ResidenceTime.TYPE,
            MixingIndex.TYPE,
            AveragedField.TYPE);

    private ProbeTypes() {}
}
