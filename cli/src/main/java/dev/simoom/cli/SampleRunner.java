package dev.simoom.cli;

import dev.simoom.cli.study.Study;
import dev.simoom.cli.study.StudyFolder;
import dev.simoom.core.input.InputException;
import dev.simoom.coupler.checkpoint.ChangedInputs;
import dev.simoom.coupler.membership.RunFailedException;
import dev.simoom.coupler.plan.CaseFile;
import dev.simoom.coupler.plan.MemoryLimit;
import dev.simoom.coupler.run.Coupler;
import dev.simoom.coupler.run.MemoryFailure;
import dev.simoom.coupler.run.RunOptions;
import dev.simoom.proto.link.Listener;
import dev.simoom.proto.link.Transport;
import dev.simoom.proto.message.Service;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs a study's samples in this JVM, so that the JIT compiles the kernels only once. */
final class SampleRunner {
    private static final Logger LOG = LoggerFactory.getLogger(SampleRunner.class);

    private final Study study;
    private final StudyFolder folder;
    private final int threads;
    private final Set<Coupler> running = ConcurrentHashMap.newKeySet();
    private volatile boolean stopping;

    SampleRunner(Study study, StudyFolder folder, int threads) {
        this.study = study;
        this.folder = folder;
        this.threads = threads;
    }

    /** Stops the running samples after a checkpoint, and starts no more. */
    void stop() {
        stopping = true;
        running.forEach(Coupler::stop);
    }

    /** A sample's failure is recorded, not thrown. */
    void run(int sample) {
        if (stopping) {
            return;
        }
        try {
            if (simulate(sample)) {
                folder.completed(sample);
                LOG.info("Sample {} is complete", sample);
            }
        } catch (InputException | RunFailedException e) {
            folder.failed(sample, String.valueOf(e.getMessage()));
            LOG.warn("sample {} failed: {}", sample, e.getMessage());
        } catch (OutOfMemoryError e) {
            folder.failed(sample, MemoryFailure.ofThisProcess());
            LOG.warn("sample {} failed: {}", sample, MemoryFailure.ofThisProcess());
        }
    }

    /** A failed sample keeps its checkpoints, since the cause may have been a full disk or a read error. */
    private boolean simulate(int sample) {
        try {
            return simulate(sample, folder.mayResume(sample));
        } catch (ChangedInputs.Refusal e) {
            if (folder.status(sample) != StudyFolder.Status.FAILED) {
                throw e;
            }
            // A file that the case names was corrected after the failure.
            return simulate(sample, false);
        }
    }

    private boolean simulate(int sample, boolean resume) {
        CaseFile file = CaseFile.read(study.caseFile(), study.overrides(sample));
        if (LocalParticipants.needsExternalSolver(file.spec())) {
            throw new InputException("a study cannot start an external fluid solver. Set fluid.solver: builtin.");
        }
        OpenFoamParticipant.requireRunnable(file.spec());

        RunOptions options = new RunOptions(
                folder.run(sample),
                !resume,
                resume,
                1,
                1,
                Duration.ZERO,
                Duration.ofMinutes(10),
                MemoryLimit.heap(),
                threads);
        Transport transport = Transport.inProcess();
        try (Coupler coupler = Coupler.open(file, options);
                Listener listener = transport.listen("", Service.COUPLER, coupler::admit);
                LocalParticipants openFoam = OpenFoamParticipant.start(
                        file.spec(),
                        coupler,
                        new OpenFoamParticipant.Place(transport, listener.address(), false, new SecurityOptions()),
                        folder.run(sample),
                        resume);
                ParticipantThreads participants = new ParticipantThreads(
                        coupler,
                        transport,
                        listener.address(),
                        LocalParticipants.Size.of(file.spec(), 1, threads, 1))) {
            running.add(coupler);
            try {
                if (stopping) {
                    coupler.stop();
                }
                return coupler.run((step, steps, time, particleSteps) -> {}).completed();
            } finally {
                running.remove(coupler);
            }
        }
    }
}
