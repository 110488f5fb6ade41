package dev.simoom.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.simoom.client.Capability;
import dev.simoom.client.Participant;
import dev.simoom.proto.link.Security;
import dev.simoom.proto.link.Transport;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A run in this JVM with an external solver, whose ranks call it over loopback. */
record ExternalRun(CaseRun run, List<String> solverErrors) {
    static final Transport LOOPBACK = Transport.network(Security.none());

    /** The ranks of a {@link ToySolver}; each takes the coupler's address. */
    static List<Consumer<String>> toy(ToySolver.Layout layout, int ranks, Capability... capabilities) {
        return IntStream.range(0, ranks)
                .<Consumer<String>>mapToObj(rank -> address -> {
                    try (Participant participant =
                            Participant.connect(LOOPBACK, address, "toy", rank, ranks, capabilities)) {
                        new ToySolver(participant, layout, rank, ranks)
                                .run(List.of(capabilities).contains(Capability.CHECKPOINTS));
                    }
                })
                .toList();
    }

    static ExternalRun of(Path caseFile, Path folder, List<Consumer<String>> ranks, Object... flags) {
        String address = Served.freeAddress();
        List<CompletableFuture<Void>> solvers = ranks.stream()
                .map(rank -> CompletableFuture.runAsync(() -> rank.accept(address), task -> new Thread(task).start()))
                .toList();
        Stream<Object> common = Stream.of("--listen", address, "--set", "fluid.solver=external", "--threads", 1);
        CaseRun run = CaseRun.attempt(
                caseFile, folder, Stream.concat(common, Stream.of(flags)).toArray());
        List<String> errors = new ArrayList<>();
        for (CompletableFuture<Void> solver : solvers) {
            try {
                solver.join();
            } catch (CompletionException e) {
                errors.add(String.valueOf(e.getCause()));
            }
        }
        return new ExternalRun(run, errors);
    }

    CaseRun succeeded() {
        run.succeeded();
        assertThat(solverErrors).isEmpty();
        return run;
    }
}
