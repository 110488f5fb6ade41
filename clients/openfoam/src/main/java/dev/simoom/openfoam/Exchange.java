package dev.simoom.openfoam;

import dev.simoom.client.Field;
import dev.simoom.client.Participant;
import dev.simoom.client.Setup;
import dev.simoom.client.Source;
import java.io.IOException;
import java.util.Arrays;

/** Carries the solver's fields to the coupler after each of its steps, and the particles' sources back. */
final class Exchange {
    private final Participant participant;
    private final Setup setup;
    private final Cells cells;
    private final double deltaT;
    private final double[] velocity;
    private final double[] pressure;
    private final double[] temperature;
    private final double[] force;
    private final double[] heat;
    /** The part of the coupling step that the solver's step stands for. Only a shortened last one is below deltaT. */
    private double share;

    private double[] boundaryTemperature = {};
    private long couplingStep = -1;
    private double duration;

    Exchange(Participant participant, Cells cells, double deltaT) {
        this.participant = participant;
        this.setup = participant.getSetup();
        this.cells = cells;
        this.deltaT = deltaT;
        velocity = new double[cells.centres.length];
        force = new double[cells.centres.length];
        pressure = new double[cells.volumes.length];
        temperature = new double[cells.volumes.length];
        heat = new double[cells.volumes.length];
    }

    void start(String time) throws IOException {
        if (setup.exchangesHeat()) {
            boundaryTemperature = cells.read(time, "T", temperature);
        }
        participant.markBoundaryTotalsUnknown();
        report(time);
        participant.initialize();
        writeForce(time);
    }

    void finishStep(String time) throws IOException {
        if (participant.isCouplingOngoing()) {
            if (setup.exchangesHeat()) {
                addHeat(time);
            }
            report(time);
            participant.advance(share);
        }
        writeForce(time);
    }

    /** Whether the step that the solver is about to take should be its last. */
    boolean isLastStep() {
        return !participant.isCouplingOngoing() || participant.getTime() + share >= setup.endTime() * (1 - 1e-14);
    }

    private void addHeat(String time) throws IOException {
        boundaryTemperature = cells.read(time, "T", temperature);
        participant.read(Source.HEAT, heat);
        for (int cell = 0; cell < heat.length; cell++) {
            temperature[cell] += heat[cell] * (share / duration) / (mass(cell) * setup.heatCapacity());
        }
        cells.rewrite(time, "T", temperature);
    }

    private void report(String time) throws IOException {
        double[] boundaryVelocity = cells.read(time, "U", velocity);
        double[] boundaryPressure = cells.read(time, "p", pressure);
        // pimpleFoam's pressure is kinematic.
        Arrays.setAll(boundaryPressure, face -> boundaryPressure[face] * setup.density());
        double[] momentum = new double[3];
        double enthalpy = 0;
        for (int cell = 0; cell < pressure.length; cell++) {
            pressure[cell] *= setup.density();
            enthalpy += mass(cell) * setup.heatCapacity() * temperature[cell];
            for (int axis = 0; axis < 3; axis++) {
                momentum[axis] += mass(cell) * velocity[3 * cell + axis];
            }
        }
        try {
            participant.write(Field.VELOCITY, velocity);
            participant.write(Field.PRESSURE, pressure);
            participant.write(Field.TEMPERATURE, temperature);
            if (cells.hasFaces) {
                participant.writeBoundary(Field.VELOCITY, boundaryVelocity);
                participant.writeBoundary(Field.PRESSURE, boundaryPressure);
            }
            if (cells.hasFaces && setup.exchangesHeat()) {
                participant.writeBoundary(Field.TEMPERATURE, boundaryTemperature);
            }
            participant.writeMomentum(momentum[0], momentum[1], momentum[2]);
            participant.writeEnthalpy(enthalpy);
        } catch (IllegalArgumentException e) {
            throw new SolverException(SolverProcess.NAME + " has diverged at time " + time + ": " + e.getMessage());
        }
    }

    private void writeForce(String time) throws IOException {
        if (!participant.isCouplingOngoing()) {
            Arrays.fill(force, 0);
            cells.writeForce(time, force);
            return;
        }
        double left = participant.getMaxTimeStepSize();
        if (couplingStep != participant.getStep()) {
            couplingStep = participant.getStep();
            duration = left;
        }
        share = left < deltaT * (1 + 1e-6) ? left : deltaT;
        participant.read(Source.FORCE, force);
        double[] gravity = setup.gravity();
        for (int cell = 0; cell < pressure.length; cell++) {
            double lighter = mass(cell) * setup.thermalExpansion() * (temperature[cell] - setup.temperature());
            for (int axis = 0; axis < 3; axis++) {
                double lift = -lighter * gravity[axis];
                force[3 * cell + axis] =
                        (force[3 * cell + axis] + lift) * (share / deltaT) / (mass(cell) * StockCase.RATE);
            }
        }
        cells.writeForce(time, force);
    }

    private double mass(int cell) {
        return setup.density() * cells.volumes[cell];
    }
}
