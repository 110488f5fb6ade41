package dev.simoom.cli;

import dev.simoom.coupler.plan.CaseFile;
import dev.simoom.coupler.plan.MemoryLimit;
import dev.simoom.proto.link.Transport;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(name = "run", description = "Run a case with every role on this machine.")
@SuppressWarnings("NullAway.Init")
final class RunCommand implements Runnable {
    @Spec
    private CommandSpec command;

    @Mixin
    private CouplerHost host;

    @Option(
            names = "--threads",
            paramLabel = "N",
            description =
                    "Threads of each DEM worker. The coupler and the built-in fluid solver get as many as all workers together."
                            + " Default: the cores, shared among the workers.")
    private @Nullable Integer threads;

    @Option(names = "--processes", description = "Give each participant its own JVM, and connect them over loopback.")
    private boolean processes;

    @Option(
            names = "--listen",
            paramLabel = "HOST:PORT",
            description = "Take calls from other programs at this address. Default with an external fluid solver: "
                    + ServeCommand.ADDRESS + ".")
    private @Nullable String listen;

    @Mixin
    private SecurityOptions security;

    @Override
    public void run() {
        int workers = host.demWorkers();
        int threadsEach = DemWorkerCommand.threads(threads, workers);
        CaseFile file = host.read();
        OpenFoamParticipant.requireRunnable(file.spec());
        LocalParticipants.Size size =
                LocalParticipants.Size.of(file.spec(), workers, threadsEach, host.thermalWorkers());
        if (listen == null && LocalParticipants.needsExternalSolver(file.spec())) {
            listen = ServeCommand.ADDRESS;
        }
        boolean networked = processes || listen != null;
        Transport transport = networked ? security.transport() : Transport.inProcess();
        host.host(
                command.commandLine(),
                file,
                security,
                transport,
                listen != null ? listen : "127.0.0.1:0",
                networked,
                processes ? MemoryLimit.machine() : MemoryLimit.heap(),
                size.fluidThreads(),
                (coupler, address) -> {
                    String local = address.replaceFirst("^(0\\.0\\.0\\.0|\\[::]):", "127.0.0.1:");
                    OpenFoamParticipant.Place place =
                            new OpenFoamParticipant.Place(transport, local, networked, security);
                    return OpenFoamParticipant.start(file.spec(), coupler, place, host.folder(), host.resumes())
                            .and(
                                    processes
                                            ? new ParticipantProcesses(coupler, local, security.forwarded(), size)
                                            : new ParticipantThreads(coupler, transport, local, size));
                });
    }
}
