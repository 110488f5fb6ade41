package dev.simoom.dem.remote;

import dev.simoom.core.exchange.Partition;
import dev.simoom.core.particles.ParticleBatch;
import dev.simoom.dem.engine.ThermalExchange;
import dev.simoom.proto.message.Payload;
import dev.simoom.proto.v1.ParticleRoutes;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The messages of a DEM worker's part in a thermal step. */
final class ThermalCommands {
    private ThermalCommands() {}

    /** The answer goes first: the thermal workers learn from the coupler whom to listen to. */
    static void sendPositions(Payload arrays, ThermalExchange thermal, Consumer<ParticleRoutes.Builder> answer) {
        if (arrays.has("partition")) {
            thermal.setPartition(Partition.of(
                    DoubleStream.of(arrays.doubles("partition")).boxed().toList()));
        }
        ParticleRoutes.Builder routes = ParticleRoutes.newBuilder();
        for (ThermalExchange.Route route : thermal.route()) {
            routes.addRoutesBuilder()
                    .setWorker(route.worker())
                    .setParticles(route.particles())
                    .addAllBounds(route.bounds().toList());
        }
        answer.accept(routes);
        thermal.send();
    }

    static Payload temperaturesOf(ParticleBatch batch) {
        return new Payload()
                .putLongs(
                        "ids",
                        IntStream.range(0, batch.size()).mapToLong(batch::id).toArray())
                .putDoubles(
                        "temperatures",
                        IntStream.range(0, batch.size())
                                .mapToDouble(i -> batch.get(i, ParticleBatch.TEMPERATURE))
                                .toArray());
    }
}
