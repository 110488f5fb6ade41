package dev.simoom.dem.drag;

import static dev.simoom.dem.drag.Tank.CENTRE;
import static dev.simoom.dem.drag.Tank.DIAMETER;
import static dev.simoom.dem.drag.Tank.FLUID_DENSITY;
import static dev.simoom.dem.drag.Tank.VISCOSITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.simoom.core.forces.FluidForce;
import dev.simoom.core.forces.ImmersedParticle;
import dev.simoom.core.forces.ViscousTorque;
import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.mesh.FluidField;
import dev.simoom.core.particles.ParticleBatch;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** Forces that exist only in this test, one of each kind, against closed forms. */
class FluidForcesTest {
    private static final Vec3 VORTICITY = new Vec3(0, 0, 40);

    /** Auton's lift in inviscid flow. */
    private record Lift(Set<FluidField> fields) implements FluidForce.Force {
        Lift() {
            this(Set.of(FluidField.VORTICITY));
        }

        @Override
        public Vec3 force(ImmersedParticle particle) {
            Vec3 across = particle.slip().cross(particle.vector(FluidField.VORTICITY));
            return across.times(0.5 * particle.fluidDensity() * particle.volume());
        }
    }

    /** The torque on a sphere in creeping flow. */
    private record StokesTorque() implements FluidForce.Torque {
        @Override
        public Set<FluidField> fields() {
            return Set.of(FluidField.VORTICITY);
        }

        @Override
        public Vec3 torque(ImmersedParticle particle) {
            Vec3 fluidSpin = particle.vector(FluidField.VORTICITY).times(0.5);
            return fluidSpin.minus(particle.spin()).times(spinResistance(particle));
        }

        @Override
        public double spinResistance(ImmersedParticle particle) {
            return 6 * particle.viscosity() * particle.volume();
        }
    }

    private record AddedMass() implements FluidForce.Inertia, FluidForce.Force {
        @Override
        public Set<FluidField> fields() {
            return Set.of(FluidField.ACCELERATION);
        }

        @Override
        public double addedMass(ImmersedParticle particle) {
            return 0.5 * particle.fluidDensity() * particle.volume();
        }

        @Override
        public Vec3 force(ImmersedParticle particle) {
            return particle.vector(FluidField.ACCELERATION).times(addedMass(particle));
        }
    }

    private static void assertClose(Vec3 actual, Vec3 expected, double relative) {
        assertThat(actual.minus(expected).length())
                .as("the distance from %s to %s", actual, expected)
                .isLessThanOrEqualTo(relative * expected.length());
    }

    @Test
    void liftTurnsTheVelocityInACircleAndTheFluidTakesTheMomentum() {
        try (Tank tank = new Tank(2000, 0, "none", "", new Lift())) {
            Vec3 start = new Vec3(0.1, 0, 0);
            tank.field(FluidField.VORTICITY, VORTICITY).release(CENTRE, start);
            for (int step = 0; step < 10; step++) {
                tank.step(0.01, 100);
            }
            // The velocity turns at 0.5 (1000 / 2000) 40 = 10 rad/s. Each of 1,000 explicit steps adds 5e-7 to the
            // speed.
            Vec3 end = tank.get(ParticleBatch.VX);
            assertClose(end, new Vec3(0.1 * Math.cos(1), 0.1 * Math.sin(1), 0), 1e-3);
            assertClose(tank.impulse, start.minus(end).times(Tank.mass(2000)), 1e-12);
        }
    }

    @Test
    void aTorqueSpinsTheSphereUpAndTheFluidTakesTheAngularMomentum() {
        double response = 2000 * DIAMETER * DIAMETER / (60 * VISCOSITY);
        try (Tank tank = new Tank(2000, 0, "stokes", "", new StokesTorque())) {
            Vec3 vorticity = new Vec3(10, -20, 40);
            tank.field(FluidField.VORTICITY, vorticity).release(CENTRE, Vec3.ZERO);
            tank.step(response / 2, 200).step(response / 2, 200);
            // The torque is constant for 0.7% of the response time, and the error is about half of that.
            Vec3 spin = tank.get(ParticleBatch.WX);
            assertClose(spin, vorticity.times(0.5 * (1 - Math.exp(-1))), 3e-3);
            assertClose(tank.angularImpulse, spin.times(-0.1 * Tank.mass(2000) * DIAMETER * DIAMETER), 1e-9);
            assertThat(tank.impulse.length()).isLessThan(1e-12 * tank.angularImpulse.length() / DIAMETER);

            tank.step(100 * response, 3);
            assertClose(tank.get(ParticleBatch.WX), vorticity.times(0.5), 1e-12);
        }
    }

