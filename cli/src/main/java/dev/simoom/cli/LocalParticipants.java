package dev.simoom.cli;

import dev.simoom.core.spec.Case;
import dev.simoom.core.spec.fluid.FluidSpec;

/** Participants that live and die with this process. */
interface LocalParticipants extends AutoCloseable {
    @Override
    void close();

    /** Both groups, of which the other is closed first. */
    default LocalParticipants and(LocalParticipants other) {
        return () -> {
            try (LocalParticipants first = this) {
                other.close();
            }
        };
    }

    /** Whom to start. */
    record Size(int demWorkers, int threadsEach, int thermalWorkers, boolean fluid) {
        /** The fluid solver takes turns with the DEM workers, or competes with them, for the same cores. */
        int fluidThreads() {
            return Math.min(DemWorkerCommand.MAX_THREADS, Math.max(1, demWorkers) * threadsEach);
        }

        /** The thermal workers share the DEM workers' cores too. */
        int thermalThreads() {
            return Math.max(1, fluidThreads() / Math.max(1, thermalWorkers));
        }

        /** Leaves out the roles that the case has no use for. */
        static Size of(Case spec, int demWorkers, int threadsEach, int thermalWorkers) {
            return new Size(
                    demWorkers,
                    threadsEach,
                    spec.heat().isPresent() ? thermalWorkers : 0,
                    hasSolver(spec, FluidSpec.Solver.BUILTIN));
        }
    }

    /** Whether the case waits for a fluid solver that the user must start. */
    static boolean needsExternalSolver(Case spec) {
        return spec.fluid().filter(FluidSpec::isStartedByUser).isPresent();
    }

    private static boolean hasSolver(Case spec, FluidSpec.Solver solver) {
        return spec.fluid().filter(fluid -> fluid.solver() == solver).isPresent();
    }
}
