package dev.simoom.client;

import dev.simoom.proto.message.Message;
import dev.simoom.proto.message.Payload;
import dev.simoom.proto.message.ProtocolException;
import dev.simoom.proto.v1.Envelope;
import dev.simoom.proto.v1.Failure;
import dev.simoom.proto.v1.FluidSample;
import dev.simoom.proto.v1.FluidState;
import dev.simoom.proto.v1.FluidStep;
import dev.simoom.proto.v1.SavedFluid;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The solver's side of the protocol in fluid.proto: its progress through a coupling step, and its answers to the
 * coupler's commands. {@link Participant} has checked the order of the calls and the arrays.
 */
final class Steps {
    /** A remainder below this fraction of a coupling step is round-off from adding up smaller steps. */
    private static final double SLACK = 1e-9;

    record Hooks(Supplier<byte[]> save, Consumer<byte[]> restore) {}

    @Nullable
    Hooks hooks;

    @Nullable
    Consumer<double[]> sampler;

    /** The boundary values written so far. Each is due in every later state, or it would silently fall to its default. */
    final Set<String> boundaryArrays = new TreeSet<>();

    boolean boundaryTotalsUnknown;
    int cells;
    private final Set<String> warned = new HashSet<>();
    private final List<String> unsentWarnings = new ArrayList<>();

    private final Connection coupler;
    private final Setup setup;
    private boolean started;
    private int sampledPoints = -1;
    private Outgoing outgoing = new Outgoing();
    private FluidStep step = FluidStep.getDefaultInstance();
    private Payload sources = new Payload();

    // The cells of this step's sources, and of its answer. Null for all.
    private @Nullable CellSubset sourceCells;
    private @Nullable CellSubset fieldCells;

    /** The whole fields, of which only a part was sent. The coupler may ask for them until the next step. */
    private final Map<String, double[]> kept = new TreeMap<>();

    private double elapsed;
    private long busySince = System.nanoTime();

    Steps(Connection coupler, Setup setup) {
        this.coupler = coupler;
        this.setup = setup;
    }

    /** What goes into the next answer. */
    Outgoing outgoing() {
        return outgoing;
    }

    /** Negative outside the sampler. */
    int sampledPoints() {
        return sampledPoints;
    }

    long done() {
        return step.getStep();
    }

    double time() {
        return step.getTime() + elapsed;
    }

    double timeLeft() {
        return step.getDuration() - elapsed;
    }

    int particleCount() {
        return sources.has(Source.DIAMETER.array) ? sources.length(Source.DIAMETER.array) : 0;
    }

    /** Sends the first state, and waits for the first step. */
    void start() {
        requireWritten(outgoing.missingFromState(setup, boundaryArrays), "before initialize");
        awaitStart();
        if (!coupler.hasEnded()) {
            exchange("before initialize");
        }
    }

    void read(Source source, double[] into) {
        awaitStart();
        String array = source == Source.FORCE ? Source.IMPULSE.array : source.array;
        if (!sources.has(array) || sourceCells != null) {
            Arrays.fill(into, source == Source.VOID_FRACTION ? 1 : 0);
        }
        if (!sources.has(array)) {
            return;
        }
        double[] sent = sourceCells == null ? into : new double[source.components * sourceCells.size()];
        try {
            sources.readDoubles(array, sent);
        } catch (ProtocolException e) {
            throw coupler.cannotFollow(e);
        }
        for (int i = 0; source == Source.FORCE && i < sent.length; i++) {
            sent[i] /= step.getDuration();
        }
        if (sourceCells != null) {
            sourceCells.scatter(sent, source.components, into);
        }
    }

    void write(Field field, double[] values) {
        if (fieldCells == null) {
            outgoing.fields.putDoubles(field.array, values);
            return;
        }
        System.arraycopy(
                values, 0, kept.computeIfAbsent(field.array, unused -> new double[values.length]), 0, values.length);
        outgoing.fields.putDoubles(field.array, fieldCells.gather(values, field.components));
    }

