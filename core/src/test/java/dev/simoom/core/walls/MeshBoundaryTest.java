package dev.simoom.core.walls;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.simoom.core.geometry.Domain;
import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.input.FileRef;
import dev.simoom.core.input.InputException;
import dev.simoom.core.mesh.Patch;
import dev.simoom.core.spec.Case;
import dev.simoom.core.spec.CaseReader;
import dev.simoom.core.walls.BoundaryCrossing.Fate;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MeshBoundaryTest {
    // In the order of their names, which gives their numbers.
    private static final Patch BOTTOM = new Patch("bottom", Patch.Kind.INLET);
    private static final Patch SIDE = new Patch("side", Patch.Kind.WALL);
    private static final Patch TOP = new Patch("top", Patch.Kind.OUTLET);

    /** An L, whose inner corner is at (0.5, 0.5). */
    private static final List<Vec3> ELL = outline(0, 0, 1, 0, 1, 0.5, 0.5, 0.5, 0.5, 1, 0, 1);

    private static final String SHELL = "{name: shell, material: m, fluid_patches: all}";

    private static List<Vec3> outline(double... xy) {
        return IntStream.range(0, xy.length / 2)
                .mapToObj(k -> new Vec3(xy[2 * k], xy[2 * k + 1], 0))
                .toList();
    }

    /** An anticlockwise outline drawn out from z = 0 to 1. Each end is one face. */
    private static MeshBoundaryBuilder prism(List<Vec3> outline) {
        Vec3 up = new Vec3(0, 0, 1);
        MeshBoundaryBuilder builder = new MeshBoundaryBuilder(List.of(TOP, SIDE, BOTTOM));
        builder.add(TOP, outline.stream().map(up::plus).toList());
        builder.add(BOTTOM, reversed(outline));
        for (int k = 0; k < outline.size(); k++) {
            Vec3 next = outline.get((k + 1) % outline.size());
            builder.add(
                    SIDE,
                    List.of(outline.get(k), next, next.plus(up), outline.get(k).plus(up)));
        }
        return builder;
    }

    private static List<Vec3> reversed(List<Vec3> ring) {
        List<Vec3> copy = new ArrayList<>(ring);
        Collections.reverse(copy);
        return copy;
    }

    private static Case spec(String periodic, String walls) {
        return CaseReader.parse("""
                format: 1
                domain: {min: [-1, -1, 0], max: [1, 1, 1], periodic: [%s]}
                time: {end: 1, coupling_step: 1}
                materials: {m: {density: 1000, youngs_modulus: 1e6, poisson_ratio: 0.3}}
                fluid: {solver: external, density: 1, viscosity: 1}
                walls: [%s]
                """.formatted(periodic, walls));
    }

    private static List<Wall> walls(Case spec, MeshBoundary mesh) {
        return Wall.build(spec, FileRef::readBytes, Optional.of(mesh));
    }

    private static @Nullable BoundaryCrossing follow(Case spec, MeshBoundary mesh, double time, double... path) {
        return new BoundaryTracker(spec, walls(spec, mesh), mesh)
                .follow(path, new double[] {path[3], path[4], path[5]}, 0, time);
    }

    @Test
    void itKnowsTheInsideOfAConcaveShape() {
        MeshBoundary mesh = prism(ELL).build();
        Random random = new Random(1);
        for (int k = 0; k < 5000; k++) {
            Vec3 at = Vec3.of(axis -> 1.2 * random.nextDouble() - 0.1);
            boolean inBox = IntStream.range(0, 3).allMatch(axis -> Math.abs(at.get(axis) - 0.5) < 0.5);
            assertThat(mesh.contains(at.x(), at.y(), at.z(), Domain.UNKNOWN))
                    .isEqualTo(inBox && (at.x() < 0.5 || at.y() < 0.5));
        }
    }

    @Test
    void aPathAroundACornerOrARimIsNoLoss() {
        MeshBoundary mesh = prism(ELL).build();
        Case spec = spec("", SHELL);
        assertThat(follow(spec, mesh, 1, 0.7, 0.45, 0.5, 0.45, 0.7, 0.5)).isNull();
        assertThat(follow(spec, mesh, 1, 0.7, 0.45, 0.99, 0.7, 0.7, 1.01))
                .isEqualTo(new BoundaryCrossing(2, Fate.LEFT));
        assertThat(follow(spec, mesh, 1, 0.7, 0.45, 0.5, 0.7, 0.7, 0.52)).isEqualTo(new BoundaryCrossing(1, Fate.LOST));
    }

    @Test
    void aPathIsFollowedThroughPeriodicFaces() {
        MeshBoundary mesh = prism(ELL).build();
        Case spec = spec("z", "");
        assertThat(follow(spec, mesh, 1, 0.7, 0.3, 0.99, 0.7, 0.3, 0.1)).isNull();
        assertThat(follow(spec, mesh, 1, 0.7, 0.3, 0.99, 0.7, 0.6, 0.1)).isEqualTo(new BoundaryCrossing(1, Fate.LOST));
    }

    @Test
    void anInletIsAnExitOnceItsWallHasVanished() {
        MeshBoundary mesh = prism(ELL).build();
        Case spec = spec("", "{material: m, fluid_patches: [all, bottom], vanish: 0.5}");
        double[] down = {0.2, 0.2, 0.1, 0.2, 0.2, -0.1};
        assertThat(follow(spec, mesh, 0.4, down)).isEqualTo(new BoundaryCrossing(0, Fate.LOST));
        assertThat(follow(spec, mesh, 0.6, down)).isEqualTo(new BoundaryCrossing(0, Fate.LEFT));
    }

    @Test
    void aCylinderCoversThePolygonInsideIt() {
        MeshBoundary mesh = prism(IntStream.range(0, 8)
                        .mapToObj(k -> new Vec3(Math.cos(k * Math.PI / 4), Math.sin(k * Math.PI / 4), 0))
                        .toList())
                .build();
        String tube = "{material: m, cylinder: {from: [0, 0, 0], to: [0, 0, 1], radius: %s}}";
        Case close = spec("", tube.formatted(1));
        Case wide = spec("", tube.formatted(1.3));
        assertThat(new PatchWalls(close, mesh).uncovered(walls(close, mesh))).isEmpty();
        assertThat(new PatchWalls(wide, mesh).uncovered(walls(wide, mesh))).containsExactly(SIDE);
        double[] intoTheGap = {0.8, 0.33, 0.5, 0.89, 0.37, 0.5};
        assertThat(follow(close, mesh, 1, intoTheGap)).isEqualTo(new BoundaryCrossing(1, Fate.STRAYED));
        assertThat(follow(wide, mesh, 1, intoTheGap)).isEqualTo(new BoundaryCrossing(1, Fate.LOST));
    }

    @Test
    void aPatchAndABaffleBelongToOneWall() {
        MeshBoundaryBuilder builder = prism(ELL);
        List<Vec3> plate = outline(0, 0, 0.5, 0, 0.5, 0.5, 0, 0.5).stream()
                .map(new Vec3(0, 0, 0.5)::plus)
                .toList();
        builder.add(new Patch("upper", Patch.Kind.WALL), reversed(plate));
        builder.add(new Patch("under", Patch.Kind.WALL), plate);
        MeshBoundary mesh = builder.build();
        assertThat(mesh.contains(0.1, 0.1, 0.4, Domain.UNKNOWN)).isTrue();
        Case oneSide = spec("", "{material: m, fluid_patches: [side, upper]}");
        assertThat(new PatchWalls(oneSide, mesh).uncovered(walls(oneSide, mesh)))
                .isEmpty();
        assertThatThrownBy(() -> walls(spec("", SHELL + ", {material: m, fluid_patches: [upper]}"), mesh))
                .hasMessageContaining("Give both sides to one wall");
        assertThatThrownBy(() -> walls(spec("", SHELL + ", {material: m, fluid_patches: all}"), mesh))
                .hasMessageContaining("'all' is also taken by the wall 'shell'");
    }

    @Test
    void itsFileDoesNotDependOnTheOrderOfFacesAndIsChecked(@TempDir Path folder) throws IOException {
        List<Vec3> turned = new ArrayList<>(ELL);
        Collections.rotate(turned, 2);
        byte[] bytes = MeshBoundaryFile.toBytes(prism(ELL).build());
        assertThat(MeshBoundaryFile.toBytes(prism(turned).build())).isEqualTo(bytes);
        Files.write(folder.resolve(MeshBoundary.FILE), bytes);
        assertThat(MeshBoundaryFile.readFrom(folder)
                        .map(MeshBoundaryFile::toBytes)
                        .orElseThrow())
                .isEqualTo(bytes);
        bytes[100]++;
        Files.write(folder.resolve(MeshBoundary.FILE), bytes);
        assertThatThrownBy(() -> MeshBoundaryFile.readFrom(folder))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("checksum");
    }
}
