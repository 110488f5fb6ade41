package dev.simoom.coupler.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.simoom.coupler.fluid.JoinedPolyhedra;
import dev.simoom.coupler.fluid.PolyhedralPart;
import dev.simoom.proto.message.Payload;
import dev.simoom.proto.message.ProtocolException;
import dev.simoom.proto.v1.MeshPart;
import dev.simoom.proto.v1.MeshPatch;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FaceArraysTest {
    private static Payload tetrahedron() {
        return new Payload()
                .putDoubles("vertices", new double[] {0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1})
                .putLongs("face_offsets", new long[] {0, 3, 6, 9, 12})
                .putLongs("face_vertices", new long[] {0, 1, 2, 0, 1, 3, 0, 2, 3, 1, 2, 3})
                .putLongs("face_owner", new long[4])
                .putLongs("face_neighbour", new long[] {-1, -1, -1, -1})
                .putLongs("face_patch", new long[4]);
    }

    private static PolyhedralPart read(Payload arrays) {
        MeshPart part = MeshPart.newBuilder()
                .addPatches(MeshPatch.newBuilder().setName("wall").setKind(MeshPatch.Kind.KIND_WALL))
                .build();
        return FaceArrays.read("a rank", part, arrays, new double[] {0.25, 0.25, 0.25}, new double[] {1.0 / 6});
    }

    @Test
    void aSoundPartIsRead() {
        assertThat(JoinedPolyhedra.of(List.of(read(tetrahedron()))).shapes().boundaryCount())
                .isEqualTo(4);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            face_vertices  | 1 2 3 1 2 4 1 3 4 2 3 4 | face_vertices has 4 in place 5, but the part has 4 vertices
            face_offsets   | 0 3 6 9                 | must start at 0 and end at 12
            face_offsets   | 0 6 3 9 12              | gives face 1 -3 vertices
            face_owner     | 0 0 0                   | face_owner has 3 values, but there are 4 faces
            face_owner     | 0 0 0 4294967296        | face_owner has 4294967296 in place 3
            face_neighbour | -1 0 -1 -1              | face 1 has cell 0 on both its sides
            face_patch     | 0 0 1 0                 | the part has 1 patches
            """)
    void aBadIndexIsRefusedWithItsPlace(String array, String values, String message) {
        Payload arrays = tetrahedron()
                .putLongs(
                        array,
                        Stream.of(values.split(" ", -1))
                                .mapToLong(Long::parseLong)
                                .toArray());
        assertThatThrownBy(() -> read(arrays))
                .isInstanceOf(ProtocolException.class)
                .hasMessageContaining(message);
    }
}
