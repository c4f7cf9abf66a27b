package org.ergoscope.app.settings;

import org.ergoscope.app.input.InputException;

/**
 * A value as the user wrote it.
 *
 * @param place a file and line or a variable's name; empty for the command line
 */
record Given(String key, String value, String place) {
    InputException refused(String reason) {
        return new InputException(place.isEmpty() ? reason : place + ": " + reason);
    }
}
