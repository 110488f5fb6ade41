package dev.simoom.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.simoom.client.Participant;
import dev.simoom.proto.link.Security;
import dev.simoom.proto.link.Transport;
import dev.simoom.proto.link.TransportSetupException;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;

/** What programs may rely on is listed in two files. A line may be added to either, and never changed or removed. */
class ReleasedApiTest {
    /** The API outside the client's package. Their other methods serve Simoom's own modules. */
    private static final List<Class<?>> LINK =
            List.of(Security.class, Security.Builder.class, Transport.class, TransportSetupException.class);

    private static final Pattern INTERNAL = Pattern.compile("Transport\\.(?!network\\()\\w+\\(|Security\\.webPort\\(");

    @Test
    void theJavaApiIsTheListedOne() throws IOException {
        Set<String> present = javaApi();
        List<String> listed = assertKept("java-api.txt", present);
        assertThat(present.stream().filter(line -> !listed.contains(line)))
                .as("public since the release; hide it, or list it in java-api-added.txt")
                .containsExactlyInAnyOrderElementsOf(
                        Files.readAllLines(ReleasedFilesTest.RELEASED.resolveSibling("java-api-added.txt")));
    }

    @Test
    void theJavaApiNamesNoInternalType() throws IOException {
        assertThat(javaApi().stream()
                        .flatMap(line -> Pattern.compile("(dev\\.simoom|io\\.grpc)(\\.[a-z0-9]+)+\\.[A-Z][\\w$]*")
                                .matcher(line)
                                .results()
                                .map(MatchResult::group)))
                .isNotEmpty()
                .allMatch(type -> type.matches("dev\\.simoom\\.(client|proto\\.v1)\\..*")
                        || LINK.stream().anyMatch(link -> link.getName().equals(type)));
    }

    @Test
    void everyOtherPackageGivesItsPurposeAndSaysThatItIsInternal() throws IOException {
        List<Path> sources = new ArrayList<>();
        for (String module : modules()) {
            sources.addAll(sourcesOf(module));
        }
        assertThat(sources.stream()
                        .map(Path::getParent)
                        .distinct()
                        .filter(folder -> !folder.endsWith("dev/simoom/client")))
                .hasSizeGreaterThan(30)
                .allSatisfy(folder -> assertThat(folder.resolve("package-info.java"))
                        .content()
                        .matches("(?s)/\\*\\*[\\s*]+(?!Internal)[A-Z].*<p>Internal[.:].*"));
    }

    @Test
    void theListedCommandsAndFlagsRemain() throws IOException {
        Set<String> lines = new TreeSet<>();
        new CommandLine(Main.class).getSubcommands().forEach((name, command) -> {
            lines.add(name);
            command.getCommandSpec().options().stream()
                    .filter(flag -> !flag.hidden() && !flag.usageHelp() && !flag.versionHelp())
                    .forEach(flag -> Stream.of(flag.names())
                            .forEach(word ->
                                    lines.add(name + " " + word + (flag.arity().max() > 0 ? " VALUE" : ""))));
        });
        assertKept("commands.txt", lines);
    }

    private static List<String> modules() throws IOException {
        return Pattern.compile("<module>(.*)</module>")
                .matcher(Files.readString(Outcome.ROOT.resolve("pom.xml")))
                .results()
                .map(module -> module.group(1))
                .filter(module -> Files.exists(Outcome.ROOT.resolve(module).resolve("src/main/java")))
                .toList();
    }

    private static List<Path> sourcesOf(String module) throws IOException {
        try (Stream<Path> files = Files.walk(Outcome.ROOT.resolve(module).resolve("src/main/java"))) {
            return files.filter(file -> file.toString().endsWith(".java")).toList();
        }
    }

    private static Set<String> javaApi() throws IOException {
        Stream<Class<?>> client = sourcesOf("clients/java").stream()
                .map(file -> file.getFileName().toString().replace(".java", ""))
                .map(name -> Class.forName(Participant.class.getModule(), "dev.simoom.client." + name))
                .flatMap(type -> Stream.concat(Stream.of(type), Stream.of(type.getDeclaredClasses())));
        Set<String> lines = new TreeSet<>();
        Stream.concat(client, LINK.stream())
                .filter(type -> Modifier.isPublic(type.getModifiers()))
                .flatMap(type -> Stream.of(
                                Stream.of(type.getConstructors()).map(Constructor::toGenericString),
                                Stream.of(type.getDeclaredFields()).map(Field::toGenericString),
                                Stream.of(type.getDeclaredMethods()).map(Method::toGenericString))
                        .flatMap(members -> members))
                .filter(member -> member.startsWith("public ")
                        && !INTERNAL.matcher(member).find())
                .forEach(member -> lines.add(member.replaceAll("\\b(public|final|synchronized) |java\\.lang\\.", "")));
        return lines;
    }

    /** Returns the list. Today's goes to the target folder, to be copied for the next release. */
    private static List<String> assertKept(String file, Set<String> present) throws IOException {
        Files.write(Outcome.ROOT.resolve("cli/target").resolve(file), present);
        List<String> listed = Files.readAllLines(ReleasedFilesTest.RELEASED.resolve(file));
        assertThat(listed)
                .isNotEmpty()
                .filteredOn(line -> !present.contains(line))
                .as("released, but gone or changed")
                .isEmpty();
        return listed;
    }
}
