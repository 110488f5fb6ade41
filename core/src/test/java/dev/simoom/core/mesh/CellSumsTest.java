package dev.simoom.core.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.simoom.core.geometry.Box;
import dev.simoom.core.geometry.Domain;
import dev.simoom.core.geometry.Vec3;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CellSumsTest {
    private static final Box BOX = new Box(Vec3.ZERO, new Vec3(8, 1, 1));
    private static final Domain DOMAIN = new Domain(BOX, false, false, false);
    private static final FluidMesh MESH = RectilinearMesh.uniform(BOX, new int[] {8, 1, 1}, DOMAIN);

    @ParameterizedTest
    @ValueSource(doubles = {1e-3, 1e-5, 5e-10})
    void aFineGrainKeepsItsVolumeBesideABall(double radius) {
        CellSums worker = new CellSums(MESH, 1, DOMAIN);
        worker.open(1024 * BOX.volume());
        worker.depositSphere(1.2, 0.5, 0.5, 0.1, 1);
        worker.depositSphere(6.2, 0.5, 0.5, radius, 1);
        CellSums coupler = new CellSums(MESH, 1, DOMAIN);
        coupler.add(worker.drain());
        double[] volumes = coupler.take();
        assertThat(Arrays.stream(volumes, 0, 4).sum()).isCloseTo(4 * Math.PI / 3 * 1e-3, withinPercentage(1e-5));
        assertThat(Arrays.stream(volumes, 4, 8).sum())
                .isCloseTo(4 * Math.PI / 3 * Math.pow(radius, 3), withinPercentage(1e-5));
    }

    @Test
    void depositsOfAnySizeAddUpAlikeOnAnyNumberOfWorkers() {
        assertThat(sum(3)).isEqualTo(sum(1)).doesNotContain(0);
    }

    /** The amounts fall by a factor of 10,000 from one cell to the next. */
    private static double[] sum(int count) {
        CellSums[] workers = new CellSums[count];
        Arrays.setAll(workers, rank -> new CellSums(MESH, 2, DOMAIN));
        Arrays.stream(workers).forEach(worker -> worker.open(300, 300));
        Random random = new Random(1);
        for (int k = 0; k < 300; k++) {
            double x = random.nextDouble(8);
            double[] amounts = {random.nextDouble(-1, 1) * Math.pow(1e-4, x), Math.pow(1e-4, x)};
            workers[k % count].deposit(x, 0.5, 0.5, amounts, 0);
        }
        CellSums coupler = new CellSums(MESH, 2, DOMAIN);
        Arrays.stream(workers).forEach(worker -> coupler.add(worker.drain()));
        return coupler.take();
    }
}
