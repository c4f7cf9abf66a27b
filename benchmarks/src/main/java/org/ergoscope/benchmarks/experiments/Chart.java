package org.ergoscope.benchmarks.experiments;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ergoscope.app.plot.Panel;
import org.ergoscope.app.plot.PlotAxis;
import org.ergoscope.app.plot.Svg;

/** Up to three series for one panel of a figure. Their order gives their colours. */
final class Chart {
    /** Keeps a figure to some tens of kilobytes. */
    private static final int MAX_POINTS = 1000;

    private static final List<String> COLOURS = List.of(Svg.BLUE, Svg.VERMILION, Svg.INK);
    /** In pixels: the room for the title and the legend, a row of panels, and the labels left of a panel. */
    private static final int TOP = 90;

    private static final int ROW = 320;
    private static final int LABELS = 80;

    private record Series(String label, double[] x, double[] y, boolean joined) {}

    private final String title;
    private final String xLabel;
    private final String yLabel;
    private final List<Series> series = new ArrayList<>();

    Chart(String title, String xLabel, String yLabel) {
        this.title = title;
        this.xLabel = xLabel;
        this.yLabel = yLabel;
    }

    /** A line through the first 1,000 points. An empty label is left out of the legend. */
    Chart line(String label, double[] x, double[] y) {
        return add(label, x, y, true);
    }

    /** A dot at each of the first 1,000 points. */
    Chart dots(String label, double[] x, double[] y) {
        return add(label, x, y, false);
    }

    private Chart add(String label, double[] x, double[] y, boolean joined) {
        int count = Math.min(MAX_POINTS, Math.min(x.length, y.length));
        series.add(new Series(label, Arrays.copyOf(x, count), Arrays.copyOf(y, count), joined));
        return this;
    }

    /** In one row, or from four charts on in two. The first chart gives the legend. */
    static String svg(String title, Chart... charts) {
        int rows = charts.length < 4 ? 1 : 2;
        int columns = (charts.length + rows - 1) / rows;
        int pitch = Svg.WIDTH / Math.max(2, columns);
        Svg svg = new Svg(TOP + rows * ROW, title, "");
        for (int s = 0; s < charts[0].series.size(); s++) {
            String label = charts[0].series.get(s).label();
            if (!label.isEmpty()) {
                svg.key(24 + 100 * s, COLOURS.get(s), 1, label);
            }
        }
        for (int i = 0; i < charts.length; i++) {
            int left = i % columns * pitch + LABELS;
            charts[i].draw(svg, new Panel.Box(left, TOP + i / columns * ROW + 25, pitch - LABELS - 15, ROW - 75));
        }
        return svg.finish();
    }

    private void draw(Svg svg, Panel.Box box) {
        svg.text(box.left() + box.width() / 2.0, box.top() - 8, "text-anchor=\"middle\" font-weight=\"bold\"", title);
        Panel panel = new Panel(
                svg,
                box,
                PlotAxis.around(xLabel, series.stream().map(Series::x).toArray(double[][]::new)),
                PlotAxis.around(yLabel, series.stream().map(Series::y).toArray(double[][]::new)));
        for (int s = 0; s < series.size(); s++) {
            Series one = series.get(s);
            if (one.joined()) {
                panel.line(one.x(), one.y(), COLOURS.get(s));
            } else {
                panel.dots(one.x(), one.y(), COLOURS.get(s));
            }
        }
    }
}
