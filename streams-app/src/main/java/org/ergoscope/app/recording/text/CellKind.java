package org.ergoscope.app.recording.text;

/** What a cell holds. */
enum CellKind {
    EMPTY,
    /** A word for a missing or overflowed sample. */
    MISSING,
    NUMBER,
    DATE,
    /** A time of day, with or without a date. */
    STAMP,
    TEXT;

    boolean isValue() {
        return this == NUMBER || this == DATE || this == STAMP;
    }
}
