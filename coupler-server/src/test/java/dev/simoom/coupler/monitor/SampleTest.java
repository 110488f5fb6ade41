package dev.simoom.coupler.monitor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.simoom.core.geometry.Box;
import dev.simoom.core.geometry.Domain;
import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.mesh.FluidField;
import dev.simoom.core.mesh.FluidMesh;
import dev.simoom.core.mesh.PolyhedralMesh;
import dev.simoom.core.mesh.RectilinearMesh;
import dev.simoom.core.particles.ParticleBatch;
import dev.simoom.coupler.fluid.TestMesh;
import dev.simoom.proto.v1.FluidSlice;
import dev.simoom.proto.v1.Snapshot;
import dev.simoom.proto.v1.WatchSnapshotsRequest;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.LongBuffer;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SampleTest {
    private static final Box BOX = new Box(Vec3.ZERO, new Vec3(1, 2, 3));

    @ParameterizedTest
    @CsvSource({"x, 0, 1, 2", "y, 1, 0, 2", "z, 2, 0, 1"})
    void aSliceOfALinearFieldIsThatField(String name, int axis, int across, int up) {
        FluidMesh mesh = RectilinearMesh.uniform(BOX, new int[] {4, 5, 6}, new Domain(BOX, false, false, false));
        double[] velocity = IntStream.range(0, 3 * mesh.cellCount())
                .mapToDouble(at -> mesh.centre(at / 3, at % 3))
                .toArray();
        FluidSlice slice = Slices.cut(
                new Sample.Fluid(mesh, Map.of(FluidField.VELOCITY, velocity)),
                axis,
                WatchSnapshotsRequest.newBuilder().setSlicePosition(0.7).build());
        assertThat(slice.getAxis()).isEqualTo(name);
        assertThat(List.of(slice.getColumns(), slice.getRows())).containsExactly(4 + across, 4 + up);
        FloatBuffer values = slice.getFields(0)
                .getValues()
                .asReadOnlyByteBuffer()
                .order(ByteOrder.LITTLE_ENDIAN)
                .asFloatBuffer();
        for (int row = 0; row < slice.getRows(); row++) {
            for (int column = 0; column < slice.getColumns(); column++) {
                int at = 3 * (row * slice.getColumns() + column);
                assertThat((double) values.get(at + axis)).isCloseTo(0.7, within(1e-6));
                assertThat((double) values.get(at + across))
                        .isCloseTo(BOX.size(across) * (column + 0.5) / slice.getColumns(), within(1e-6));
                assertThat((double) values.get(at + up))
                        .isCloseTo(BOX.size(up) * (row + 0.5) / slice.getRows(), within(1e-6));
            }
        }
    }

    @Test
    void aSliceOfAPipeShowsItsCellsAndNothingOutsideIt() {
        FluidMesh mesh = new PolyhedralMesh(TestMesh.pipe(4, 2, 1, 1).join().shapes());
        double[] pressure =
                IntStream.range(0, mesh.cellCount()).asDoubleStream().toArray();
        FluidSlice slice = Slices.cut(
                new Sample.Fluid(mesh, Map.of(FluidField.PRESSURE, pressure)),
                2,
                WatchSnapshotsRequest.getDefaultInstance());
        FloatBuffer values = slice.getFields(0)
                .getValues()
                .asReadOnlyByteBuffer()
                .order(ByteOrder.LITTLE_ENDIAN)
                .asFloatBuffer();
        // The pipe is 1 long and 2 wide, so a cell's volume is its area, and the slice's area is 4.
        double[] areas = new double[mesh.cellCount()];
        IntStream.range(0, values.limit())
                .filter(point -> !Float.isNaN(values.get(point)))
                .forEach(point -> areas[(int) values.get(point)] += 4.0 / values.limit());
        for (int cell = 0; cell < areas.length; cell++) {
            assertThat(areas[cell]).isCloseTo(mesh.volume(cell), within(0.006));
        }
    }

    @Test
    void thinningIsEvenAndKeepsToTheLimit() {
        ParticleBatch all = new ParticleBatch();
        IntStream.range(0, 50_000).forEach(id -> all.add(id, 0));
        Sample sample = new Sample(
                Snapshot.newBuilder().setParticles(all.size()).build(),
                List.of(all),
                true,
                Optional.empty(),
                List.of());
        Snapshot snapshot = sample.cut(
                WatchSnapshotsRequest.newBuilder().setMaxParticles(2000).build());
        assertThat(snapshot.getCount()).isBetween(1850, 2000);
        LongBuffer ids = snapshot.getIds()
                .asReadOnlyByteBuffer()
                .order(ByteOrder.LITTLE_ENDIAN)
                .asLongBuffer();
        assertThat(IntStream.range(0, ids.limit())
                        .filter(i -> ids.get(i) < 25_000)
                        .count())
                .isBetween(900L, 1100L);
        assertThat(IntStream.range(0, ids.limit())
                        .filter(i -> ids.get(i) % 2 == 0)
                        .count())
                .isBetween(900L, 1100L);
    }
}
