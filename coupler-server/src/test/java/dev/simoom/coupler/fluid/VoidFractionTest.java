package dev.simoom.coupler.fluid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.simoom.core.geometry.Box;
import dev.simoom.core.geometry.Domain;
import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.mesh.CellRanges;
import dev.simoom.core.mesh.CellSums;
import dev.simoom.core.mesh.CellThreads;
import dev.simoom.core.mesh.FluidMesh;
import dev.simoom.core.mesh.RectilinearMesh;
import java.util.Collections;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class VoidFractionTest {
    private static final Box BOX = new Box(Vec3.ZERO, new Vec3(12, 12, 12));
    private static final Domain DOMAIN = new Domain(BOX, true, false, false);
    private static final double SPHERE = Math.PI / 6;

    private static FluidMesh grid(int cells) {
        return RectilinearMesh.uniform(BOX, new int[] {cells, cells, cells}, DOMAIN);
    }

    /** Of spheres of diameter 1. */
    private static VoidFraction.Result voids(FluidMesh mesh, List<Vec3> centres) {
        CellSums sums = new CellSums(mesh, 1, DOMAIN);
        sums.open(100 * BOX.volume());
        centres.forEach(centre -> sums.depositSphere(centre.x(), centre.y(), centre.z(), 0.5, 1));
        return new VoidFraction(mesh, 1, 0.2, CellRanges.all(mesh.cellCount(), CellThreads.ONE)).of(sums.take());
    }

    private static double solid(FluidMesh mesh, VoidFraction.Result voids) {
        return IntStream.range(0, mesh.cellCount())
                .mapToDouble(cell -> (1 - voids.values()[cell]) * mesh.volume(cell))
                .sum();
    }

    @ParameterizedTest
    @ValueSource(ints = {4, 5, 11, 13, 17, 29})
    void aCubicPackingIsEvenUpToWallsAndPeriodicFacesOnCellsOfAnySize(int cells) {
        FluidMesh lattice = grid(12);
        List<Vec3> centres = IntStream.range(0, lattice.cellCount())
                .mapToObj(site -> Vec3.of(axis -> lattice.centre(site, axis)))
                .toList();
        VoidFraction.Result voids = voids(grid(cells), centres);
        assertThat(voids.limited()).isFalse();
        assertThat(solid(grid(cells), voids)).isCloseTo(1728 * SPHERE, within(1e-9));
        assertThat(DoubleStream.of(voids.values())
                        .map(e -> Math.abs(e - (1 - SPHERE)))
                        .max()
                        .orElseThrow())
                .isLessThan(0.025);
    }

    @Test
    void oneSphereLooksAlikeOnSmallCellsAsOnThoseOfTwoDiameters() {
        for (int cells : new int[] {6, 12, 24}) {
            FluidMesh mesh = grid(cells);
            double variance = 0;
            for (int place = 0; place < 20; place++) {
                double y = 5.05 + 0.1 * place;
                double[] voids = voids(mesh, List.of(new Vec3(0.1, y, 0.5))).values();
                variance += IntStream.range(0, voids.length)
                                .mapToDouble(c -> (1 - voids[c]) * mesh.volume(c) * Math.pow(mesh.centre(c, 1) - y, 2))
                                .sum()
                        / (20 * SPHERE);
            }
            assertThat(variance).isCloseTo(4.0 / 6 + 1.0 / 16, withinPercentage(1));
        }
    }

    @Test
    void anOverfullCellPassesItsExcessOn() {
        VoidFraction.Result voids = voids(grid(6), Collections.nCopies(40, new Vec3(1, 1, 1)));
        assertThat(voids.limited()).isTrue();
        assertThat(voids.lowest()).isCloseTo(0.2, within(1e-12));
        assertThat(voids.clipped()).isLessThan(1e-12);
        assertThat(solid(grid(6), voids)).isCloseTo(40 * SPHERE, within(1e-9));
    }

    @Test
    void whatFindsNoRoomIsReported() {
        VoidFraction.Result voids = voids(grid(1), Collections.nCopies(3000, new Vec3(1, 1, 1)));
        assertThat(voids.values()).containsExactly(0.2);
        assertThat(voids.clipped()).isCloseTo(1 - 0.8 * 1728 / (3000 * SPHERE), within(1e-12));
    }
}
