package org.ergoscope.app.capture;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.ergoscope.app.recording.table.CsvText;
import org.jspecify.annotations.Nullable;

/**
 * The raw samples round an event, put together from its parts. Its time is zero at the onset, or at the first sample
 * after it that was kept, as an oscilloscope's is at the trigger.
 */
public final class EventCapture {
    private static final ObjectMapper MAPPER = new ObjectMapper();

    private final JsonNode event;
    private final List<String> names;
    private final @Nullable String unit;
    private final List<SampleRun> runs = new ArrayList<>();

    /** @param parts in the order in which they were stored, from the one that holds the event */
    public EventCapture(List<CapturePart> parts) throws IOException {
        CapturePart first = parts.get(0);
        event = MAPPER.readTree(Objects.requireNonNull(first.event()));
        names = first.names();
        unit = first.unit();
        for (CapturePart part : parts) {
            boolean follows = part.follows();
            for (SampleRun run : part.runs()) {
                add(run, follows);
                follows = false;
            }
        }
    }

    /** Where a producer's clock went back, the run is moved later, since a recording's time must rise. */
    private void add(SampleRun run, boolean follows) {
        SampleRun last = runs.isEmpty() ? null : runs.get(runs.size() - 1);
        if (last == null) {
            runs.add(run);
        } else if (follows && last.end() == run.sample()) {
            double[][] values = new double[names.size()][];
            Arrays.setAll(
                    values,
                    o -> DoubleStream.concat(Arrays.stream(last.values()[o]), Arrays.stream(run.values()[o]))
                            .toArray());
            runs.set(runs.size() - 1, new SampleRun(last.sample(), last.time(), last.rate(), values));
        } else {
            long earliest = last.timeAt(last.length() + 1L) + (last.rate() == 0 ? 1 : 0);
            runs.add(new SampleRun(run.sample(), Math.max(run.time(), earliest), run.rate(), run.values()));
        }
    }

    List<SampleRun> runs() {
        return runs;
    }

    public String channel() {
        return event.path("channel").asText();
    }

    /** The channel and the time of the onset, in letters that any file system and header takes. */
    public String fileName() {
        return (channel() + "-" + zero().truncatedTo(ChronoUnit.SECONDS)).replaceAll("[^\\w.-]+", "-") + ".csv";
    }

    /** What a bare CSV does not say: which samples these are, and of which event. */
    public String description() {
        return String.format(
                Locale.ROOT,
                "%,d samples from sample %,d on, with time zero at %s, round event %s: %s",
                runs.stream().mapToLong(SampleRun::length).sum(),
                runs.get(0).sample(),
                zero(),
                event.path("id").asText(),
                event.path("message").asText());
    }

    private Instant zero() {
        return Instant.EPOCH.plusNanos(zeroNanos());
    }

    /** A header, then a row for each sample: its time in seconds, and each observable with all its digits. */
    public String csv() throws IOException {
        StringWriter text = new StringWriter();
        long zero = zeroNanos();
        try (CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(text)) {
            csv.writeRecord(Stream.concat(Stream.of("time [s]"), names.stream().map(this::heading))
                    .toList());
            String[] row = new String[1 + names.size()];
            for (SampleRun run : runs) {
                for (int i = 0; i < run.length(); i++) {
                    row[0] = seconds(run, i, zero).toPlainString();
                    for (int o = 0; o < names.size(); o++) {
                        row[1 + o] = Double.isFinite(run.values()[o][i]) ? Double.toString(run.values()[o][i]) : "NaN";
                    }
                    csv.writeRecord(row);
                }
            }
        }
        return text.toString();
    }

    /** What the page draws: the event, and the runs of the observable that it names as little-endian floats. */
    public byte[] json() throws IOException {
        int shown = Math.max(0, names.indexOf(event.path("observable").asText()));
        ObjectNode json =
                MAPPER.createObjectNode().put("observable", names.get(shown)).put("unit", unit);
        json.set("event", event);
        ArrayNode array = json.putArray("runs");
        long zero = zeroNanos();
        for (SampleRun run : runs) {
            ByteBuffer floats = ByteBuffer.allocate(Float.BYTES * run.length()).order(ByteOrder.LITTLE_ENDIAN);
            Arrays.stream(run.values()[shown]).forEach(value -> floats.putFloat((float) value));
            array.addObject()
                    .put("sample", run.sample())
                    .put("time", (run.time() - zero) * 1e-9)
                    .put("rate", run.rate())
                    .put("values", floats.array());
        }
        return MAPPER.writeValueAsBytes(json);
    }

    /** To a picosecond, since whole nanoseconds would make a fast rate look uneven. */
    private static BigDecimal seconds(SampleRun run, int offset, long zero) {
        BigDecimal within = run.rate() == 0 ? BigDecimal.ZERO : BigDecimal.valueOf(offset / run.rate());
        return BigDecimal.valueOf(run.time() - zero, 9)
                .add(within)
                .setScale(12, RoundingMode.HALF_EVEN)
                .stripTrailingZeros();
    }

    private String heading(String name) {
        return CsvText.guarded(name) + (unit == null ? "" : " [" + unit + "]");
    }

    private long zeroNanos() {
        long onset = event.path(event.has("onset") ? "onset" : "sample").asLong();
        for (SampleRun run : runs) {
            if (onset < run.end()) {
                return run.timeAt(Math.max(0, onset - run.sample()));
            }
        }
        SampleRun last = runs.get(runs.size() - 1);
        return last.timeAt(last.length() - 1L);
    }
}
