package dev.simoom.fluid.flow;

import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.input.InputException;
import dev.simoom.core.spec.Case;
import dev.simoom.core.spec.fluid.FluidBoundary;
import dev.simoom.core.spec.fluid.FluidSpec;
import dev.simoom.core.threads.ThreadPool;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Incompressible flow among particles, model A of Zhou, Kuang, Chu and Yu (2010): ∂(ε u)/∂t + ∇·(ε u u) = (−ε ∇p + ∇·(ε
 * τ) + f)/ρ with ∂ε/∂t + ∇·(ε u) = 0, where f is the particles' drag on a unit volume, and ε is 1 in dilute flow.
 * Turbulence and heat are advanced after each flow substep, if the case has them. An ideal gas has ε ρ in place of ε
 * in the inertia and in continuity; see {@link Expansion}.
 *
 * <p>Cell arrays given to and filled by this class have x fastest, and a vector's three components together.
 */
public final class FlowSolver {
    private final Grid grid;
    private final double density;
    private final Voidage voidage;
    private final VelocityGhosts ghosts;
    private final WallForces wallForces;
    private final Stress stress;
    private final Momentum momentum;
    private final StabilityLimit limit;
    private final SavedFlow state;
    /** What the superficial velocity's divergence must be during this coupling step; absent if always zero. */
    private final double @Nullable [] divergence;

    private final @Nullable MeanGradient drive;
    private final @Nullable KEpsilon turbulence;
    private final @Nullable Energy energy;
    private final @Nullable Expansion expansion;
    private final @Nullable Buoyancy buoyancy;
    private final double[] boundaryHeat = new double[1];
    private double conductedHeat;

    /**
     * Starts from the fluid's uniform velocity, projected to satisfy the boundary conditions. The fluid must have a
     * grid, and a case with gates needs a {@link GatedFlow}.
     *
     * @param initial gives the void fraction at the start
     * @param pool runs the loops; null for the caller's thread alone
     */
    public FlowSolver(Case spec, Sources initial, @Nullable ThreadPool pool) {
        this(spec, initial, Stage.wholeRun(spec), pool);
    }

    FlowSolver(Case spec, Sources initial, Stage stage, @Nullable ThreadPool pool) {
        this(spec, initial, point -> spec.fluid().orElseThrow().velocity(), stage, pool);
    }

    /** With loops on the caller's thread alone. */
    public FlowSolver(Case spec, Sources initial) {
        this(spec, initial, (ThreadPool) null);
    }

    FlowSolver(Case spec, Sources initial, UnaryOperator<Vec3> initialVelocity) {
        this(spec, initial, initialVelocity, null);
    }

    FlowSolver(Case spec, Sources initial, UnaryOperator<Vec3> initialVelocity, @Nullable ThreadPool pool) {
        this(spec, initial, initialVelocity, Stage.wholeRun(spec), pool);
    }

    private FlowSolver(
            Case spec, Sources initial, UnaryOperator<Vec3> initialVelocity, Stage stage, @Nullable ThreadPool pool) {
        FluidSpec fluid = spec.fluid().orElseThrow();
        grid = Grid.of(spec, stage.walls(), pool);
        Openings openings = grid.openings();
        if (openings != null) {
            new SealedRegions(grid, openings).requireNoInflow(stage.from(), stage.to());
        }
        density = fluid.density();
        drive = fluid.grid()
                .orElseThrow()
                .drive()
                .map(given -> new MeanGradient(grid, given, density))
                .orElse(null);
        double viscosity = fluid.viscosity() / density;
        boolean turbulent =
                switch (fluid.turbulence()) {
                    case K_EPSILON -> true;
                    case NONE -> false;
                };
        FluidSpec.Thermal heat = fluid.thermal().orElse(null);
        Medium medium = new Medium(grid, fluid);
        voidage = new Voidage(grid, fluid.isVolumeAveraged(), medium);
        voidage.beginStep(initial.voidFraction);
        voidage.moveTo(0);
        ghosts = new VelocityGhosts(grid);
        ScalarTransport transport = turbulent || heat != null ? new ScalarTransport(grid) : null;
        turbulence = transport != null && turbulent
                ? new KEpsilon(grid, voidage, transport, viscosity, startingSpeed(fluid))
                : null;
        Closure closure = turbulence != null ? turbulence : new Closure.Laminar(grid, voidage, viscosity);
        energy = transport != null && heat != null
                ? new Energy(grid, voidage, transport, closure, density, heat, spec.walls())
                : null;
        expansion = transport != null && energy != null && medium.isGas()
                ? new Expansion(
                        grid,
                        voidage,
                        energy,
                        transport.merged(),
                        fluid,
                        spec.schedule().couplingStep())
                : null;
        buoyancy = energy != null && heat != null ? Buoyancy.of(grid, voidage, energy, heat, spec.gravity()) : null;
        divergence = voidage.varies() || energy != null ? new double[grid.size()] : null;
        wallForces = new WallForces(spec.walls());
        stress = new Stress(grid, voidage, ghosts, closure, viscosity, wallForces);
        PressureJumps jumps = new PressureJumps(
                grid,
                voidage,
                spec.walls().stream()
                        .filter(wall -> wall.isPresent(stage.from()))
                        .toList(),
                viscosity);
        momentum = new Momentum(grid, voidage, ghosts, stress, wallForces, jumps, divergence, drive);
        if (expansion != null && divergence != null) {
            expansion.start(divergence);
        }
        momentum.start(initialVelocity);
        limit = new StabilityLimit(grid, medium, drive);
        state = new SavedFlow(grid, voidage.varies(), turbulent, energy != null, medium.isGas());
        listState();
    }

