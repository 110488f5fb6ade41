package dev.simoom.coupler.membership;

import dev.simoom.core.geometry.Domain;
import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.mesh.FluidField;
import dev.simoom.core.spec.Case;
import dev.simoom.core.spec.fluid.FluidSpec;
import dev.simoom.proto.v1.FluidCapability;
import dev.simoom.proto.v1.FluidSetup;
import dev.simoom.proto.v1.Hello;
import dev.simoom.proto.v1.Welcome;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** What a case asks of a fluid solver. */
public final class FluidRequirements {
    private static final int MAX_RANKS = 65_536;

    private FluidRequirements() {}

    /** The start of a welcome, with the fluid's set-up if the case has a solver. */
    static Welcome.Builder offer(Case spec) {
        Welcome.Builder welcome = Welcome.newBuilder();
        spec.solvedFluid().ifPresent(fluid -> welcome.setFluid(setup(spec, fluid)));
        return welcome;
    }

    /** The fields that the solver must send. */
    public static List<FluidField> fields(FluidSpec fluid) {
        return List.copyOf(fluid.solverFields());
    }

    /** Why a rank cannot join those that already have. */
    static Optional<String> refusal(Case spec, Member newcomer, List<Member> ranks) {
        FluidSpec fluid = spec.fluid().orElseThrow();
        Hello hello = newcomer.hello;
        if (newcomer.rankCount() > MAX_RANKS || Integer.toUnsignedLong(hello.getRank()) >= newcomer.rankCount()) {
            return Optional.of("it calls itself rank " + hello.getRank() + " of " + newcomer.rankCount()
                    + ". Ranks count from 0, and there can be " + MAX_RANKS);
        }
        for (Member other : ranks) {
            if (other.rankCount() != newcomer.rankCount() || other.hello.getRank() == hello.getRank()) {
                return Optional.of("the run already has a fluid solver: " + other);
            } else if (!Set.copyOf(other.hello.getCapabilitiesList()).equals(Set.copyOf(hello.getCapabilitiesList()))) {
                return Optional.of("its capabilities differ from those of " + other);
            }
        }
        if (spec.domain().equals(Domain.UNKNOWN) && !newcomer.can(FluidCapability.FLUID_CAPABILITY_OWN_MESH)) {
            return Optional.of("the case has no domain, so the solver must have a mesh of its own, but " + newcomer
                    + " does not declare the capability OWN_MESH. Add a domain to the case, or update the adapter");
        }
        List<String> lacking = new ArrayList<>();
        needs(fluid).forEach((capability, why) -> {
            if (!newcomer.can(capability)) {
                lacking.add(why + " needs the capability " + capability.name().replace("FLUID_CAPABILITY_", ""));
            }
        });
        return lacking.isEmpty()
                ? Optional.empty()
                : Optional.of(String.join(" and ", lacking) + ", which " + newcomer
                        + " does not declare. Change the case, or use another solver");
    }

    private static Map<FluidCapability, String> needs(FluidSpec fluid) {
        Map<FluidCapability, String> needs = new EnumMap<>(FluidCapability.class);
        if (fluid.isVolumeAveraged()) {
            needs.put(FluidCapability.FLUID_CAPABILITY_VOIDAGE, "fluid.formulation: volume-averaged");
        }
        if (fluid.thermal().isPresent()) {
            needs.put(FluidCapability.FLUID_CAPABILITY_HEAT, "fluid.temperature");
        }
        if (fluid.disperses()) {
            needs.put(FluidCapability.FLUID_CAPABILITY_TURBULENCE, "fluid.dispersion");
        } else if (fluid.forces().fields().stream().anyMatch(List.of(FluidField.K, FluidField.EPSILON)::contains)) {
            needs.put(FluidCapability.FLUID_CAPABILITY_TURBULENCE, "a fluid force of this case");
        }
        if (fluid.points()) {
            needs.put(FluidCapability.FLUID_CAPABILITY_POINTS, "fluid.exchange: points");
        }
        return needs;
    }

    private static FluidSetup.Builder setup(Case spec, FluidSpec fluid) {
        FluidSetup.Builder setup = FluidSetup.newBuilder()
                .setPoints(fluid.points())
                .setVolumeAveraged(fluid.isVolumeAveraged())
                .addAllFields(fields(fluid).stream().map(FluidField::array).toList())
                .setDensity(fluid.density())
                .setViscosity(fluid.viscosity())
                .setCouplingStep(spec.schedule().couplingStep())
                .setEndTime(spec.schedule().end())
                .addAllVelocity(list(fluid.velocity()))
                .addAllGravity(list(spec.gravity()));
        if (!spec.domain().equals(Domain.UNKNOWN)) {
            setup.addAllDomain(list(spec.domain().box().min()))
                    .addAllDomain(list(spec.domain().box().max()));
        }
        IntStream.range(0, 3).forEach(axis -> setup.addPeriodic(spec.domain().isPeriodic(axis)));
        fluid.grid().ifPresent(grid -> setup.addAllCells(List.of(grid.nx(), grid.ny(), grid.nz())));
        fluid.thermal()
                .ifPresent(thermal -> setup.setHeat(true)
                        .setTemperature(thermal.temperature())
                        .setConductivity(thermal.conductivity())
                        .setHeatCapacity(thermal.heatCapacity())
                        .setThermalExpansion(thermal.thermalExpansion()));
        return setup;
    }

    private static List<Double> list(Vec3 v) {
        return List.of(v.x(), v.y(), v.z());
    }
}
