package dev.simoom.core.input;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.stream.Collectors;

/** Quotes a user's words in a message, and suggests what a mistyped one may have meant. */
public final class Spelling {
    private static final int SHOWN_CHARACTERS = 60;
    private static final int SHOWN_WORDS = 20;

    private Spelling() {}

    /** Text from a file that may not be text at all, made short and printable. */
    public static String shown(String text) {
        String start = text.length() > SHOWN_CHARACTERS ? text.substring(0, SHOWN_CHARACTERS) + "..." : text;
        return start.replaceAll("\\p{C}", "?");
    }

    public static String shown(Collection<?> words) {
        return words.stream()
                        .limit(SHOWN_WORDS)
                        .map(word -> shown(word.toString()))
                        .collect(Collectors.joining(", "))
                + (words.size() > SHOWN_WORDS ? ", ..." : "");
    }

    /** "Did you mean ...?" if a choice is close to the word, else the list of choices. */
    public static String suggest(String word, Collection<String> choices) {
        String typed = shown(word).toLowerCase(Locale.ROOT);
        return choices.stream()
                .filter(choice -> distance(typed, choice) <= Math.max(1, choice.length() / 3)
                        || (typed.length() > 3 && choice.contains(typed)))
                .min(Comparator.comparingInt(choice -> distance(typed, choice)))
                .map(choice -> "Did you mean '" + choice + "'?")
                .orElse(choices.isEmpty() ? "None is defined." : "Use one of: " + String.join(", ", choices) + ".");
    }

    /** Edits that turn one word into the other, with a swap of neighbours counted as one. */
    private static int distance(String a, String b) {
        int[][] edits = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    edits[i][j] = i + j;
                    continue;
                }
                int replace = edits[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                edits[i][j] = Math.min(replace, Math.min(edits[i - 1][j], edits[i][j - 1]) + 1);
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    edits[i][j] = Math.min(edits[i][j], edits[i - 2][j - 2] + 1);
                }
            }
        }
        return edits[a.length()][b.length()];
    }
}
