package dev.simoom.cli;

import dev.simoom.client.Capability;
import dev.simoom.client.Faces;
import dev.simoom.client.Field;
import dev.simoom.client.Mesh;
import dev.simoom.client.Participant;
import dev.simoom.client.Patch;
import dev.simoom.client.Setup;
import dev.simoom.client.Source;
import dev.simoom.core.geometry.Vec3;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A solver that fills the domain with tetrahedra, six to each box of fluid.cells, and sends their faces. All sides are
 * walls. Nothing flows between its cells: each keeps what the particles give it.
 */
final class LatticeSolver {
    private static final int[][] TETRAHEDRA = {
        {0, 1, 3, 7}, {0, 3, 2, 7}, {0, 2, 6, 7}, {0, 6, 4, 7}, {0, 4, 5, 7}, {0, 5, 1, 7}
    };

    /** The corners of each of this rank's cells. */
    final List<List<Vec3>> cells = new ArrayList<>();

    final double[] voids;
    final double[] temperature;

    private final Participant participant;
    private final Setup setup;
    private final double[] velocity;
    private final double[] boundaryVelocity;
    private final double volume;

    /** @param flow the velocity at the start, which the boundary keeps */
    private LatticeSolver(Participant participant, int rank, int ranks, UnaryOperator<Vec3> flow) {
        this.participant = participant;
        setup = participant.getSetup();
        int[] n = setup.cells();
        List<Vec3> vertices = IntStream.range(0, (n[0] + 1) * (n[1] + 1) * (n[2] + 1))
                .mapToObj(at -> new int[] {at % (n[0] + 1), at / (n[0] + 1) % (n[1] + 1), at / (n[0] + 1) / (n[1] + 1)})
                .map(index -> Vec3.of(axis -> setup.domainMin()[axis]
                        + (setup.domainMax()[axis] - setup.domainMin()[axis]) * index[axis] / n[axis]))
                .toList();
        // For each face: how many cells have it, and this rank's owner and neighbour.
        Map<List<Integer>, int[]> sides = new HashMap<>();
        int count = 6 * n[0] * n[1] * n[2];
        for (int cell = 0; cell < count; cell++) {
            int box = cell / 6;
            List<Integer> corners = IntStream.of(TETRAHEDRA[cell % 6])
                    .map(c -> box % n[0]
                            + (c & 1)
                            + (n[0] + 1)
                                    * (box / n[0] % n[1] + (c >> 1 & 1) + (n[1] + 1) * (box / n[0] / n[1] + (c >> 2))))
                    .sorted()
                    .boxed()
                    .toList();
            for (int left : corners) {
                int[] side = sides.computeIfAbsent(
                        corners.stream().filter(corner -> corner != left).toList(), key -> new int[] {0, -1, -1});
                side[0]++;
                if (cell % ranks == rank) {
                    side[side[1] < 0 ? 1 : 2] = cells.size();
                }
            }
            if (cell % ranks == rank) {
                cells.add(corners.stream().map(vertices::get).toList());
            }
        }
        List<Map.Entry<List<Integer>, int[]>> faces = sides.entrySet().stream()
                .filter(face -> face.getValue()[1] >= 0)
                .toList();
        Vec3 size = vertices.get(vertices.size() - 1).minus(vertices.get(0));
        volume = size.x() * size.y() * size.z() / count;
        participant.setMesh(Mesh.polyhedral(
                flat(cells.stream().map(LatticeSolver::mean)),
                filled(volume),
                flat(vertices.stream()),
                new Faces(
                        IntStream.rangeClosed(0, faces.size())
                                .map(face -> 3 * face)
                                .toArray(),
                        faces.stream()
                                .flatMap(face -> face.getKey().stream())
                                .mapToInt(vertex -> vertex)
                                .toArray(),
                        faces.stream().mapToInt(face -> face.getValue()[1]).toArray(),
                        faces.stream().mapToInt(face -> face.getValue()[2]).toArray(),
                        faces.stream()
                                .mapToInt(face -> face.getValue()[0] == 1 ? 0 : -1)
                                .toArray()),
                List.of(new Patch("walls", Patch.Kind.WALL))));
        velocity = flat(cells.stream().map(LatticeSolver::mean).map(flow));
        boundaryVelocity = flat(faces.stream()
                .filter(face -> face.getValue()[0] == 1)
                .map(face -> flow.apply(
                        mean(face.getKey().stream().map(vertices::get).toList()))));
        voids = filled(1);
        temperature = filled(setup.temperature());
    }