    @Test
    void aParcelRespondsToDragAndAddedMassInTheTimeOfItsParticles() {
        double response = (2000 + 0.5 * Tank.FLUID_DENSITY) * Math.pow(DIAMETER / 4, 2) / (18 * VISCOSITY);
        try (Tank tank = new Tank(2000, 0, "stokes", "coarse_graining: 4", new AddedMass())) {
            tank.field(FluidField.VELOCITY, new Vec3(0.1, 0, 0)).field(FluidField.ACCELERATION, Vec3.ZERO);
            tank.release(CENTRE, Vec3.ZERO).step(response, 1000);
            Vec3 velocity = tank.get(ParticleBatch.VX);
            assertClose(velocity, new Vec3(0.1 * (1 - Math.exp(-1)), 0, 0), 2e-3);
            assertClose(tank.impulse, velocity.times(-Tank.mass(2000)), 1e-9);
        }
    }

    @Test
    void theParticlesOfAParcelSpinUpInTheirOwnTimeAndTheFluidTakesTheirAngularMomentum() {
        double real = DIAMETER / 4;
        try (Tank tank = new Tank(2000, 0, "stokes", "coarse_graining: 4", new StokesTorque())) {
            tank.field(FluidField.VORTICITY, VORTICITY).release(CENTRE, Vec3.ZERO);
            tank.step(2000 * real * real / (60 * VISCOSITY), 400);
            Vec3 spin = tank.get(ParticleBatch.WX).times(4);
            assertClose(spin, VORTICITY.times(0.5 * (1 - Math.exp(-1))), 3e-3);
            assertClose(tank.angularImpulse, spin.times(-0.1 * Tank.mass(2000) * real * real), 1e-9);
        }
    }

    /** The lift is Saffman's and Rubinow and Keller's, and the torque Stokes's, for each of 64 particles in slow flow. */
    @Test
    void aParcelHasTheLiftAndTorqueOfAllItsParticles() {
        double real = DIAMETER / 4;
        double slip = 1e-9;
        double shear = 40;
        String parcel = "fixed: true, coarse_graining: 4";
        double saffman = 1.615 * real * real * Math.sqrt(FLUID_DENSITY * VISCOSITY * shear) * slip;
        double magnus = Math.PI / 8 * FLUID_DENSITY * Math.pow(real, 3) * 0.5 * shear * slip;
        for (boolean spin : new boolean[] {false, true}) {
            try (Tank tank = new Tank(2000, 0, "none", parcel, new dev.simoom.core.forces.Lift(!spin, spin))) {
                tank.field(FluidField.VELOCITY, new Vec3(slip, 0, 0)).field(FluidField.VORTICITY, VORTICITY);
                tank.release(CENTRE, Vec3.ZERO).step(0.01, 1);
                assertClose(tank.impulse, new Vec3(0, 64 * 0.01 * (spin ? -magnus : saffman), 0), 1e-4);
            }
        }
        try (Tank tank = new Tank(2000, 0, "none", parcel, new ViscousTorque(false))) {
            tank.field(FluidField.VORTICITY, VORTICITY)
                    .release(CENTRE, Vec3.ZERO)
                    .step(0.01, 1);
            double torque = Math.PI * VISCOSITY * Math.pow(real, 3) * 0.5 * shear;
            assertClose(tank.angularImpulse, new Vec3(0, 0, -64 * 0.01 * torque), 1e-9);
        }
    }

    @Test
    void aFixedSphereGivesTheFluidItsForceAndTorque() {
        try (Tank tank = new Tank(2000, 0, "stokes", "fixed: true", new Lift())) {
            tank.field(FluidField.VELOCITY, new Vec3(0.1, 0, 0)).field(FluidField.VORTICITY, VORTICITY);
            tank.release(CENTRE, Vec3.ZERO).step(0.01, 5);
            Vec3 force =
                    new Vec3(3 * Math.PI * VISCOSITY * DIAMETER * 0.1, -0.5 * Tank.mass(FLUID_DENSITY) * 0.1 * 40, 0);
            assertClose(tank.impulse, force.times(-0.01), 1e-12);
        }
        try (Tank tank = new Tank(2000, 0, "stokes", "fixed: true", new StokesTorque())) {
            tank.field(FluidField.VORTICITY, VORTICITY)
                    .release(CENTRE, Vec3.ZERO)
                    .step(0.01, 5);
            assertClose(
                    tank.angularImpulse,
                    VORTICITY.times(-0.01 * Math.PI * VISCOSITY * Math.pow(DIAMETER, 3) / 2),
                    1e-9);
            assertThat(tank.get(ParticleBatch.WX)).isEqualTo(Vec3.ZERO);
        }
    }

