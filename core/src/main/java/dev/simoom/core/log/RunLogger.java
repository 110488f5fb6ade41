package dev.simoom.core.log;

import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.Marker;
import org.slf4j.event.Level;
import org.slf4j.helpers.LegacyAbstractLogger;
import org.slf4j.helpers.MessageFormatter;

/** Prints as any logger does, and copies lines from the level INFO up to the run's log, however quiet the console is. */
@SuppressWarnings("serial") // It is never serialised.
final class RunLogger extends LegacyAbstractLogger {
    private final Logger console;

    RunLogger(Logger console) {
        this.console = console;
        name = console.getName();
    }

    @Override
    protected void handleNormalizedLoggingCall(
            Level level,
            @Nullable Marker marker,
            String pattern,
            Object @Nullable [] arguments,
            @Nullable Throwable cause) {
        String message = MessageFormatter.basicArrayFormat(pattern, arguments);
        if (level.toInt() >= Level.INFO.toInt()) {
            RunLog.append(level, cause == null ? message : message + ": " + cause);
        }
        console.atLevel(level).setCause(cause).log(message);
    }

    @Override
    protected String getFullyQualifiedCallerName() {
        return RunLogger.class.getName();
    }

    @Override
    public boolean isTraceEnabled() {
        return console.isTraceEnabled();
    }

    @Override
    public boolean isDebugEnabled() {
        return console.isDebugEnabled();
    }

    @Override
    public boolean isInfoEnabled() {
        return true;
    }

    @Override
    public boolean isWarnEnabled() {
        return true;
    }

    @Override
    public boolean isErrorEnabled() {
        return true;
    }
}
