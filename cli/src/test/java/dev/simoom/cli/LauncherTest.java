package dev.simoom.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.simoom.core.Release;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("system")
class LauncherTest {
    private static final Path LAUNCHER = Outcome.ROOT.resolve("simoom");

    @TempDir
    Path folder;

    @Test
    void runsSilentlyThroughALinkFromAnotherFolder() throws Exception {
        Path link = Files.createSymbolicLink(folder.resolve("link"), folder.relativize(LAUNCHER));
        assertThat(Outcome.ofProcess(folder, link, "--version").code()).isZero();
        assertThat(Outcome.ofProcess(folder, "env", "SIMOOM_JAVA_OPTS=-Xmx99m -XX:+UseG1GC", link, "--version"))
                .isEqualTo(new Outcome(0, "simoom " + Release.VERSION + "\n", ""));
        assertThat(Outcome.ofProcess(folder, link, "export", "no such run"))
                .matches(outcome ->
                        outcome.code() == 2 && outcome.err().startsWith("error: no such run does not exist"));
        Files.delete(link);
    }

    /** The JVM prints the flags that it settled on. */
    @ParameterizedTest
    @CsvSource({
        "_JAVA_OPTIONS=-Xmx100m, MaxHeapSize=104857600",
        "_JAVA_OPTIONS=-XX:+UseParallelGC, +UseParallelGC",
        "_JAVA_OPTIONS=-XX:-UseSerialGC -XX:+UseG1GC, +UseG1GC",
        "_JAVA_OPTIONS=-XX:MaxHeapFreeRatio=10 -XX:MinHeapFreeRatio=5, MinHeapFreeRatio=5",
        "JAVA_TOOL_OPTIONS=-XX:MaxHeapSize=100m, MaxHeapSize=104857600",
        "JAVA_TOOL_OPTIONS=-XX:MaxRAMPercentage=3, MaxRAMPercentage=3.0",
        "JDK_JAVA_OPTIONS=-mx100m -Dnodes=\"2\", MaxHeapSize=104857600",
        "JAVA_TOOL_OPTIONS=-Xms64m, InitialHeapSize=67108864",
        "JDK_JAVA_OPTIONS=@arguments, +UseParallelGC",
        "SIMOOM_JAVA_OPTS=-XX:MaxHeapSize=100m, MaxHeapSize=104857600"
    })
    void keepsTheHeapAndCollectorThatAnyVariableSets(String variable, String flag) throws Exception {
        Files.writeString(folder.resolve("arguments"), "-Xmx100m\n-XX:VMOptionsFile=options\n");
        Files.writeString(folder.resolve("options"), "-XX:+UseParallelGC\n");
        Outcome outcome =
                Outcome.ofProcess(folder, "env", variable + " -XX:+PrintCommandLineFlags", LAUNCHER, "--version");

        assertThat(outcome.out()).as(outcome.err()).contains("simoom " + Release.VERSION);
        assertThat(outcome.err().lines()).anyMatch(line -> line.startsWith("-XX:") && line.contains(flag));
    }

    /** A flag that only switches some other collector off is no choice of one. */
    @ParameterizedTest
    @CsvSource({"7, +UseSerialGC", "8, +UseParallelGC"})
    void choosesTheCollectorByTheNumberOfCores(int cores, String flag) throws Exception {
        Files.writeString(folder.resolve("nproc"), "#!/bin/sh\necho " + cores + "\n");
        assertThat(folder.resolve("nproc").toFile().setExecutable(true)).isTrue();
        Outcome outcome = Outcome.ofProcess(
                folder,
                "env",
                "PATH=" + folder + ":" + System.getenv("PATH"),
                "_JAVA_OPTIONS=-XX:-UseG1GC -XX:+PrintCommandLineFlags",
                LAUNCHER,
                "--version");

        assertThat(outcome.code()).as(outcome.err()).isZero();
        assertThat(outcome.err().lines()).anyMatch(line -> line.startsWith("-XX:") && line.contains(flag));
    }

