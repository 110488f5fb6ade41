package dev.simoom.openfoam;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.simoom.core.input.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.FileOwnerAttributeView;
import java.nio.file.attribute.UserPrincipal;
import java.nio.file.attribute.UserPrincipalNotFoundException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Starts OpenFOAM's programs in the copy of the case, as the user who is to run them. */
final class FoamTools {
    private static final String DEBIAN_PROJECT = "/usr/share/openfoam";
    private static final int LOG_TAIL_BYTES = 1 << 20;

    private final Path folder;
    private final List<String> prefix;
    private final @Nullable UserPrincipal owner;

    static boolean isRoot() {
        return System.getProperty("user.name").equals("root");
    }

    FoamTools(Path folder, @Nullable String user) throws IOException, InterruptedException {
        this.folder = folder;
        if (user != null && !isRoot()) {
            throw new InputException("--user " + user + " needs root. Leave it out.");
        }
        owner = user == null ? null : lookUp(user);
        prefix = user == null
                ? List.of()
                : List.of("setpriv", "--reuid=" + user, "--regid=" + id("-g", "--", user), "--clear-groups");
    }

    static boolean isOnPath(String program) {
        return Stream.of(System.getenv().getOrDefault("PATH", "").split(":", -1))
                .anyMatch(place -> Files.isExecutable(Path.of(place, program)));
    }

    /** OpenFOAM's own account of why it stopped, or else the end of its log. */
    static String reasonIn(Path log) throws IOException {
        List<String> lines;
        try (InputStream in = Files.newInputStream(log)) {
            in.skipNBytes(Math.max(0, Files.size(log) - LOG_TAIL_BYTES));
            lines = new String(in.readAllBytes(), ISO_8859_1)
                    .lines()
                    .filter(line -> !line.isBlank())
                    .toList();
        }
        int from = Math.max(0, lines.size() - 4);
        for (int i = lines.size() - 1; i >= 0; i--) {
            from = lines.get(i).contains("FOAM FATAL") ? i : from;
        }
        return lines.stream().skip(from).limit(8).collect(Collectors.joining("\n  ", "From " + log + ":\n  ", ""));
    }

    /** The words that start a solver on its ranks. */
    static List<String> onRanks(String solver, int ranks) {
        return ranks == 1 ? List.of(solver) : List.of("mpirun", "-np", Integer.toString(ranks), solver, "-parallel");
    }

    /** Ends a process that this one started, and all that it has started in turn. */
    static void kill(Process process) {
        Stream.concat(process.descendants(), Stream.of(process.toHandle()))
                .toList()
                .forEach(ProcessHandle::destroyForcibly);
    }

    ProcessBuilder command(List<String> words) {
        // In a session of its own, a solver does not get the terminal's Ctrl-C, and so stays for the checkpoint.
        List<String> all = new ArrayList<>(isOnPath("setsid") ? List.of("setsid") : List.of());
        all.addAll(prefix);
        all.addAll(words);
        ProcessBuilder builder =
                new ProcessBuilder(all).directory(folder.toFile()).redirectErrorStream(true);
        Map<String, String> environment = builder.environment();
        environment.putIfAbsent("WM_PROJECT_DIR", DEBIAN_PROJECT);
        environment.put("PWD", folder.toString());
        environment.remove("SIMOOM_TOKEN");
        if (owner != null) {
            environment.put("HOME", folder.toString());
        } else if (isRoot()) {
            // Open MPI asks for both before it runs as root, as is usual in a container.
            environment.putIfAbsent("OMPI_ALLOW_RUN_AS_ROOT", "1");
            environment.putIfAbsent("OMPI_ALLOW_RUN_AS_ROOT_CONFIRM", "1");
        }
        return builder;
    }

    /** Runs a program to its end, and returns what it printed. */
    String run(String... words) throws IOException, InterruptedException {
        handOverAll();
        Path log = folder.resolve("log." + words[0]);
        Process process = command(List.of(words)).redirectOutput(log.toFile()).start();
        try {
            process.getOutputStream().close();
            if (process.waitFor() != 0) {
                String access =
                        owner == null ? "" : "\nCheck also that " + owner.getName() + " can reach " + folder + ".";
                throw new InputException(words[0] + " failed on the OpenFOAM case. " + reasonIn(log) + access);
            }
        } finally {
            process.destroyForcibly();
        }
        return Files.readString(log, ISO_8859_1);
    }

    void handOverAll() throws IOException {
        if (owner != null) {
            try (Stream<Path> files = Files.walk(folder)) {
                for (Path file : files.toList()) {
                    handOver(file);
                }
            }
        }
    }

    /** What OpenFOAM's programs say of their version. */
    static String banner() throws IOException, InterruptedException {
        ProcessBuilder builder = new ProcessBuilder("foamDictionary", "-help").redirectErrorStream(true);
        builder.environment().putIfAbsent("WM_PROJECT_DIR", DEBIAN_PROJECT);
        return output(builder);
    }

    /** Makes a file that this process wrote the solver's own. */
    void handOver(Path file) throws IOException {
        if (owner != null) {
            Files.getFileAttributeView(file, FileOwnerAttributeView.class, LinkOption.NOFOLLOW_LINKS)
                    .setOwner(owner);
        }
    }

    private UserPrincipal lookUp(String user) throws IOException, InterruptedException {
        try {
            UserPrincipal found =
                    folder.getFileSystem().getUserPrincipalLookupService().lookupPrincipalByName(user);
            if (id("-u", "--", user).matches("[1-9][0-9]*")) {
                return found;
            }
        } catch (UserPrincipalNotFoundException e) {
            throw new InputException("--user " + user + " is not a user of this machine.", e);
        }
        throw new InputException("--user must name an ordinary user, such as nobody, but is " + user + ".");
    }

    private static String id(String... flags) throws IOException, InterruptedException {
        return output(new ProcessBuilder(
                Stream.concat(Stream.of("id"), Stream.of(flags)).toList()));
    }

    private static String output(ProcessBuilder command) throws IOException, InterruptedException {
        Process process = command.start();
        process.getOutputStream().close();
        String answer = new String(process.getInputStream().readAllBytes(), ISO_8859_1).strip();
        process.waitFor();
        return answer;
    }
}
