package dev.simoom.coupler.importers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.simoom.core.particles.ParticleBatch;
import dev.simoom.coupler.initial.InitialParticles;
import dev.simoom.coupler.packing.Cases;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LammpsParticlesTest {
    /** The mass is that of 2500 kg/m3, as a dump rounds it. */
    private static final String DUMP = """
            ITEM: TIMESTEP
            5
            ITEM: NUMBER OF ATOMS
            2
            ITEM: BOX BOUNDS pp pp pp
            0 0.01
            0 0.01
            0 0.01
            ITEM: ATOMS id type x y z vx omegaz radius mass f_Temp[0]
            8 1 0.0125 0.002 0.003 1 9 0.0005 1.309e-06 700
            4 2 0.005 0.005 0.005 2 9 0.0005 1.309e-06 800
            """;

    @TempDir
    Path folder;

    /** Each group is given by its keys, with FILE for the path. */
    private InitialParticles open(String text, String... groups) throws IOException {
        Path file = folder.resolve("bed.gz");
        try (OutputStream zipped = new GZIPOutputStream(Files.newOutputStream(file))) {
            zipped.write(text.getBytes(StandardCharsets.UTF_8));
        }
        StringBuilder yaml = new StringBuilder(Cases.PERIODIC_CUBE + "particles:\n");
        for (int g = 0; g < groups.length; g++) {
            yaml.append("  - {name: g" + g + ", material: m, " + groups[g].replace("FILE", "'" + file + "'") + "}\n");
        }
        return Cases.open(yaml.toString());
    }

    @Test
    void typesGoToTheirGroups() throws IOException {
        InitialParticles particles = open(
                DUMP,
                "file: {path: FILE, types: [2]}",
                "file: {path: FILE, types: [1], timestep: 5}, velocity: [3, 0, 0], temperature: 400");
        ParticleBatch all = Cases.all(particles);
        assertThat(Cases.ids(all)).containsExactly(4, 8);
        assertThat(all.population(1)).isEqualTo(1);
        assertThat(Cases.column(all, ParticleBatch.X)).containsExactly(new double[] {0.005, 0.0025}, within(1e-17));
        assertThat(Cases.column(all, ParticleBatch.VX)).containsExactly(2, 3);
        assertThat(Cases.column(all, ParticleBatch.WZ)).containsExactly(9, 0);
        assertThat(Cases.column(all, ParticleBatch.TEMPERATURE)).containsExactly(800, 400);
        assertThat(particles.warnings()).isEmpty();
    }

    @Test
    void warnsOfWhatDiffersFromTheCase() throws IOException {
        assertThat(open(
                                DUMP.replace("1.309e-06 8", "2.618e-06 8").replace("0 0.01\nITEM", "0 0.02\nITEM"),
                                "file: FILE")
                        .warnings())
                .satisfiesExactly(
                        warning -> assertThat(warning).contains("the atom types 1, 2 all become 'm'"),
                        warning -> assertThat(warning)
                                .contains("bed.gz:11: the density is 5000 kg/m3, but that of 'm' is used"),
                        warning -> assertThat(warning).contains("the box is 0.02 m long in z"));
    }

    @Test
    void theGroupGivesADiameterOnlyWhereTheFileHasNone() throws IOException {
        String bare = DUMP.replace("radius", "c_1");
        for (String text : List.of(bare, "x,y,z\n0,0,0\n0.005,0,0\n")) {
            assertThat(Cases.column(Cases.all(open(text, "file: FILE, diameter: 2 mm")), ParticleBatch.DIAMETER))
                    .containsExactly(0.002, 0.002);
        }
        assertThatThrownBy(() -> open(bare, "file: FILE")).hasMessageContaining("Give the group a 'diameter'");
        for (String text : List.of(DUMP, "x,y,z,d\n")) {
            assertThatThrownBy(() -> open(text, "file: FILE, diameter: 2 mm"))
                    .hasMessageContaining("the file gives the diameters");
        }
    }

    @Test
    void refusesAChoiceThatTheFileCannotMeet() {
        String third = "file: {path: FILE, types: [3]}";
        assertThatThrownBy(() -> open(DUMP, third))
                .hasMessageContaining("has no atom of the types [3]. It has [1, 2].");
        assertThatThrownBy(() -> open(DUMP.replace("type", "mol"), third)).hasMessageContaining("has no column type");
        assertThatThrownBy(() -> open("x,y,z,d\n", third))
                .hasMessageContaining("is not a LAMMPS or LIGGGHTS data file");
    }
}
