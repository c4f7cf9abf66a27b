package org.ergoscope.benchmarks.refit;

import static org.ergoscope.benchmarks.refit.ThrusterSignal.FIRST_SEED;

import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.Locale;
import java.util.Objects;
import org.ergoscope.app.event.Event;
import org.ergoscope.app.event.FitRequest;
import org.ergoscope.app.event.FitRequest.Cause;
import org.ergoscope.app.model.FitSettings;
import org.ergoscope.app.model.refit.Refitter;
import org.ergoscope.app.monitor.counts.RefitCounter;
import org.ergoscope.app.settings.Settings;
import org.ergoscope.numerics.systems.Simulator;

/** One channel's refits, each from an excerpt and the counts since the last, as the monitor requests them. */
final class LiveRefits {
    private static final FitSettings DEFAULTS = FitSettings.of(Settings.DEFAULTS);
    private static final int BLOCK = 10_000;

    private final ThrusterSignal signal;
    private final Simulator run;
    private FitRequest request;
    private double countingSeconds;
    private long counted;

    private LiveRefits(ThrusterSignal signal) {
        this.signal = signal;
        run = signal.start(FIRST_SEED);
        request = signal.request(run, Cause.BASELINE);
    }

    /** Counts for so many seconds, and takes the next excerpt. */
    private FitRequest next(double seconds) {
        RefitCounter counter = Objects.requireNonNull(RefitCounter.after(request, signal.rate()));
        double[][] block = new double[1][BLOCK];
        for (long end = counted + (long) (seconds * signal.rate()); counted < end; counted += BLOCK) {
            run.fill(block[0]);
            double began = cpuSeconds();
            counter.add(block, 0, BLOCK);
            countingSeconds += cpuSeconds() - began;
        }
        request = signal.request(run, Cause.PERIODIC).withCounts(counter.counts());
        return request;
    }

    private static double cpuSeconds() {
        return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() / 1e9;
    }

    static void printScatter() {
        LiveRefits live = new LiveRefits(new ThrusterSignal(0.10));
        double[][] rates = new double[2][30];
        for (int i = 0; i < rates[0].length; i++) {
            FitRequest request = live.next(10);
            rates[0][i] = growthRate(request.withCounts(null));
            rates[1][i] = growthRate(request);
        }
        System.out.println("| Fitted to | Refits with a growth rate | Mean, 1/s | Scatter, % |");
        System.out.println("|---|---|---|---|");
        for (int row = 0; row < 2; row++) {
            double[] measured =
                    Arrays.stream(rates[row]).filter(Double::isFinite).toArray();
            double mean = Arrays.stream(measured).average().orElseThrow();
            System.out.printf(
                    Locale.ROOT,
                    "| %s | %d of %d | %.0f | %.1f |%n",
                    row == 0 ? "The excerpt alone" : "The counts of 10 s",
                    measured.length,
                    rates[row].length,
                    mean,
                    100 * ThrusterSignal.rms(measured) / -mean);
        }
    }

    private static double growthRate(FitRequest request) {
        Event.Model model = (Event.Model) new Refitter(DEFAULTS).refit(request).body();
        Double rate = model.valid() ? model.modes().get(0).growthRate() : null;
        return rate == null ? Double.NaN : rate;
    }

    /** A refit is timed as the service makes it: from the saved memory to the event and the memory to save. */
    static void printSpeed() {
        System.out.println(
                "| Thruster | Valid | First refit, s | Median of the rest, s | Slowest of the rest, s | Counting, ns a sample |");
        System.out.println("|---|---|---|---|---|---|");
        for (double a : new double[] {0.14, 0.10, 0.132, 0.16, 0.20}) {
            LiveRefits live = new LiveRefits(new ThrusterSignal(a));
            byte[] memory = new Refitter(DEFAULTS).save();
            double[] seconds = new double[16];
            int valid = 0;
            for (int i = 0; i < seconds.length; i++) {
                FitRequest request = i == 0 ? live.request : live.next(0.5);
                double began = cpuSeconds();
                Refitter refitter = Refitter.restore(DEFAULTS, memory);
                valid += ((Event.Model) refitter.refit(request).body()).valid() ? 1 : 0;
                memory = refitter.save();
                seconds[i] = cpuSeconds() - began;
            }
            double[] rest = Arrays.stream(seconds).skip(1).sorted().toArray();
            System.out.printf(
                    Locale.ROOT,
                    "| %s | %d of %d | %.2f | %.2f | %.2f | %.1f |%n",
                    live.signal.name(),
                    valid,
                    seconds.length,
                    seconds[0],
                    rest[rest.length / 2],
                    rest[rest.length - 1],
                    1e9 * live.countingSeconds / live.counted);
        }
    }
}
