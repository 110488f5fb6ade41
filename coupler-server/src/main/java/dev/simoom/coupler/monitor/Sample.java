package dev.simoom.coupler.monitor;

import com.carrotsearch.hppc.IntArrayList;
import com.google.protobuf.ByteString;
import com.google.protobuf.UnsafeByteOperations;
import dev.simoom.core.mesh.FluidField;
import dev.simoom.core.mesh.FluidMesh;
import dev.simoom.core.particles.ParticleBatch;
import dev.simoom.core.particles.Thinning;
import dev.simoom.core.walls.Wall;
import dev.simoom.proto.v1.Snapshot;
import dev.simoom.proto.v1.WatchSnapshotsRequest;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ObjIntConsumer;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** A subset of the particles, and the fluid, at one instant. Each subscriber's snapshot is extracted from it. */
public final class Sample {
    private static final int DEFAULT_PARTICLES = 20_000;
    private static final int MAX_PARTICLES = 100_000;
    private static final List<String> AXES = List.of("x", "y", "z");

    /** The fields' arrays must not be modified afterwards. */
    public record Fluid(FluidMesh mesh, Map<FluidField, double[]> fields) {}

    private final Snapshot head;
    private final List<ParticleBatch> parts;
    private final boolean owned;
    private final Optional<Fluid> fluid;
    private final List<WallSketch> walls;
    /** A cache of one entry, since most subscribers make the same request. */
    private @Nullable WatchSnapshotsRequest lastRequest;

    private Snapshot lastSnapshot;

    /**
     * @param head its step, time and number of particles
     * @param parts at least as many particles as any subscriber has requested
     * @param owned whether each part is that of the DEM worker of that rank
     */
    public Sample(
            Snapshot head, List<ParticleBatch> parts, boolean owned, Optional<Fluid> fluid, List<WallSketch> walls) {
        this.head = head;
        this.parts = parts;
        this.owned = owned;
        this.fluid = fluid;
        this.walls = walls;
        lastSnapshot = head;
    }

    /**
     * How many particles a request wants.
     *
     * @throws IllegalArgumentException if the request is invalid
     */
    static int check(WatchSnapshotsRequest request) {
        long wanted = Integer.toUnsignedLong(request.getMaxParticles());
        if (wanted > MAX_PARTICLES) {
            throw new IllegalArgumentException("max_particles must be at most " + MAX_PARTICLES + ", but is " + wanted);
        } else if (!request.getSliceAxis().isEmpty() && !AXES.contains(request.getSliceAxis())) {
            throw new IllegalArgumentException("slice_axis must be x, y or z, or empty for no slice");
        } else if (!Double.isFinite(request.getSlicePosition())) {
            throw new IllegalArgumentException("slice_position must be a finite number of metres");
        }
        return wanted == 0 ? DEFAULT_PARTICLES : (int) wanted;
    }

    synchronized Snapshot cut(WatchSnapshotsRequest request) {
        if (!Objects.equals(request, lastRequest)) {
            Snapshot.Builder snapshot = head.toBuilder();
            addParticles(snapshot, check(request));
            if (fluid.isPresent() && !request.getSliceAxis().isEmpty()) {
                snapshot.setSlice(Slices.cut(fluid.get(), AXES.indexOf(request.getSliceAxis()), request));
            }
            for (WallSketch sketch : walls) {
                Wall wall = sketch.wall();
                double[] pose = wall.isPresent(head.getTime()) ? wall.sketchPose(head.getTime()) : new double[12];
                DoubleStream.of(pose).forEach(snapshot::addWallPoses);
                if (request.getWallTemperatures()) {
                    snapshot.addWallTemperatures(pack(sketch.temperatures(head.getTime())));
                }
            }
            lastSnapshot = snapshot.build();
            lastRequest = request;
        }
        return lastSnapshot;
    }

    /** Packs {@code count} items of {@code width} bytes each, little-endian. The action writes one item. */
    static ByteString pack(int count, int width, ObjIntConsumer<ByteBuffer> action) {
        ByteBuffer bytes = ByteBuffer.allocate(count * width).order(ByteOrder.LITTLE_ENDIAN);
        for (int item = 0; item < count; item++) {
            action.accept(bytes, item);
        }
        return UnsafeByteOperations.unsafeWrap(bytes.array());
    }

    static ByteString pack(float[] values) {
        return pack(values.length, Float.BYTES, (bytes, i) -> bytes.putFloat(values[i]));
    }

    private void addParticles(Snapshot.Builder snapshot, int wanted) {
        double share = Thinning.share(wanted, head.getParticles());
        ParticleBatch shown = new ParticleBatch();
        IntArrayList owners = new IntArrayList();
        for (int rank = 0; rank < parts.size(); rank++) {
            ParticleBatch part = parts.get(rank);
            for (int i = 0; i < part.size() && shown.size() < wanted; i++) {
                if (Thinning.keeps(part.id(i), share)) {
                    shown.add(part, i);
                    owners.add(rank);
                }
            }
        }
        int count = shown.size();
        snapshot.setCount(count)
                .setIds(pack(count, Long.BYTES, (bytes, i) -> bytes.putLong(shown.id(i))))
                .setPositions(columns(shown, ParticleBatch.X, 3))
                .setVelocities(columns(shown, ParticleBatch.VX, 3))
                .setDiameters(columns(shown, ParticleBatch.DIAMETER, 1))
                .setTemperatures(columns(shown, ParticleBatch.TEMPERATURE, 1))
                .setOwners(pack(owned ? count : 0, Integer.BYTES, (bytes, i) -> bytes.putInt(owners.get(i))))
                .setPopulations(pack(count, Integer.BYTES, (bytes, i) -> bytes.putInt(shown.population(i))));
    }

    private static ByteString columns(ParticleBatch batch, int first, int width) {
        return pack(batch.size(), width * Float.BYTES, (bytes, i) -> {
            for (int column = first; column < first + width; column++) {
                bytes.putFloat((float) batch.get(i, column));
            }
        });
    }
}
