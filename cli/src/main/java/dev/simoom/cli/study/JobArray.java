package dev.simoom.cli.study;

import java.util.List;
import java.util.stream.Collectors;

/** A Slurm batch script with one task for each of a study's samples. */
public final class JobArray {
    private JobArray() {}

    /** @param study the command line that runs the study, quoted for a shell */
    public static String script(String study, List<Integer> samples, int threads) {
        // The tasks count from 0, since Slurm limits the highest index of an array.
        return String.join(
                "\n",
                "#!/usr/bin/env bash",
                "#SBATCH --job-name=simoom-study",
                "#SBATCH --array=0-" + (samples.size() - 1),
                "#SBATCH --cpus-per-task=" + threads,
                "#SBATCH --signal=B:TERM@60",
                "#SBATCH --requeue",
                "samples=(" + samples.stream().map(String::valueOf).collect(Collectors.joining(" ")) + ")",
                "exec " + study + " --threads " + threads + " --sample \"${samples[SLURM_ARRAY_TASK_ID]}\"",
                "");
    }
}
