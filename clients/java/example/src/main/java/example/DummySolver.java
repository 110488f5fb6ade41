package example;

import dev.simoom.client.Capability;
import dev.simoom.client.Field;
import dev.simoom.client.Mesh;
import dev.simoom.client.Participant;
import dev.simoom.client.Setup;
import dev.simoom.client.Source;
import java.nio.ByteBuffer;

/** The smallest useful adapter: cells of 2 kg that do nothing but take the particles' force. Copy it to start one. */
public final class DummySolver {
    private static final int CELLS = 2;
    private static final double CELL_MASS = 2;
    private static final double STABLE_STEP = 0.03;

    private final double[] velocity = new double[3 * CELLS];
    private final double[] pressure = new double[CELLS];
    private final double[] force = new double[3 * CELLS];

    public static void main(String[] args) {
        new DummySolver().run(args.length > 0 ? args[0] : "127.0.0.1:7600");
    }

    public void run(String coupler) {
        try (Participant participant = Participant.connect(coupler, "dummy solver", Capability.CHECKPOINTS)) {
            Setup setup = participant.getSetup();
            participant.setMesh(Mesh.cartesian(setup.domainMin(), setup.domainMax(), CELLS, 1, 1));
            participant.setCheckpointHooks(this::save, state -> {
                ByteBuffer.wrap(state).asDoubleBuffer().get(velocity);
                writeFields(participant);
            });
            writeFields(participant);
            participant.initialize();
            while (participant.isCouplingOngoing()) {
                double dt = Math.min(STABLE_STEP, participant.getMaxTimeStepSize());
                participant.read(Source.FORCE, force);
                for (int i = 0; i < velocity.length; i++) {
                    velocity[i] += dt * force[i] / CELL_MASS;
                }
                writeFields(participant);
                participant.advance(dt);
            }
        }
    }

    private void writeFields(Participant participant) {
        double[] momentum = new double[3];
        for (int i = 0; i < velocity.length; i++) {
            momentum[i % 3] += CELL_MASS * velocity[i];
        }
        participant.write(Field.VELOCITY, velocity);
        participant.write(Field.PRESSURE, pressure);
        participant.writeMomentum(momentum[0], momentum[1], momentum[2]);
    }

    private byte[] save() {
        ByteBuffer state = ByteBuffer.allocate(Double.BYTES * velocity.length);
        state.asDoubleBuffer().put(velocity);
        return state.array();
    }
}
