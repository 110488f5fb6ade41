package dev.simoom.thermal.radiation.trace;

import com.carrotsearch.hppc.LongArrayList;
import dev.simoom.thermal.scene.Scene;
import dev.simoom.thermal.scene.Threads;
import dev.simoom.thermal.scene.Workers;
import java.util.Arrays;
import java.util.function.Consumer;

/**
 * Traces rays on all threads of all workers, and passes them from worker to worker in rounds until each has ended. A ray
 * keeps its starting point, direction and random numbers on the way, so it ends where it would on one worker.
 */
public final class RayRelay {
    private static final int RAYS_IN_A_BLOCK = 1024;

    /** With several workers, each traces about this many in a round, which bounds the size of the messages. */
    private static final int RAYS_IN_A_ROUND = 1 << 17;

    /** What is traced. The first two methods are called by several threads at once. */
    public interface Rays {
        /** Starts the rays of some sources, and calls {@link Tracer#follow} for each. */
        void launch(Tracer tracer, int from, int to);

        /** Takes the end of a ray that has come from another worker. */
        void end(Tracer tracer, int surface);

        /** Takes some of what has been written to this worker with {@link Tracer#notesTo}. */
        default void read(long[] notes) {}
    }

    private final Scene scene;
    private final Workers workers;
    private final Surfaces surfaces;
    private final double[] absorptivity;
    private final int tagWords;
    // By rank, for the next round.
    private final LongArrayList[] rays;
    private final LongArrayList[] notes;

    /**
     * @param absorptivity by surface
     * @param tagWords the length of {@link Tracer#tag}
     */
    public RayRelay(Scene scene, Surfaces surfaces, double[] absorptivity, int tagWords) {
        this.scene = scene;
        this.surfaces = surfaces;
        this.absorptivity = absorptivity;
        this.tagWords = tagWords;
        workers = scene.workers();
        rays = byRank();
        notes = byRank();
    }

    /** One thread's ray, and what that thread has for other workers. */
    public final class Tracer {
        public final RayRandomStream random = new RayRandomStream(scene.spec().seed());
        public final Photon photon = new Photon(surfaces, random);
        /** The caller's own words about the ray, which travel with it. */
        public final long[] tag = new long[tagWords];

        private final LongArrayList[] ownRays = byRank();
        private final LongArrayList[] ownNotes = byRank();

        private Tracer() {}

        /** Follows the photon as {@link Photon#absorb} does. If it returns {@link Photon#ELSEWHERE}, the ray is passed on. */
        public int follow() {
            int surface = photon.absorb(absorptivity);
            if (surface == Photon.ELSEWHERE) {
                LongArrayList message = ownRays[photon.nextWorker()];
                message.add(tag, 0, tag.length);
                photon.write(message);
            }
            return surface;
        }

        /** Where to append words for a worker, which may be this one. */
        public LongArrayList notesTo(int rank) {
            return ownNotes[rank];
        }

        private void post() {
            synchronized (RayRelay.this) {
                for (int rank = 0; rank < rays.length; rank++) {
                    move(ownRays[rank], rays[rank]);
                    move(ownNotes[rank], notes[rank]);
                }
            }
        }
    }

    /** All workers must call it together. */
    public void trace(int sources, int raysEach, Rays job) {
        int width = tagWords + Photon.WORDS;
        LongArrayList arrived = new LongArrayList();
        int launched = 0;
        boolean busy = true;
        while (busy) {
            int room = Math.max(0, RAYS_IN_A_ROUND - arrived.size() / width);
            int first = launched;
            int count = workers.count() == 1 ? sources : Math.min(sources - first, Threads.blocks(room, raysEach));
            scene.threads().forEach(count, Math.max(1, RAYS_IN_A_BLOCK / raysEach), Tracer::new, (tracer, from, to) -> {
                job.launch(tracer, first + from, first + to);
                tracer.post();
            });
            launched += count;
            scene.threads().forEach(arrived.size() / width, RAYS_IN_A_BLOCK, Tracer::new, (tracer, from, to) -> {
                for (int ray = from; ray < to; ray++) {
                    resume(tracer, arrived.buffer, width * ray, job);
                }
                tracer.post();
            });
            arrived.elementsCount = 0;
            busy = exchange(launched < sources, arrived, job::read);
        }
    }

    private void resume(Tracer tracer, long[] words, int at, Rays job) {
        System.arraycopy(words, at, tracer.tag, 0, tagWords);
        tracer.photon.read(words, at + tagWords);
        int surface = tracer.follow();
        if (surface != Photon.ELSEWHERE) {
            job.end(tracer, surface);
        }
    }

    /** Returns whether any worker has rays left. A message is the length of its rays, the rays, and the notes. */
    private boolean exchange(boolean moreToLaunch, LongArrayList arrived, Consumer<long[]> reader) {
        boolean busy = moreToLaunch;
        long[][] outgoing = new long[rays.length][];
        for (int rank = 0; rank < rays.length; rank++) {
            busy |= !rays[rank].isEmpty();
            LongArrayList message = new LongArrayList(1 + rays[rank].size() + notes[rank].size());
            if (!rays[rank].isEmpty() || !notes[rank].isEmpty()) {
                message.add(rays[rank].size());
                move(rays[rank], message);
                move(notes[rank], message);
            }
            outgoing[rank] = message.toArray();
        }
        Workers.Delivery delivery = workers.route(outgoing, busy);
        for (long[] message : delivery.messages()) {
            arrived.add(message, 1, (int) message[0]);
            reader.accept(Arrays.copyOfRange(message, 1 + (int) message[0], message.length));
        }
        return delivery.anyBusy();
    }

    private LongArrayList[] byRank() {
        LongArrayList[] lists = new LongArrayList[workers.count()];
        Arrays.setAll(lists, rank -> new LongArrayList(0));
        return lists;
    }

    private static void move(LongArrayList from, LongArrayList to) {
        to.add(from.buffer, 0, from.size());
        from.elementsCount = 0;
    }
}
