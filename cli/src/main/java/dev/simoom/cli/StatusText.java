package dev.simoom.cli;

import com.google.errorprone.annotations.FormatMethod;
import dev.simoom.dashboard.Json;
import dev.simoom.proto.v1.ParticipantStatus;
import dev.simoom.proto.v1.RunStatus;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** A run's status, for a terminal or a script. */
final class StatusText {
    private StatusText() {}

    static String json(RunStatus status) {
        return Json.of(status) + "\n";
    }

    static String of(RunStatus status) {
        List<String> lines = new ArrayList<>();
        String state = status.getState().name().substring("RUN_STATE_".length()).toLowerCase(Locale.ROOT);
        lines.add(format(
                "%s: %s at step %d of %d (t = %.6g s of %.6g s), with %d particles",
                status.getName(),
                state,
                status.getStep(),
                status.getSteps(),
                status.getTime(),
                status.getEndTime(),
                status.getParticles()));
        if (status.hasSecondsLeft() && status.getStep() < status.getSteps()) {
            long left = Math.round(status.getSecondsLeft());
            lines.add(format(
                    "%.3g particle-steps/s; %d:%02d:%02d left",
                    status.getParticleStepsPerSecond(), left / 3600, left / 60 % 60, left % 60));
        }
        lines.add(
                (status.hasCheckpointStep() ? "Checkpoint at step " + status.getCheckpointStep() : "No checkpoint yet")
                        + "; recoveries: " + status.getRecoveries());
        for (ParticipantStatus one : status.getParticipantsList()) {
            lines.add(format(
                    "  %-7s %-24s %-7s load %3.0f%%%s",
                    one.getRole(),
                    one.getName(),
                    one.getState(),
                    100 * one.getLoad(),
                    one.getRole().equals("dem") ? format(" %10d particles", one.getParticles()) : ""));
        }
        status.getWarningsList().forEach(warning -> lines.add("warning: " + warning));
        if (!status.getError().isEmpty()) {
            lines.add("error: " + status.getError());
        }
        // Names come from other programs, so remove control characters before they reach the terminal.
        return lines.stream()
                .map(line -> line.replaceAll("\\p{Cc}", "?") + "\n")
                .collect(Collectors.joining());
    }

    @FormatMethod
    private static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }
}
