package dev.simoom.cli;

import dev.simoom.cli.study.JobArray;
import dev.simoom.cli.study.Study;
import dev.simoom.cli.study.StudyFolder;
import dev.simoom.cli.study.StudyResults;
import dev.simoom.core.input.InputException;
import dev.simoom.coupler.results.AtomicFiles;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "study", description = "Run a case over a grid or Latin hypercube of inputs. Repeat it to continue.")
@SuppressWarnings("NullAway.Init")
final class StudyCommand implements Callable<Integer> {
    private static final int MAX_JOBS = 1024;

    @Spec
    private CommandSpec command;

    @Parameters(paramLabel = "STUDY", description = "The study file (YAML).")
    private Path file;

    @Option(names = "--out", paramLabel = "DIR", description = "The folder for results. Default: runs/<study name>.")
    private @Nullable Path out;

    @Option(
            names = "--jobs",
            paramLabel = "N",
            description = "Samples to run at once. Default: the cores divided by --threads.")
    private @Nullable Integer jobs;

    @Option(names = "--threads", paramLabel = "N", description = "Threads of each sample. Default: 1.")
    private int threads = 1;

    @Option(names = "--retry-failed", description = "Run the samples that failed again.")
    private boolean retryFailed;

    @Option(
            names = "--sample",
            paramLabel = "N",
            description = "Run only this sample, counted from 0, and write no report.")
    private @Nullable Integer only;

    @Option(names = "--slurm", description = "Run nothing; write a Slurm job array for the samples that are left.")
    private boolean slurm;

    @Option(
            names = "--collect",
            description = "Run nothing; write the tables and report from the samples that are done.")
    private boolean collect;

    @Override
    public Integer call() {
        Study study = Study.read(file);
        StudyFolder folder = new StudyFolder(study, out != null ? out : Path.of("runs", CaseOptions.name(file)));
        Ranges.count("--threads", threads, MAX_JOBS);
        if (only != null && (only < 0 || only >= study.samples())) {
            throw new InputException("--sample must be from 0 to " + (study.samples() - 1) + ", but is " + only + ".");
        }
        List<Integer> left = (only != null ? IntStream.of(only) : IntStream.range(0, study.samples()))
                .boxed()
                .filter(sample -> folder.status(sample) == StudyFolder.Status.PENDING
                        || (retryFailed && folder.status(sample) == StudyFolder.Status.FAILED))
                .toList();
        if (slurm && !left.isEmpty()) {
            writeJobArray(folder, left);
            return 0;
        }
        SampleRunner runner = new SampleRunner(study, folder, threads);
        try (GracefulShutdown shutdown = new GracefulShutdown(runner::stop, Duration.ofDays(365))) {
            runAll(runner, collect ? List.of() : left);
            if (only != null) {
                return folder.status(only) == StudyFolder.Status.COMPLETED ? 0 : 1;
            }
            StudyResults results = new StudyResults(study, folder);
            results.write();
            print(results.tally());
            print("The tables and report.html are in " + folder.root());
            return results.count(StudyFolder.Status.FAILED) == 0 ? 0 : 1;
        }
    }

    private void runAll(SampleRunner runner, List<Integer> samples) {
        ExecutorService pool = Executors.newFixedThreadPool(
                jobs != null
                        ? Ranges.count("--jobs", jobs, MAX_JOBS)
                        : Math.max(1, Runtime.getRuntime().availableProcessors() / threads));
        try {
            CompletableFuture.allOf(samples.stream()
                            .map(sample -> CompletableFuture.runAsync(() -> runner.run(sample), pool))
                            .toArray(CompletableFuture<?>[]::new))
                    .join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        } finally {
            pool.shutdown();
        }
    }

    private void writeJobArray(StudyFolder folder, List<Integer> samples) {
        Path script = folder.root().resolve("array.sbatch");
        String study = Shell.launcher() + " study " + Shell.quoted(file.toAbsolutePath()) + " --out "
                + Shell.quoted(folder.root().toAbsolutePath());
        AtomicFiles.write(script, JobArray.script(study + (retryFailed ? " --retry-failed" : ""), samples, threads));
        print("Wrote " + script + " for " + samples.size() + " samples. Submit it with sbatch, and when it is done:");
        print(study + " --collect");
    }

    private void print(String line) {
        command.commandLine().getOut().println(line);
    }
}