    /** @param ended takes each rank after the run */
    static List<Consumer<String>> ranks(int ranks, UnaryOperator<Vec3> flow, Consumer<LatticeSolver> ended) {
        Capability[] can = {Capability.VOIDAGE, Capability.HEAT, Capability.IMPLICIT_DRAG};
        return IntStream.range(0, ranks)
                .<Consumer<String>>mapToObj(rank -> address -> {
                    try (Participant participant =
                            Participant.connect(ExternalRun.LOOPBACK, address, "lattice", rank, ranks, can)) {
                        LatticeSolver solver = new LatticeSolver(participant, rank, ranks, flow);
                        solver.run();
                        ended.accept(solver);
                    }
                })
                .toList();
    }

    private void run() {
        participant.read(Source.VOID_FRACTION, voids);
        publish();
        participant.initialize();
        double[] impulse = new double[velocity.length];
        double[] coefficient = filled(0);
        double[] heat = filled(0);
        double[] next = filled(1);
        while (participant.isCouplingOngoing()) {
            double duration = participant.getMaxTimeStepSize();
            participant.read(Source.IMPULSE, impulse);
            participant.read(Source.DRAG_COEFFICIENT, coefficient);
            participant.read(Source.HEAT, heat);
            participant.read(Source.VOID_FRACTION, next);
            for (int cell = 0; cell < voids.length; cell++) {
                double before = mass(cell);
                voids[cell] = next[cell];
                double stiff = duration * coefficient[cell];
                for (int at = 3 * cell; at < 3 * cell + 3; at++) {
                    velocity[at] = ((before + stiff) * velocity[at] + impulse[at]) / (mass(cell) + stiff);
                }
                temperature[cell] += setup.exchangesHeat() ? heat[cell] / (mass(cell) * setup.heatCapacity()) : 0;
            }
            publish();
            participant.advance(duration);
        }
    }

    private void publish() {
        participant.write(Field.VELOCITY, velocity);
        participant.writeBoundary(Field.VELOCITY, boundaryVelocity);
        participant.write(
                Field.PRESSURE,
                cells.stream().mapToDouble(cell -> -1000 * mean(cell).z()).toArray());
        participant.write(Field.PRESSURE_GRADIENT, new double[velocity.length]);
        Vec3 momentum = Vec3.of(axis -> IntStream.range(0, voids.length)
                .mapToDouble(cell -> mass(cell) * velocity[3 * cell + axis])
                .sum());
        participant.writeMomentum(momentum.x(), momentum.y(), momentum.z());
        if (setup.exchangesHeat()) {
            participant.write(Field.TEMPERATURE, temperature);
            participant.writeEnthalpy(IntStream.range(0, voids.length)
                    .mapToDouble(cell -> mass(cell) * setup.heatCapacity() * temperature[cell])
                    .sum());
        }
    }

    double fastest() {
        return DoubleStream.of(velocity).map(Math::abs).max().orElseThrow();
    }

    private double mass(int cell) {
        return setup.density() * volume * voids[cell];
    }

    private double[] filled(double value) {
        double[] values = new double[cells.size()];
        Arrays.fill(values, value);
        return values;
    }

    static Vec3 mean(List<Vec3> points) {
        return points.stream().reduce(Vec3.ZERO, Vec3::plus).times(1.0 / points.size());
    }

    private static double[] flat(Stream<Vec3> points) {
        return points.flatMapToDouble(at -> DoubleStream.of(at.x(), at.y(), at.z()))
                .toArray();
    }
}
