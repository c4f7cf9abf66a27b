package org.ergoscope.app.capture;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import org.ergoscope.app.event.Event;
import org.ergoscope.app.event.Json;
import org.ergoscope.app.event.Summary;
import org.ergoscope.app.input.Block;
import org.jspecify.annotations.Nullable;

/**
 * Remembers one channel's latest samples, and cuts a capture from them for each raised alert, update and transient:
 * from a margin before the onset to a margin after the decision. Its memory is on the heap only, so a capture reaches
 * back no further than the last restart. Not thread-safe.
 */
public final class FlightRecorder {
    /** The least margin: enough for a portrait where the cycle is not known, and for the surroundings of a spark. */
    private static final int MARGIN_SAMPLES = 4096;

    /** Where the cycle is known, enough comes before the onset for {@code analyze} to learn its default baseline. */
    private static final int CYCLES_BEFORE = 500;

    /** And enough comes after the decision for {@code fit}. */
    private static final int CYCLES_AFTER = 200;

    /** With at most 8 bytes a value and 60 a run, a part stays under the 1 MiB that any Kafka topic takes. */
    private static final int PART_VALUES = 65_536;

    private static final int PART_RUNS = 4096;

    /** A capture that still lacks samples. */
    private static final class OpenCapture {
        final String id;
        final boolean ofTransient;
        final long end;

        @Nullable
        String event;

        long written;
        int idleCalls;

        OpenCapture(Event event, long from, long end) {
            id = event.id();
            ofTransient = event.body() instanceof Event.Transient;
            this.event = new String(Json.event(event), UTF_8);
            written = from;
            this.end = end;
        }
    }

    private final CaptureSettings settings;
    private final List<OpenCapture> open = new ArrayList<>(0);
    private @Nullable SampleRing ring;
    private int capacity;
    private double rate;

    /** The start of the present regime. It stands for "before" when an onset is older than the ring, as drift's is. */
    private List<SampleRun> reference = List.of();

    private long referenceEnd;

    public FlightRecorder(CaptureSettings settings) {
        this.settings = settings;
    }

    /**
     * Takes a block after the monitor has.
     *
     * @param before the monitor's sample count before the block
     * @param after its count now: the block's last {@code after - before} samples are new
     * @param events what the monitor decided on the block, in order
     * @param channels how many share this instance's memory
     * @return the parts to store, usually none
     */
    public List<CapturePart> accept(Block block, long before, long after, List<Event> events, int channels) {
        if (settings.channelValues() == 0) {
            return List.of();
        }
        List<CapturePart> parts = new ArrayList<>(0);
        int fresh = (int) Math.min(block.length(), after - before);
        capacity = settings.capacity(channels, block.names().size());
        if (fresh > 0) {
            rate = block.rate();
            ringFor(block, after - fresh, parts).begin(block, block.length() - fresh);
        }
        if (ring != null) {
            for (Event event : events) {
                advance(ring, block, after, Math.min(after, event.sample()), parts);
                note(ring, event, parts);
            }
            advance(ring, block, after, after, parts);
        }
        return parts;
    }

    /**
     * To be called about once a second, with what the monitor decided meanwhile without a block. It also stores what an
     * open capture has gathered, ever less often, so that a slow or silent channel's capture does not wait for its end.
     * A silent channel gives back memory here when its share shrinks.
     */
    public List<CapturePart> idle(List<Event> events, int channels) {
        List<CapturePart> parts = new ArrayList<>(0);
        if (ring != null) {
            for (Event event : events) {
                note(ring, event, parts);
            }
            capacity = settings.capacity(channels, ring.names.size());
            boolean shrinking = ring.size() > capacity;
            for (OpenCapture capture : open) {
                if (Integer.bitCount(++capture.idleCalls) == 1 || shrinking) {
                    write(ring, capture, parts);
                }
            }
            if (shrinking) {
                ring.resize(capacity);
            }
        }
        return parts;
    }