    private double startingSpeed(FluidSpec fluid) {
        double speed = fluid.velocity().length();
        for (int face = 0; face < 6; face++) {
            for (FluidBoundary part : grid.parts(face)) {
                speed = Math.max(speed, part.velocity(0).length());
            }
        }
        return drive == null ? speed : Math.max(speed, drive.speed());
    }

    private void listState() {
        momentum.addTo(state);
        if (voidage.varies()) {
            state.addCells(voidage.now());
        }
        if (turbulence != null) {
            state.addCells(turbulence.energy());
            state.addCells(turbulence.dissipation());
        }
        if (energy != null) {
            state.addCells(energy.scaledEnthalpy());
            state.addCells(energy.content());
            state.addTotals(boundaryHeat);
        }
        if (expansion != null) {
            expansion.addTo(state);
        }
        if (state.length() >= Integer.MAX_VALUE - Long.BYTES) {
            throw new InputException("fluid.cells: the fluid's state on " + grid.cellCount()
                    + " cells is over the 2 GB that a checkpoint can hold. Use fewer.");
        }
    }

    /**
     * Advances by one coupling step that starts at this time, in as many substeps as stability needs.
     *
     * @throws UnstableFlowException if the flow is not finite or is too fast; the state is then undefined
     */
    public void advance(double time, double duration, Sources sources) {
        requireFinite(sources.impulse);
        voidage.beginStep(sources.voidFraction);
        double[][] particles = momentum.begin(sources, cellMass(), duration);
        double[][] acceleration = buoyancy == null ? particles : buoyancy.addTo(particles);
        limit.begin(time, duration, voidage.least(), stress.slidingRate(time, duration));
        limit.force(acceleration);
        double crossingRate = limit.crossingRate(momentum.velocity(), acceleration);
        setDivergence(duration, crossingRate);
        if (energy != null) {
            energy.begin(sources.heat, duration);
            boundaryHeat[0] = 0;
            conductedHeat = 0;
        }
        if (expansion != null) {
            expansion.begin();
        }
        for (double left = duration; left > 0; ) {
            if (expansion != null && divergence != null) {
                crossingRate += expansion.setDivergence(duration, momentum.velocity(), divergence);
            }
            double rate = limit.substepRate(crossingRate, stress.updateViscosity(limit.stiffness()));
            double dt = left / Math.max(1, Math.ceil(left * rate));
            left -= dt;
            momentum.predict(acceleration, dt);
            voidage.moveTo(left / duration);
            momentum.correct(acceleration, dt, time + (duration - left), duration);
            advanceScalars(dt, time + (duration - left));
            if (buoyancy != null) {
                for (int axis = 0; axis < 3; axis++) {
                    momentum.countBodyForce(axis, dt * buoyancy.integral(axis));
                }
                if (left > 0) {
                    limit.force(buoyancy.addTo(particles));
                }
            }
            crossingRate = limit.crossingRate(momentum.velocity(), acceleration);
        }
        momentum.end();
    }

    /**
     * Takes over the flow of a solver whose walls differ, and advances it. The impulse that fits the flow to the new walls
     * counts as one from the boundaries.
     */
    void takeOver(FlowSolver before, double time, double duration, Sources sources) {
        restore(before.save());
        momentum.refit(before.momentum);
        Vec3 impulse = momentum().minus(before.momentum());
        advance(time, duration, sources);
        for (int axis = 0; axis < 3; axis++) {
            momentum.countBodyForce(axis, impulse.get(axis) / cellMass());
        }
    }

    private void setDivergence(double duration, double crossingRate) {
        if (divergence == null || expansion != null) {
            return;
        }
        if (voidage.varies()) {
            voidage.displacement(duration, divergence);
        } else {
            grid.whole().fill(divergence, 0);
        }
        if (energy != null) {
            // Correct it no faster than the flow created it, or a very short step would get a pressure spike.
            energy.addSurplus(Math.min(1 / duration, crossingRate), divergence);
        }
    }

    private void advanceScalars(double dt, double endTime) {
        double[][] velocity = momentum.velocity();
        if (turbulence != null) {
            turbulence.advance(velocity, stress.interstitialVelocity(velocity), ghosts, dt);
        }
        if (energy != null) {
            boundaryHeat[0] += energy.advance(velocity, dt, endTime);
            conductedHeat += energy.conductedIn();
            if (expansion != null) {
                expansion.advance(velocity, dt);
            } else {
                energy.updateProperties();
            }
        }
    }

