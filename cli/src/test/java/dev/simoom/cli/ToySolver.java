package dev.simoom.cli;

import dev.simoom.client.Field;
import dev.simoom.client.Mesh;
import dev.simoom.client.Participant;
import dev.simoom.client.Setup;
import dev.simoom.client.Source;
import dev.simoom.core.geometry.Domain;
import dev.simoom.core.mesh.RectilinearMesh;
import dev.simoom.core.spec.Case;
import dev.simoom.core.spec.CaseReader;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * One rank of a minimal external solver. Its cells respond only to the particles' forces and a fixed pressure gradient,
 * in two steps per coupling step. Cells are assigned to the ranks round-robin, in reverse order.
 */
final class ToySolver {
    static final double[] GRADIENT = {-40, 0, 0};
    private static final int SUBSTEPS = 2;

    /** How the mesh is described. */
    enum Layout {
        CARTESIAN,
        STRETCHED,
        LISTED,
        /** Listed, with centres off the grid. */
        SHAKEN,
        /** Half as long in z. */
        SHORT
    }

    private final Participant participant;
    private final Setup setup;
    private final RectilinearMesh grid;
    private final int[] cells;
    private final double[] velocity;
    private final double[] voids;

    ToySolver(Participant participant, Layout layout, int rank, int ranks) {
        this.participant = participant;
        setup = participant.getSetup();
        Case spec = CaseReader.parse(participant.getCaseText());
        double[] min = setup.domainMin();
        double[] max = setup.domainMax();
        max[2] /= layout == Layout.SHORT ? 2 : 1;
        int[] n = setup.cells();
        double[][] faces = new double[3][];
        Arrays.setAll(
                faces,
                axis -> IntStream.rangeClosed(0, n[axis])
                        .mapToDouble(face -> Math.pow((double) face / n[axis], layout == Layout.STRETCHED ? 1.1 : 1))
                        .map(share -> min[axis] + (max[axis] - min[axis]) * share)
                        .toArray());
        grid = new RectilinearMesh(faces, spec.domain());
        boolean listed = layout == Layout.LISTED || layout == Layout.SHAKEN;
        cells = IntStream.range(0, grid.cellCount())
                .map(cell -> listed ? grid.cellCount() - 1 - cell : cell)
                .filter(cell -> cell % ranks == rank)
                .toArray();
        velocity = IntStream.range(0, 3 * cells.length)
                .mapToDouble(at -> setup.velocity()[at % 3])
                .toArray();
        voids = filled(cells.length, 1);
        participant.setMesh(
                listed
                        ? Mesh.unstructured(
                                centres(layout == Layout.SHAKEN ? 0.2 : 0),
                                IntStream.of(cells).mapToDouble(grid::volume).toArray(),
                                min,
                                max)
                        : layout == Layout.STRETCHED
                                ? Mesh.stretched(faces[0], faces[1], faces[2])
                                : Mesh.cartesian(min, max, n[0], n[1], n[2]));
    }

    void run(boolean checkpoints) {
        if (checkpoints) {
            participant.setCheckpointHooks(this::save, saved -> {
                ByteBuffer.wrap(saved).asDoubleBuffer().get(velocity).get(voids);
                publish();
            });
        }
        if (setup.exchangesPoints()) {
            participant.setSampler(this::sample);
        } else {
            participant.read(Source.VOID_FRACTION, voids);
        }
        publish();
        participant.initialize();
        while (participant.isCouplingOngoing()) {
            double duration = participant.getMaxTimeStepSize();
            if (setup.exchangesPoints()) {
                takeParticles();
            } else {
                takeCells(duration);
                mix();
            }
            publish();
            participant.advance(duration);
        }
    }

    private void takeCells(double duration) {
        double[] force = read(Source.FORCE, velocity.length);
        double[] coefficient = read(Source.DRAG_COEFFICIENT, cells.length);
        double[] next = read(Source.VOID_FRACTION, cells.length);
        double dt = duration / SUBSTEPS;
        double[] implicit = new double[3];
        double[] boundary = new double[3];
        for (int at = 0; at < velocity.length; at++) {
            int k = at / 3;
            double push = setup.isVolumeAveraged() ? -GRADIENT[at % 3] * grid.volume(cells[k]) * dt : 0;
            double start = velocity[at];
            double mass = next[k] * fullMass(k);
            velocity[at] *= voids[k] / next[k];
            for (int substep = 0; substep < SUBSTEPS; substep++) {
                velocity[at] = (mass * velocity[at] + dt * (force[at] + coefficient[k] * start) + next[k] * push)
                        / (mass + dt * coefficient[k]);
                implicit[at % 3] -= dt * coefficient[k] * (velocity[at] - start) + (1 - next[k]) * push;
                boundary[at % 3] += push;
            }
        }
        System.arraycopy(next, 0, voids, 0, voids.length);
        participant.addImplicitImpulse(implicit[0], implicit[1], implicit[2]);
        participant.addBoundaryImpulse(boundary[0], boundary[1], boundary[2]);
    }

