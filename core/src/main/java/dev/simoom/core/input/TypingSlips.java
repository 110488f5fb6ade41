package dev.simoom.core.input;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Recognises two slips after which YAML means something else: a decimal comma, and a colon without a space. */
final class TypingSlips {
    private static final String POINT =
            "Write numbers with a decimal point and no thousands separator, as in 0.5 and 2500.";
    private static final String WORD = "[\\p{L}_][\\p{L}\\p{N}_.-]{0,63}";
    private static final Pattern JOINED = Pattern.compile("(" + WORD + "):([^\\s/\\\\].*)");
    private static final Pattern JOINED_IN_LINE =
            Pattern.compile("(?:^[- ]*+|[{,] *+)(" + WORD + "):([^\\s/\\\\][^,}]{0,40})");
    private static final Pattern WITH_COMMA = Pattern.compile("[-+]?\\d[\\d.]*+,\\d.*");
    /** What follows the comma in 0,5 or 1,8e-5 or 0,5 mm. */
    private static final Pattern DECIMALS = Pattern.compile("\\d.*");

    private TypingSlips() {}

    /** For text that is not valid YAML. The parser stops later than the slip, so the lines up to there are searched. */
    static Optional<String> inText(String name, String text, int lastLine) {
        List<String> lines = text.lines().limit(lastLine).toList();
        for (int line = 0; line < lines.size(); line++) {
            Matcher joined = JOINED_IN_LINE.matcher(lines.get(line).split("[#'\"]", 2)[0]);
            if (joined.find()) {
                return Optional.of(name + ":" + (line + 1) + ": not valid YAML. " + spaceAfterColon(joined));
            }
        }
        return Optional.empty();
    }

    /** For a key that is not known. Within braces, both slips make a key that has no value. */
    static Optional<String> inKey(String key, Value value) {
        Matcher joined = JOINED.matcher(key);
        if (joined.matches()) {
            return Optional.of(spaceAfterColon(joined));
        } else if (!value.isPresent() && DECIMALS.matcher(key).matches()) {
            return Optional.of("the comma before '" + Spelling.shown(key) + "' ends the value before it. " + POINT);
        }
        return Optional.empty();
    }

    /** For a value that is refused: a sentence to add after a space, or nothing. */
    static String inValue(Value value) {
        String scalar = value.scalar == null ? "" : value.scalar;
        Matcher joined = JOINED.matcher(scalar);
        if (WITH_COMMA.matcher(scalar).matches()) {
            return " " + POINT;
        }
        return joined.matches() ? " " + spaceAfterColon(joined) : "";
    }

    /** For a list that has too many items: a sentence to add after a space, or nothing. */
    static String inList(List<Value> items) {
        for (int i = 1; i < items.size(); i++) {
            if (items.get(i - 1).toString().matches("[-+]?\\d+")
                    && DECIMALS.matcher(items.get(i).toString()).matches()) {
                return " A comma always separates items. " + POINT;
            }
        }
        return "";
    }

    private static String spaceAfterColon(Matcher joined) {
        return "Put a space after the colon, as in '" + joined.group(1) + ": "
                + Spelling.shown(joined.group(2).strip()) + "'.";
    }
}
