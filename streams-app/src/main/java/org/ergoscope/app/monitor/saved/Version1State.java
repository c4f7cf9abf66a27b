package org.ergoscope.app.monitor.saved;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.ergoscope.app.event.AlertKind;
import org.ergoscope.app.input.InputException;
import org.ergoscope.app.monitor.alerting.AlertLedger;
import org.ergoscope.app.monitor.alerting.Learning;
import org.ergoscope.app.monitor.alerting.RefitScheduler;
import org.ergoscope.app.monitor.alerting.RegimeMatcher;
import org.ergoscope.app.monitor.alerting.SensorCheck;
import org.ergoscope.app.monitor.alerting.Supervisor;
import org.ergoscope.app.monitor.alerting.Watch;
import org.ergoscope.app.monitor.intake.ChannelIntake;
import org.ergoscope.app.monitor.intake.IntakeSnapshot;
import org.ergoscope.app.monitor.regimes.OperatingPoint;
import org.ergoscope.app.monitor.regimes.PointKey;
import org.ergoscope.app.monitor.regimes.Regime;
import org.ergoscope.app.monitor.regimes.RegimeLibrary;
import org.ergoscope.app.monitor.sampling.Decimator;
import org.ergoscope.app.monitor.sampling.SampleBuffer;
import org.ergoscope.app.monitor.sampling.SegmentCollector;
import org.ergoscope.app.monitor.scoring.Baseline;
import org.ergoscope.app.monitor.scoring.Departure;
import org.ergoscope.app.monitor.scoring.Pane;
import org.ergoscope.app.monitor.scoring.Tracker;
import org.ergoscope.app.monitor.scoring.Window;
import org.jspecify.annotations.Nullable;

/** Reads version 1 of the saved state: a head of fields in a fixed order, which names parts {@code owner.number}. */
final class Version1State implements StateReader {
    /** In slots. */
    private static final int CHUNK = 1024;

    private final Map<String, byte[]> parts;
    private final Version1Input head;

    /** In their saved order, by which the head names the present one. */
    private final List<PointKey> keys = new ArrayList<>();

    private final List<Learning.Snapshot> unfinished = new ArrayList<>();
    private @Nullable IntakeSnapshot intake;
    private boolean learningDamaged;
    private boolean emptied;

    Version1State(Map<String, byte[]> parts) {
        this.parts = parts;
        head = open(StateCodec.HEAD);
    }

    @Override
    public MonitorSnapshot essentials() {
        head.within(1, 1);
        long sample = head.whole();
        long nanos = head.whole();
        String unit = head.optionalText();
        List<AlertKind> raised = new ArrayList<>();
        for (int count = head.count(); count > 0; count--) {
            raised.add(AlertKind.valueOf(head.text()));
        }
        intake = intake(sample, raised.contains(AlertKind.SILENCE));
        List<Integer> embedding =
                List.of(head.count(), head.count(), head.count(), head.count(), head.count(), head.count());
        // That release dropped the regimes when the embedding settings changed, and set this flag.
        emptied = head.flag();
        List<OperatingPoint.Snapshot> points = new ArrayList<>();
        for (int count = head.within(0, RegimeLibrary.MOST_POINTS); count > 0; count--) {
            readPoint(embedding, points);
        }
        return MonitorSnapshot.of(
                new AlertLedger.Snapshot(sample, nanos, unit, raised), new RegimeLibrary.Snapshot(points));
    }

    private IntakeSnapshot intake(long sample, boolean silence) {
        long missing = head.whole();
        long gaps = head.whole();
        long repeats = head.whole();
        boolean repeating = head.flag();
        long blocks = head.whole();
        long nextIndex = head.whole();
        long lastTime = head.whole();
        double lastDuration = head.real();
        double jitter = head.real();
        head.real(); // The last interval.
        long[] fingerprints = new long[32];
        Arrays.setAll(fingerprints, i -> head.whole());
        IntakeSnapshot read = IntakeSnapshot.ofVersion1(
                missing,
                gaps,
                repeats,
                repeating,
                blocks,
                nextIndex,
                lastTime,
                lastDuration,
                jitter,
                fingerprints,
                head.reals(),
                head.real(),
                head.real(),
                head.whole(),
                head.count(),
                head.real(),
                sample,
                silence);
        head.count(); // The silence check's count of blocks.
        return read;
    }

    private void readPoint(List<Integer> embedding, List<OperatingPoint.Snapshot> points) {
        String setpoint = head.optionalText();
        List<String> observables = new ArrayList<>();
        for (int count = head.within(1, ChannelIntake.MOST_OBSERVABLES); count > 0; count--) {
            observables.add(head.text());
        }
        PointKey key = new PointKey(setpoint, observables, head.flag(), head.finite(), embedding);
        keys.add(key);
        int count = head.within(0, OperatingPoint.MOST_REGIMES);
        int active = head.within(0, Math.max(0, count - 1));
        List<Regime.Snapshot> regimes = new ArrayList<>();
        while (regimes.size() < count) {
            Baseline baseline = Version1Baseline.read(part(head.count(), 0), observables.size());
            regimes.add(new Regime.Snapshot(head.text(), head.flag(), baseline));
        }
        if (count > 0) {
            points.add(new OperatingPoint.Snapshot(key, regimes, active));
        }
        if (head.flag()) {
            unfinished.add(new Learning.Snapshot(key, head.reals(), head.flag(), collector(observables.size())));
        }
    }

