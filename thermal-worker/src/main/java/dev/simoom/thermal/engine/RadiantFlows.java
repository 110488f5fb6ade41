package dev.simoom.thermal.engine;

import com.carrotsearch.hppc.DoubleArrayList;
import dev.simoom.core.exchange.ExactSum;
import dev.simoom.core.exchange.HeatTotals;
import dev.simoom.thermal.scene.HeatAccount;
import dev.simoom.thermal.scene.HeatFlows;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Accumulates the radiative heat flows to the particles of one scene, by source. */
final class RadiantFlows implements HeatFlows {
    private final double[] power;
    private final HeatAccount surroundings;
    private final HeatAccount sun;
    private final @Nullable HeatAccount[] walls;
    private final Map<Beam, DoubleArrayList> beam = new EnumMap<>(Beam.class);

    /** @param power each particle's, to which all flows are added */
    RadiantFlows(double[] power, int wallCount) {
        this.power = power;
        surroundings = new HeatAccount(power.length);
        sun = new HeatAccount(power.length);
        walls = new HeatAccount[wallCount];
    }

    @Override
    public void fromParticles(int i, double watts) {
        power[i] += watts;
    }

    @Override
    public void fromWall(int i, int wall, double watts) {
        HeatAccount account = walls[wall];
        if (account == null) {
            account = new HeatAccount(power.length);
            walls[wall] = account;
        }
        add(account, i, watts);
    }

    @Override
    public void fromSurroundings(int i, double watts) {
        add(surroundings, i, watts);
    }

    @Override
    public void fromSun(int i, double watts) {
        add(sun, i, watts);
    }

    @Override
    public void beam(Beam part, double watts) {
        beam.computeIfAbsent(part, unused -> new DoubleArrayList()).add(watts);
    }

    /** By particle; empty if the wall has not radiated. */
    Optional<HeatAccount> ofWall(int wall) {
        return Optional.ofNullable(walls[wall]);
    }

    void settle(double duration, HeatTotals totals) {
        surroundings.settle(duration);
        sun.settle(duration);
        IntStream.range(0, walls.length).forEach(wall -> ofWall(wall).ifPresent(account -> account.settle(duration)));
        beam.forEach((part, terms) -> {
            ExactSum sum = totals.of(
                    switch (part) {
                        case INCIDENT -> HeatTotals.Sum.SUNLIGHT_INCIDENT;
                        case WALLS -> HeatTotals.Sum.SUNLIGHT_ON_WALLS;
                        case TRANSMITTED -> HeatTotals.Sum.SUNLIGHT_TRANSMITTED;
                        case REFLECTED -> HeatTotals.Sum.SUNLIGHT_REFLECTED;
                    });
            Arrays.stream(terms.toArray()).forEach(watts -> sum.add(watts * duration));
        });
        beam.clear();
    }

    void drainTo(HeatTotals totals) {
        surroundings.drainTo(totals.of(HeatTotals.Sum.SURROUNDINGS));
        sun.drainTo(totals.of(HeatTotals.Sum.SUNLIGHT));
        IntStream.range(0, walls.length)
                .forEach(wall -> ofWall(wall).ifPresent(account -> account.drainTo(totals.ofWall(wall))));
    }

    private void add(HeatAccount account, int i, double watts) {
        account.power[i] += watts;
        power[i] += watts;
    }
}
