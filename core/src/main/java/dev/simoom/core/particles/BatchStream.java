package dev.simoom.core.particles;

import java.util.function.Consumer;
import java.util.function.Supplier;

/** Sends any number of particles as messages of a bounded size. The first that is not full ends the stream. */
public final class BatchStream {
    private final Consumer<long[]> link;
    private final ParticleBatch batch = new ParticleBatch();

    public BatchStream(Consumer<long[]> link) {
        this.link = link;
    }

    public void add(ParticleBatch from, int i) {
        batch.add(from, i);
        if (batch.size() == ParticleBatch.STREAM_SIZE) {
            send();
        }
    }

    public void end() {
        send();
    }

    /** Appends one whole stream to a batch. */
    public static void receive(Supplier<long[]> link, ParticleBatch into) {
        ParticleBatch part;
        do {
            part = ParticleBatch.fromWords(link.get());
            into.addAll(part);
        } while (part.size() == ParticleBatch.STREAM_SIZE);
    }

    private void send() {
        link.accept(batch.toWords());
        batch.clear();
    }
}
