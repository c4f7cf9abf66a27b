package org.ergoscope.benchmarks.refit;

import static org.ergoscope.benchmarks.refit.ThrusterSignal.FIRST_SEED;

import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.LongFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import org.ergoscope.app.model.file.ModelFile;
import org.ergoscope.app.settings.Settings;
import org.ergoscope.numerics.fit.Fit;
import org.ergoscope.numerics.modes.Mode;

/** How often the default fit is valid on held-out data, what kind it says, and whether its interval holds the truth. */
final class ValidityTable {
    private static final int SEEDS = 20;

    private ValidityTable() {}

    static void print() {
        System.out.println(
                "| Signal | Valid, 400 cycles | Interval holds | Valid, 4,000 cycles | Interval holds | Kinds, 4,000 cycles |");
        System.out.println("|---|---|---|---|---|---|");
        for (double a : new double[] {0.10, 0.125, 0.132, 0.135, 0.14, 0.16, 0.20}) {
            ThrusterSignal signal = new ThrusterSignal(a);
            List<Fit> brief = fits(seed -> signal.record(seed, ThrusterSignal.EXCERPT));
            List<Fit> full = fits(seed -> signal.record(seed, ThrusterSignal.LONG_RECORD));
            System.out.printf(
                    Locale.ROOT,
                    "| %s | %s | %s | %s | %s | %s |%n",
                    signal.name(),
                    valid(brief),
                    holding(brief, signal),
                    valid(full),
                    holding(full, signal),
                    kinds(full));
        }
        System.out.printf(
                Locale.ROOT,
                "| White noise | %s | | %s | | |%n",
                valid(fits(seed -> white(seed, 22_000))),
                valid(fits(seed -> white(seed, 200_000))));
    }

    private static double[] white(long seed, int samples) {
        return DoubleStream.generate(new SplittableRandom(seed)::nextGaussian)
                .limit(samples)
                .toArray();
    }

    private static List<Fit> fits(LongFunction<double[]> records) {
        return LongStream.range(FIRST_SEED, FIRST_SEED + SEEDS)
                .mapToObj(seed -> new ThrusterSignal(0).fit(records.apply(seed), Settings.DEFAULTS))
                .toList();
    }

    private static String valid(List<Fit> fits) {
        return fits.stream().filter(fit -> fit.quality().valid()).count() + " of " + fits.size();
    }

    /** Among the valid models that give a growth rate. */
    private static String holding(List<Fit> fits, ThrusterSignal signal) {
        List<Mode> modes = fits.stream()
                .filter(fit -> fit.quality().valid())
                .map(fit -> fit.modes().get(0))
                .filter(Mode::measured)
                .toList();
        return modes.stream()
                        .filter(mode -> mode.growthRateLow() <= signal.trueGrowth()
                                && signal.trueGrowth() <= mode.growthRateHigh())
                        .count()
                + " of " + modes.size();
    }

    private static String kinds(List<Fit> fits) {
        return fits.stream()
                .filter(fit -> fit.quality().valid())
                .collect(Collectors.groupingBy(ModelFile::kind, TreeMap::new, Collectors.counting()))
                .entrySet()
                .stream()
                .map(kind -> kind.getValue() + " `" + kind.getKey() + "`")
                .collect(Collectors.joining(", "));
    }
}
