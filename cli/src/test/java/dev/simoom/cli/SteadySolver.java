package dev.simoom.cli;

import dev.simoom.client.Capability;
import dev.simoom.client.Field;
import dev.simoom.client.Participant;
import dev.simoom.client.Source;
import dev.simoom.core.geometry.Vec3;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;

/** An external solver whose fluid keeps one velocity and temperature: its boundaries take all that the particles give. */
record SteadySolver(BlockMesh mesh, Vec3 velocity, boolean sendsFaces, Totals totals) {
    /** What it reports for the run's balances. */
    enum Totals {
        ALL,
        UNKNOWN_AT_BOUNDARIES,
        NONE
    }

    SteadySolver(BlockMesh mesh, Vec3 velocity) {
        this(mesh, velocity, true, Totals.ALL);
    }

    /** Each rank takes the coupler's address. */
    List<Consumer<String>> ranks(int count) {
        return ranks(count, step -> {});
    }

    /** @param beforeStep is told the number of each coupling step that a rank is about to take */
    List<Consumer<String>> ranks(int count, LongConsumer beforeStep) {
        return IntStream.range(0, count)
                .<Consumer<String>>mapToObj(rank -> address -> {
                    try (Participant participant = connect(address, rank, count)) {
                        run(participant, mesh.centres(rank, count), beforeStep);
                    }
                })
                .toList();
    }

    static Participant connect(String address, int rank, int count) {
        return Participant.connect(
                ExternalRun.LOOPBACK,
                address,
                "steady",
                rank,
                count,
                Capability.OWN_MESH,
                Capability.CHECKPOINTS,
                Capability.IMPLICIT_DRAG,
                Capability.HEAT);
    }

    private void run(Participant participant, List<Vec3> cells, LongConsumer beforeStep) {
        participant.setMesh(sendsFaces ? mesh.withFaces(cells) : mesh.centresOnly(cells));
        participant.setCheckpointHooks(() -> new byte[1], saved -> publish(participant, cells.size()));
        if (totals == Totals.UNKNOWN_AT_BOUNDARIES) {
            participant.markBoundaryTotalsUnknown();
        }
        publish(participant, cells.size());
        participant.initialize();
        while (participant.isCouplingOngoing()) {
            beforeStep.accept(participant.getStep());
            double duration = participant.getMaxTimeStepSize();
            if (totals == Totals.ALL) {
                passOnSources(participant, cells.size(), duration);
            }
            publish(participant, cells.size());
            participant.advance(duration);
        }
    }

    private static void passOnSources(Participant participant, int cells, double duration) {
        double[] force = new double[3 * cells];
        participant.read(Source.FORCE, force);
        Vec3 impulse = Vec3.of(axis -> -duration
                * IntStream.range(0, cells)
                        .mapToDouble(k -> force[3 * k + axis])
                        .sum());
        participant.addBoundaryImpulse(impulse.x(), impulse.y(), impulse.z());
        if (participant.requires(Field.TEMPERATURE)) {
            double[] heat = new double[cells];
            participant.read(Source.HEAT, heat);
            participant.addBoundaryHeat(-Arrays.stream(heat).sum());
        }
    }

    private void publish(Participant participant, int cells) {
        double mass = totals == Totals.NONE ? 0 : participant.getSetup().density() * mesh.cellVolume() * cells;
        participant.write(Field.VELOCITY, BlockMesh.flat(Collections.nCopies(cells, velocity)));
        participant.write(Field.PRESSURE, new double[cells]);
        participant.writeMomentum(mass * velocity.x(), mass * velocity.y(), mass * velocity.z());
        if (participant.requires(Field.TEMPERATURE)) {
            double[] temperature = new double[cells];
            Arrays.fill(temperature, participant.getSetup().temperature());
            participant.write(Field.TEMPERATURE, temperature);
            participant.writeEnthalpy(mass * participant.getSetup().heatCapacity() * temperature[0]);
        }
    }
}
