package org.ergoscope.benchmarks.stability;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.ergoscope.app.input.Block;
import org.ergoscope.app.recording.Recording;
import org.ergoscope.app.recording.Series;
import org.ergoscope.app.recording.table.ReadOptions;
import org.ergoscope.benchmarks.rig.Markdown;
import org.ergoscope.numerics.modes.Mode;
import org.ergoscope.numerics.modes.Modes;

/** The Rijke tube's weak mode, and measured signals that must give no warning. */
final class MeasuredRuns {
    /** The band in which the tube's mode lies at every heater power, in Hz. */
    private static final double LOWEST = 150;

    private static final double HIGHEST = 170;
    /** The samples between two looks at the status. */
    private static final int STATUS_INTERVAL = 2560;

    private MeasuredRuns() {}

    static void run(Path folder) throws IOException {
        Markdown.header("Rijke tube", "From the whole run: Hz, 1/s (90 % interval)", "In the last status", "Warnings");
        for (int run : new int[] {1, 4, 7, 10, 11, 15, 19}) {
            Path file = folder.resolve("rijke-tube/steady/" + run + ".txt");
            WatchedChannel channel = new WatchedChannel();
            List<List<Mode>> statuses = watch(file, channel);
            try (Recording recording = open(file)) {
                Series series = recording.read(Integer.MAX_VALUE);
                Markdown.row(
                        "steady/" + run,
                        tubesMode(Modes.of(series.rate(), series.values()[0])),
                        tubesMode(statuses.get(statuses.size() - 1)),
                        channel.warnings().size());
            }
        }
        Markdown.header("Recordings", "Baseline", "Files", "Warnings", "Statuses", "With any growth rate");
        for (String kind : List.of("mains", "chaos", "dc-discharge", "rijke-tube/ramp")) {
            countWarnings(folder, kind, WatchedChannel.AUTO);
        }
        for (String baseline : List.of(WatchedChannel.AUTO, "25600", "153600")) {
            countWarnings(folder, "bearings", baseline);
        }
    }

    private static void countWarnings(Path folder, String kind, String baseline) throws IOException {
        List<Path> files;
        try (Stream<Path> listed = Files.list(folder.resolve(kind))) {
            files = listed.sorted().toList();
        }
        int warnings = 0;
        List<List<Mode>> statuses = new ArrayList<>();
        for (Path file : files) {
            WatchedChannel channel = new WatchedChannel(baseline);
            statuses.addAll(watch(file, channel));
            channel.warnings().forEach(sentence -> System.err.println(file.getFileName() + ": " + sentence));
            warnings += channel.warnings().size();
        }
        long measured = statuses.stream()
                .filter(modes -> modes.stream().anyMatch(Mode::measured))
                .count();
        Markdown.row(kind, baseline, files.size(), warnings, statuses.size(), measured);
    }

    private static Recording open(Path file) throws IOException {
        return Recording.open(file, ReadOptions.DEFAULTS, note -> {});
    }

    /** The modes of each status. */
    private static List<List<Mode>> watch(Path file, WatchedChannel channel) throws IOException {
        List<List<Mode>> statuses = new ArrayList<>();
        try (Recording recording = open(file)) {
            for (Block block = recording.next(STATUS_INTERVAL);
                    block != null;
                    block = recording.next(STATUS_INTERVAL)) {
                channel.accept(block);
                statuses.add(channel.modes().stream().map(Figures::mode).toList());
            }
        }
        return statuses;
    }

    private static String tubesMode(List<Mode> modes) {
        return modes.stream()
                .filter(mode -> mode.frequency() > LOWEST && mode.frequency() < HIGHEST)
                .findFirst()
                .map(mode -> mode.measured()
                        ? Figures.format(
                                "%.1f, %.1f (%.1f to %.1f)",
                                mode.frequency(), mode.growthRate(), mode.growthRateLow(), mode.growthRateHigh())
                        : Figures.format("%.1f, no growth rate", mode.frequency()))
                .orElse("not found");
    }
}
