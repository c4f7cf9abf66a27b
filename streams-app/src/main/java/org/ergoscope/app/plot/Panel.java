package org.ergoscope.app.plot;

import java.math.BigDecimal;
import java.util.Locale;

/** A framed pair of axes in a document. Points that are not finite break a line. */
public final class Panel {
    /** The frame, in pixels. Labels stand outside it. */
    public record Box(int left, int top, int width, int height) {}

    private static final String GRID = "#e4e4e4";

    private final Svg svg;
    private final Box box;
    private final PlotAxis x;
    private final PlotAxis y;

    public Panel(Svg svg, Box box, PlotAxis x, PlotAxis y) {
        this.svg = svg;
        this.box = box;
        this.x = x;
        this.y = y;
        int bottom = box.top() + box.height();
        for (BigDecimal tick : x.ticks()) {
            double at = across(tick.doubleValue());
            svg.element("<path d=\"M%.1f %dv%d\" stroke=\"%s\"/>", at, box.top(), box.height(), GRID);
            svg.text(at, bottom + 17, "text-anchor=\"middle\"", PlotAxis.text(tick));
        }
        for (BigDecimal tick : y.ticks()) {
            double at = down(tick.doubleValue());
            svg.element("<path d=\"M%d %.1fh%d\" stroke=\"%s\"/>", box.left(), at, box.width(), GRID);
            svg.text(box.left() - 6, at + 4, "text-anchor=\"end\"", PlotAxis.text(tick));
        }
        svg.element(
                "<rect x=\"%d\" y=\"%d\" width=\"%d\" height=\"%d\" fill=\"none\" stroke=\"#888888\"/>",
                box.left(), box.top(), box.width(), box.height());
        svg.text(box.left() + box.width() / 2.0, bottom + 37, "text-anchor=\"middle\"", x.label());
        svg.text(
                -(box.top() + box.height() / 2.0),
                box.left() - 62,
                "text-anchor=\"middle\" transform=\"rotate(-90)\"",
                y.label());
    }

    public void line(double[] xs, double[] ys, String colour) {
        svg.element(
                "<path d=\"%s\" fill=\"none\" stroke=\"%s\" stroke-width=\"1.6\" stroke-linejoin=\"round\"/>",
                path(xs, ys), colour);
    }

    public void dots(double[] xs, double[] ys, String colour) {
        StringBuilder path = new StringBuilder();
        for (int i = 0; i < xs.length; i++) {
            if (Double.isFinite(xs[i] + ys[i])) {
                path.append('M').append(point(xs[i], ys[i])).append("h.01");
            }
        }
        svg.element(
                "<path d=\"%s\" stroke=\"%s\" stroke-width=\"3\" stroke-linecap=\"round\" opacity=\"0.55\"/>",
                path, colour);
    }

    void band(double[] xs, double[] lower, double[] upper, String colour, double opacity) {
        StringBuilder path = new StringBuilder(path(xs, lower));
        for (int i = xs.length - 1; i >= 0; i--) {
            path.append('L').append(point(xs[i], upper[i]));
        }
        svg.element("<path d=\"%sZ\" fill=\"%s\" opacity=\"%.2f\"/>", path, colour, opacity);
    }

    private String path(double[] xs, double[] ys) {
        StringBuilder path = new StringBuilder();
        boolean drawing = false;
        for (int i = 0; i < xs.length; i++) {
            boolean finite = Double.isFinite(xs[i] + ys[i]);
            if (finite) {
                path.append(drawing ? 'L' : 'M').append(point(xs[i], ys[i]));
            }
            drawing = finite;
        }
        return path.toString();
    }

    private String point(double atX, double atY) {
        return String.format(Locale.ROOT, "%.1f %.1f", across(atX), down(atY));
    }

    private double across(double value) {
        return box.left() + box.width() * x.share(value);
    }

    private double down(double value) {
        return box.top() + box.height() * (1 - y.share(value));
    }
}