    @Override
    public MonitorSnapshot whole(MonitorSnapshot essentials) {
        long settling = head.whole();
        boolean holding = head.flag();
        String nextName = head.text();
        int number = head.within(0, keys.size());
        PointKey present = number == 0 ? null : keys.get(number - 1);
        Watch.Snapshot watch = head.flag()
                ? watch(essentials.regimes().points().stream()
                        .filter(point -> point.key().equals(present))
                        .findFirst()
                        .orElseThrow())
                : null;
        head.require(!learningDamaged && !emptied);
        return new MonitorSnapshot(
                essentials.ledger(),
                essentials.regimes(),
                intake,
                new Supervisor.Snapshot(
                        present,
                        false,
                        settling,
                        holding,
                        nextName,
                        unfinished,
                        present != null && watch == null,
                        watch));
    }

    private Watch.Snapshot watch(OperatingPoint.Snapshot point) {
        int observables = point.key().observables().size();
        Tracker.Snapshot tracker = tracker(point.regimes().get(point.active()).baseline());
        SensorCheck.Snapshot sensor = new SensorCheck.Snapshot(head.count(), head.count(), head.count());
        List<SampleBuffer.Chunk> evidence = slots(head.count(), observables);
        RefitScheduler.Snapshot refits = new RefitScheduler.Snapshot(
                head.whole(),
                head.whole(),
                head.flag() ? collector(observables) : null,
                head.flag() ? collector(observables) : null);
        boolean accepting = head.flag();
        RegimeMatcher.Snapshot search = null;
        if (head.flag()) {
            List<Tracker.Snapshot> others = new ArrayList<>();
            search = new RegimeMatcher.Snapshot(
                    new Departure(head.count(), head.count(), head.real(), head.whole(), head.flag()),
                    head.count(),
                    head.count(),
                    head.count(),
                    head.flag(),
                    others);
            for (int count = head.count(); count > 0; count--) {
                others.add(tracker(point.regimes().get(head.count()).baseline()));
            }
        }
        return new Watch.Snapshot(point.key(), tracker, sensor, evidence, refits, accepting, search);
    }

    private Tracker.Snapshot tracker(Baseline baseline) {
        int owner = head.count();
        Decimator.Snapshot decimator = decimator(baseline.profiles().length);
        List<Window.Snapshot> windows = new ArrayList<>();
        for (int level = 0; level < Version1Baseline.LEVELS; level++) {
            List<Pane.Snapshot> ring = new ArrayList<>();
            Window.Snapshot window = new Window.Snapshot(
                    head.whole(),
                    head.count(),
                    head.count(),
                    head.flag(),
                    head.flag(),
                    head.whole(),
                    head.reals(8),
                    ring);
            for (int pane = 0; pane < Math.min(window.closed(), 4); pane++) {
                ring.add(Version1Baseline.pane(part(owner, 4 * level + pane), baseline.cells()));
            }
            windows.add(window);
        }
        double[][] slots = new double[baseline.profiles().length][];
        Arrays.setAll(slots, o -> part(owner, 12 + o).samples(decimator.size()));
        return new Tracker.Snapshot(decimator, slots, windows);
    }

    private SegmentCollector.Snapshot collector(int observables) {
        List<SampleBuffer.Chunk> slots = new ArrayList<>();
        SegmentCollector.Snapshot collector = new SegmentCollector.Snapshot(
                head.flag(),
                head.whole(),
                head.flag(),
                head.whole(),
                head.whole(),
                head.whole(),
                head.whole(),
                head.whole(),
                decimator(observables),
                slots);
        slots.addAll(slots(collector.decimator().size(), observables));
        return collector;
    }

    private Decimator.Snapshot decimator(int observables) {
        return new Decimator.Snapshot(
                head.within(1, Integer.MAX_VALUE), head.count(), head.count(), head.flag(), head.reals(observables));
    }

    /** Damage here is only noted, since the head goes on to regimes that must not be lost with it. */
    private List<SampleBuffer.Chunk> slots(int size, int observables) {
        head.require(size <= 2 * SegmentCollector.CAPACITY);
        int owner = head.count();
        List<SampleBuffer.Chunk> chunks = new ArrayList<>();
        try {
            for (int at = 0; at < size; at += CHUNK) {
                Version1Input in = part(owner, at / CHUNK);
                int length = Math.min(CHUNK, size - at);
                double[][] slots = new double[observables][];
                Arrays.setAll(slots, o -> in.samples(length));
                chunks.add(new SampleBuffer.Chunk(slots));
            }
        } catch (InputException e) {
            learningDamaged = true;
        }
        return chunks;
    }

    private Version1Input part(int owner, int number) {
        return open(owner + "." + number);
    }

    private Version1Input open(String name) {
        return new Version1Input(parts.getOrDefault(name, new byte[0]), "Part " + name);
    }
}
