package dev.simoom.coupler.insertion;

import com.carrotsearch.hppc.LongArrayList;
import dev.simoom.core.geometry.Box;
import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.particles.ParticleBatch;
import dev.simoom.core.spec.Case;
import dev.simoom.core.spec.particles.SinkSpec;
import dev.simoom.core.walls.Wall;
import dev.simoom.coupler.packing.PresentWalls;
import dev.simoom.coupler.packing.SphereGrid;
import java.nio.LongBuffer;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The inlets and the recycling of a run. Its output depends only on the case, its saved state and its arguments. */
public final class Insertion {
    private final Case spec;
    private final PresentWalls walls;
    private final SphereGrid spheres;
    private final List<Inlet> inlets;
    private final List<Recycler> recyclers;
    private long nextId;

    /** The time at the end of the step that is being taken. */
    private double time;

    public Insertion(Case spec, List<Wall> allWalls, long firstFreeId) {
        this.spec = spec;
        walls = new PresentWalls(allWalls, spec.domain());
        spheres = new SphereGrid(spec.domain());
        inlets = IntStream.range(0, spec.inlets().size())
                .mapToObj(index -> new Inlet(spec, index, allWalls, walls, spheres))
                .toList();
        recyclers = IntStream.range(0, spec.recycling().size())
                .mapToObj(index -> new Recycler(spec, index, walls, spheres))
                .toList();
        nextId = firstFreeId;
    }

    /** Where {@link #insert} must know the particles. It never changes, and may reach beyond the domain. */
    public List<Box> watched() {
        // A dense inlet's particles may stick out of its region by a radius.
        return Stream.concat(
                        spec.inlets().stream()
                                .map(inlet -> inlet.region()
                                        .bounds()
                                        .grow(0.5 * inlet.sizes().max())),
                        spec.recycling().stream().map(entry -> entry.region().bounds()))
                .toList();
    }

    /**
     * The new and the recycled particles at the start of a step, in id order.
     *
     * @param step counted from 0
     * @param nearby in id order, every particle that reaches into a watched box, itself or by a periodic image
     */
    public ParticleBatch insert(long step, ParticleBatch nearby) {
        time = spec.schedule().time(step + 1);
        walls.moveTo(spec.schedule().time(step));
        spheres.clear();
        for (int i = 0; i < nearby.size(); i++) {
            spheres.add(
                    nearby.get(i, ParticleBatch.X),
                    nearby.get(i, ParticleBatch.Y),
                    nearby.get(i, ParticleBatch.Z),
                    0.5 * nearby.get(i, ParticleBatch.DIAMETER));
        }
        InsertedParticles arrivals = new InsertedParticles(spec.domain(), spheres, nextId);
        recyclers.forEach(recycler -> recycler.feed(step, arrivals));
        inlets.forEach(inlet -> inlet.feed(step, arrivals));
        nextId = arrivals.nextId();
        return arrivals.inIdOrder();
    }

    /**
     * Takes, in id order and as they were when they left, the particles that the last step removed.
     *
     * @param patches by id, the patch of the fluid's mesh that a particle left through, if it left through one
     */
    public void removed(ParticleBatch gone, Map<Long, String> patches) {
        for (int i = 0; i < gone.size() && !recyclers.isEmpty(); i++) {
            int index = i;
            Vec3 at = gone.vector(i, ParticleBatch.X);
            Optional<SinkSpec> sink = spec.sinks().stream()
                    .filter(s -> spec.domain().box().contains(at.x(), at.y(), at.z())
                            && s.isActive(time)
                            && s.contains(at.x(), at.y(), at.z()))
                    .findFirst();
            String patch = patches.get(gone.id(i));
            Stream.concat(
                            recyclers.stream().filter(recycler -> patch != null && recycler.servesPatch(patch)),
                            recyclers.stream()
                                    .filter(recycler ->
                                            sink.map(recycler::serves).orElseGet(() -> recycler.servesFaceAt(at))))
                    .findFirst()
                    .ifPresent(recycler -> recycler.take(gone, index));
        }
    }

    public List<InletReport> report() {
        return inlets.stream().map(Inlet::report).toList();
    }

    /** How many times a particle has come back. */
    public long recycledCount() {
        return recyclers.stream().mapToLong(Recycler::recycled).sum();
    }

    /** The particles that have left and are yet to come back. */
    public long waitingCount() {
        return recyclers.stream().mapToLong(Recycler::waiting).sum();
    }

    /** The whole state, between {@link #removed} and the next {@link #insert}. */
    public long[] save() {
        LongArrayList words = new LongArrayList();
        words.add(nextId);
        inlets.forEach(inlet -> inlet.save(words));
        recyclers.forEach(recycler -> recycler.save(words));
        return words.toArray();
    }

    /** Takes the state that {@link #save} gave for the same case. */
    public void restore(long[] saved) {
        LongBuffer words = LongBuffer.wrap(saved);
        nextId = words.get();
        inlets.forEach(inlet -> inlet.restore(words));
        recyclers.forEach(recycler -> recycler.restore(words));
    }
}
