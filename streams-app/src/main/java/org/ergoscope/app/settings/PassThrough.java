package org.ergoscope.app.settings;

import java.util.Collection;

/** A section of settings that belong to a library and are handed to it. Their values may be secrets. */
public interface PassThrough {
    /** What the section's keys start with, dot included. */
    String prefix();

    /** The usual keys, from which one is suggested after a typo. */
    Collection<String> keys();

    boolean knows(String key);

    /** Throws an {@link IllegalArgumentException} whose message says what is expected and shows no secret. */
    void check(String key, String value);
}
