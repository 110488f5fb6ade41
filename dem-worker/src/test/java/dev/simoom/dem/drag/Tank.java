package dev.simoom.dem.drag;

import dev.simoom.core.exchange.Peers;
import dev.simoom.core.exchange.Reactions;
import dev.simoom.core.exchange.Scales;
import dev.simoom.core.forces.FluidForce;
import dev.simoom.core.forces.ForceSet;
import dev.simoom.core.geometry.Domain;
import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.mesh.CellRanges;
import dev.simoom.core.mesh.CellSums;
import dev.simoom.core.mesh.CellThreads;
import dev.simoom.core.mesh.FluidField;
import dev.simoom.core.mesh.FluidMesh;
import dev.simoom.core.mesh.RectilinearMesh;
import dev.simoom.core.particles.ParticleBatch;
import dev.simoom.core.spec.Case;
import dev.simoom.core.spec.CaseReader;
import dev.simoom.core.spec.fluid.FluidSpec;
import dev.simoom.core.walls.Wall;
import dev.simoom.dem.contact.Kernels;
import dev.simoom.dem.contact.Laws;
import dev.simoom.dem.engine.StepResult;
import dev.simoom.dem.engine.Subdomain;
import java.lang.reflect.RecordComponent;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One sphere on one worker, in a fluid whose fields the test prescribes. It sums what the fluid would be given. */
final class Tank implements AutoCloseable, Peers {
    static final double DIAMETER = 0.002;
    static final double FLUID_DENSITY = 1000;
    static final double VISCOSITY = 0.01;
    static final double STIFFNESS = 100;
    static final Vec3 CENTRE = new Vec3(0.49, 0.52, 0.47);

    private final FluidMesh mesh;
    private final Subdomain subdomain;
    private final Map<FluidField, double[]> fields = new EnumMap<>(FluidField.class);

    private double time;
    /** What the fluid has been given. The angular impulse is about the origin. */
    Vec3 impulse = Vec3.ZERO;

    Vec3 angularImpulse = Vec3.ZERO;

    /**
     * @param group more keys of the sphere's group
     * @param force acts besides the forces of a dilute fluid with this drag law
     */
    Tank(double density, double gravity, String drag, String group, FluidForce force) {
        Case plain =
                CaseReader.parse("""
                format: 1
                domain: {min: [0, 0, 0], max: [1, 1, 1]}
                gravity: [0, 0, %s]
                time: {end: 1, coupling_step: 0.001}
                materials: {bead: {density: %s, youngs_modulus: 1e7, poisson_ratio: 0.3}}
                contacts:
                  - between: [bead, bead]
                    normal: {model: hooke, stiffness: %s}
                    damping: {model: restitution, coefficient: 1}
                    tangential: {model: mindlin, friction: 0}
                particles: [{name: bead, material: bead, file: bead.csv, %s}]
                walls: [{name: floor, material: bead, plane: {point: [0, 0, 0.1], normal: [0, 0, 1]}}]
                fluid: {solver: external, density: %s, viscosity: %s, drag: %s}
                """.formatted(-gravity, density, STIFFNESS, group, FLUID_DENSITY, VISCOSITY, drag));
        FluidSpec fluid = plain.fluid().orElseThrow();
        ForceSet forces = new ForceSet(
                Stream.concat(fluid.forces().all().stream(), Stream.of(force)).toList());
        Case spec = with(plain, "fluid", Optional.of(with(fluid, "forces", forces)));
        mesh = RectilinearMesh.uniform(spec.domain().box(), new int[] {4, 4, 4}, spec.domain());
        Scales scales = new Scales(DIAMETER / 2, DIAMETER / 2, DIAMETER / 2);
        subdomain = new Subdomain(
                spec,
                Wall.build(spec, file -> new byte[0]),
                scales,
                List.of(),
                mesh,
                this,
                1,
                new Laws(Kernels.chosen()));
    }

    /** A copy of a record with one component replaced, because a test's force has no row in the table. */
    @SuppressWarnings("unchecked")
    private static <R extends Record> R with(R record, String name, Object value) {
        try {
            RecordComponent[] parts = record.getClass().getRecordComponents();
            Object[] values = new Object[parts.length];
            for (int k = 0; k < parts.length; k++) {
                values[k] = parts[k].getName().equals(name)
                        ? value
                        : parts[k].getAccessor().invoke(record);
            }
            return (R) record.getClass()
                    .getConstructor(
                            Stream.of(parts).map(RecordComponent::getType).toArray(Class<?>[]::new))
                    .newInstance(values);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError(e.getMessage(), e);
        }
    }

    static double mass(double density) {
        return density * Math.PI / 6 * DIAMETER * DIAMETER * DIAMETER;
    }

    Tank field(FluidField field, Vec3 everywhere) {
        fields.put(
                field,
                IntStream.range(0, 3 * mesh.cellCount())
                        .mapToDouble(at -> everywhere.get(at % 3))
                        .toArray());
        return this;
    }

    Tank release(Vec3 position, Vec3 velocity) {
        ParticleBatch batch = new ParticleBatch();
        int i = batch.add(1, 0);
        batch.set(i, ParticleBatch.X, position);
        batch.set(i, ParticleBatch.VX, velocity);
        batch.set(i, ParticleBatch.DIAMETER, DIAMETER);
        subdomain.add(batch);
        subdomain.settle(0, 1e-6, true);
        return this;
    }

    /** Takes one coupling step. */
    Tank step(double duration, int substeps) {
        StepResult result =
                subdomain.step(time, duration, substeps, new FluidPatch(mesh.bounds(), new long[0], fields));
        time += duration;
        CellSums sums = new CellSums(mesh, 4, new Domain(mesh.bounds(), false, false, false));
        sums.add(result.reactions().get(Reactions.DRAG));
        double[] impulses = new double[3 * mesh.cellCount()];
        sums.take(CellRanges.all(mesh.cellCount(), CellThreads.ONE), impulses);
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            Vec3 centre = new Vec3(mesh.centre(cell, 0), mesh.centre(cell, 1), mesh.centre(cell, 2));
            impulse = impulse.plus(Vec3.at(impulses, 3 * cell));
            angularImpulse = angularImpulse.plus(centre.cross(Vec3.at(impulses, 3 * cell)));
        }
        return this;
    }

    /** @param column of a {@link ParticleBatch} */
    Vec3 get(int column) {
        return subdomain.readout().read(0, 1, false).vector(0, column);
    }

    @Override
    public void close() {
        subdomain.close();
    }

    @Override
    public int rank() {
        return 0;
    }

    @Override
    public int count() {
        return 1;
    }

    @Override
    public void send(int peer, long[] words, int length) {
        throw new AssertionError("there is no other worker");
    }

    @Override
    public long[] receive(int peer) {
        throw new AssertionError("there is no other worker");
    }
}