    /** A substitute for viscosity: each cell's velocity moves halfway to this rank's mean. */
    private void mix() {
        double mass = IntStream.range(0, cells.length)
                .mapToDouble(k -> voids[k] * fullMass(k))
                .sum();
        double[] momentum = momentum();
        Arrays.setAll(velocity, at -> 0.5 * (velocity[at] + momentum[at % 3] / mass));
    }

    private void sample(double[] positions) {
        double[] sampled = new double[positions.length];
        double[] found = new double[positions.length / 3];
        for (int point = 0; point < found.length; point++) {
            int k = holding(positions, point);
            if (k >= 0) {
                found[point] = 1;
                System.arraycopy(velocity, 3 * k, sampled, 3 * point, 3);
            }
        }
        participant.write(Field.VELOCITY, sampled);
        participant.write(Field.FOUND, found);
    }

    private void takeParticles() {
        int count = participant.getParticleCount();
        double[] places = read(Source.SAMPLE_POSITION, 3 * count);
        double[] impulse = read(Source.IMPULSE, 3 * count);
        double[] ends = read(Source.POSITION, 3 * count);
        double[] speeds = read(Source.PARTICLE_VELOCITY, 3 * count);
        double[] diameters = read(Source.DIAMETER, count);
        for (int point = 0; point < count; point++) {
            double period = grid.bounds().size(0);
            double moved = Domain.nearest(ends[3 * point] - places[3 * point], period);
            boolean coasting = setup.gravity()[2] == 0;
            if (coasting && Math.abs(moved - speeds[3 * point] * setup.couplingStep()) > 0.5 * diameters[point]) {
                participant.reportUnstable("a particle's position and velocity do not agree");
            }
            int k = holding(places, point);
            for (int axis = 0; axis < 3; axis++) {
                velocity[3 * k + axis] += impulse[3 * point + axis] / fullMass(k);
            }
        }
    }

    /** The index of this rank's cell that holds a point, or a negative number. The cells must be listed, and equal. */
    private int holding(double[] positions, int point) {
        int cell = 0;
        for (int axis = 2; axis >= 0; axis--) {
            int index = (int) (positions[3 * point + axis] / grid.width(0, axis));
            cell = cell * grid.cells(axis) + Math.min(index, grid.cells(axis) - 1);
        }
        int ranks = grid.cellCount() / cells.length;
        return (cells[0] - cell) % ranks == 0 ? (cells[0] - cell) / ranks : -1;
    }

    private double[] momentum() {
        double[] momentum = new double[3];
        for (int at = 0; at < velocity.length; at++) {
            momentum[at % 3] += voids[at / 3] * fullMass(at / 3) * velocity[at];
        }
        return momentum;
    }

    private void publish() {
        double[] momentum = momentum();
        participant.writeMomentum(momentum[0], momentum[1], momentum[2]);
        if (!setup.exchangesPoints()) {
            participant.write(Field.VELOCITY, velocity);
            participant.write(
                    Field.PRESSURE, IntStream.of(cells).asDoubleStream().toArray());
            participant.write(
                    Field.PRESSURE_GRADIENT,
                    IntStream.range(0, velocity.length)
                            .mapToDouble(at -> GRADIENT[at % 3])
                            .toArray());
            participant.write(Field.K, filled(cells.length, 0.01));
            participant.write(Field.EPSILON, filled(cells.length, 1));
        }
    }

    private double[] centres(double shake) {
        return IntStream.range(0, 3 * cells.length)
                .mapToDouble(at -> grid.centre(cells[at / 3], at % 3)
                        + shake * grid.width(0, at % 3) * StrictMath.sin(37.0 * (3 * cells[at / 3] + at % 3)))
                .toArray();
    }

    private double fullMass(int k) {
        return setup.density() * grid.volume(cells[k]);
    }

    private double[] read(Source source, int length) {
        double[] values = new double[length];
        participant.read(source, values);
        return values;
    }

    private byte[] save() {
        ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * (velocity.length + voids.length));
        bytes.asDoubleBuffer().put(velocity).put(voids);
        return bytes.array();
    }

    private static double[] filled(int length, double value) {
        return DoubleStream.generate(() -> value).limit(length).toArray();
    }
}
