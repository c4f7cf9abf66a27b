package org.ergoscope.app.wire;

import java.util.HashSet;
import org.ergoscope.app.input.Block;
import org.ergoscope.app.input.InputException;
import org.jspecify.annotations.Nullable;

/** What a record may hold, in any format. */
public final class Limits {
    public static final int RECORD_BYTES = 4 << 20;
    public static final int JSON_DEPTH = 16;
    public static final int OBSERVABLES = 16;

    /** In characters: of a channel's or observable's name, a unit, or a setpoint. */
    public static final int NAME_LENGTH = 255;

    static final double MIN_RATE = 1e-6;
    static final double MAX_RATE = 1e13;

    private Limits() {}

    static Block check(Block block) {
        int length = block.length();
        if (length == 0) {
            throw new InputException("The block has no samples.");
        }
        for (int i = 0; i < block.values().length; i++) {
            String name = block.names().get(i);
            label("An observable's name", name);
            if (block.values()[i].length != length) {
                throw new InputException("Observables must be equally long, but '%s' has %d values and '%s' has %d."
                        .formatted(block.names().get(0), length, name, block.values()[i].length));
            }
        }
        if (block.names().size() > 1
                && new HashSet<>(block.names()).size() < block.names().size()) {
            throw new InputException("Two observables have the same name: " + block.names() + ".");
        }
        label("The unit", block.unit());
        label("The setpoint", block.setpoint());
        if (block.index() < Block.NO_INDEX || block.index() > Long.MAX_VALUE - length) {
            throw badIndex(Long.toString(block.index()));
        }
        if (block.rate() != Block.UNKNOWN_RATE || length > 1) {
            double span = length * 1e9 / rate(block.rate());
            if (Math.max(block.time(), 0) + span >= Long.MAX_VALUE) {
                throw new InputException("The block would end after the year 2262: check its time and rate.");
            }
        }
        return block;
    }

    static double rate(double rate) {
        if (!(rate >= MIN_RATE && rate <= MAX_RATE)) {
            throw new InputException("The rate is %s, but must be from 1e-6 to 1e13 Hz.".formatted(rate));
        }
        return rate;
    }

    static InputException badIndex(String index) {
        return new InputException("The index is %s, but must be a whole number from 0 to 9e18.".formatted(index));
    }

    static void observables(int count) {
        if (count < 1 || count > OBSERVABLES) {
            throw new InputException("A channel holds from 1 to %d observables, not %d: send others to another channel."
                    .formatted(OBSERVABLES, count));
        }
    }

    static void label(String what, @Nullable String text) {
        if (text == null) {
            return;
        }
        if (text.length() > NAME_LENGTH) {
            throw new InputException(
                    "%s has %d characters, over the limit of %d.".formatted(what, text.length(), NAME_LENGTH));
        }
        for (int i = 0; i < text.length(); i++) {
            if (Character.isISOControl(text.charAt(i))) {
                throw new InputException("%s '%s' holds a control character.".formatted(what, excerpt(text)));
            }
        }
    }

    /** A producer's text, made fit to stand in a one-line reason. */
    static String excerpt(String text) {
        String start = text.length() > 60 ? text.substring(0, 60) + "..." : text;
        return start.replaceAll("\\p{Cc}", "?");
    }
}
