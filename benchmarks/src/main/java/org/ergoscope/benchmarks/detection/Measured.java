package org.ergoscope.benchmarks.detection;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.ergoscope.app.recording.Recording;
import org.ergoscope.app.recording.table.ReadOptions;
import org.ergoscope.benchmarks.rig.Markdown;

/** The benchmark's part on measured recordings. The peers are calibrated on the very runs that must stay quiet. */
final class Measured {
    private static final int RIJKE_BASELINE = 15_000;
    private static final int RIJKE_CYCLE = 61;
    private static final int CELL_CYCLE = 18;
    private static final int LASER_CYCLE = 7;

    private final Path folder;

    Measured(Path folder) {
        this.folder = folder;
    }

    void run() throws IOException {
        Markdown.header(Stream.concat(
                        Stream.of("Recording", "Should alert", "Ergoscope"),
                        Contender.all().stream().map(Contender::title))
                .toArray());
        List<Contender> rijke = Contender.all();
        for (int run : new int[] {1, 4, 7, 10, 11, 15, 19}) {
            double[] samples = read("rijke-tube/steady/" + run + ".txt");
            quiet("Rijke tube, steady " + run, new Trial(samples, RIJKE_CYCLE, RIJKE_BASELINE, samples.length), rijke);
        }
        for (int[] ramp : new int[][] {{13, 52_500}, {15, 40_500}, {17, 37_000}}) {
            Trial trial =
                    new Trial(read("rijke-tube/ramp/" + ramp[0] + ".txt"), RIJKE_CYCLE, RIJKE_BASELINE, RIJKE_BASELINE);
            changing("Rijke tube, ramp " + ramp[0], "by " + count(ramp[1]), trial, rijke);
        }
        double[] laser = read("chaos/santafe_laser.npy");
        quiet(
                "Santa Fe laser, against its first half",
                new Trial(laser, LASER_CYCLE, laser.length / 2, laser.length),
                Contender.all());
        double[] first = standardised(read("chaos/electrochemical-12.csv"));
        double[] second = standardised(read("chaos/electrochemical-13.csv"));
        double[] joined =
                DoubleStream.concat(Arrays.stream(first), Arrays.stream(second)).toArray();
        List<Contender> cell = Contender.all();
        quiet("Electrochemical 12", new Trial(first, CELL_CYCLE, 0, first.length), cell);
        changing(
                "Electrochemical 12, then 13 at the same mean and RMS",
                "after " + count(first.length),
                new Trial(joined, CELL_CYCLE, 0, first.length),
                cell);
    }

    private static void quiet(String title, Trial trial, List<Contender> peers) {
        peers.forEach(peer -> peer.calibrate(trial));
        Markdown.row(title, "never", first(Monitor.alerts(trial)), "", "", "");
    }

    private static void changing(String title, String wanted, Trial trial, List<Contender> peers) {
        List<String> cells = new ArrayList<>(List.of(title, wanted, first(Monitor.alerts(trial))));
        peers.forEach(peer -> cells.add(first(peer.alerts(trial))));
        Markdown.row(cells.toArray());
    }

    private static String first(List<Integer> alerts) {
        return alerts.isEmpty() ? "none" : count(alerts.get(0));
    }

    private static String count(int samples) {
        return String.format(Locale.ROOT, "%,d", samples);
    }

    private static double[] standardised(double[] samples) {
        double mean = Arrays.stream(samples).average().orElseThrow();
        double rms = RmsLimit.rms(samples, 0, samples.length);
        return Arrays.stream(samples).map(x -> (x - mean) / rms).toArray();
    }

    private double[] read(String name) throws IOException {
        try (Recording recording = Recording.open(folder.resolve(name), ReadOptions.DEFAULTS, note -> {})) {
            return recording.read(Integer.MAX_VALUE).values()[0];
        }
    }
}
