package dev.simoom.dem.drag;

import dev.simoom.core.forces.FluidForce;
import dev.simoom.core.forces.ForceSet;
import dev.simoom.core.forces.ForceSum;
import dev.simoom.core.forces.ImmersedParticle;
import dev.simoom.core.forces.PressureSum;
import dev.simoom.core.forces.TorqueSum;
import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.mesh.FluidField;
import dev.simoom.core.spec.fluid.FluidSpec;
import dev.simoom.dem.state.ParticleArrays;
import java.util.Arrays;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Sums a case's fluid forces for one particle at a time. The forces see the particle's rows through this object, so nothing is
 * copied. Each thread needs its own. A sum is valid until the next call.
 */
@SuppressWarnings("EnumOrdinal") // The ordinals stay within this class.
final class ForceEvaluator implements ImmersedParticle {
    /** What all threads share. */
    static final class Models {
        private final FluidSpec fluid;
        private final FluidForce.Pressure[] pressures;
        private final FluidForce.Force[] forces;
        private final FluidForce.Torque[] torques;
        private final FluidForce.Inertia[] inertias;
        private final Set<FluidField> declared;
        private final FluidField[] carried;
        /** By field: the place of its first component among a particle's force rows, or -1 if it is not carried. */
        private final int[] slots = new int[FluidField.values().length];
        /** By field and component: the value where no solver gives one. */
        private final double[][] uniform = new double[slots.length][];

        Models(FluidSpec fluid) {
            this.fluid = fluid;
            ForceSet all = fluid.forces();
            pressures = all.ofKind(FluidForce.Pressure.class).toArray(FluidForce.Pressure[]::new);
            forces = all.ofKind(FluidForce.Force.class).toArray(FluidForce.Force[]::new);
            torques = all.ofKind(FluidForce.Torque.class).toArray(FluidForce.Torque[]::new);
            inertias = all.ofKind(FluidForce.Inertia.class).toArray(FluidForce.Inertia[]::new);
            declared = all.fields();
            carried = all.carriedFields().toArray(FluidField[]::new);
            for (FluidField field : declared) {
                uniform[field.ordinal()] = fluid.uniformValue(field);
            }
            Arrays.fill(slots, -1);
            int slot = 4;
            for (FluidField field : carried) {
                slots[field.ordinal()] = slot;
                slot += field.components();
            }
        }

        boolean hasTorque() {
            return torques.length > 0;
        }

        boolean hasInertia() {
            return inertias.length > 0;
        }
    }

    private final Models models;
    private final ParticleArrays particles;
    private final boolean varying;
    private final PressureSum pressure = new PressureSum();
    private final ForceSum force = new ForceSum();
    private final TorqueSum torque = new TorqueSum();

    private int i;
    /** Whether the coupling step is starting. Later, only the fields that the particle carries can be read. */
    private boolean sampling;

    private FluidSampler.@Nullable Cursor here;

    ForceEvaluator(Models models, ParticleArrays particles) {
        this.models = models;
        this.particles = particles;
        varying = particles.hasMedium();
    }

    void select(int particle) {
        i = particle;
        sampling = false;
    }

    /**
     * Selects a particle at the start of a coupling step, and stores the fields that it must carry.
     *
     * @param place null if the particle does not feel the flow
     */
    void selectAndSample(int particle, FluidSampler.@Nullable Cursor place) {
        i = particle;
        sampling = true;
        here = place;
        for (FluidField field : models.carried) {
            for (int component = 0; component < field.components(); component++) {
                int slot = models.slots[field.ordinal()] + component;
                particles.forceRow(slot / 4)[4 * i + slot % 4] = sample(field, component);
            }
        }
    }

    PressureSum pressure() {
        pressure.clear();
        for (FluidForce.Pressure model : models.pressures) {
            model.addPressure(this, pressure);
        }
        return pressure;
    }

    ForceSum force() {
        force.clear();
        for (FluidForce.Force model : models.forces) {
            model.addForce(this, force);
        }
        return force;
    }

    TorqueSum torque() {
        torque.clear();
        for (FluidForce.Torque model : models.torques) {
            model.addTorque(this, torque);
        }
        return torque;
    }

    double addedMass() {
        double mass = 0;
        for (FluidForce.Inertia model : models.inertias) {
            mass += model.addedMass(this);
        }
        return mass;
    }

    @Override
    public double diameter() {
        return 2 * particles.position()[4 * i + 3];
    }

    @Override
    public double density() {
        return particles.populationOf(i).material().density();
    }

    @Override
    public Vec3 slip() {
        double[] u = particles.fluid();
        double[] v = particles.velocity();
        return new Vec3(u[4 * i] - v[4 * i], u[4 * i + 1] - v[4 * i + 1], u[4 * i + 2] - v[4 * i + 2]);
    }

    @Override
    public Vec3 spin() {
        return Vec3.at(particles.spin(), 4 * i);
    }

    @Override
    public double fluidDensity() {
        return varying ? particles.medium()[4 * i] : models.fluid.density();
    }

    @Override
    public double viscosity() {
        return varying ? particles.medium()[4 * i + 1] : models.fluid.viscosity();
    }

    @Override
    public double voidFraction() {
        return varying ? particles.medium()[4 * i + 2] : 1;
    }

    @Override
    public double field(FluidField field, int component) {
        int first = models.slots[field.ordinal()];
        if (first >= 0) {
            return particles.forceRow((first + component) / 4)[4 * i + (first + component) % 4];
        } else if (!sampling || !models.declared.contains(field)) {
            throw new IllegalStateException("a fluid force reads " + field + " without listing it in fields()");
        }
        return sample(field, component);
    }

    private double sample(FluidField field, int component) {
        double uniform = models.uniform[field.ordinal()][component];
        return here == null ? uniform : here.read(field, component, uniform);
    }
}
