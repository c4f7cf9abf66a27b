package org.ergoscope.app.monitor.scoring;

/**
 * The finding that the signal has left its regime.
 *
 * @param level of the window that found it
 * @param onset the estimated sample at which the change began
 * @param escaped whether the signal went so far outside the mesh that two panes settled it
 */
public record Departure(int level, int statistic, double score, long onset, boolean escaped) {
    /**
     * A score grows about in proportion as the changed signal fills the window. So it first reached 1 when
     * {@code 1 / score} of the window had changed, and that was noticed half a step later on average.
     */
    public static Departure of(Tracker tracker, int level) {
        Window window = tracker.window(level);
        double length = (double) tracker.baseline.embedding().window() * Window.panes(level) / Window.PANES;
        double before = length * ((window.escaped() ? 0.5 / Window.PANES : 1 / window.score()) + 0.5 / Window.PANES);
        return new Departure(
                level,
                window.worst(),
                window.score(),
                Math.max(0, window.highSince() - Math.round(before)),
                window.escaped());
    }
}
