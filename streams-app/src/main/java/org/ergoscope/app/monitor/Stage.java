package org.ergoscope.app.monitor;

import org.ergoscope.app.monitor.sampling.Excerpt;
import org.jspecify.annotations.Nullable;

/** What an operating point does with samples: it is {@link Learning} a baseline, or keeping {@link Watch}. */
sealed interface Stage permits Learning, Watch {
    /** Takes samples until they end or a decision is due, and returns the first that it did not take. */
    int fill(double[][] samples, int from, int to);

    void gap();

    /**
     * Makes any decision that is due. Called after each {@link #fill} and {@link #gap}.
     *
     * @return the excerpt to learn a new regime from, if it is time for one
     */
    @Nullable
    Excerpt decide(Reporter reporter);
}
