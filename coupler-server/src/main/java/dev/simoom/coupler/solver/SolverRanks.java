package dev.simoom.coupler.solver;

import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.mesh.FluidField;
import dev.simoom.core.spec.fluid.FluidSpec;
import dev.simoom.coupler.membership.FluidRequirements;
import dev.simoom.coupler.membership.Member;
import dev.simoom.coupler.membership.ParticipantRegistry;
import dev.simoom.coupler.membership.RunFailedException;
import dev.simoom.proto.message.Message;
import dev.simoom.proto.message.Payload;
import dev.simoom.proto.message.ProtocolException;
import dev.simoom.proto.v1.Envelope;
import dev.simoom.proto.v1.FluidCapability;
import dev.simoom.proto.v1.FluidStart;
import dev.simoom.proto.v1.FluidState;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** The ranks of the fluid solver, commanded as one. It checks what they send, and names the rank and field at fault. */
public final class SolverRanks {
    private static final List<FluidField> OPTIONAL = List.of(FluidField.DENSITY, FluidField.VISCOSITY);
    private static final String BOUNDARY = "boundary_";

    private final ParticipantRegistry registry;
    private final FluidSpec fluid;
    private final List<Member> ranks;

    public SolverRanks(ParticipantRegistry registry, FluidSpec fluid) {
        this.registry = registry;
        this.fluid = fluid;
        ranks = registry.fluidRanks();
    }

    public int size() {
        return ranks.size();
    }

    public boolean can(FluidCapability capability) {
        return ranks.get(0).can(capability);
    }

    String name(int rank) {
        return ranks.get(rank).toString();
    }

    /** The whole solver's name. */
    public String name() {
        return ranks.get(0).title();
    }

    public void send(Envelope.Builder command, IntFunction<Payload> arrays) {
        for (int rank = 0; rank < size(); rank++) {
            registry.send(ranks.get(rank), command, arrays.apply(rank));
        }
    }

    public List<Message> await(Envelope.BodyCase answer) {
        return ranks.stream().map(rank -> registry.await(rank, answer)).toList();
    }

    /** Each rank's part. It sends that once, however many epochs it takes part in. */
    List<Message> meshParts() {
        List<Message> parts = new ArrayList<>();
        for (Member rank : ranks) {
            if (rank.meshPart == null) {
                rank.meshPart = registry.await(rank, Envelope.BodyCase.MESH_PART);
            }
            parts.add(rank.meshPart);
        }
        return parts;
    }

    /** Starts the ranks that have not been started, and returns the state that each started with. */
    public List<Message> start(long step, double time, IntFunction<Payload> arrays) {
        // A rank that replaces a lost one sends its part of the mesh again, before anything else.
        meshParts();
        FluidStart start = FluidStart.newBuilder().setStep(step).setTime(time).build();
        for (int rank = 0; rank < size(); rank++) {
            if (ranks.get(rank).epoch == 0) {
                registry.send(ranks.get(rank), Envelope.newBuilder().setFluidStart(start), arrays.apply(rank));
            }
        }
        List<Message> states = new ArrayList<>();
        for (Member rank : ranks) {
            if (rank.firstState == null) {
                rank.firstState = registry.await(rank, Envelope.BodyCase.FLUID_STATE);
            }
            states.add(rank.firstState);
        }
        return states;
    }

    /** The fields that the case needs, and the optional ones that any of these answers has. */
    public List<FluidField> fieldsIn(List<Message> answers) {
        return Stream.concat(
                        FluidRequirements.fields(fluid).stream(),
                        OPTIONAL.stream()
                                .filter(field -> answers.stream()
                                        .anyMatch(answer -> answer.payload().has(field.array()))))
                .toList();
    }

    /** @param count of the rank's cells or points */
    public double[] read(int rank, Message answer, FluidField field, int count) {
        return read(rank, answer, field, count, place -> place);
    }

