package dev.simoom.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.ConnectException;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Needs Debian's prometheus, curl and openssl. */
@Tag("system")
@Timeout(600)
class MonitorSystemTest {
    private static final Path DEPLOY = Outcome.ROOT.resolve("deploy");

    @TempDir
    Path scratch;

    @Test
    void promtoolAcceptsTheRulesAndEachFiresWhenItShould() throws Exception {
        try (Processes tools = new Processes(DEPLOY.resolve("prometheus"))) {
            tools.run("promtool check config prometheus.yml");
            tools.run("promtool test rules alerts-test.yml");
        }
    }

    @Test
    void prometheusScrapesASecuredRunThatASignalEndsWhilePaused() throws Exception {
        Path caseFile = HeatCase.moving(scratch, "", "");
        int page = Served.freePort();
        int port = Served.freePort();
        String address = Served.freeAddress();
        Files.writeString(scratch.resolve("token"), "0123456789abcdef-run");
        Files.writeString(scratch.resolve("read-token"), "0123456789abcdef-look");
        Files.copy(DEPLOY.resolve("prometheus/alerts.yml"), scratch.resolve("alerts.yml"));
        Files.writeString(
                scratch.resolve("prometheus.yml"),
                Files.readString(DEPLOY.resolve("prometheus/prometheus.yml"))
                        .replaceAll("# (scheme|authorization|tls_config):", "$1:")
                        .replace("15s", "2s")
                        .replace(":8080", ":" + page));
        Process prometheus = null;
        try (Processes processes = new Processes(scratch)) {
            DocumentedCertificate.makeIn(scratch);
            Processes.Started run = processes.simoom(
                    "",
                    "run " + caseFile + " --out run --set time.end=100 --threads 1 --listen " + address
                            + " --dashboard " + page
                            + " --token-file token --read-token-file read-token --tls-cert tls.crt --tls-key tls.key");
            prometheus = new ProcessBuilder(
                            "prometheus",
                            "--config.file=prometheus.yml",
                            "--storage.tsdb.path=data",
                            "--web.listen-address=127.0.0.1:" + port)
                    .directory(scratch.toFile())
                    .redirectErrorStream(true)
                    .redirectOutput(scratch.resolve("prometheus.log").toFile())
                    .start();
            processes.await("steps", () -> hasAnswer(port, "rate(simoom_particle_steps_total[1m]) > 0"));
            Outcome paused = Outcome.of(
                    "pause",
                    "--coupler",
                    address,
                    "--token-file",
                    scratch.resolve("token"),
                    "--tls-ca",
                    scratch.resolve("tls.crt"));
            Matcher step = Pattern.compile("paused at step (\\d+)").matcher(paused.out());
            assertThat(step.find()).as(paused.err()).isTrue();
            processes.await("the pause", () -> hasAnswer(port, "simoom_state{state=\"paused\"} == 1"));
            assertThat(hasAnswer(port, "simoom_step == " + step.group(1))).isTrue();

            List<String> queries = found("\"expr\": \"(.*?[^\\\\])\"", "grafana/simoom.json");
            assertThat(queries).hasSizeGreaterThan(15);
            for (String query : queries) {
                String filled = query.replace("\\\"", "\"")
                        .replace("$instance", "127.0.0.1:" + page)
                        .replace("$__rate_interval", "5m");
                processes.await(filled, () -> hasAnswer(port, filled));
            }
            assertThat(found("(simoom_\\w+)", "prometheus/alerts.yml"))
                    .isNotEmpty()
                    .allMatch(metric -> hasAnswer(port, metric));

            Outcome metrics = Outcome.ofProcess(
                    scratch,
                    "curl",
                    "-sSf",
                    "--noproxy",
                    "*",
                    "--cacert",
                    "tls.crt",
                    "--oauth2-bearer",
                    "0123456789abcdef-look",
                    "https://127.0.0.1:" + page + "/metrics");
            assertThat(metrics.out().lines())
                    .as(metrics.err())
                    .isNotEmpty()
                    .allMatch(line -> line.matches("(# \\w+ )?simoom_.*"));
            Files.writeString(scratch.resolve("metrics"), metrics.out());
            Outcome lint = Outcome.ofProcess(scratch, "sh", "-c", "promtool check metrics < metrics");
            assertThat(lint.code()).as(lint.err()).isZero();

            processes.signal("TERM", run);
            processes.expectExit(143, run);
            assertThat(run.log()).contains("Stopped with a checkpoint at step " + step.group(1));
        } finally {
            if (prometheus != null) {
                prometheus.destroyForcibly().waitFor();
            }
        }
    }

    private static List<String> found(String pattern, String file) throws IOException {
        return Pattern.compile(pattern)
                .matcher(Files.readString(DEPLOY.resolve(file)))
                .results()
                .map(match -> match.group(1))
                .toList();
    }

    private static boolean hasAnswer(int port, String query) {
        try {
            Thread.sleep(100);
            return Served.http(port, "GET /api/v1/query?query=" + URLEncoder.encode(query, StandardCharsets.UTF_8))
                    .contains("\"value\":");
        } catch (ConnectException notUpYet) {
            return false;
        } catch (IOException | InterruptedException e) {
            throw new AssertionError(e);
        }
    }
}
