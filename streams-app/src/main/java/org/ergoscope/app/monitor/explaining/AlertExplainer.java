package org.ergoscope.app.monitor.explaining;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.ergoscope.app.event.QuantityFormat;
import org.ergoscope.app.monitor.detection.Finding;
import org.ergoscope.app.monitor.regimes.PointKey;
import org.ergoscope.app.monitor.spectrum.BandSpectrum;
import org.ergoscope.app.monitor.statistics.SignalFrame;
import org.ergoscope.app.monitor.traits.Traits;
import org.ergoscope.app.monitor.tuning.DetectorTuning;
import org.ergoscope.numerics.signal.Quantiles;
import org.jspecify.annotations.Nullable;

/**
 * Says what moved between two descriptions. The detector's scores choose what is worth a mention, and every figure is
 * measured on the signal itself.
 */
public final class AlertExplainer {
    static final String VAGUE = "the pattern of the motion changed, at about the same mean and RMS";

    private static final int MOST_CLAUSES = 3;

    /** Score from which a move is mentioned beside the one that raised the alert. */
    private static final double NOTABLE = 0.6;

    /** Changes that rank alike: relative for the RMS and the frequency, and in RMS for the mean. */
    private static final double AMPLITUDE_UNIT = 0.12;

    private static final double LEVEL_UNIT = 0.2;
    static final double FREQUENCY_UNIT = 0.012;

    /** A change of frequency ranks no higher than this one, so that it does not hide an onset. */
    static final double LARGEST_SHIFT = 0.1;

    /** Ratio of frequencies beyond which the spectrum must show that it is one oscillation that has moved. */
    private static final double SAME_CYCLE = 1.45;

    private final PointKey key;
    private final SignalFrame frame;
    private final @Nullable String unit;
    private final double slotRate;

    public AlertExplainer(PointKey key, SignalFrame frame, @Nullable String unit) {
        this.key = key;
        this.frame = frame;
        this.unit = unit;
        slotRate = key.hertz() / frame.embedding().decimation();
    }

    public Explanation explain(Description before, Description after, Finding.Departure departure) {
        List<Clause> clauses = new ArrayList<>();
        Clause shift = shift(before, after, departure);
        BandSpectrum was = before.spectrum();
        BandSpectrum is = after.spectrum();
        if (shift != null) {
            clauses.add(shift);
        }
        if (was != null && is != null) {
            clauses.addAll(
                    new SpectrumExplainer(was, is, key.hertz(), frame.scale(0).unit(), of(0), unit)
                            .clauses(shift != null, after.traits()[0].period() > 0, departure.mode()));
        }
        boolean formTold = !clauses.isEmpty();
        boolean toneTold = clauses.stream().anyMatch(clause -> !clause.aspect().equals("noise"));
        for (int o = 0; o < frame.observables(); o++) {
            size(o, before.traits()[o], after.traits()[o], departure, toneTold && o == 0, clauses);
            form(o, departure, formTold, clauses);
        }
        if (clauses.isEmpty()) {
            clauses.add(new Clause(0, "shape", 1, VAGUE));
        }
        clauses.sort(Comparator.comparingDouble(clause -> -clause.size()));
        int o = clauses.get(0).observable();
        return new Explanation(
                clauses.stream().limit(MOST_CLAUSES).map(Clause::text).collect(Collectors.joining(", and ")),
                clauses.stream().map(Clause::aspect).distinct().toList(),
                frame.observables() > 1 ? key.observables().get(o) : null,
                before.traits()[o].summary(slotRate),
                after.traits()[o].summary(slotRate),
                Quantiles.wasserstein(before.traits()[o].slices(), after.traits()[o].slices()),
                after);
    }