    /** The launcher's function, on a copy of the files that a task of a Slurm job sees. The machine has 1 GiB. */
    @ParameterizedTest
    @CsvSource({"500000000, max, 500000000", "500000000, 300000000, 300000000", "max, max, ''", "2000000000, max, ''"})
    void findsAMemoryLimitOnAParentGroup(String job, String step, String expected) throws Exception {
        Path task = Files.createDirectories(folder.resolve("sys/fs/cgroup/slurm.scope/job_7/step_0/task_0"));
        Files.writeString(task.resolve("memory.max"), "max\n");
        Files.writeString(task.resolve("../memory.max"), step + "\n");
        Files.writeString(task.resolve("../../memory.max"), job + "\n");
        Path self = Files.createDirectories(folder.resolve("proc/self"));
        Files.writeString(self.resolve("cgroup"), "0::/slurm.scope/job_7/step_0/task_0\n");
        Files.writeString(folder.resolve("proc/meminfo"), "MemTotal:        1048576 kB\n");
        String script = "set -eu; source <(sed -n '/^memory_limit()/,/^}/p' \"$0\"); memory_limit .";
        Outcome outcome = Outcome.ofProcess(folder, "bash", "-c", script, LAUNCHER);
        assertThat(outcome.code()).as(outcome.err()).isZero();
        assertThat(outcome.out().strip()).isEqualTo(expected);
    }

    @Test
    void outputThatCannotBeWrittenIsAnError() throws Exception {
        Outcome outcome = Outcome.ofProcess(folder, "sh", "-c", "\"$0\" --version >/dev/full", LAUNCHER);
        assertThat(outcome.code()).isEqualTo(1);
        assertThat(outcome.err())
                .contains("error: cannot write to standard output")
                .doesNotContain("\tat ");
    }

    @Test
    void namesAMissingOrOldJava() throws Exception {
        assertThat(Outcome.ofProcess(folder, "env", "JAVA_HOME=" + folder, LAUNCHER)
                        .err())
                .contains("has no bin/java");
        program("java", "echo 'java full version \"1.8.0_392-b08\"' >&2");
        assertThat(Outcome.ofProcess(folder, "env", "JAVA_HOME=" + folder, LAUNCHER)
                        .err())
                .contains("needs Java 17 or later", "is Java 8");
    }

    @Test
    void buildsOnlyWhenSourcesChangeAndShowsAFailure() throws Exception {
        Files.copy(LAUNCHER, folder.resolve("simoom"), StandardCopyOption.COPY_ATTRIBUTES);
        assertThat(Outcome.ofProcess(folder, "./simoom").err()).contains("not in a whole copy of Simoom");
        Path parts = Path.of("cli/src/main/launcher");
        Files.createDirectories(folder.resolve(parts));
        for (String name : List.of("build.sh", "training.yaml")) {
            Files.copy(
                    Outcome.ROOT.resolve(parts).resolve(name),
                    folder.resolve(parts).resolve(name));
        }
        Files.createDirectory(folder.resolve(".mvn"));
        Files.writeString(folder.resolve("pom.xml"), "good");
        program("java", "echo '\"17\"'");
        program("mvn", """
                [ "$2" = --version ] && exit
                grep -q good pom.xml || { echo '[ERROR] bad pom'; exit 1; }
                echo built >>builds
                mkdir -p cli/target/launcher/lib""");
        String launch = "JAVA_HOME=$PWD PATH=$PWD/bin:$PATH ./simoom";
        assertThat(Outcome.ofProcess(folder, "sh", "-c", launch + " & " + launch + "; wait; " + launch)
                        .code())
                .isZero();
        assertThat(folder.resolve("builds")).hasContent("built");

        Files.writeString(folder.resolve("pom.xml"), "bad");
        Outcome failed = Outcome.ofProcess(folder, "sh", "-c", launch);
        assertThat(failed.code()).isEqualTo(1);
        assertThat(failed.err()).contains("[ERROR] bad pom", "the build failed");
    }

    private void program(String name, String script) throws IOException {
        Path file = Files.createDirectories(folder.resolve("bin")).resolve(name);
        Files.writeString(file, "#!/bin/sh\n" + script + "\n");
        assertThat(file.toFile().setExecutable(true)).isTrue();
    }
}
