package org.ergoscope.app.plot;

import java.util.stream.IntStream;
import org.ergoscope.app.model.file.ModelFile;
import org.ergoscope.app.plot.Panel.Box;
import org.ergoscope.numerics.model.Forecast;

/** A forecast's median and its 50 % and 90 % bands, in one panel for each of the first observables. */
public final class ForecastPlot {
    private static final int MAX_PANELS = 4;
    private static final int TOP = 100;
    private static final int PITCH = 320;
    private static final double OUTER = 0.2;
    private static final double INNER = 0.35;

    private ForecastPlot() {}

    public static String svg(String title, ModelFile model, Forecast forecast) {
        int panels = Math.min(MAX_PANELS, model.observables());
        Svg svg =
                new Svg(TOP + panels * PITCH, title, model.valid() ? "" : "The model is not valid. " + model.reason());
        svg.key(24, Svg.INK, 1, "median");
        svg.key(115, Svg.BLUE, 1 - (1 - OUTER) * (1 - INNER), "50 % band");
        svg.key(225, Svg.BLUE, OUTER, "90 % band");
        TimeAxis time = new TimeAxis(forecast.time(forecast.steps()));
        double[] times = time.positions(IntStream.rangeClosed(0, forecast.steps())
                .mapToDouble(forecast::time)
                .toArray());
        for (int j = 0; j < panels; j++) {
            double[] lowest = quantiles(forecast, j, 0.05);
            double[] highest = quantiles(forecast, j, 0.95);
            Box box = new Box(90, TOP + j * PITCH, 885, PITCH - 60);
            Panel panel = new Panel(svg, box, time.scale(), PlotAxis.around(model.label(j), lowest, highest));
            panel.band(times, lowest, highest, Svg.BLUE, OUTER);
            panel.band(times, quantiles(forecast, j, 0.25), quantiles(forecast, j, 0.75), Svg.BLUE, INNER);
            panel.line(times, quantiles(forecast, j, 0.5), Svg.INK);
        }
        return svg.finish();
    }

    private static double[] quantiles(Forecast forecast, int coordinate, double level) {
        return IntStream.rangeClosed(0, forecast.steps())
                .mapToDouble(step -> forecast.quantile(step, coordinate, level))
                .toArray();
    }
}
