package dev.simoom.cli;

import dev.simoom.client.CouplingException;
import dev.simoom.coupler.membership.RunFailedException;
import dev.simoom.fluid.flow.UnstableFlowException;
import dev.simoom.proto.link.LinkLostException;
import dev.simoom.proto.link.Transport;
import java.io.IOException;
import java.io.OutputStream;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags and the shutdown behaviour of the commands that join a coupler. */
@SuppressWarnings("NullAway.Init")
final class JoinOptions {
    /** Takes part in a run until it is over. */
    interface Role {
        void run(Transport transport, String coupler) throws InterruptedException;
    }

    @Option(names = "--coupler", required = true, paramLabel = "HOST:PORT", description = "The coupler's address.")
    private String coupler;

    @Option(
            names = "--signal-grace",
            paramLabel = "SECONDS",
            description = "After SIGINT or SIGTERM, how long to wait for the coupler's checkpoint. Default: 25.")
    private double signalGrace = 25;

    /**
     * Set for the children of {@code run --processes}. The parent reports their failures, and keeps their standard
     * input open, so that they can detect its exit.
     */
    @Option(names = "--child", hidden = true)
    private boolean child;

    @Mixin
    private SecurityOptions security;

    private static void endWithParent() {
        try {
            System.in.transferTo(OutputStream.nullOutputStream());
        } catch (IOException e) {
            // The pipe has broken, which also means that the parent is gone.
        }
        Runtime.getRuntime().halt(1);
    }

    SecurityOptions security() {
        return security;
    }

    /** Returns the exit code. */
    int join(Role role) throws InterruptedException {
        if (child) {
            Thread watch = new Thread(JoinOptions::endWithParent, "simoom-parent");
            watch.setDaemon(true);
            watch.start();
        }
        try (GracefulShutdown shutdown =
                new GracefulShutdown(() -> {}, Ranges.seconds("--signal-grace", signalGrace, 0))) {
            role.run(security.transport(), coupler);
            return 0;
        } catch (LinkLostException | CouplingException | UnstableFlowException e) {
            if (child) {
                return 1;
            }
            throw new RunFailedException(String.valueOf(e.getMessage()));
        }
    }
}