    @Test
    void aParticleWithoutDragFeelsOnlyBuoyancy() {
        try (Tank tank = new Tank(2000, 10, "stokes", "drag: false", new AddedMass())) {
            tank.field(FluidField.ACCELERATION, new Vec3(3, 0, 0))
                    .release(CENTRE, Vec3.ZERO)
                    .step(0.01, 50);
            assertClose(tank.get(ParticleBatch.VX), new Vec3(0, 0, -0.05), 1e-12);
            assertThat(tank.impulse.length()).isZero();
        }
    }

    /** An explicit added mass would be unstable here, since it is 50 times the sphere's own. */
    @Test
    void addedMassLimitsTheAccelerationOfALightSphere() {
        try (Tank tank = new Tank(10, 10, "none", "", new AddedMass())) {
            tank.field(FluidField.ACCELERATION, new Vec3(3, 0, 0)).release(CENTRE, Vec3.ZERO);
            tank.step(0.005, 50).step(0.005, 50);
            Vec3 velocity = new Vec3(500 * 3, 0, 990 * 10).times(0.01 / 510);
            assertClose(tank.get(ParticleBatch.VX), velocity, 1e-12);
            Vec3 netBuoyancy = new Vec3(0, 0, Tank.mass(990) * 10 * 0.01);
            assertClose(tank.impulse, netBuoyancy.minus(velocity.times(Tank.mass(10))), 1e-12);
        }
    }

    @Test
    void aSecondResistanceAddsToTheDrag() {
        double stokes = 3 * Math.PI * VISCOSITY * DIAMETER;
        try (Tank tank = new Tank(2000, 0, "stokes", "", (FluidForce.Resistance) particle -> 2 * stokes)) {
            tank.release(CENTRE, new Vec3(0.1, 0, 0)).step(Tank.mass(2000) / (3 * stokes), 500);
            // The forces are constant for 0.6% of this response time, and the error is about half of that.
            assertThat(tank.get(ParticleBatch.VX).x()).isCloseTo(0.1 / Math.E, withinPercentage(0.4));
        }
    }

    @Test
    void addedMassLengthensTheResponseTime() {
        double response = (100 + 500) * DIAMETER * DIAMETER / (18 * VISCOSITY);
        try (Tank tank = new Tank(100, 0, "stokes", "", new AddedMass())) {
            tank.release(CENTRE, new Vec3(0.1, 0, 0)).step(response, 1000);
            assertThat(tank.get(ParticleBatch.VX).x()).isCloseTo(0.1 / Math.E, withinPercentage(0.1));
        }
    }

    @Test
    void addedMassSlowsAContact() {
        double frequency = Math.sqrt(Tank.STIFFNESS / Tank.mass(100 + 500));
        try (Tank tank = new Tank(100, 0, "none", "", new AddedMass())) {
            tank.release(new Vec3(0.5, 0.5, 0.1 + DIAMETER / 2), new Vec3(0, 0, -0.1));
            tank.step(1 / frequency, 200).step(1 / frequency, 200);
            double velocity = tank.get(ParticleBatch.VX).z();
            assertThat(velocity).isCloseTo(-0.1 * Math.cos(2), withinPercentage(0.01));
            assertClose(tank.impulse, new Vec3(0, 0, Tank.mass(500) * (velocity + 0.1)), 1e-10);
        }
    }

    @Test
    void aForceCannotReadAFieldThatItDoesNotDeclare() {
        try (Tank tank = new Tank(2000, 0, "none", "", new Lift(Set.of()))) {
            tank.field(FluidField.VORTICITY, VORTICITY).release(CENTRE, Vec3.ZERO);
            assertThatThrownBy(() -> tank.step(0.01, 1)).hasMessageContaining("reads VORTICITY without listing it");
        }
    }
}
