package dev.simoom.cli;

import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Shows a run's progress, rate and remaining time. On a terminal this is one line, redrawn in place below the log.
 * Otherwise it prints plain lines at growing intervals. Close it before printing anything else.
 */
final class ProgressBar implements AutoCloseable {
    private static final String ERASE_LINE = "\r\u001b[K";
    private static final int BAR_WIDTH = 20;
    private static final double REDRAW_SECONDS = 0.1;
    private static final double FIRST_LINE_SECONDS = 5;
    private static final double LONGEST_SILENCE_SECONDS = 600;

    /**
     * The rate is measured over the last one to two such intervals, since a step's cost changes with the particle
     * count.
     */
    private static final double RATE_SECONDS = 5;

    private final PrintWriter err;
    private final int columns;
    private final LongSupplier nanos;
    private final long startNanos;
    private final PrintStream log = System.err;
    private @Nullable Mark older;
    private @Nullable Mark newer;
    private double nextShow;
    private String drawn = "";

    private record Mark(double seconds, long step, long particleSteps) {}

    /** The launcher sets the property when standard error is a terminal; Java 17 cannot tell. */
    ProgressBar(PrintWriter err) {
        this(err, Integer.getInteger("simoom.columns", 0), System::nanoTime);
    }

    /** {@code columns} is the terminal's width, or 0 if there is none. */
    ProgressBar(PrintWriter err, int columns, LongSupplier nanos) {
        this.err = err;
        this.columns = columns;
        this.nanos = nanos;
        startNanos = nanos.getAsLong();
        nextShow = columns > 0 ? 0 : FIRST_LINE_SECONDS;
        if (columns > 0) {
            System.setErr(new PrintStream(new AboveTheBar(), false, StandardCharsets.UTF_8));
        }
    }

    /**
     * Cheap enough to call after every step, from any thread. The counts may go back after a recovery.
     *
     * @param step the coupling steps done, of {@code steps}
     * @param time simulated seconds
     * @param particleSteps DEM steps times particles, summed from any fixed start
     */
    synchronized void update(long step, long steps, double time, long particleSteps) {
        Mark now = new Mark(1e-9 * (double) (nanos.getAsLong() - startNanos), step, particleSteps);
        if (older == null || newer == null || step < newer.step) {
            older = now;
            newer = now;
        } else if (now.seconds - newer.seconds >= Math.max(RATE_SECONDS, 0.05 * now.seconds)) {
            older = newer;
            newer = now;
        }
        if (now.seconds < nextShow) {
            return;
        }
        double done = steps == 0 ? 1 : (double) step / (double) steps;
        String text =
                String.format(Locale.ROOT, "%3d%%  t = %.4g s", (int) (100 * done), time) + pace(older, now, steps);
        if (columns > 0) {
            int width = Math.min(BAR_WIDTH, columns - text.length() - 4);
            int filled = (int) (done * width);
            String line = width < 5 ? text : "[" + "#".repeat(filled) + "-".repeat(width - filled) + "] " + text;
            drawn = line.substring(0, Math.min(line.length(), columns - 1));
            err.print(ERASE_LINE + drawn);
            nextShow = now.seconds + REDRAW_SECONDS;
        } else {
            err.println(text);
            nextShow = now.seconds + Math.min(LONGEST_SILENCE_SECONDS, Math.max(FIRST_LINE_SECONDS, 0.5 * now.seconds));
        }
        err.flush();
    }

    @Override
    public synchronized void close() {
        nextShow = Double.POSITIVE_INFINITY;
        if (columns > 0) {
            System.setErr(log);
            drawn = "";
            err.print(ERASE_LINE);
            err.flush();
        }
    }

    private static String pace(Mark then, Mark now, long steps) {
        double seconds = now.seconds - then.seconds;
        if (now.step == then.step || seconds <= 0) {
            return "";
        }
        double rate = (double) (now.particleSteps - then.particleSteps) / seconds;
        double left = seconds * (double) (steps - now.step) / (double) (now.step - then.step);
        return String.format(
                Locale.ROOT, "  %.2f M particle-steps/s  %s left", 1e-6 * rate, duration(Math.round(left)));
    }

    private static String duration(long seconds) {
        if (seconds < 60) {
            return seconds + " s";
        } else if (seconds < 3600) {
            return seconds / 60 + " min " + seconds % 60 + " s";
        } else if (seconds < 86_400) {
            return seconds / 3600 + " h " + seconds / 60 % 60 + " min";
        }
        return seconds / 86_400 + " d " + seconds / 3600 % 24 + " h";
    }

    /** Replaces {@code System.err}. It prints each complete line over the bar, and then redraws the bar below it. */
    private final class AboveTheBar extends OutputStream {
        private final ByteArrayOutputStream line = new ByteArrayOutputStream();

        @Override
        public void write(int value) {
            synchronized (ProgressBar.this) {
                line.write(value);
                if (value == '\n') {
                    err.print(ERASE_LINE + line.toString(StandardCharsets.UTF_8) + drawn);
                    err.flush();
                    line.reset();
                }
            }
        }

        @Override
        public void write(byte[] bytes, int offset, int length) {
            for (int i = offset; i < offset + length; i++) {
                write(bytes[i]);
            }
        }
    }
}
