package dev.simoom.cli;

import dev.simoom.core.input.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Translates this command's flags for a token and TLS into those of simoomFoam. */
final class SolverSecurity {
    private static final Pattern FILE_FLAG = Pattern.compile("-(-(?:token-file|tls-cert|tls-key|tls-ca))=(.*)");
    private static final Pattern COMMON_NAME = Pattern.compile("(?:^|,)CN=([^,]+)");

    private SolverSecurity() {}

    /**
     * @param forwarded as {@link SecurityOptions#forwarded} gives them
     * @param couplerIsHere whether the certificate is surely the coupler's own
     */
    static List<String> flags(List<String> forwarded, boolean couplerIsHere) {
        List<String> flags = new ArrayList<>();
        for (String flag : forwarded) {
            Matcher file = FILE_FLAG.matcher(flag);
            if (file.matches()) {
                flags.addAll(List.of(file.group(1), file.group(2)));
            } else if (flag.equals("--insecure")) {
                flags.addAll(List.of("-insecure", "true"));
            }
        }
        // The C client checks the name even in a certificate that it shares with the coupler.
        if (flags.contains("-tls-cert") && (couplerIsHere || !flags.contains("-tls-ca"))) {
            nameIn(Path.of(flags.get(flags.indexOf("-tls-cert") + 1)))
                    .ifPresent(name -> flags.addAll(List.of("-tls-name", name)));
        }
        return flags;
    }

    private static Optional<String> nameIn(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            X509Certificate certificate =
                    (X509Certificate) CertificateFactory.getInstance("X.509").generateCertificate(in);
            Collection<List<?>> names = certificate.getSubjectAlternativeNames();
            if (names != null) {
                return names.stream().findFirst().map(name -> String.valueOf(name.get(1)));
            }
            Matcher common =
                    COMMON_NAME.matcher(certificate.getSubjectX500Principal().getName());
            return common.find() ? Optional.of(common.group(1)) : Optional.empty();
        } catch (IOException | CertificateException e) {
            throw new InputException("--tls-cert " + file + " is not a certificate that can be read: " + e, e);
        }
    }
}
