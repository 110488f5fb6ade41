package dev.simoom.cli;

import dev.simoom.core.spec.Case;
import dev.simoom.core.spec.particles.ParticleGroup;
import dev.simoom.core.spec.time.Schedule;
import dev.simoom.coupler.plan.CaseFile;
import dev.simoom.coupler.plan.MemoryEstimate;
import dev.simoom.coupler.plan.MemoryLimit;
import dev.simoom.coupler.plan.Plan;
import java.util.Locale;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(name = "check", description = "Validate a case, and print its time-step limits, counts and memory.")
@SuppressWarnings("NullAway.Init")
final class CheckCommand implements Runnable {
    @Spec
    private CommandSpec command;

    @Mixin
    private CaseOptions input;

    private boolean warnedOfSize;

    @Override
    public void run() {
        CaseFile file = input.read();
        Case spec = file.spec();
        Plan plan = Plan.of(file, particles -> warnOfSize(spec, particles));
        Schedule schedule = spec.schedule();
        plan.warnings().forEach(warning -> command.commandLine().getErr().println("warning: " + warning));
        print("The case is valid.");
        print("Particles:      %d at the start", plan.particles().count());
        for (int group = 0; group < spec.particles().size(); group++) {
            ParticleGroup particles = spec.particles().get(group);
            print("  %s: %d%s", particles.name(), plan.particles().count(group), particles.fixed() ? " (fixed)" : "");
        }
        print("Walls:          %d", spec.walls().size());
        print("Inlets:         %d", spec.inlets().size());
        spec.fluidGrid()
                .ifPresent(grid ->
                        print("Fluid cells:    %d (%d x %d x %d)", grid.cellCount(), grid.nx(), grid.ny(), grid.nz()));
        if (Double.isFinite(plan.limits().rayleigh())) {
            print("Rayleigh time:  %.4g s", plan.limits().rayleigh());
        }
        if (Double.isFinite(plan.limits().hertz())) {
            print("Hertz time:     %.4g s", plan.limits().hertz());
        }
        long substeps = Schedule.stepsToCover(schedule.couplingStep(), plan.demStep());
        print(
                "DEM step:       %.4g s (%s), %d to a coupling step",
                schedule.couplingStep() / (double) substeps,
                schedule.demStep().isPresent() ? "given" : "chosen",
                substeps);
        print("Coupling steps: %d of %.4g s, to t = %.6g s", schedule.steps(), schedule.couplingStep(), schedule.end());
        print(
                "Memory:         about %d MB%s",
                (MemoryEstimate.BASE
                                + MemoryEstimate.of(spec, plan.particles().count())
                                        .dense())
                        >> 20,
                spec.inlets().isEmpty() ? "" : ", and 1 kB for each particle that the inlets add");
    }

    /** A case that is too large for this machine may be meant for a cluster, so it is still checked. */
    private void warnOfSize(Case spec, long particles) {
        MemoryLimit.heap()
                .warning(spec, particles)
                .filter(warning -> !warnedOfSize)
                .ifPresent(warning -> {
                    warnedOfSize = true;
                    command.commandLine().getErr().println("warning: " + warning);
                });
    }

    @SuppressWarnings("AnnotateFormatMethod")
    private void print(String format, Object... values) {
        command.commandLine().getOut().println(String.format(Locale.ROOT, format, values));
    }
}
