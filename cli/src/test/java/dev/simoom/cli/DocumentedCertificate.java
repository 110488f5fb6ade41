package dev.simoom.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Makes tls.crt and tls.key with the command in docs/security.md. */
final class DocumentedCertificate {
    private DocumentedCertificate() {}

    static void makeIn(Path folder) throws IOException, InterruptedException {
        Matcher command = Pattern.compile("(?m)^openssl req (.*\\\\\\n)*.*")
                .matcher(CaseRun.text(Outcome.ROOT.resolve("docs/security.md")));
        assertThat(command.find()).isTrue();
        Outcome made = Outcome.ofProcess(folder, "sh", "-c", command.group());
        assertThat(made.code()).as(made.err()).isZero();
    }
}