    private @Nullable Clause shift(Description before, Description after, Finding.Departure departure) {
        int lead = frame.embedding().lead();
        double was = before.traits()[lead].period();
        double is = after.traits()[lead].period();
        double change = Math.abs(Math.log(was / is));
        if (score(departure, "frequency") < NOTABLE
                || !(change >= FREQUENCY_UNIT / 2 && change < Math.log(SAME_CYCLE))) {
            return null;
        }
        return new Clause(
                lead,
                "frequency",
                Math.min(LARGEST_SHIFT, change) / FREQUENCY_UNIT,
                "the frequency" + of(lead) + (is < was ? " rose " : " fell ")
                        + QuantityFormat.hertzFromTo(slotRate / was, slotRate / is));
    }

    private void size(
            int o, Traits was, Traits is, Finding.Departure departure, boolean toneTold, List<Clause> clauses) {
        double floor = frame.profiles()[o].resolution() / 2;
        double larger = Math.max(floor, Math.max(was.scale().unit(), is.scale().unit()));
        double growth = Math.log(
                Math.max(floor, is.scale().unit()) / Math.max(floor, was.scale().unit()));
        boolean resized = Math.abs(growth) > Math.log(DetectorTuning.COMPARABLE_RMS);
        if (resized
                || (score(departure, "amplitude." + o) >= NOTABLE
                        && Math.abs(growth) > DetectorTuning.LEAST_AMPLITUDE / 2)) {
            String tone = is.period() > 0 && growth > 0 && !toneTold
                    ? ", oscillating at " + QuantityFormat.hertz(slotRate / is.period())
                    : "";
            clauses.add(new Clause(
                    o,
                    "amplitude",
                    Math.abs(growth) / AMPLITUDE_UNIT,
                    "the RMS amplitude" + of(o)
                            + went(was.scale().rms(), is.scale().rms(), unit) + tone));
        }
        // The mean of a much larger signal strays further than the thresholds know.
        double shift = Math.abs(is.scale().mean() - was.scale().mean()) / larger;
        double score = score(departure, "level." + o);
        if (shift > 1 || (score >= NOTABLE && (!resized || shift > DetectorTuning.LEAST_OFFSET))) {
            clauses.add(new Clause(
                    o,
                    "level",
                    Math.max(resized ? 0 : score, shift / LEVEL_UNIT),
                    "the mean" + of(o) + went(was.scale().mean(), is.scale().mean(), unit)));
        }
    }

    /** A change of frequency, mode or noise moves these statistics too, and then says it better. */
    private void form(int o, Finding.Departure departure, boolean formTold, List<Clause> clauses) {
        double phase = score(departure, "phase." + o + ".");
        double harmonics = o == frame.embedding().lead() ? score(departure, "harmonics.") : 0;
        double shape = Math.max(harmonics, score(departure, "asymmetry." + o + "."));
        double timescale = score(departure, "timescale." + o);
        if (phase >= 1 && !formTold) {
            clauses.add(new Clause(
                    o,
                    "phase",
                    phase,
                    "the phase%s relative to '%s' changed"
                            .formatted(of(o), key.observables().get(0))));
        } else if (shape >= 1 && !formTold) {
            clauses.add(new Clause(o, "shape", Math.min(shape, 2), "the waveform" + of(o) + " changed shape"));
        } else if (timescale >= 1 && !formTold) {
            String way = !departure.statistic().equals("timescale." + o)
                    ? "changed pace"
                    : departure.difference() > 0 ? "became faster" : "became slower";
            clauses.add(new Clause(o, "shape", Math.min(timescale, 2), "the fluctuations" + of(o) + " " + way));
        }
    }

    /** The score of a statistic, or the highest of those whose ids begin so, if that ends in a dot. */
    private static double score(Finding.Departure departure, String id) {
        return departure.scores().entrySet().stream()
                .filter(entry -> id.endsWith(".")
                        ? entry.getKey().startsWith(id)
                        : entry.getKey().equals(id))
                .mapToDouble(Map.Entry::getValue)
                .max()
                .orElse(0);
    }

    private String of(int observable) {
        return frame.observables() > 1 ? " of '" + key.observables().get(observable) + "'" : "";
    }

    static String went(double from, double to, @Nullable String unit) {
        return (to > from ? " rose " : " fell ") + QuantityFormat.fromTo(from, to, unit);
    }
}
