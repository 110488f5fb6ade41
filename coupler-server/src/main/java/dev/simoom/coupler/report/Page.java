package dev.simoom.coupler.report;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Objects;

/** An HTML page that needs no other file and runs no script. Whatever is passed to it as text stays text. */
public final class Page {
    private final StringBuilder html = new StringBuilder();

    public Page(String title) {
        html.append("<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\">")
                .append("<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">")
                .append(
                        "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; img-src data:; style-src 'unsafe-inline'\">")
                .append("<style>")
                .append(style())
                .append("</style>");
        element("title", title);
        html.append("</head><body>\n");
        element("h1", title);
    }

    public void heading(String text) {
        element("h2", text);
    }

    public void paragraph(String text) {
        element("p", text);
    }

    public void note(String text) {
        html.append("<p class=\"note\">").append(escape(text)).append("</p>\n");
    }

    /** Long text that stays folded until the reader opens it. */
    void folded(String title, String text) {
        html.append("<details>");
        element("summary", title);
        element("pre", text);
        html.append("</details>\n");
    }

    /** The header may be empty. */
    public void table(List<String> header, List<List<String>> rows) {
        html.append("<table><tr>");
        header.forEach(cell -> element("th", cell));
        for (List<String> row : rows) {
            html.append("</tr><tr>");
            row.forEach(cell -> element("td", cell));
        }
        html.append("</tr></table>\n");
    }

    /** A plot without values is left out. */
    public void plot(Plot plot) {
        html.append(plot.isEmpty() ? "" : plot.svg());
    }

    /** @param svg from {@link Panel}, which escapes its text */
    void drawing(String svg) {
        html.append(svg);
    }

    void warning(String text) {
        html.append("<p class=\"warning\">").append(escape(text)).append("</p>\n");
    }

    /** Keeps what the action adds under one subheading. Narrow groups stand side by side. */
    void group(String title, Runnable content) {
        html.append("<section>");
        element("h3", title);
        content.run();
        html.append("</section>\n");
    }

    public String finish() {
        return html + "</body></html>\n";
    }

    /** Four significant digits. */
    public static String number(double value) {
        return number(value, 4);
    }

    static String number(double value, int digits) {
        if (!Double.isFinite(value)) {
            return "none";
        }
        BigDecimal rounded =
                BigDecimal.valueOf(value).round(new MathContext(digits)).stripTrailingZeros();
        boolean plain = value == 0 || (Math.abs(value) >= 1e-3 && Math.abs(value) < 1e6);
        return plain
                ? rounded.toPlainString()
                : String.format(Locale.ROOT, "%.3e", rounded).replaceFirst("\\.?0*e\\+?(-?)0*", "e$1");
    }

    static String escape(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
    }

    private void element(String tag, String text) {
        html.append('<')
                .append(tag)
                .append('>')
                .append(escape(text))
                .append("</")
                .append(tag)
                .append(">\n");
    }

    private static String style() {
        try (InputStream in = Objects.requireNonNull(Page.class.getResourceAsStream("page.css"))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
