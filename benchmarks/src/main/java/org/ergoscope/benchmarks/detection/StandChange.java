package org.ergoscope.benchmarks.detection;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BinaryOperator;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A change on a wandering stand, after its first second of samples.
 *
 * @param a the thruster's before it
 * @param setting what is set at the change
 * @param distortion what is done to the samples after it, given those just before
 * @param deadline in cycles
 */
record StandChange(String title, double a, Consumer<Stand> setting, BinaryOperator<double[]> distortion, int deadline) {
    static final double QUIET = 0.10;
    static final double BREATHING = 0.143;
    static final int BEFORE = 1_050_000;

    /** In samples: what the mean and RMS before the change are taken from. */
    private static final int RECENT = 20_000;

    static final List<StandChange> ALL = List.of(
            new StandChange("Breathing-mode onset", QUIET, stand -> stand.a = BREATHING, (before, after) -> after, 100),
            new StandChange("Frequency +5 %", BREATHING, stand -> stand.speed = 1.05, (before, after) -> after, 100),
            new StandChange(
                    "New shape, same mean, RMS and frequency",
                    BREATHING,
                    stand -> {
                        stand.a = 0.163;
                        stand.speed = 19.2 / 17.1;
                    },
                    Change::withMomentsOf,
                    100),
            new StandChange("Time reversed", BREATHING, stand -> {}, (before, after) -> Change.reversed(after), 100),
            new StandChange("Mean +5 %", BREATHING, stand -> {}, StandChange::raised, 100),
            new StandChange("Mean +5 %", QUIET, stand -> {}, StandChange::raised, 100),
            tone(BREATHING, 2),
            tone(BREATHING, 110),
            tone(QUIET, 2),
            tone(QUIET, 110));

    private static StandChange tone(double a, int kilohertz) {
        return new StandChange(
                "A tone at " + kilohertz + " kHz, with a tenth of the RMS",
                a,
                stand -> {},
                (before, after) -> {
                    double amplitude = 0.1 * Math.sqrt(2) * RmsLimit.rms(before, 0, before.length);
                    return IntStream.range(0, after.length)
                            .mapToDouble(i ->
                                    after[i] + amplitude * Math.sin(2 * Math.PI * 1e3 * kilohertz * i / Monitor.RATE))
                            .toArray();
                },
                500);
    }

    private static double[] raised(double[] before, double[] after) {
        double step = 0.05 * Arrays.stream(before).average().orElseThrow();
        return Arrays.stream(after).map(x -> x + step).toArray();
    }

    String state() {
        return a == QUIET ? "quiet" : "breathing";
    }

    /** Goes on from a stand that has recorded {@code before}. The change comes at a random point of a burst. */
    Trial trial(Stand stand, double[] before, long seed) {
        Stand fork = stand.fork(seed);
        double[] lead = fork.run(new SplittableRandom(seed).nextInt(Oscilloscope.BURST));
        setting.accept(fork);
        double[] recent = Arrays.stream(before, before.length - RECENT, before.length)
                .filter(Double::isFinite)
                .toArray();
        double[] after = distortion.apply(recent, fork.run(Change.WATCHED_CYCLES * Stand.CYCLE));
        double[] rest =
                DoubleStream.concat(Arrays.stream(lead), Arrays.stream(after)).toArray();
        Trial tail = new Trial(rest, Stand.CYCLE, 0, lead.length);
        tail = stand.bursts ? Oscilloscope.record(tail, seed) : tail;
        double[] samples = Arrays.copyOf(before, before.length + tail.samples().length);
        System.arraycopy(tail.samples(), 0, samples, before.length, tail.samples().length);
        return new Trial(samples, Stand.CYCLE, 0, before.length + tail.change());
    }
}
