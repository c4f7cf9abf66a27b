package org.ergoscope.app.monitor.saved;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.ergoscope.app.event.AlertKind;
import org.ergoscope.app.input.InputException;
import org.ergoscope.app.monitor.alerting.AlertLedger;
import org.ergoscope.app.monitor.alerting.Curator;
import org.ergoscope.app.monitor.alerting.Learning;
import org.ergoscope.app.monitor.alerting.Supervisor;
import org.ergoscope.app.monitor.detection.Baseline;
import org.ergoscope.app.monitor.intake.ChannelIntake;
import org.ergoscope.app.monitor.intake.IntakeSnapshot;
import org.ergoscope.app.monitor.regimes.OperatingPoint;
import org.ergoscope.app.monitor.regimes.PointKey;
import org.ergoscope.app.monitor.regimes.Regime;
import org.ergoscope.app.monitor.regimes.RegimeLibrary;
import org.ergoscope.app.monitor.sampling.Decimator;
import org.ergoscope.app.monitor.sampling.SampleBuffer;
import org.ergoscope.app.monitor.sampling.SegmentCollector;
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
        head.flag(); // Whether it had yet to say that other embedding settings had emptied its regimes.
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

    /** That version's windows are left behind, since they lack most sums. They refill within a few hundred cycles. */
    @Override
    public MonitorSnapshot whole(MonitorSnapshot essentials) {
        long settling = head.whole();
        boolean holding = head.flag();
        String name = head.text();
        int number = head.within(0, keys.size());
        PointKey present = number == 0 ? null : keys.get(number - 1);
        boolean watching = head.flag();
        head.require(!learningDamaged);
        boolean accepting =
                (present != null && watching) ? accepting(present.observables().size()) : !name.isEmpty();
        Supervisor.Phase phase = present == null
                ? Supervisor.Phase.IDLE
                : !watching
                        ? Supervisor.Phase.LEARNING
                        : holding ? Supervisor.Phase.HOLDING : Supervisor.Phase.WATCHING;
        return new MonitorSnapshot(
                essentials.ledger(),
                essentials.regimes(),
                intake,
                Supervisor.Snapshot.of(
                        phase, present, settling, new Curator.Snapshot(unfinished, accepting ? name : null, false)));
    }

    /** Passes over a watch's windows, sensor check, evidence and refits, to whether an accept was waiting. */
    private boolean accepting(int observables) {
        skip(1);
        decimator(observables);
        for (int level = 0; level < Version1Baseline.LEVELS; level++) {
            skip(6);
            head.reals(Version1Baseline.STATISTICS.size());
        }
        skip(3 + 2 + 2);
        for (int segment = 0; segment < 2; segment++) {
            if (head.flag()) {
                collector(observables);
            }
        }
        return head.flag();
    }

    private void skip(int wholeNumbers) {
        IntStream.range(0, wholeNumbers).forEach(none -> head.whole());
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
