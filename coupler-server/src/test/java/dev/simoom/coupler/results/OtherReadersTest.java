package dev.simoom.coupler.results;

import static org.assertj.core.api.Assertions.assertThat;

import dev.simoom.core.geometry.Domain;
import dev.simoom.core.mesh.FluidField;
import dev.simoom.core.mesh.PolyhedralMesh;
import dev.simoom.core.mesh.ScatteredMesh;
import dev.simoom.coupler.fluid.TestMesh;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The frames as HDF5's own tools and VTK, which ParaView is built on, see them. */
@Tag("system")
class OtherReadersTest {
    @TempDir
    Path run;

    private void write(int... counts) {
        try (RunFolder folder = RunFolder.open(run, false, false)) {
            Frames frames = new Frames(folder, SampleRun.CASE, 4);
            for (int step = 0; step < counts.length; step++) {
                SampleRun.write(frames, step, counts[step]);
            }
        }
    }

    @Test
    void h5dumpReadsEveryFile() throws Exception {
        write(0, 6);
        assertThat(dump("particles-000000.h5")).contains("ATTRIBUTE \"format\"").doesNotContain("DATASET");
        assertThat(dump("particles-000001.h5")).contains("\"bed\"", "\"rad/s\"", "(3,0): 303.1, 304.1, 305.1");
        assertThat(dump("particles-000001-1.h5")).contains("(0): 9007199254740997, 9007199254740998");
        assertThat(dump("fluid-000001.h5")).contains("\"Pa\"", "(3,2,1,0): 69, 70, 71", "(3,2,0): 22, 23");
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1})
    void vtkReadsBothIndexes(int firstCount) throws Exception {
        write(firstCount, 3, 11, 0);
        assertThat(vtk("particles.xmf"))
                .containsExactly(
                        firstCount == 0 ? "0 points=0" : lastParticle("0", 1),
                        lastParticle("0.1", 3),
                        lastParticle("0.2", 11),
                        "0.3 points=0");
        assertThat(vtk("fluid.xmf"))
                .hasSize(4)
                .last()
                .isEqualTo("0.3 cells=24 bounds=2,3,6,8,12,15 pressure=23 velocity=69,70,71");
    }

    /** With four particles in a part: a remainder of one, then 10, 11, 12 and 101 parts. */
    @Test
    void vtkJoinsAnyNumberOfPartsInOrder() throws Exception {
        int[] counts = {5, 39, 41, 47, 401};
        write(counts);

        assertThat(vtk("particles.xmf"))
                .containsExactlyElementsOf(IntStream.range(0, counts.length)
                        .mapToObj(k -> lastParticle(k == 0 ? "0" : "0." + k, counts[k]))
                        .toList());
    }

    @Test
    void vtkReadsAnUnstructuredMeshAsItsCentres() throws Exception {
        Domain domain = SampleRun.CASE.domain();
        double[] centres = IntStream.range(0, 72).mapToDouble(at -> 0.5 * at).toArray();
        double[] volumes = IntStream.rangeClosed(1, 24).asDoubleStream().toArray();
        try (RunFolder folder = RunFolder.open(run, false, false)) {
            SampleRun.write(
                    new Frames(folder, SampleRun.CASE),
                    0,
                    1,
                    new ScatteredMesh(centres, volumes, domain.box(), domain));
        }
        assertThat(vtk("fluid.xmf"))
                .containsExactly("0 points=24 position=34.5,35,35.5 pressure=23 velocity=69,70,71 volume=24");
    }

    /** The last mesh has two hexahedra and three general polyhedra. */
    @ParameterizedTest
    @CsvSource({"TETRAHEDRA, false, 48", "PRISMS, false, 16", "HEXAHEDRA, false, 8", "HEXAHEDRA, true, 5"})
    void vtkReadsTheRealCells(TestMesh.Shape shape, boolean merged, int count) throws Exception {
        TestMesh source = TestMesh.cube(shape, 2, 0);
        if (merged) {
            source.merge(at -> at.z() < 0.5 ? (int) (2 * at.x()) : at.y() < 0.5 ? (at.x() < 0.5 ? 2 : 3) : 4);
        }
        PolyhedralMesh mesh = new PolyhedralMesh(source.join().shapes());
        writeFluid(mesh, Long.MAX_VALUE);
        assertThat(vtk("fluid.xmf")).containsExactly("0 cells=" + count + " volume=1 match=True");
        assertThat(FluidFrame.read(run.resolve("frames/fluid-000000.h5"), SampleRun.CASE.domain())
                        .mesh()
                        .toDoubles())
                .isEqualTo(mesh.toDoubles());

        RunFolder.open(run, true, false).close();
        assertThat(run.resolve("frames")).isEmptyDirectory();

        // A mesh that is too large for a file of its own is shown as points.
        writeFluid(mesh, count - 1);
        assertThat(vtk("fluid.xmf").get(0)).contains("points=" + count, "pressure=" + (count - 1));
    }

    /** Each cell's pressure is its number. */
    private void writeFluid(PolyhedralMesh mesh, long maxDrawn) {
        double[] pressure =
                IntStream.range(0, mesh.cellCount()).asDoubleStream().toArray();
        try (RunFolder folder = RunFolder.open(run, false, false)) {
            Frames frames = new Frames(folder, SampleRun.CASE, 4, maxDrawn);
            frames.begin(0, 0);
            frames.fluid(mesh, Map.of(FluidField.PRESSURE, pressure));
            frames.end();
        }
    }

    private static String lastParticle(String time, int count) {
        String hundreds = count == 1 ? "" : (count - 1) + "0";
        return "%s points=%s position=#0.1,#1.1,#2.1 diameter=#9.1 id=%s population=0 spin=#6.1,#7.1,#8.1 temperature=%s.1 velocity=#3.1,#4.1,#5.1"
                .formatted(time, count, SampleRun.FIRST_ID + count - 1, 100 * count - 90)
                .replace("#", hundreds);
    }

    private String dump(String name) throws Exception {
        return SampleRun.output("h5dump", run.resolve("frames").resolve(name).toString());
    }

    private List<String> vtk(String index) throws Exception {
        Path script = Path.of(System.getProperty("simoom.root"), "coupler-server/src/test/python/describe_vtk.py");
        return SampleRun.output(
                        "/usr/bin/python3",
                        script.toString(),
                        run.resolve(index).toString())
                .lines()
                .toList();
    }
}
