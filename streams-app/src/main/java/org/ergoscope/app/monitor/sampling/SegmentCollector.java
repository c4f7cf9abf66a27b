package org.ergoscope.app.monitor.sampling;

import java.util.Arrays;
import java.util.List;
import org.ergoscope.app.monitor.tuning.MonitorSettings;
import org.ergoscope.app.settings.Setting;
import org.ergoscope.numerics.embedding.Cycle;
import org.ergoscope.numerics.signal.Quantiles;
import org.jspecify.annotations.Nullable;

/**
 * Collects a segment of a signal whose time scale is not yet known: for a baseline, or for a refit.
 *
 * <p>It looks at the cycle each time the segment has doubled, and so learns how much it needs. Memory is bounded: a
 * full buffer is averaged down if the cycle allows, and otherwise thinned to stretches spread evenly over the length.
 */
public final class SegmentCollector {
    public static final int CAPACITY = 1 << 17;
    public static final int FIRST_LOOK = 4096;

    public static final int AUTO_PANES = 50;

    /** Ends the wait on a signal that only wanders, whose time scale grows with the segment. */
    private static final long LONGEST_AUTO = 1L << 27;

    private static final int STRETCH = 4096;

    private final MonitorSettings settings;
    private final int observables;
    /** Whether it ends before its limit, once it holds enough cycles. */
    private final boolean auto;

    private long limit;
    private Decimator decimator;
    private SampleBuffer buffer;
    private long seen;
    private long needed;
    private long nextLook;
    private long skip;
    private long skipping;
    private boolean done;

    /** The last look at the slots, and the samples plus slots that it had then. It is only a cache. */
    private @Nullable Lead lead;

    private long leadSeen = -1;

    private SegmentCollector(MonitorSettings settings, int observables, boolean auto) {
        this.settings = settings;
        this.observables = observables;
        this.auto = auto;
        decimator = new Decimator(observables, 1, 0);
        buffer = new SampleBuffer(observables);
    }

    public static SegmentCollector forBaseline(MonitorSettings settings, int observables, double rate) {
        return new SegmentCollector(settings, observables, settings.baseline.auto()).aim(rate);
    }

    /** As long as an automatic baseline, or the configured one if that is shorter. */
    public static SegmentCollector forRefit(MonitorSettings settings, int observables, double rate) {
        return new SegmentCollector(settings, observables, true).aim(rate);
    }

    /** Sets the length for this sample rate, which a slow sensor reveals only after some samples. */
    public SegmentCollector aim(double rate) {
        long configured = Math.max(MonitorSettings.LEAST_BASELINE, settings.baseline.samples(rate));
        limit = Math.max(seen + 1, settings.baseline.auto() ? LONGEST_AUTO : configured);
        return plan();
    }

    /** Spares it the early looks, for a signal whose cycle is known to be about so many samples. */
    public SegmentCollector expecting(double period) {
        nextLook = Math.min(limit, Math.max(nextLook, Math.round(AUTO_PANES * Embedding.CYCLES_PER_PANE * period)));
        return this;
    }

    /** An empty one of the same length. */
    public SegmentCollector again() {
        SegmentCollector again = new SegmentCollector(settings, observables, auto);
        again.limit = limit;
        return again.plan();
    }

    private SegmentCollector plan() {
        needed = auto ? Math.min(limit, AUTO_PANES * Embedding.LEAST_PANE) : limit;
        nextLook = Math.max(seen + 1, Math.min(limit, FIRST_LOOK));
        return this;
    }

    public boolean done() {
        return done;
    }

    /** How many samples it has taken, not counting missing ones. */
    public long seen() {
        return seen;
    }

    /** How many samples it expects to need in all. */
    public long needed() {
        return needed;
    }

    /** Takes samples up to its next look at them, and returns the first that it did not take. */
    public int fill(double[][] samples, int from, int to) {
        int end = (int) Math.min(to, from + nextLook - seen);
        int at = from;
        while (at < end) {
            int present = Decimator.firstMissing(samples, at, end);
            seen += present - at;
            while (at < present) {
                at = record(samples, at, present);
            }
            if (at < end) {
                gap();
                at++;
            }
        }
        if (seen == nextLook) {
            look();
        }
        return end;
    }

    /** Takes samples until they end or it is done. */
    public void add(double[][] samples, int from, int to) {
        for (int at = from; at < to && !done; ) {
            at = fill(samples, at, to);
        }
    }

    public void gap() {
        decimator.gap(buffer.room(decimator.size + 1));
    }

    private int record(double[][] samples, int from, int to) {
        if (skipping > 0) {
            int skipped = (int) Math.min(skipping, to - from);
            skipping -= skipped;
            return from + skipped;
        }
        if (decimator.size >= CAPACITY) {
            compact();
        }
        int stretchEnd = (decimator.size / STRETCH + 1) * STRETCH;
        int at = decimator.fill(samples, from, to, buffer.room(stretchEnd), stretchEnd);
        if (decimator.size == stretchEnd && skip > 0) {
            gap();
            skipping = skip;
        }
        return at;
    }