    /** @param numbers gives the rank's number for the cell at a place in the array */
    public double[] read(int rank, Message answer, FluidField field, int count, IntUnaryOperator numbers) {
        double[] values = read(rank, answer, field.array(), field.components(), count, numbers);
        if (isPositive(field)) {
            for (int at = 0; at < values.length; at++) {
                if (values[at] <= 0) {
                    throw fault(
                            rank,
                            "sent " + field.array() + " " + values[at] + place(numbers.applyAsInt(at))
                                    + ", which is not above 0");
                }
            }
        }
        return values;
    }

    /** Whether any of these states has a field's values on the boundary. */
    public boolean hasBoundary(List<Message> states, FluidField field) {
        return states.stream().anyMatch(state -> state.payload().has(BOUNDARY + field.array()));
    }

    /** @param places for each of the rank's boundary faces; negative if its value is not used */
    public double[] readBoundary(int rank, Message state, FluidField field, int[] places) {
        String array = BOUNDARY + field.array();
        double[] values = unchecked(rank, state, array, field.components() * places.length);
        for (int at = 0; at < values.length; at++) {
            int face = at / field.components();
            boolean finite = Double.isFinite(values[at]);
            if (places[face] >= 0 && (!finite || (isPositive(field) && values[at] <= 0))) {
                throw fault(
                        rank,
                        "sent " + array + " " + values[at] + " on boundary face " + face
                                + (finite ? ", which is not above 0" : ""));
            }
        }
        return values;
    }

    private static boolean isPositive(FluidField field) {
        return field == FluidField.TEMPERATURE || OPTIONAL.contains(field);
    }

    private double[] unchecked(int rank, Message answer, String array, int length) {
        double[] values = new double[length];
        try {
            answer.payload().readDoubles(array, values);
        } catch (ProtocolException e) {
            throw brokeProtocol(rank, e);
        }
        return values;
    }

    public double[] read(int rank, Message answer, String array, int components, int count) {
        return read(rank, answer, array, components, count, place -> place);
    }

    private double[] read(int rank, Message answer, String array, int components, int count, IntUnaryOperator numbers) {
        double[] values = unchecked(rank, answer, array, components * count);
        for (int at = 0; at < values.length; at++) {
            if (!Double.isFinite(values[at])) {
                throw fault(rank, "sent " + array + " " + values[at] + place(numbers.applyAsInt(at / components)));
            }
        }
        return values;
    }

    /** Adds up a total of three numbers over the ranks. Absent if none reports it. */
    public Optional<Vec3> vector(List<Message> states, String name, Function<FluidState, List<Double>> total) {
        Optional<Vec3> sum = Optional.empty();
        for (int rank = 0; rank < size(); rank++) {
            List<Double> values = total.apply(states.get(rank).envelope().getFluidState());
            if (values.isEmpty()) {
                continue;
            } else if (values.size() != 3 || !values.stream().allMatch(Double::isFinite)) {
                throw fault(rank, "sent the " + name + " " + values + ", which is not three finite numbers");
            }
            sum = Optional.of(sum.orElse(Vec3.ZERO).plus(Vec3.of(values::get)));
        }
        return sum;
    }

    public double number(List<Message> states, String name, ToDoubleFunction<FluidState> total) {
        double sum = 0;
        for (int rank = 0; rank < size(); rank++) {
            double value = total.applyAsDouble(states.get(rank).envelope().getFluidState());
            if (!Double.isFinite(value)) {
                throw fault(rank, "sent the " + name + " " + value);
            }
            sum += value;
        }
        return sum;
    }

    public RunFailedException brokeProtocol(int rank, ProtocolException cause) {
        return fault(rank, "broke the protocol: " + cause.getMessage());
    }

    private RunFailedException fault(int rank, String what) {
        return new RunFailedException(name(rank) + " " + what);
    }

    private String place(int index) {
        return (fluid.points() ? " at point " : " in cell ") + index;
    }
}