    void advance(double timeStep) {
        double left = timeLeft();
        double slack = SLACK * step.getDuration();
        if (!(timeStep > 0 && timeStep <= left + slack)) {
            throw coupler.refuse(
                    "advance needs a step above 0 and at most getMaxTimeStepSize (" + left + " s), not " + timeStep);
        }
        elapsed += timeStep;
        if (left - timeStep <= slack) {
            moveTo(step.getStep() + 1, step.getTime() + step.getDuration());
            exchange("before the advance that ends a coupling step");
        }
    }

    private void awaitStart() {
        if (started) {
            return;
        }
        started = true;
        Message message = coupler.receive();
        Envelope command = message.envelope();
        if (command.hasFluidStart()) {
            moveTo(command.getFluidStart().getStep(), command.getFluidStart().getTime());
            sources = message.payload();
        } else if (!command.hasFinish()) {
            throw coupler.cannotFollow(new ProtocolException("it was sent " + command.getBodyCase() + " too soon"));
        }
    }

    private void exchange(String when) {
        try {
            sendState(when);
            while (!obey(coupler.receive())) {}
        } catch (ProtocolException e) {
            throw coupler.cannotFollow(e);
        } catch (RuntimeException e) {
            coupler.fail(Failure.Kind.KIND_INTERNAL, "its checkpoint hook or sampler threw " + e);
            throw e;
        }
    }

    /** Returns true when control goes back to the solver. */
    private boolean obey(Message message) {
        Envelope command = message.envelope();
        switch (command.getBodyCase()) {
            case FLUID_STEP -> {
                step = command.getFluidStep();
                sources = message.payload();
                sourceCells = CellSubset.in(sources, "source_ranges", cells);
                fieldCells = CellSubset.in(sources, "field_ranges", cells);
                busySince = System.nanoTime();
            }
            case READ_FLUID -> {
                Payload whole = new Payload();
                kept.forEach(whole::putDoubles);
                coupler.send(Envelope.newBuilder().setFluidSample(FluidSample.getDefaultInstance()), whole);
            }
            case SAMPLE_FLUID -> sample(message.payload().doubles(Source.SAMPLE_POSITION.array));
            case SAVE_FLUID ->
                coupler.send(
                        Envelope.newBuilder().setSavedFluid(SavedFluid.getDefaultInstance()),
                        new Payload().putBytes("state", hooks().save().get()));
            case RESTORE_FLUID -> {
                moveTo(
                        command.getRestoreFluid().getStep(),
                        command.getRestoreFluid().getTime());
                hooks().restore().accept(message.payload().bytes("state"));
                sendState("by the restore hook");
            }
            case FINISH -> {}
            default -> throw new ProtocolException("it was sent " + command.getBodyCase());
        }
        return command.hasFluidStep() || command.hasFinish();
    }

    private void sample(double[] positions) {
        if (sampler == null) {
            throw new ProtocolException("it was asked for samples, and has no sampler");
        }
        sampledPoints = positions.length / 3;
        sampler.accept(positions);
        sampledPoints = -1;
        requireWritten(outgoing.missingFields(setup), "by the sampler");
        coupler.send(Envelope.newBuilder().setFluidSample(FluidSample.getDefaultInstance()), outgoing.fields);
        outgoing = new Outgoing();
    }

    private void moveTo(long stepsDone, double time) {
        step = FluidStep.newBuilder().setStep(stepsDone).setTime(time).build();
        elapsed = 0;
    }

    private void sendState(String when) {
        requireWritten(outgoing.missingFromState(setup, boundaryArrays), when);
        double busy = 1e-9 * (double) (System.nanoTime() - busySince);
        FluidState.Builder state =
                outgoing.state(busy, boundaryTotalsUnknown).toBuilder().addAllWarnings(unsentWarnings);
        coupler.send(Envelope.newBuilder().setFluidState(state), outgoing.fields);
        unsentWarnings.clear();
        kept.keySet().retainAll(outgoing.fields.names());
        fieldCells = null;
        outgoing = new Outgoing();
    }

    void warn(String warning) {
        if (warned.add(warning)) {
            unsentWarnings.add(warning);
        }
    }

    private Hooks hooks() {
        if (hooks == null) {
            throw new ProtocolException("it was asked to save or restore, and has not declared checkpoints");
        }
        return hooks;
    }

    private void requireWritten(List<String> missing, String when) {
        coupler.require(missing.isEmpty(), String.join(" and ", missing) + " must be written " + when);
    }
}
