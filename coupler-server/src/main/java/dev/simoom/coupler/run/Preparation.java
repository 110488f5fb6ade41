package dev.simoom.coupler.run;

import dev.simoom.core.input.InputException;
import dev.simoom.core.log.RunLog;
import dev.simoom.core.walls.MeshBoundary;
import dev.simoom.core.walls.MeshBoundaryFile;
import dev.simoom.coupler.checkpoint.ChangedInputs;
import dev.simoom.coupler.checkpoint.Checkpoint;
import dev.simoom.coupler.checkpoint.Sections;
import dev.simoom.coupler.guards.CaseGuards;
import dev.simoom.coupler.guards.Finding;
import dev.simoom.coupler.plan.CaseFile;
import dev.simoom.coupler.plan.MeshFit;
import dev.simoom.coupler.plan.Plan;
import dev.simoom.coupler.plan.WorkerLimits;
import dev.simoom.coupler.results.RunFolder;
import dev.simoom.coupler.solver.MeshParts;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The case and the plan that a run starts from. As much as possible is checked at once. With an external fluid solver,
 * the rest is settled when its mesh arrives.
 */
final class Preparation {

    private static final String PHYSICS = "physics";
    private static final String BOUNDARY = "fluid.boundary";

    private final RunOptions options;

    private CaseFile file;
    private Map<String, String> physics;
    private @Nullable Plan plan;
    private Optional<MeshParts> meshParts = Optional.empty();
    private boolean checked;
    private boolean resumed;

    Preparation(CaseFile file, RunOptions options) {
        this.file = file;
        this.options = options;
        physics = file.physics();
    }

    CaseFile file() {
        return file;
    }

    /** An external solver's mesh. Joining its parts takes time, so all epochs share the result. */
    Optional<MeshParts> meshParts() {
        return meshParts;
    }

    Plan plan() {
        return Objects.requireNonNull(plan);
    }

    /** Frees the particles of the start, once a checkpoint has taken their place. */
    void dropPlan() {
        plan = null;
    }

    /** Plans a new run, as far as that is possible without the mesh. */
    void check() {
        if (!checked && file.awaitsMesh()) {
            var unused = plan(file.without(CaseFile::isFill));
        } else if (!checked) {
            plan = plan(file);
        }
        checked = true;
    }

    void announceWarnings() {
        if (plan != null) {
            plan.warnings().forEach(RunLog::warnOnce);
            options.memory().warning(file.spec(), plan.particles().count()).ifPresent(RunLog::warnOnce);
        }
        (plan != null ? CaseGuards.of(file, plan) : CaseGuards.of(file)).forEach(Finding::warn);
    }

    /** Takes the mesh's boundary from a checkpoint, and refuses one that this case cannot go on from. */
    void resumeFrom(Checkpoint checkpoint) {
        Sections state = checkpoint.state();
        resumed = true;
        if (state.has(BOUNDARY)) {
            use(MeshBoundaryFile.fromBytes(state.bytes(BOUNDARY)));
        }
        ChangedInputs.refuse(state.map(PHYSICS), physics);
        if (checkpoint.step() > file.spec().wholeSteps()) {
            throw new InputException("time.end is " + file.spec().schedule().end()
                    + " s, but the run in this folder has already reached "
                    + state.doubles("time")[0] + " s. Raise it, or start a new run.");
        }
    }

    /** Completes the case and the plan. A resumed run only checks that the mesh is the one that it began with. */
    void meet(SolverGeometry mesh) {
        meshParts = Optional.of(mesh.parts());
        if (resumed) {
            requireSameBoundary(mesh);
            return;
        }
        if (file.needsMesh() && mesh.boundary().isEmpty()) {
            throw new InputException(mesh.solver() + " sent a mesh without faces and patches, but the case needs them"
                    + " for " + String.join(" and ", file.meshKeys()) + ". Give the case its own domain, walls and"
                    + " sinks, or use a solver that sends its full mesh.");
        }
        mesh.parts().requirePeriods(file.spec().domain());
        boolean ownDomain = file.hasDomain();
        mesh.boundary().ifPresent(this::use);
        MeshFit fit = new MeshFit(file, RunLog::warnOnce);
        if (ownDomain) {
            fit.checkDomain(mesh.parts().bounds());
        }
        mesh.boundary().ifPresent(boundary -> {
            fit.checkPatches(boundary);
            if (plan == null || !fit.holdsFills(plan.particles(), boundary)) {
                dropPlan();
                plan = plan(file);
            }
            fit.checkParticles(plan().particles(), boundary);
            announceWarnings();
        });
    }

    /** Writes the case as it is run, with all that is needed to read it again without the solver. */
    static void writeCase(CaseFile file, RunFolder folder) {
        file.boundaryBytes().ifPresent(bytes -> folder.write(MeshBoundary.FILE, bytes));
        folder.write(RunFolder.CASE, file.text());
    }

    /** Puts in a checkpoint what {@link #resumeFrom} needs. */
    void save(Sections state) {
        state.putMap(PHYSICS, physics);
        file.boundaryBytes().ifPresent(bytes -> state.putBytes(BOUNDARY, bytes));
    }

    /** A run that began without patches goes on without them, so that its results keep their columns. */
    private void requireSameBoundary(SolverGeometry mesh) {
        file.boundaryBytes().ifPresent(before -> {
            if (mesh.boundary()
                    .filter(now -> Arrays.equals(before, MeshBoundaryFile.toBytes(now)))
                    .isEmpty()) {
                throw new InputException("cannot resume, because the mesh of " + mesh.solver() + " has changed: its"
                        + " patches or their faces are not those in the checkpoint. Start the solver on the same mesh"
                        + " as before, or start a new run.");
            }
        });
    }

    private void use(MeshBoundary boundary) {
        file = file.with(boundary);
        physics = file.physics();
    }

    private Plan plan(CaseFile from) {
        return Plan.of(from, particles -> {
            options.memory().require(from.spec(), particles);
            WorkerLimits.require(from.spec(), particles, options.demWorkers(), options.thermalWorkers());
        });
    }
}
