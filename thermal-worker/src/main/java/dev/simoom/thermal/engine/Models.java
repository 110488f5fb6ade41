package dev.simoom.thermal.engine;

import dev.simoom.core.input.FileRef;
import dev.simoom.core.spec.Case;
import dev.simoom.core.spec.fluid.FluidSpec;
import dev.simoom.core.spec.heat.HeatSpec;
import dev.simoom.core.spec.materials.Material;
import dev.simoom.core.spec.materials.Property;
import dev.simoom.core.spec.particles.Population;
import dev.simoom.core.walls.Wall;
import dev.simoom.thermal.conduction.ConductionLaws;
import dev.simoom.thermal.conduction.WallConduction;
import dev.simoom.thermal.convection.Film;
import dev.simoom.thermal.radiation.RadiationModels;
import dev.simoom.thermal.scene.Neighbours;
import dev.simoom.thermal.scene.RadiationModel;
import dev.simoom.thermal.scene.Scene;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.Stream;

/** The case's heat transfer models, with their tables. They are created once, and used for every scene. */
final class Models {
    /** Below this, a modulus is likely a softened one. */
    private static final double SOFT = 1e9;
    /** The lowest solid fraction in the data for the cone's radius, from Yang, Zou and Yu (2002). */
    private static final double LOOSEST_CONE = 0.19;

    final HeatSpec heat;
    final ConductionLaws conduction;
    final Optional<RadiationModel> radiation;
    /** Present if the case has convection. */
    final Optional<Film> film;

    final double largestRadius;

    private final Case spec;
    private final Consumer<String> warn;

    Models(Case spec, List<Wall> walls, Function<FileRef, byte[]> files, double largestRadius, Consumer<String> warn) {
        this.spec = spec;
        this.largestRadius = largestRadius;
        this.warn = warn;
        heat = spec.heat().orElseThrow();
        conduction = new ConductionLaws(spec);
        radiation = RadiationModels.of(spec, walls, files, largestRadius, warn);
        film = heat.convection() != HeatSpec.Convection.NONE ? Optional.of(new Film(spec, warn)) : Optional.empty();
        for (Population population : spec.populations()) {
            Material material = population.material();
            if (heat.contact() != HeatSpec.Contact.NONE
                    && material.youngsModulus() < SOFT
                    && material.thermal().realYoungsModulus().isEmpty()) {
                warn.accept(material.thermal().origin().key() + " is soft and has no real_youngs_modulus. If it stands"
                        + " for a stiffer material, its contacts conduct too much: add that key.");
            }
        }
    }

    /** How far from a worker's own particles it needs ghosts. */
    double range() {
        return Math.max(
                Math.max(Neighbours.range(largestRadius, largestRadius), WallConduction.areaRange(largestRadius)),
                radiation.map(RadiationModel::range).orElse(0.0));
    }

    /** Whether convection in the fluid's cells needs the solid fraction, and so the particles' neighbours. */
    boolean convectionNeedsNeighbours() {
        return heat.convection() == HeatSpec.Convection.GUNN
                && spec.fluid().filter(FluidSpec::isVolumeAveraged).isEmpty();
    }

    void checkPacking(Scene scene) {
        if (heat.gap() == HeatSpec.Gap.CONE) {
            double[] solid = scene.solidFraction();
            long loose = Arrays.stream(scene.owned())
                    .filter(i -> solid[i] < LOOSEST_CONE)
                    .count();
            long[] counts = scene.workers().sum(loose, scene.owned().length);
            if (2 * counts[0] > counts[1]) {
                warn.accept("heat.gap: cone holds for solid fractions from 0.19, and most particles lie looser than"
                        + " that. Use lens for a dilute flow.");
            }
        }
    }

    /**
     * Substeps keep any step stable, but not accurate.
     *
     * @param outrun whether the thermal step is longer than half of a particle's response time
     */
    void checkStep(Scene scene, IntPredicate outrun) {
        long[] counts =
                scene.workers().sum(Arrays.stream(scene.owned()).filter(outrun).count(), scene.owned().length);
        if (2 * counts[0] > counts[1]) {
            warn.accept(
                    "heat.step: is over half the thermal response time of most particles. A steady state is still"
                            + " right, but a fast transient is not. Shorten heat.step, and time.coupling_step if it is as long.");
        }
    }

    /** Any run starts with its heat in the first layer, so only its second half counts. */
    void checkPenetration(Scene scene, double time, WallConduction walls, RadiantFlows radiant, double[] power) {
        if (scene.parcels().any() && 2 * time >= spec.schedule().end()) {
            ParcelPenetration.check(scene, walls, radiant, power).ifPresent(warn);
        }
    }

    void checkTemperatures(double coldest, double hottest) {
        Stream<Property> used = spec.populations().stream()
                .map(population -> population.material().thermal())
                .flatMap(material -> heat.conducts()
                        ? Stream.of(material.heatCapacity(), material.conductivity())
                        : Stream.of(material.heatCapacity()));
        Stream.concat(used, heat.gap() == HeatSpec.Gap.NONE ? Stream.of() : Stream.of(heat.gasConductivity()))
                .forEach(property -> property.beyondTable(coldest, hottest).ifPresent(warn));
    }
}
