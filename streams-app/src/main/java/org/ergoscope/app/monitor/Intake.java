package org.ergoscope.app.monitor;

import org.ergoscope.app.input.Block;
import org.ergoscope.app.input.InputException;
import org.ergoscope.app.monitor.sampling.Decimator;
import org.ergoscope.app.monitor.saved.In;
import org.ergoscope.app.monitor.saved.Out;

/** Checks blocks, and counts what was wrong with the stream of them. */
final class Intake {
    long missing;
    long gaps;
    long repeats;
    /** Whether the latest block was dropped whole. */
    boolean repeating;

    static void check(Block block) {
        int observables = block.values().length;
        if (observables < 1
                || observables > OperatingPoint.MOST_OBSERVABLES
                || block.names().size() != observables) {
            throw new InputException("A block needs 1 to %d observables, each with a name; this one has %d."
                    .formatted(OperatingPoint.MOST_OBSERVABLES, observables));
        }
        for (int o = 0; o < observables; o++) {
            String name = Names.checked("An observable's name", block.names().get(o));
            if (block.values()[o].length != block.length() || block.names().indexOf(name) != o) {
                throw new InputException(
                        "Observable '" + name + "' is given twice, or differs in length from the first.");
            }
        }
        boolean single = block.rate() == Block.UNKNOWN_RATE && block.length() <= 1;
        if (!single && !(block.rate() > 0 && Double.isFinite(block.rate()))) {
            throw new InputException("A block of several samples needs a rate above 0 Hz.");
        }
        Names.checked("The setpoint", String.valueOf(block.setpoint()));
        Names.checked("The unit", String.valueOf(block.unit()));
    }

    void count(Block block, Timeline.Place place) {
        repeats += place.repeats();
        repeating = place.repeats() == block.length();
        gaps += place.gap() ? 1 : 0;
        int end = block.length();
        for (int at = Decimator.firstMissing(block.values(), place.repeats(), end); at < end; at++) {
            missing += Decimator.firstMissing(block.values(), at, at + 1) == at ? 1 : 0;
        }
    }

    void write(Out out) {
        out.whole(missing).whole(gaps).whole(repeats).flag(repeating);
    }

    void read(In in) {
        missing = in.whole();
        gaps = in.whole();
        repeats = in.whole();
        repeating = in.flag();
    }
}
