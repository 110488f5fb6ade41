package dev.simoom.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Future;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** MonitorSystemTest gives the same certificate to Prometheus, curl and the Java client. */
class DocumentedCertificateTest extends WithSolvers {
    /** The empty name leaves the client to check the address, 127.0.0.1. */
    @ParameterizedTest
    @ValueSource(strings = {"", "simoom"})
    void thePythonClientAcceptsItByAddressOrName(String name) throws Exception {
        DocumentedCertificate.makeIn(solvers.scratch);
        Path token = Files.writeString(solvers.scratch.resolve("token"), "a".repeat(32));
        Path certificate = solvers.scratch.resolve("tls.crt");
        Future<CaseRun> run = Solvers.inBackground(() -> solvers.couple(
                Solvers.DRAG_EXCHANGE,
                "run",
                "--set=time.end=0.002",
                "--token-file=" + token,
                "--tls-cert=" + certificate,
                "--tls-key=" + solvers.scratch.resolve("tls.key")));

        solvers.scripted("Python", "cells", "token_file", token, "tls_ca", certificate, "tls_name", name)
                .succeeded();
        Solvers.await(run).succeeded();
    }
}
