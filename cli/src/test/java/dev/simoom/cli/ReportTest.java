package dev.simoom.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.simoom.coupler.monitor.RecordedRun;
import dev.simoom.proto.v1.FluidSlice;
import dev.simoom.proto.v1.ProbeChart;
import dev.simoom.proto.v1.RunHistory;
import dev.simoom.proto.v1.Series;
import dev.simoom.proto.v1.WatchSnapshotsRequest;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the report and {@code simoom view} show of one run. */
@SuppressWarnings("NullAway.Init")
class ReportTest {
    private static Path folder;
    private static String html;

    @BeforeAll
    static void run(@TempDir Path scratch) {
        folder = CaseRun.of(scratch, Solvers.CASES.resolveSibling("every-table.yaml"), "--threads", 1)
                .folder();
        html = CaseRun.text(folder.resolve("report.html"));
    }

    private static BufferedImage panel(String title) throws IOException {
        Matcher png = Pattern.compile(">" + title + "</text><image [^>]*base64,([^\"]+)")
                .matcher(html);
        assertThat(png.find()).as(title).isTrue();
        return ImageIO.read(new ByteArrayInputStream(Base64.getDecoder().decode(png.group(1))));
    }

    /** The red part of the pixel at a point of the domain, seen along y. */
    private static int red(BufferedImage panel, double x, double z) {
        return panel.getRGB((int) (x / 0.04 * panel.getWidth()), (int) ((1 - z / 0.06) * panel.getHeight())) >> 16
                & 0xff;
    }

    @Test
    void warningsAndResultsComeFirstAndTheDigestLast() {
        assertThat(html)
                .containsSubsequence(
                        "<h2>Warnings",
                        "<h2>Probes",
                        "mean from t = 0.08 to 0.2 s",
                        "<svg",
                        "<h2>Last frame",
                        "<h2>History",
                        "<h2>Inputs",
                        "coupling steps",
                        "state digest");
    }

    @Test
    void aProbeWithoutSamplesGetsALineAndNoPlot() {
        assertThat(html).contains("no samples: the average starts at t = 1 s").doesNotContain("<h3>late", "NaN");
        List<String> plots = Pattern.compile("<svg class=\"plot\".*?</svg>")
                .matcher(html)
                .results()
                .map(plot -> plot.group())
                .toList();
        assertThat(plots).isNotEmpty().allMatch(plot -> plot.contains("stroke=\"#1f6fb2\""));
    }

    @Test
    void eachLayoutOfTableIsDrawnInItsOwnWay() {
        assertThat(html)
                .contains(
                        "PSD of mass flow ((kg/s)\u00b2/Hz) against frequency (Hz)",
                        "4 \u00d7 2 \u00d7 3 cells",
                        "velocity (m/s) against distance (m), line down",
                        "z (m) against time (s)",
                        "cumulative against residence time (s)");
    }

    @Test
    void thePictureHasTheWallInItsPlaceTheFluidAndColourBars() throws IOException {
        assertThat(html).contains("particle speed (m/s)", "fluid speed (m/s)");
        BufferedImage cut = panel("Cut at y = 0.01 m");
        assertThat(red(cut, 0.03, 0.03)).as("the block's side").isLessThan(80);
        assertThat(red(cut, 0.035, 0.03)).as("the block").isBetween(200, 235);
        assertThat(red(cut, 0.035, 0.05)).as("above it").isGreaterThan(240);
    }

    @Test
    void aStoredRunHasChartsAndNoSeriesForFieldsOrPaths() {
        RunHistory history = new RecordedRun(folder).history();
        assertThat(history.getProbesList()).map(Series::getName).containsExactly("flow", "stay");
        assertThat(history.getChartsList())
                .map(ProbeChart::getSubject)
                .contains("spectrum", "line down", "paths", "distribution");
    }

    @Test
    void aStoredSliceLeavesOutTheSolidCells() {
        FluidSlice slice = new RecordedRun(folder)
                .frame(
                        1,
                        WatchSnapshotsRequest.newBuilder()
                                .setSliceAxis("y")
                                .setSliceByCells(true)
                                .build())
                .getSlice();
        FloatBuffer velocity = slice.getFields(0)
                .getValues()
                .asReadOnlyByteBuffer()
                .order(ByteOrder.LITTLE_ENDIAN)
                .asFloatBuffer();
        // The last of four columns, in the third and fourth rows.
        assertThat(IntStream.range(0, 24).filter(point -> Float.isNaN(velocity.get(3 * point))))
                .containsExactly(11, 15);
    }
}