    private void requireFinite(double[] impulse) {
        if (Double.isFinite(grid.range(impulse.length).largest(impulse))) {
            return;
        }
        for (int i = 0; i < impulse.length; i++) {
            if (!Double.isFinite(impulse[i])) {
                int row = i / 3 / grid.cells(0);
                int cell = grid.index(i / 3 % grid.cells(0), row % grid.cells(1), row / grid.cells(1));
                throw new UnstableFlowException("the particles' impulse on " + grid.describe(cell) + " is " + impulse[i]
                        + ". The particles have probably gone unstable: shorten time.dem_step.");
            }
        }
    }

    /** Fills in the interstitial velocity (m/s) and the pressure without its hydrostatic part (Pa). Both are zero in a solid cell. */
    public void readCells(double[] cellVelocity, double[] cellPressure) {
        grid.cellFields().storeVelocity(voidage.medium().volumeFlux(momentum.velocity()), voidage, cellVelocity);
        grid.cellFields().storePressure(momentum.pressure(), drive, density, cellPressure);
    }

    /** Fills in the mean over the last step (Pa/m). The flow must be volume-averaged. */
    public void readPressureGradient(double[] gradient) {
        grid.cellFields().storeCentred(momentum.meanPressureGradient(), density, gradient);
    }

    /** Fills in k (m²/s²). The case must have a turbulence model. */
    public void readTurbulentEnergy(double[] k) {
        grid.cellFields().store(Objects.requireNonNull(turbulence).energy(), k);
    }

    /** Fills in the rate at which k is dissipated (m²/s³). */
    public void readDissipation(double[] epsilon) {
        grid.cellFields().store(Objects.requireNonNull(turbulence).dissipation(), epsilon);
    }

    /** Fills in the temperature (K). The fluid must have one. */
    public void readTemperature(double[] temperature) {
        grid.cellFields().store(Objects.requireNonNull(energy).temperature(), temperature);
    }

    /** Fills in the density (kg/m³). The fluid must be an ideal gas. */
    public void readDensity(double[] values) {
        grid.cellFields().store(voidage.medium().densities(), values);
        Arrays.setAll(values, cell -> density * values[cell]);
    }

    /** The fluid's mass (kg). It must have a temperature. */
    public double mass() {
        return cellMass() * Objects.requireNonNull(energy).mass();
    }

    /** The mass that entered through the boundaries in the last step (kg). The fluid must be an ideal gas. It is not saved. */
    public double boundaryMass() {
        return cellMass() * Objects.requireNonNull(expansion).boundaryMass();
    }

    /** The part of {@link #boundaryHeat} that was conducted. It is not saved. */
    public double conductedHeat() {
        return conductedHeat;
    }

    /** The sum over the cells of the fluid's mass times its velocity at the centre (kg m/s). */
    public Vec3 momentum() {
        return Vec3.of(axis -> cellMass() * grid.faceSets()[axis].total(momentum.velocity()[axis]));
    }

    /**
     * The impulse on the fluid in the last step from buoyancy, and from pressure, stress and flow at the boundaries (N
     * s).
     */
    public Vec3 boundaryImpulse() {
        return Vec3.of(axis -> cellMass() * momentum.fromOutside(axis));
    }

    /**
     * The impulse on the fluid in the last step from implicit drag, and from the reaction to the pressure force on the
     * particles (N s).
     */
    public Vec3 implicitImpulse() {
        return Vec3.of(axis -> cellMass() * momentum.fromParticles(axis));
    }

    /** The fluid's impulse on each of the case's walls in the last step, three numbers a wall (N s). */
    public double[] wallImpulses() {
        double[] impulses = new double[3 * wallForces.count()];
        Arrays.setAll(impulses, at -> -cellMass() * wallForces.get(at / 3, at % 3));
        return impulses;
    }

    /** The heat that the walls conducted in the last step. Each piece has its wall's place in the case, a point, and J. */
    public double[] wallHeat() {
        return energy == null ? new double[0] : energy.wallHeat();
    }

    /** The total enthalpy, relative to 0 K, without what the rise of a sealed gas's pressure has added (J). The fluid must have a temperature. */
    public double enthalpy() {
        return Objects.requireNonNull(energy).enthalpy(expansion == null ? 0 : expansion.pressureWork());
    }

    /** The heat that entered through the boundaries in the last step, by conduction and flow (J). */
    public double boundaryHeat() {
        return boundaryHeat[0];
    }

    /** Everything that {@link #restore} needs to continue with bit-for-bit identical results. */
    public byte[] save() {
        return state.write();
    }

    /**
     * Goes back to a saved state.
     *
     * @throws InputException if the bytes are not from this solver, grid and equations
     */
    public void restore(byte[] saved) {
        state.read(saved);
        voidage.refresh();
        momentum.restored();
        if (energy != null) {
            energy.updateProperties();
        }
        if (expansion != null) {
            expansion.restored();
        }
    }

    /** Of a cell of the mean volume. */
    private double cellMass() {
        return density * grid.cellVolume();
    }
}