    private void compact() {
        double[][] full = buffer.copy(0, decimator.size);
        if (skip == 0 && timeScale(full) > Embedding.SLOTS_PER_CYCLE * (double) decimator.factor()) {
            double[][] halved = Decimator.reduce(full, decimator.size, 2);
            // Many short runs do not halve, since each keeps its gap.
            if (halved[0].length < CAPACITY - STRETCH) {
                buffer = new SampleBuffer(halved);
                decimator.size = halved[0].length;
                decimator.doubleFactor();
                return;
            }
        }
        for (double[] observable : full) {
            for (int at = 0; at < CAPACITY / 2; at += STRETCH) {
                System.arraycopy(observable, 2 * at + STRETCH, observable, at, STRETCH);
                observable[at] = Double.NaN;
            }
            observable[CAPACITY / 2] = Double.NaN;
        }
        buffer = new SampleBuffer(full);
        decimator = new Decimator(observables, decimator.factor(), CAPACITY / 2 + 1);
        skip = 2 * skip + (long) STRETCH * decimator.factor();
    }

    private void look() {
        needed = estimate();
        // The estimate of the cycle moves a little from look to look, which must not be chased.
        done = seen >= limit || (auto && seen >= 0.95 * needed);
        nextLook = auto ? Math.min(needed, 2 * seen) : limit;
    }

    /** How many samples it needs in all, going by those that it has now. */
    public long estimate() {
        if (!auto) {
            return limit;
        }
        double pane = settings.window == Setting.AUTO
                ? Math.max(
                        Embedding.LEAST_PANE,
                        Embedding.CYCLES_PER_PANE
                                * (settings.cycle == Setting.AUTO
                                        ? lead().cycle().period() * decimator.factor()
                                        : settings.cycle))
                : settings.window / (double) Embedding.PANES;
        return Math.min(limit, Math.round(AUTO_PANES * pane));
    }

    /** In samples. */
    private double timeScale(double[][] slots) {
        return settings.cycle == Setting.AUTO ? Lead.of(slots).cycle().period() * decimator.factor() : settings.cycle;
    }

    private double[][] slots() {
        return buffer.copy(Math.max(0, decimator.size - CAPACITY), decimator.size);
    }

    private Lead lead() {
        if (lead == null || leadSeen != seen + decimator.size) {
            lead = Lead.of(slots());
            leadSeen = seen + decimator.size;
        }
        return lead;
    }

    /** Whether it is at its first look, or done, and no observable has varied at all. */
    public boolean foundConstant() {
        return (done || seen == FIRST_LOOK)
                && Arrays.stream(slots())
                        .allMatch(series -> Quantiles.of(series).constant());
    }

    /** By observable, once {@link #foundConstant}. */
    public double[] constantValues() {
        return Arrays.stream(buffer.copy(0, 1)).mapToDouble(series -> series[0]).toArray();
    }

    /** The latest slots of the first observable. */
    public double[] recent(int most) {
        return buffer.copy(Math.max(0, decimator.size - most), decimator.size)[0];
    }

    public int decimation() {
        return decimator.factor();
    }

    public SignalSegment segment() {
        double[][] slots = slots();
        Lead leading = lead();
        int factor = decimator.factor();
        Embedding embedding = Embedding.of(leading.cycle(), leading.observable(), factor, slots[0].length, settings);
        return new SignalSegment(
                Decimator.reduce(slots, slots[0].length, embedding.decimation() / factor), embedding, seen);
    }

    /** The observable that sets the time scale: the first with a cycle, or else the slowest. */
    private record Lead(int observable, Cycle cycle) {
        static Lead of(double[][] slots) {
            Lead lead = new Lead(0, Cycle.of(slots[0]));
            for (int o = 1; o < slots.length && !lead.cycle().cyclic(); o++) {
                Cycle cycle = Cycle.of(slots[o]);
                if (cycle.cyclic() || cycle.period() > lead.cycle().period()) {
                    lead = new Lead(o, cycle);
                }
            }
            return lead;
        }
    }

    /** Its progress and its slots. */
    public record Snapshot(
            boolean auto,
            long limit,
            boolean done,
            long seen,
            long needed,
            long nextLook,
            long skip,
            long skipping,
            Decimator.Snapshot decimator,
            List<SampleBuffer.Chunk> slots) {}

    public Snapshot snapshot() {
        return new Snapshot(
                auto,
                limit,
                done,
                seen,
                needed,
                nextLook,
                skip,
                skipping,
                decimator.snapshot(),
                buffer.snapshot(decimator.size));
    }

    public SegmentCollector(MonitorSettings settings, Snapshot saved) {
        this(settings, saved.decimator().sums().length, saved.auto());
        limit = saved.limit();
        done = saved.done();
        seen = saved.seen();
        needed = saved.needed();
        nextLook = saved.nextLook();
        skip = saved.skip();
        skipping = saved.skipping();
        decimator = new Decimator(saved.decimator());
        buffer = new SampleBuffer(observables, saved.slots());
    }
}
