package org.ergoscope.app.monitor.alerting;

import org.ergoscope.app.monitor.explaining.Explanation;
import org.jspecify.annotations.Nullable;

/** Where the signal stands towards its active regime. {@link RegimePolicy} makes the moves between these. */
sealed interface Standing {
    /** In the regime. After the last of several quick returns, the alert may still stand. */
    record InRegime() implements Standing {}

    /**
     * A departure was found, and is not told yet: evidence is being gathered, and other known regimes ruled out.
     *
     * @param why null until there is enough evidence
     */
    record Leaving(
            ReturnCheck check,
            RegimeMatcher matcher,
            @Nullable Explanation why) implements Standing {}

    /** The alert stands. */
    record Away(ReturnCheck check, RegimeMatcher matcher, UpdateCheck updates) implements Standing {}
}
