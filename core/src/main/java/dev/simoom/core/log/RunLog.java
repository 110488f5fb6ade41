package dev.simoom.core.log;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.event.Level;

/**
 * The log and the warnings of one run. It belongs to the thread that opens it and to the threads which that one starts,
 * so runs that share a process stay apart. A task on a shared pool must go through {@link #within}.
 */
public final class RunLog implements AutoCloseable {
    private static final InheritableThreadLocal<@Nullable RunLog> CURRENT = new InheritableThreadLocal<>();
    private static final Logger CONSOLE = LoggerFactory.getLogger(RunLog.class);
    /** A caller that is refused again and again must not fill the summary. The log still has every line. */
    private static final int MOST_EVENTS = 500;

    private static final int LONGEST = 4000;
    /** The file and line of a key, which may differ at a resume. */
    private static final Pattern PLACE = Pattern.compile("^[^:]*:\\d+: ");

    private final @Nullable RunLog outer = CURRENT.get();
    /** Each warning by its topic, in the order given. */
    private final Map<String, String> warnings = new LinkedHashMap<>();

    private final List<String> unwritten = new ArrayList<>();
    private Consumer<String> file = unwritten::add;
    private int events;
    private boolean hasNews;
    private boolean closed;

    private RunLog() {}

    /** Starts a log for this thread. Close it on the same thread. */
    public static RunLog open() {
        RunLog log = new RunLog();
        CURRENT.set(log);
        return log;
    }

    /** A logger whose lines also go to the log of the calling thread's run, and whose warnings are kept. */
    public static Logger logger(Class<?> owner) {
        return new RunLogger(LoggerFactory.getLogger(owner));
    }

    /** Warns, unless the calling thread's run has already given this warning. */
    public static void warnOnce(String warning) {
        warnOnce(topicOf(warning), warning);
    }

    /** @param topic identifies a warning whose text has a time or a value that may differ after a resume */
    public static void warnOnce(String topic, String warning) {
        RunLog log = CURRENT.get();
        if (log == null || log.keepOnce(printable(topic), printable(warning))) {
            CONSOLE.warn(warning);
        }
    }

    /** Adds a line to the log of the calling thread's run, if it has one. */
    static void append(Level level, String message) {
        RunLog log = CURRENT.get();
        if (log != null) {
            log.add(level, message);
        }
    }

    /** The warnings so far, by topic, of the calling thread's run. A checkpoint holds them. */
    public static Map<String, String> warningsByTopic() {
        RunLog log = CURRENT.get();
        return log == null ? Map.of() : log.byTopic();
    }

    /** Does some work of this run on a thread that may not belong to it. */
    public void within(Runnable work) {
        RunLog before = CURRENT.get();
        CURRENT.set(this);
        try {
            work.run();
        } finally {
            CURRENT.set(before);
        }
    }

    /** Sends the lines so far, and all later ones, to a file. */
    public synchronized void writeTo(Consumer<String> lines) {
        unwritten.forEach(lines);
        unwritten.clear();
        file = lines;
    }

    /** Adds a line to the file, without printing it. */
    public synchronized void add(Level level, String message) {
        String line = printable(message);
        write(level, line);
        if (level == Level.WARN && events < MOST_EVENTS && keep(topicOf(line), line)) {
            events++;
        }
    }

    /** Takes over the warnings from before a resume, and prints them again. They go before those of this process. */
    public synchronized void restore(List<String> summarised, Map<String, String> checkpointed) {
        Map<String, String> since = byTopic();
        Map<String, String> topics = new HashMap<>();
        checkpointed.forEach((topic, warning) -> topics.put(warning, topic));
        warnings.clear();
        Stream.concat(summarised.stream(), checkpointed.values().stream())
                .forEach(warning -> keep(topics.getOrDefault(warning, topicOf(warning)), warning));
        warnings.values().forEach(warning -> CONSOLE.warn("earlier in this run: {}", warning));
        since.forEach(this::keep);
    }

    public synchronized List<String> warnings() {
        return List.copyOf(warnings.values());
    }

    /** Whether a warning was added since the last call. */
    public synchronized boolean takeNews() {
        boolean had = hasNews;
        hasNews = false;
        return had;
    }

    @Override
    @SuppressWarnings("ReferenceEquality")
    public synchronized void close() {
        closed = true;
        if (CURRENT.get() == this) {
            CURRENT.set(outer);
        }
    }

    private synchronized Map<String, String> byTopic() {
        return new LinkedHashMap<>(warnings);
    }

    private synchronized boolean keepOnce(String topic, String warning) {
        if (closed) {
            return true;
        } else if (!keep(topic, warning)) {
            return false;
        }
        write(Level.WARN, warning);
        return true;
    }

    private boolean keep(String topic, String warning) {
        if (warnings.containsKey(topic)) {
            return false;
        }
        // A warning from after the last checkpoint was restored without its topic. It comes again in the same words.
        boolean isNew = warnings.remove(topicOf(warning)) == null;
        warnings.put(topic, warning);
        hasNews |= isNew;
        return isNew;
    }

    private void write(Level level, String message) {
        if (!closed) {
            file.accept(Instant.now().truncatedTo(ChronoUnit.SECONDS) + " " + level + " " + message);
        }
    }

    /** A message may quote a file or another program. It must stay one line of moderate length. */
    private static String printable(String message) {
        return (message.length() > LONGEST ? message.substring(0, LONGEST) + "..." : message)
                .replaceAll("\\p{C}+", " ");
    }

    private static String topicOf(String warning) {
        return PLACE.matcher(warning).replaceFirst("");
    }
}
