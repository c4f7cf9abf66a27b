package org.ergoscope.benchmarks.experiments;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;

/** One small plot of a figure. Its axes span all of its series, and the order of the series gives their colours. */
final class Panel {
    private static final int WIDTH = 290;
    private static final int HEIGHT = 280;
    private static final int LEFT = 56;
    private static final int TOP = 44;
    private static final int PLOT_WIDTH = 220;
    private static final int PLOT_HEIGHT = 195;
    private static final int COLUMNS = 4;
    /** Keeps a figure to some tens of kilobytes. */
    private static final int MAX_POINTS = 1200;

    /** From Okabe and Ito's palette, which the colour-blind can tell apart. */
    private static final List<String> COLOURS = List.of("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00");

    private record Series(String label, double[] x, double[] y, boolean joined) {}

    private final String title;
    private final String xLabel;
    private final String yLabel;
    private final List<Series> series = new ArrayList<>();

    Panel(String title, String xLabel, String yLabel) {
        this.title = title;
        this.xLabel = xLabel;
        this.yLabel = yLabel;
    }

    /** A line through the first 1,200 points. An empty label is left out of the legend. */
    Panel line(String label, double[] x, double[] y) {
        return add(label, x, y, true);
    }

    /** A dot at each of the first 1,200 points. */
    Panel dots(String label, double[] x, double[] y) {
        return add(label, x, y, false);
    }

    private Panel add(String label, double[] x, double[] y, boolean joined) {
        int count = Math.min(MAX_POINTS, Math.min(x.length, y.length));
        series.add(new Series(label, Arrays.copyOf(x, count), Arrays.copyOf(y, count), joined));
        return this;
    }

    static String svg(Panel... panels) {
        StringBuilder svg = new StringBuilder(format(
                "<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%d' font-family='sans-serif' font-size='11'"
                        + " text-anchor='middle'><rect width='100%%' height='100%%' fill='white'/>\n",
                WIDTH * Math.min(COLUMNS, panels.length), HEIGHT * ((panels.length + COLUMNS - 1) / COLUMNS)));
        for (int i = 0; i < panels.length; i++) {
            svg.append(
                    format("<g transform='translate(%d %d)'>", i % COLUMNS * WIDTH + LEFT, i / COLUMNS * HEIGHT + TOP));
            panels[i].appendTo(svg);
            svg.append("</g>\n");
        }
        return svg.append("</svg>\n").toString();
    }

    private void appendTo(StringBuilder svg) {
        Axis across = axis(Series::x);
        Axis up = axis(Series::y);
        svg.append(format("<rect width='%d' height='%d' fill='none' stroke='#888'/>", PLOT_WIDTH, PLOT_HEIGHT))
                .append(text(PLOT_WIDTH / 2, -24, "font-weight='bold'", title))
                .append(text(PLOT_WIDTH / 2, PLOT_HEIGHT + 30, "", xLabel))
                .append(text(-PLOT_HEIGHT / 2, -42, "transform='rotate(-90)'", yLabel));
        for (double tick : across.ticks()) {
            svg.append(text(across.pixel(tick, PLOT_WIDTH), PLOT_HEIGHT + 14, "", Row.text(tick)));
        }
        for (double tick : up.ticks()) {
            svg.append(text(-4, PLOT_HEIGHT + 4 - up.pixel(tick, PLOT_HEIGHT), "text-anchor='end'", Row.text(tick)));
        }
        StringBuilder legend = new StringBuilder();
        for (int s = 0; s < series.size(); s++) {
            Series one = series.get(s);
            String colour = COLOURS.get(s % COLOURS.size());
            svg.append(format(
                    "\n<path fill='none' stroke='%s' stroke-width='%s' stroke-linecap='round' opacity='0.8' d='%s'/>",
                    colour, one.joined() ? "1" : "2.2", path(one, across, up)));
            if (!one.label().isEmpty()) {
                legend.append(format("<tspan dx='6' fill='%s'>%s</tspan>", colour, escape(one.label())));
            }
        }
        svg.append(format("<text x='%d' y='-8'>%s</text>", PLOT_WIDTH / 2, legend));
    }

    private static String path(Series one, Axis across, Axis up) {
        StringBuilder path = new StringBuilder();
        boolean penDown = false;
        for (int i = 0; i < one.x().length; i++) {
            boolean finite = Double.isFinite(one.x()[i] + one.y()[i]);
            if (finite) {
                path.append(penDown ? ' ' : 'M')
                        .append(across.pixel(one.x()[i], PLOT_WIDTH))
                        .append(' ')
                        .append(PLOT_HEIGHT - up.pixel(one.y()[i], PLOT_HEIGHT))
                        .append(one.joined() ? "" : "h0");
            }
            penDown = finite && one.joined();
        }
        return path.toString();
    }

    private Axis axis(Function<Series, double[]> values) {
        DoubleSummaryStatistics range = series.stream()
                .map(values)
                .flatMapToDouble(Arrays::stream)
                .filter(Double::isFinite)
                .summaryStatistics();
        if (range.getCount() == 0) {
            return new Axis(0, 1);
        }
        double margin = range.getMax() > range.getMin() ? 0.04 * (range.getMax() - range.getMin()) : 1;
        return new Axis(range.getMin() - margin, range.getMax() + margin);
    }

    private record Axis(double low, double high) {
        int pixel(double value, int length) {
            return (int) Math.round((value - low) / (high - low) * length);
        }

        /** Multiples of 1, 2 or 5 times a power of ten. */
        double[] ticks() {
            double wanted = (high - low) / 6;
            double power = Math.pow(10, Math.floor(Math.log10(wanted)));
            double step = power * (wanted <= 2 * power ? 2 : wanted <= 5 * power ? 5 : 10);
            double first = Math.ceil(low / step);
            double[] ticks = new double[(int) (Math.floor(high / step) - first) + 1];
            Arrays.setAll(ticks, i -> (first + i) * step);
            return ticks;
        }
    }

    private static String text(int x, int y, String attributes, String content) {
        return format("<text x='%d' y='%d' %s>%s</text>", x, y, attributes, escape(content));
    }

    private static String escape(String text) {
        return text.replace("&", "&amp;").replace("<", "&lt;");
    }

    @SuppressWarnings("AnnotateFormatMethod") // the annotation is not on the class path
    private static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }
}
