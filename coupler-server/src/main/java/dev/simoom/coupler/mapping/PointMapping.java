package dev.simoom.coupler.mapping;

import com.carrotsearch.hppc.DoubleArrayList;
import com.carrotsearch.hppc.LongArrayList;
import dev.simoom.core.exchange.Reactions;
import dev.simoom.core.exchange.Scales;
import dev.simoom.core.exchange.StepTotals;
import dev.simoom.core.geometry.Bounds;
import dev.simoom.core.geometry.Box;
import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.mesh.CellRows;
import dev.simoom.core.mesh.FluidField;
import dev.simoom.core.mesh.FluidMesh;
import dev.simoom.core.particles.ParticleBatch;
import dev.simoom.core.spec.Case;
import dev.simoom.core.spec.particles.Population;
import dev.simoom.coupler.checkpoint.Sections;
import dev.simoom.coupler.membership.RunFailedException;
import dev.simoom.coupler.solver.MeshParts;
import dev.simoom.coupler.solver.SolverRanks;
import dev.simoom.coupler.workers.DemWorkers;
import dev.simoom.proto.message.Message;
import dev.simoom.proto.message.Payload;
import dev.simoom.proto.v1.Envelope;
import dev.simoom.proto.v1.SampleFluid;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Exchange at the particles: the solver is sampled where they are, and is then told what each gave it. A rank sees its
 * particles in id order, so its own sums do not depend on the number of workers.
 */
public final class PointMapping implements FieldMapping {
    private static final String SAMPLE_POSITION = "sample_position";

    private final SolverRanks ranks;
    private final MeshParts parts;
    private final List<Population> populations;
    /** How far outside a rank's bounds a point is still offered to it. */
    private final double margin;

    /** The particles that feel drag, ascending. A point is an index into these. */
    private long[] ids = {};

    private double[] positions = {};
    private final List<long[]> idsByWorker = new ArrayList<>();
    private final List<int[]> pointsByRank = new ArrayList<>();
    private final Map<FluidField, double[]> samples = new EnumMap<>(FluidField.class);
    /** By point, as {@link Reactions#POINTS} has them. */
    private long[] reactions = {};

    public PointMapping(SolverRanks ranks, MeshParts parts, Case spec, Scales scales) {
        this.ranks = ranks;
        this.parts = parts;
        populations = spec.populations();
        margin = scales.largestRadius();
    }

    @Override
    public Optional<FluidMesh> mesh() {
        return Optional.empty();
    }

    @Override
    public void prepare(DemWorkers workers, ParticleBatch inserted, double duration) {
        locate(workers);
        List<int[]> offered =
                IntStream.range(0, ranks.size()).mapToObj(this::offer).toList();
        ranks.send(
                Envelope.newBuilder().setSampleFluid(SampleFluid.getDefaultInstance()),
                rank -> new Payload().putDoubles(SAMPLE_POSITION, CellRows.gather(positions, offered.get(rank), 3)));
        List<Message> answers = ranks.await(Envelope.BodyCase.FLUID_SAMPLE);
        samples.clear();
        ranks.fieldsIn(answers).forEach(field -> samples.put(field, new double[field.components() * ids.length]));
        pointsByRank.clear();
        BitSet taken = new BitSet();
        for (int rank = 0; rank < ranks.size(); rank++) {
            take(rank, answers.get(rank), offered.get(rank), taken);
        }
        int lost = taken.nextClearBit(0);
        if (lost < ids.length) {
            throw new RunFailedException("no rank of " + ranks.name() + " found particle " + ids[lost] + " at "
                    + Vec3.of(axis -> positions[3 * lost + axis]) + " in its mesh, which spans " + parts.bounds());
        }
    }

    private void locate(DemWorkers workers) {
        LongArrayList all = new LongArrayList();
        DoubleArrayList places = new DoubleArrayList();
        idsByWorker.clear();
        for (Supplier<ParticleBatch> reader : workers.readers(false)) {
            int first = all.size();
            for (ParticleBatch batch = reader.get(); batch.size() > 0; batch = reader.get()) {
                for (int i = 0; i < batch.size(); i++) {
                    if (populations.get(batch.population(i)).drag()) {
                        all.add(batch.id(i));
                        places.add(batch.get(i, ParticleBatch.X), batch.get(i, ParticleBatch.Y));
                        places.add(batch.get(i, ParticleBatch.Z));
                    }
                }
            }
            idsByWorker.add(Arrays.copyOfRange(all.buffer, first, all.size()));
        }
        ids = all.toArray();
        Arrays.sort(ids);
        positions = new double[3 * ids.length];
        CellRows.scatter(places.toArray(), points(all.toArray()), 3, positions);
    }

