package dev.simoom.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Particles that go out to LAMMPS, LIGGGHTS and ParaView, and come back in the files that those programs write. */
class PeerFilesTest {
    private static final String CASE = """
            format: 1
            domain: {min: [0, 0, -1], max: [1, 2, 3], periodic: [y]}
            time: {end: 0, coupling_step: 1e-3}
            materials:
              sand: {density: 2000, youngs_modulus: 1e7, poisson_ratio: 0.3}
              steel: {density: 7800, youngs_modulus: 1e7, poisson_ratio: 0.3}
            contacts:
              - {between: [sand, sand], damping: &d {model: restitution, coefficient: 0.5}, tangential: &t {model: mindlin, friction: 0.3}}
              - {between: [sand, steel], damping: *d, tangential: *t}
            particles:
              - {name: bed, material: sand, file: particles.csv}
              - {name: lid, material: steel, file: lid.csv, fixed: true}
            """;
    private static final String BED = """
            id,x,y,z,vx,vy,vz,wx,wy,wz,diameter
            7,0.30000000000000004,1,2,4,5,-6e-7,7,8,9,0.01
            3,0.5,0,-1,0,0,0,0,0,0,0.02
            """;
    private static final String HEAD = """
            units si
            atom_style sphere
            atom_modify map array sort 0 0
            boundary f p f
            """;
    private static final String WRITE = """
            write_data back.data
            dump 1 all custom 1 back.dump id type x y z ix iy iz vx vy vz omegax omegay omegaz radius mass
            dump_modify 1 format %s "%%d %%d %%.17g %%.17g %%.17g %%d %%d %%d %%.17g %%.17g %%.17g %%.17g %%.17g %%.17g %%.17g %%.17g"
            run 0
            """;

    @TempDir
    Path scratch;

    private Path caseFile;
    private CaseRun original;

    /** The lid's one sphere lies on the domain's upper face. */
    @BeforeEach
    void runTheOriginal() throws IOException {
        caseFile = CaseRun.write(scratch, CASE, BED);
        Files.writeString(caseFile.resolveSibling("lid.csv"), "x,y,z,d\n0.5,0.5,3,0.04\n");
        original = CaseRun.of(scratch, caseFile);
    }

    private Path export(CaseRun run, String format) throws IOException {
        Outcome outcome = Outcome.of("export", run.folder(), "--format", format);
        assertThat(outcome.code()).as(outcome.err()).isZero();
        return Files.writeString(scratch.resolve(format), outcome.out());
    }

    /** The state of a run that starts from a file. The file's densities must be those of the case. */
    private String digestFrom(Path file) {
        Object[] flags = {
            "--set", "particles.bed.file={path: '" + file + "', types: [1]}",
            "--set", "particles.lid.file={path: '" + file + "', types: [2]}"
        };
        assertThat(Outcome.of("check", caseFile, flags[0], flags[1], flags[2], flags[3])
                        .err())
                .isEmpty();
        return CaseRun.of(scratch, caseFile, flags).digest();
    }

    private String peer(String program, String script) throws Exception {
        Files.writeString(
                scratch.resolve("in.peer"),
                HEAD + (program.equals("lmp") ? "comm_modify" : "communicate single") + " vel yes\n" + script);
        Outcome outcome = Outcome.ofProcess(scratch, program, "-in", "in.peer");
        assertThat(outcome.code()).as(outcome.out()).isZero();
        return outcome.out();
    }

    @Test
    void simoomReadsItsOwnExports() throws IOException {
        assertThat(digestFrom(export(original, "lammps-data"))).isEqualTo(original.digest());
        assertThat(digestFrom(export(original, "lammps-dump"))).isEqualTo(original.digest());
    }

    @Test
    void idsThatLammpsCannotHoldAreRenumbered() throws IOException {
        Files.writeString(caseFile.resolveSibling("particles.csv"), BED.replace("\n3,", "\n0,"));
        assertThat(Files.readString(export(CaseRun.of(scratch, caseFile), "lammps-data")))
                .contains("\n1 1 0.02 2000.0 0.5 0.0 -1.0\n2 1 0.01 ", "\n3 2 0.04 7800.0 ", "\n2 4.0 5.0 ");
    }

    @ParameterizedTest
    @Tag("system")
    @CsvSource({"lmp, line", "liggghts, ''"})
    void aDataFileComesBackWhole(String program, String formatKeyword) throws Exception {
        export(original, "lammps-data");
        peer(program, "read_data lammps-data\n" + WRITE.formatted(formatKeyword));
        assertThat(digestFrom(scratch.resolve("back.data"))).isEqualTo(original.digest());
        assertThat(digestFrom(scratch.resolve("back.dump"))).isEqualTo(original.digest());
    }

    /** The atoms come from a data file in which they are elsewhere, and at rest. LAMMPS takes no spin from a dump. */
    @ParameterizedTest
    @Tag("system")
    @CsvSource({"lmp, '', '7,8,9,0.01'", "liggghts, omegax omegay omegaz radius, '0,0,0,0.03'"})
    void aDumpPutsAtomsInTheirPlaces(String program, String moreFields, String spinAndSize) throws Exception {
        Files.writeString(
                caseFile.resolveSibling("particles.csv"),
                BED.replaceFirst("\n7,.*", "\n7,0.9,0.9,0.9,0,0,0," + spinAndSize));
        export(CaseRun.of(scratch, caseFile), "lammps-data");
        export(original, "lammps-dump");
        peer(
                program,
                "read_data lammps-data\nread_dump lammps-dump 0 x y z vx vy vz " + moreFields
                        + " box yes\nwrite_data back.data\n");
        String lid = "particles.lid.file={path: '" + scratch.resolve("back.data") + "', types: [2]}";
        String bed = lid.replace("particles.lid", "particles.bed").replace("[2]", "[1]");
        assertThat(CaseRun.of(scratch, caseFile, "--set", lid, "--set", bed).digest())
                .isEqualTo(original.digest());
    }

    @ParameterizedTest
    @Tag("system")
    @ValueSource(strings = {"vtp", "csv"})
    void paraViewOpensAnExportAndSavesATableThatIsReadBack(String format) throws Exception {
        Files.move(export(original, format), scratch.resolve("frame." + format));
        String script = "from paraview.simple import *; SaveData('back.csv', OpenDataFile('frame." + format
                + "'), Precision=17)";
        Outcome saved = Outcome.ofProcess(scratch, "/usr/bin/python3", "-c", script);
        assertThat(saved.code()).as(saved.err()).isZero();
        String all = "particles=[{name: bed, material: sand, file: '" + scratch.resolve("back.csv") + "'}]";
        assertThat(CaseRun.of(scratch, caseFile, "--set", all).digest()).isEqualTo(original.digest());
    }
}
