package org.ergoscope.app.monitor;

import org.ergoscope.app.input.InputException;

/** Bounds the users' text that a monitor keeps. */
final class Names {
    private static final int LONGEST = 256;

    private Names() {}

    static String checked(String what, String name) {
        if (name.length() > LONGEST) {
            throw new InputException("%s has %d characters, and may have %d.".formatted(what, name.length(), LONGEST));
        }
        return name;
    }
}