    /** The points within a rank's bounds. One just outside the whole mesh counts as being on its boundary. */
    private int[] offer(int rank) {
        Box own = parts.bounds(rank);
        Box whole = parts.bounds();
        Box reach = new Box(
                Vec3.of(axis -> own.min().get(axis)
                        - (own.min().get(axis) <= whole.min().get(axis) ? margin : 0)),
                Vec3.of(axis -> own.max().get(axis)
                        + (own.max().get(axis) >= whole.max().get(axis) ? margin : 0)));
        return IntStream.range(0, ids.length)
                .filter(point ->
                        reach.contains(positions[3 * point], positions[3 * point + 1], positions[3 * point + 2]))
                .toArray();
    }

    private void take(int rank, Message answer, int[] offered, BitSet taken) {
        double[] found = answer.payload().has("found") ? ranks.read(rank, answer, "found", 1, offered.length) : null;
        int[] kept = IntStream.range(0, offered.length)
                .filter(k -> (found == null || found[k] != 0) && !taken.get(offered[k]))
                .toArray();
        int[] points = IntStream.of(kept).map(k -> offered[k]).toArray();
        IntStream.of(points).forEach(taken::set);
        pointsByRank.add(points);
        samples.forEach((field, values) -> CellRows.scatter(
                CellRows.gather(ranks.read(rank, answer, field, offered.length), kept, field.components()),
                points,
                field.components(),
                values));
    }

    private int[] points(long[] someIds) {
        return Arrays.stream(someIds)
                .mapToInt(id -> Arrays.binarySearch(ids, id))
                .toArray();
    }

    @Override
    public void pack(int worker, Bounds particles, Payload command) {
        command.putLongs("ids", idsByWorker.get(worker));
        int[] points = points(idsByWorker.get(worker));
        samples.forEach((field, values) ->
                command.putDoubles(field.array(), CellRows.gather(values, points, field.components())));
    }

    @Override
    public void unpack(List<Message> reports, StepTotals totals, ParticleBatch removed, double duration) {
        reactions = new long[Reactions.ROW * ids.length];
        for (Message report : duration > 0 ? reports : List.<Message>of()) {
            long[] rows = report.payload().longs(Reactions.POINTS);
            for (int at = 0; at < rows.length; at += Reactions.ROW) {
                System.arraycopy(
                        rows, at, reactions, Reactions.ROW * Arrays.binarySearch(ids, rows[at]), Reactions.ROW);
            }
        }
    }

    @Override
    public IntFunction<Payload> startArrays() {
        return rank -> new Payload();
    }

    @Override
    public IntFunction<Payload> sources(double duration) {
        return rank -> {
            int[] points = pointsByRank.get(rank);
            return new Payload()
                    .putDoubles(SAMPLE_POSITION, CellRows.gather(positions, points, 3))
                    .putLongs("position", columns(points, Reactions.POSITION_AT, 3))
                    .putLongs("particle_velocity", columns(points, Reactions.VELOCITY_AT, 3))
                    .putLongs("diameter", columns(points, Reactions.DIAMETER_AT, 1))
                    .putLongs("impulse", columns(points, Reactions.IMPULSE_AT, 3));
        };
    }

    /** The bits of doubles, which on the wire are the doubles themselves. */
    private long[] columns(int[] points, int first, int count) {
        long[] words = new long[count * points.length];
        for (int k = 0; k < points.length; k++) {
            System.arraycopy(reactions, Reactions.ROW * points[k] + first, words, count * k, count);
        }
        return words;
    }

    @Override
    public Supplier<Map<FluidField, double[]>> receive(List<Message> states, double time, double duration) {
        return Map::of;
    }

    @Override
    public Vec3 held() {
        return Vec3.ZERO;
    }

    @Override
    public void save(Sections state) {}

    @Override
    public boolean restore(Sections state) {
        return true;
    }

    @Override
    public void describe(Map<String, Object> summary) {}
}
