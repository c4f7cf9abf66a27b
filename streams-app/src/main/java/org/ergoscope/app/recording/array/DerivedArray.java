package org.ergoscope.app.recording.array;

import org.jspecify.annotations.Nullable;

/** An array whose numbers are worked out from those of another, one for one. */
abstract class DerivedArray implements NumberArray {
    private final NumberArray stored;

    DerivedArray(NumberArray stored) {
        this.stored = stored;
    }

    @Override
    public long length() {
        return stored.length();
    }

    @Override
    public @Nullable Object storage() {
        return stored.storage();
    }
}
