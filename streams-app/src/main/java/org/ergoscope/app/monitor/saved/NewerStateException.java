package org.ergoscope.app.monitor.saved;

/** Saved state has a format version that this release does not know. It must be left untouched. */
public final class NewerStateException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public NewerStateException(String channel, int found, int known) {
        super(("The state of channel '%s' has format version %d, and this Ergoscope reads up to version %d."
                        + " It was left untouched: run the newer release that wrote it.")
                .formatted(channel, found, known));
    }
}
