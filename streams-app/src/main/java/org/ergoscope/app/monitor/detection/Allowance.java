package org.ergoscope.app.monitor.detection;

/** What a window may differ from its reference by, besides chance. */
public enum Allowance {
    NONE,

    /** The trend of a warm-up. */
    TREND,

    /** The wander of a long time, since the reference is old. */
    WANDER
}
