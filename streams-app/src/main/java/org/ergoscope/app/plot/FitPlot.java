package org.ergoscope.app.plot;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ergoscope.app.model.file.ModelFile;
import org.ergoscope.app.plot.Panel.Box;
import org.ergoscope.numerics.data.Trajectory;
import org.ergoscope.numerics.model.VelocityModel;

/** Data against model: the phase portrait, the distribution of the signal, and a few cycles of it. */
public final class FitPlot {
    private static final int DOTS = 3000;
    private static final int BINS = 48;
    private static final int RUN = 20_000;
    private static final int ORBIT = 2000;
    private static final int WAVE = 640;
    private static final double POINTS_PER_RADIAN = 10;

    private final Svg svg;
    private final ModelFile file;
    private final VelocityModel model;
    private final Trajectory data;
    private final double rate;
    private final double[][] quiet;

    private FitPlot(String title, ModelFile file, Trajectory data) {
        this.file = file;
        this.data = data;
        model = file.dynamics();
        rate = POINTS_PER_RADIAN / model.timeUnit();
        quiet = model.simulate(ORBIT, rate, 0, false);
        svg = new Svg(780, title, (file.valid() ? "Valid. " : "Not valid. ") + file.reason());
    }

    /** Draws a model over the states that it was fitted to. */
    public static String svg(String title, ModelFile model, Trajectory data) {
        FitPlot plot = new FitPlot(title, model, data);
        plot.svg.key(24, Svg.BLUE, 1, "data");
        plot.svg.key(100, Svg.VERMILION, 1, "model (with its noise in the distribution, without it elsewhere)");
        plot.portrait(new Box(90, 100, 390, 360));
        plot.distribution(new Box(585, 100, 390, 360));
        plot.waveform(new Box(90, 525, 885, 200));
        return plot.svg.finish();
    }

    private void portrait(Box box) {
        int second = file.portraitAxis();
        double[] x = spread(0, DOTS);
        double[] y = spread(second, DOTS);
        Panel panel = new Panel(
                svg,
                box,
                PlotAxis.around(file.label(0), x, quiet[0]),
                PlotAxis.around(file.label(second), y, quiet[second]));
        panel.dots(x, y, Svg.BLUE);
        panel.line(quiet[0], quiet[second], Svg.VERMILION);
    }

    private void distribution(Box box) {
        double[] observed = spread(0, data.size());
        double[] simulated = model.simulate(RUN, rate / 4, 0, true)[0];
        PlotAxis values = PlotAxis.around(file.label(0), observed, simulated);
        double[] centres = new double[BINS];
        Arrays.setAll(centres, bin -> values.low() + (bin + 0.5) / BINS * (values.high() - values.low()));
        double[] dataShares = percentages(observed, values);
        double[] modelShares = percentages(simulated, values);
        Panel panel = new Panel(svg, box, values, PlotAxis.around("share of samples (%)", dataShares, modelShares));
        panel.band(centres, new double[BINS], dataShares, Svg.BLUE, 0.5);
        panel.line(centres, modelShares, Svg.VERMILION);
    }

    /** The data is shown from the state nearest the run's start, so that the two begin in phase. */
    private void waveform(Box box) {
        TimeAxis time = new TimeAxis((WAVE - 1) / rate);
        int first = nearestToStart(time.span());
        int[] shown = IntStream.range(first, data.size())
                .takeWhile(i -> data.joined(first, i - first) && data.time(i) - data.time(first) <= time.span())
                .toArray();
        int stride = shown.length / DOTS + 1;
        shown = Arrays.stream(shown).filter(i -> i % stride == 0).toArray();
        double[] times = Arrays.stream(shown)
                .mapToDouble(i -> data.time(i) - data.time(first))
                .toArray();
        double[] values =
                Arrays.stream(shown).mapToDouble(i -> data.value(i, 0)).toArray();
        double[] run = Arrays.copyOf(quiet[0], WAVE);
        Panel panel = new Panel(svg, box, time.scale(), PlotAxis.around(file.label(0), values, run));
        panel.dots(time.positions(times), values, Svg.BLUE);
        panel.line(
                time.positions(
                        IntStream.range(0, WAVE).mapToDouble(i -> i / rate).toArray()),
                run,
                Svg.VERMILION);
    }

    /** A state that a gap follows within the span is taken only when all are such. */
    private int nearestToStart(double span) {
        int steps = (int) Math.min(span / data.step(), data.size());
        int nearest = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < data.size(); i++) {
            double distance = data.joined(i, steps) ? 0 : 1e6;
            for (int j = 0; j < data.dimension(); j++) {
                distance += Math.abs(data.value(i, j) - quiet[j][0])
                        / model.axes().get(j).scale();
            }
            if (distance < least) {
                least = distance;
                nearest = i;
            }
        }
        return nearest;
    }

    private double[] spread(int coordinate, int most) {
        double[] values = new double[Math.min(most, data.size())];
        Arrays.setAll(values, i -> data.value((int) ((long) i * data.size() / values.length), coordinate));
        return values;
    }

    private static double[] percentages(double[] values, PlotAxis scale) {
        double[] shares = new double[BINS];
        for (double value : values) {
            shares[Math.min(BINS - 1, (int) (BINS * scale.share(value)))] += 100.0 / values.length;
        }
        return shares;
    }
}