    private SampleRing ringFor(Block block, long sample, List<CapturePart> parts) {
        if (ring != null && ring.continuesWith(block, sample)) {
            return ring;
        }
        if (ring != null) {
            for (OpenCapture capture : open) {
                write(ring, capture, parts);
            }
            open.clear();
        }
        ring = new SampleRing(block, sample);
        reference = List.of();
        referenceEnd = sample + leastMargin();
        return ring;
    }

    /** Appends the block up to a sample, stopping wherever something must be copied before it is overwritten. */
    private void advance(SampleRing ring, Block block, long blockEnd, long target, List<CapturePart> parts) {
        while (ring.end() < target) {
            long stop = referenceEnd > ring.end() ? Math.min(target, referenceEnd) : target;
            for (OpenCapture capture : open) {
                stop = Math.min(stop, capture.end);
            }
            ring.append(block, (int) (block.length() - (blockEnd - ring.end())), (int) (stop - ring.end()), capacity);
            if (stop == referenceEnd) {
                reference = ring.runs(stop - leastMargin(), stop);
            }
            for (int i = open.size() - 1; i >= 0; i--) {
                if (open.get(i).end == stop) {
                    write(ring, open.remove(i), parts);
                }
            }
        }
    }

    private void note(SampleRing ring, Event event, List<CapturePart> parts) {
        if (event.body() instanceof Event.Alert alert && alert.raised()) {
            begin(ring, event, alert.onset(), alert.before(), parts);
        } else if (event.body() instanceof Event.AlertUpdate update) {
            begin(ring, event, update.onset(), update.before(), parts);
        } else if (event.body() instanceof Event.Transient brief) {
            begin(ring, event, brief.onset(), null, parts);
        } else if (event.body() instanceof Event.Baseline || event.body() instanceof Event.Regime) {
            referenceEnd = ring.end() + leastMargin();
        }
    }

    private void begin(
            SampleRing ring, Event event, @Nullable Long given, @Nullable Summary before, List<CapturePart> parts) {
        long onset = given == null ? event.sample() : Math.min(given, event.sample());
        double cycle = before != null && before.frequency() > 0 ? rate / before.frequency() : 0;
        long lead = Math.max(leastMargin(), Math.min(capacity / 2, Math.round(CYCLES_BEFORE * cycle)));
        long tail = Math.max(leastMargin(), Math.min(capacity / 4, Math.round(CYCLES_AFTER * cycle)));
        OpenCapture capture = new OpenCapture(event, onset - lead, ring.end() + tail);
        long referenceStop = reference.isEmpty()
                ? Long.MAX_VALUE
                : reference.get(reference.size() - 1).end();
        if (onset <= ring.start() && referenceStop <= onset) {
            parts.add(part(ring, capture, false, reference));
        }
        write(ring, capture, parts);
        open.add(capture);
    }

    /** Stores what the ring holds of a capture and has not been stored yet. */
    private void write(SampleRing ring, OpenCapture capture, List<CapturePart> parts) {
        boolean joined = capture.event == null && capture.written >= ring.start();
        int most = PART_VALUES / ring.names.size();
        for (long from = Math.max(capture.written, ring.start()); from < ring.end(); from = capture.written) {
            List<SampleRun> runs = ring.runs(from, from + most);
            runs = runs.subList(0, Math.min(runs.size(), PART_RUNS));
            parts.add(part(ring, capture, joined && ring.follows(from), runs));
            capture.written = runs.get(runs.size() - 1).end();
            joined = true;
        }
    }

    private static CapturePart part(SampleRing ring, OpenCapture capture, boolean follows, List<SampleRun> runs) {
        String event = capture.event;
        capture.event = null;
        return new CapturePart(capture.id, capture.ofTransient, event, ring.names, ring.unit, follows, runs);
    }

    private int leastMargin() {
        return Math.min(MARGIN_SAMPLES, capacity / 4);
    }
}
