package org.ergoscope.app.recording.text;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ergoscope.app.recording.table.ColumnNames;
import org.ergoscope.app.recording.table.TimeBase;
import org.ergoscope.app.recording.table.Timing;
import org.ergoscope.app.recording.table.UnitText;

/** A channel of an LVM file, as the headers of its first segments describe it. */
final class LvmChannel {
    /** Three segments give two intervals, which show whether the start times keep an exact pace. */
    private static final int SEGMENTS_KEPT = 3;

    /** Its name, made unique among those of its segment. */
    final String key;

    private final List<LvmHeader> headers = new ArrayList<>();

    /** Of its first segment: the rows, and the step of the first X column. */
    private long rows;

    private double firstX = Double.NaN;
    private double stepOfX = Double.NaN;

    LvmChannel(String key) {
        this.key = key;
    }

    void addSegment(LvmHeader header) {
        if (headers.size() < SEGMENTS_KEPT) {
            headers.add(header.copy());
        }
    }

    void addRow(double x) {
        if (headers.size() == 1) {
            firstX = rows == 0 ? x : firstX;
            stepOfX = rows > 0 && Double.isFinite(x) ? (x - firstX) / rows : stepOfX;
            rows++;
        }
    }

    LvmHeader header() {
        return headers.get(0);
    }

    String text(String tag) {
        return header().text(tag, header().cell(key));
    }

    /** The seconds in the unit of its X values. */
    double unit() {
        return UnitText.isTime(text("X_Unit_Label")) ? UnitText.seconds(text("X_Unit_Label")) : 1;
    }

    /** When one of its segments starts after its first, in X units: by X0, or else by the date and time. */
    double start(LvmHeader segment) {
        int cell = segment.cell(key);
        int firstCell = header().cell(key);
        double offset = segment.number("X0", cell) - header().number("X0", firstCell);
        long base = (long) header().began(firstCell, 0);
        return offset != 0 && !Double.isNaN(offset)
                ? offset
                : (segment.began(cell, base) - header().began(firstCell, base)) / unit();
    }

    /** In X units. Delta_X has six decimals, so the starts of segments give the step better if they agree with it. */
    double step() {
        double stated = header().number("Delta_X", header().cell(key));
        if (headers.size() < 2 || !text("Delta_X").matches("\\d+[.,]\\d+")) {
            return stated;
        }
        double rounding =
                0.5 * Math.pow(10, -text("Delta_X").replaceFirst("\\d+.", "").length());
        double measured = start(headers.get(1)) / samples(0);
        boolean exact = headers.size() > 2
                ? Math.abs(start(headers.get(2)) / (samples(0) + samples(1)) / measured - 1) < 1e-6
                : !headers.get(1).text("X0", headers.get(1).cell(key)).equals(text("X0"));
        return exact && Math.abs(measured - stated) <= rounding ? 1 / Timing.rounded(measured, 1e-7) : stated;
    }

    /** Whether each sample is a segment of its own, whose header alone tells its time. */
    boolean isTimedByHeaders() {
        return hasPlaceholderStep() && rows == 1 && headers.size() > 1 && start(headers.get(1)) > 0;
    }

    /** The cell of its X values in a segment's rows. A single X column holds for the channels whose step it has. */
    int timeCell(LvmHeader segment) {
        if (isTimedByHeaders() || segment.text("X_Columns", 1).equals("No")) {
            return TimeBase.NONE;
        } else if (segment.text("X_Columns", 1).equals("Multi")) {
            return segment.cell(key) - 1;
        }
        int owner = IntStream.range(1, header().names().size())
                .filter(cell -> header().number("Delta_X", cell) > 0)
                .boxed()
                .min(Comparator.comparingDouble(cell -> Math.abs(Math.log(header().number("Delta_X", cell) / stepOfX))))
                .orElse(1);
        return header().text("Delta_X", owner).equals(text("Delta_X")) ? 0 : TimeBase.NONE;
    }

    Timing timing() {
        int cell = header().cell(key);
        boolean timed = timeCell(header()) != TimeBase.NONE;
        // Times that count from LabVIEW's epoch need no date.
        double start = header().number("X0", cell) > 1e9 && timed ? Timing.fromLabView(0) : header().began(cell, 0);
        String axis = (text("X_Dimension") + " " + text("X_Unit_Label")).strip();
        String doubt = null;
        if (!text("X_Dimension").matches("|Time")
                || !(text("X_Unit_Label").isEmpty() || UnitText.isTime(text("X_Unit_Label")))) {
            doubt = "The X axis is '%s', but is read as time in seconds.".formatted(ColumnNames.excerpt(axis));
        } else if (step() * unit() == 1 && !timed && !hasPlaceholderStep()) {
            doubt = "Delta_X is 1 s, which LabVIEW also writes where it knows no rate. If so, give --rate.";
        }
        boolean noRate = hasPlaceholderStep() || (timed && step() * unit() == 1);
        return new Timing(
                timed || isTimedByHeaders() ? Timing.Kind.TIMES : Timing.Kind.COUNTS,
                Timing.nanos(start),
                unit(),
                noRate ? 0 : 1 / (step() * unit()),
                doubt);
    }

    /** LabVIEW gives single numbers a step of 1. */
    private boolean hasPlaceholderStep() {
        return header().number("Delta_X", header().cell(key)) == 1 && samples(0) == 1;
    }

    private double samples(int segment) {
        return headers.get(segment).number("Samples", headers.get(segment).cell(key));
    }
}
