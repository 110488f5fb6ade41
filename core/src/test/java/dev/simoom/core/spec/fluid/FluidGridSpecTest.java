package dev.simoom.core.spec.fluid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.input.InputException;
import dev.simoom.core.spec.CaseReader;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FluidGridSpecTest {
    private static FluidGridSpec read(String keys) {
        return CaseReader.parse("""
            format: 1
            domain: {min: [0, 0, 0], max: [1, 1, 1], periodic: [x]}
            time: {end: 1, coupling_step: 1}
            materials: {glass: {density: 2500, youngs_modulus: 1e7, poisson_ratio: 0.3}}
            fluid: {density: 1.2, viscosity: 1.8e-5, %s}
            """.formatted(keys)).fluidGrid().orElseThrow();
    }

    @Test
    void facesArePeriodicWhereTheDomainIsAndWallsElsewhere() {
        FluidGridSpec grid = read(
                "cells: [2, 3, 4], boundaries: {z_min: {type: open}, z_max: {type: inlet, velocity: [0, 1, -30 cm/s]}}");
        assertThat(grid.boundaries())
                .extracting(FluidBoundary::type)
                .containsExactly(
                        FluidBoundary.Type.PERIODIC,
                        FluidBoundary.Type.PERIODIC,
                        FluidBoundary.Type.WALL,
                        FluidBoundary.Type.WALL,
                        FluidBoundary.Type.OPEN,
                        FluidBoundary.Type.INLET);
        assertThat(grid.boundary(2, 1).velocity(0)).isEqualTo(new Vec3(0, 1, -0.3));
    }

    @Test
    void aTableOfVelocitiesIsLinearBetweenItsRowsAndSteadyBeyond() {
        FluidBoundary inlet = read("""
            cells: [2, 3, 4], boundaries: {z_max: {type: outlet}, z_min: {type: inlet, velocity: [
                {time: 1, value: [0, 0, 0]}, {time: 3, value: [2, 0, 4]}, {time: 4000 ms, value: [0, 0, 1]}]}}""").boundary(2, 0);
        assertThat(DoubleStream.of(0, 1, 1.5, 3, 3.5, 4, 9).mapToObj(inlet::velocity))
                .extracting(Vec3::z)
                .containsExactly(0.0, 0.0, 1.0, 4.0, 2.5, 1.0, 1.0);
        assertThat(inlet.fastest(0, 2, 5)).isEqualTo(2);
    }

    @Test
    void enteringFluidHasTheTurbulenceOfADuctUnlessTheCaseSaysMore() {
        FluidGridSpec grid = read("cells: [2, 3, 4], turbulence: k-epsilon, boundaries: {z_min: {type: open}, z_max:"
                + " {type: open, turbulence_intensity: 0, turbulence_length: 3 mm}}");
        assertThat(grid.boundary(2, 0).eddies()).contains(new FluidBoundary.Eddies(0.05, 0.14));
        assertThat(grid.boundary(2, 1).eddies()).contains(new FluidBoundary.Eddies(0, 0.003));
    }

    @Test
    void aBoundaryBelowAbsoluteZeroIsRefused() {
        assertThatThrownBy(() -> read("cells: [2, 3, 4], temperature: 300, conductivity: 0.03, heat_capacity: 1000,"
                        + " boundaries: {z_min: {temperature: -300 degC}}"))
                .hasMessageContainingAll("z_min.temperature", "above 0");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "z_min: {type: inlet, velocity: [0, 0, 1]} | z_min          | no way out",
                "x_max: {type: wall}                       | x_max          | take x out of domain.periodic",
                "y_min: {type: periodic}                   | y_min          | Add y to domain.periodic",
                "z_max: {type: inlet, velocity: [0, 0, 1]} | z_max.velocity | z below 0",
                "z_max: {type: inlet}                      | z_max.velocity | is missing",
                "z_max: {velocity: [1, 0, 1]}              | z_max.velocity | along the wall",
                "z_max: {type: slip, velocity: [1, 0, 0]}  | z_max.velocity | only a wall or an inlet",
                "z_max: {type: outlett}                    | z_max.type     | outlet",
                "z_max: {temperature: 400} | z_max.temperature | give fluid.temperature",
                "z_max: {type: slip, temperature: 400} | z_max.temperature | only a wall",
                "z_max: {turbulence_length: 1} | z_max.turbulence_length | no fluid enters",
                "z_max: {type: open, turbulence_intensity: 5} | z_max.turbulence_intensity | 5% is 0.05",
                "z_max: {velocity: []} | z_max.velocity | three numbers",
                "z_max: {velocity: [{time: 1}]} | z_max.velocity[0].value | is missing",
                "z_max: {velocity: [{time: 1, value: [1, 0, 0]}, {time: 1}]} | z_max.velocity[1].time | later than",
                "z_max: {type: inlet, velocity: [{time: 0, value: [0, 0, 1]}]} | z_max.velocity[0].value | z below 0",
                "zmax: {type: open}                        | zmax           | z_max"
            })
    void inconsistentBoundariesAreRefused(String boundaries, String key, String advice) {
        assertThatThrownBy(() -> read("cells: [2, 3, 4], boundaries: {" + boundaries + "}"))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("fluid.boundaries." + key + ":", advice);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "[65536, 65536, 1] | 4294967296 cells",
                "[4, 4] | three counts",
                "8 | three counts",
                "[4, 0, 4] | from 1"
            })
    void badCountsAreRefused(String cells, String advice) {
        assertThatThrownBy(() -> read("cells: " + cells))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("fluid.cells", advice);
    }
}
