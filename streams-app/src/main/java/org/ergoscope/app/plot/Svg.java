package org.ergoscope.app.plot;

import java.util.Locale;

/** An SVG document under a title, written in painting order. */
public final class Svg {
    public static final int WIDTH = 1000;
    /** Blue and vermilion stay apart for colour-blind readers. */
    public static final String BLUE = "#0072b2";

    public static final String VERMILION = "#d55e00";
    public static final String INK = "#222222";

    private final StringBuilder body = new StringBuilder();

    public Svg(int height, String title, String subtitle) {
        element(
                "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%1$d\" height=\"%2$d\" viewBox=\"0 0 %1$d %2$d\""
                        + " font-family=\"sans-serif\" font-size=\"13\">",
                WIDTH, height);
        element("<title>%s</title>", escape(title));
        element("<rect width=\"100%%\" height=\"100%%\" fill=\"white\"/>");
        text(24, 30, "font-size=\"18\" font-weight=\"bold\"", title);
        text(24, 52, "", subtitle);
    }

    /** Users' words must come through {@link #text} instead. */
    @SuppressWarnings("AnnotateFormatMethod") // the annotation is not among our dependencies
    void element(String format, Object... values) {
        body.append(String.format(Locale.ROOT, format, values)).append('\n');
    }

    public void text(double x, double y, String attributes, String words) {
        element("<text x=\"%.1f\" y=\"%.1f\" fill=\"%s\" %s>%s</text>", x, y, INK, attributes, escape(words));
    }

    /** One entry of the legend, in the row under the subtitle. */
    public void key(int x, String colour, double opacity, String words) {
        element(
                "<rect x=\"%d\" y=\"67\" width=\"18\" height=\"10\" fill=\"%s\" opacity=\"%.2f\"/>",
                x, colour, opacity);
        text(x + 24, 77, "", words);
    }

    public String finish() {
        return body + "</svg>\n";
    }

    /** XML cannot hold control characters even as references. */
    private static String escape(String words) {
        return words.replaceAll("[\\p{Cntrl}\\x{FFFE}\\x{FFFF}]", " ")
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;");
    }
}
