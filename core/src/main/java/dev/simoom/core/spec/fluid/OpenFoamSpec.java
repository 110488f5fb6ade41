package dev.simoom.core.spec.fluid;

import dev.simoom.core.input.Dimension;
import dev.simoom.core.input.FileRef;
import dev.simoom.core.keys.Key;
import dev.simoom.core.keys.Mapping;
import dev.simoom.core.keys.Types;
import java.util.Optional;

/**
 * The OpenFOAM case that {@code simoom run} starts.
 *
 * @param timeStep the solver's longest step, if not the one that the OpenFOAM case gives
 */
public record OpenFoamSpec(FileRef folder, int ranks, Optional<Double> timeStep) {
    public static final int MAX_RANKS = 4096;

    static final Key<FileRef> CASE =
            Key.of("case", Types.PATH, "The folder of a pimpleFoam or DPMFoam case. The run works on a copy.");
    static final Key<Long> RANKS = Key.of("ranks", Types.whole(1, MAX_RANKS), "The number of MPI ranks for OpenFOAM.")
            .orElse(1);
    static final Key<Optional<Double>> TIME_STEP = Key.of(
                    "time_step",
                    Types.positive(Dimension.TIME),
                    "OpenFOAM's longest time step. It is shortened to divide the coupling step.")
            .optional("The OpenFOAM case's `deltaT`");

    static OpenFoamSpec read(Mapping fluid) {
        return new OpenFoamSpec(fluid.get(CASE), Math.toIntExact(fluid.get(RANKS)), fluid.get(TIME_STEP));
    }
}
