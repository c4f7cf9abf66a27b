package org.ergoscope.app.monitor.scoring;

import java.util.Arrays;
import java.util.List;
import org.ergoscope.app.monitor.sampling.Decimator;
import org.ergoscope.app.monitor.sampling.SampleBuffer;

/** Compares the signal with one regime: it fills a pane, counts it, rolls the windows on and scores them. */
public final class Tracker {

    public final Baseline baseline;
    private final PaneCounter counter;
    private final Scorer scorer;
    private final Window[] windows = new Window[Window.LEVELS];
    /** The slots that counting reaches back into, then the open pane. */
    private final double[][] buffer;

    private final int history;
    private Decimator decimator;

    public Tracker(Baseline baseline, double sensitivity) {
        this.baseline = baseline;
        counter = baseline.counter();
        int observables = baseline.profiles().length;
        history = baseline.embedding().history(observables);
        buffer = new double[observables][history + baseline.embedding().pane()];
        for (double[] observable : buffer) {
            Arrays.fill(observable, Double.NaN);
        }
        decimator = new Decimator(observables, baseline.embedding().decimation(), history);
        scorer = new Scorer(baseline, sensitivity);
        Arrays.setAll(windows, level -> new Window(level, counter.tally()));
    }

    /** Takes samples until they end or the pane is full, and returns the first that it did not take. */
    public int fill(double[][] samples, int from, int to) {
        return decimator.fill(samples, from, to, buffer, buffer[0].length);
    }

    /** May fill the pane. */
    public void gap() {
        decimator.gap(buffer);
    }

    public boolean full() {
        return decimator.size == buffer[0].length;
    }

    /** The open pane is from {@link #paneStart} to {@link #paneEnd} in this. */
    public double[][] buffer() {
        return buffer;
    }

    public int paneStart() {
        return history;
    }

    public int paneEnd() {
        return decimator.size;
    }

    /**
     * Counts the full pane, which ended at this sample of the channel.
     *
     * @param overshoot above 1 when its extremes lie well beyond the baseline's
     */
    public void count(long sample, double overshoot) {
        Pane pane = windows[0].next();
        counter.count(buffer, history, windows[0].closed(), pane);
        windows[0].close();
        boolean escaped = overshoot > 1 && scorer.mostlyOutside(pane);
        for (int level = 0; windows[level].full(); level++) {
            Window window = windows[level];
            boolean judged = window.compare(scorer);
            if (escaped && level == 0) {
                window.escape(overshoot, sample);
            } else {
                window.judge(judged, sample);
            }
            if (level + 1 == Window.LEVELS || !window.renewed()) {
                break;
            }
            window.promote(windows[level + 1]);
        }
    }

    /** Opens the next pane, whether or not the full one was counted. */
    public void advance() {
        for (double[] observable : buffer) {
            System.arraycopy(observable, observable.length - history, observable, 0, history);
        }
        decimator.size = history;
    }

    public Window window(int level) {
        return windows[level];
    }

    /** The lowest level whose scores have been high for long enough, or -1. */
    public int departure() {
        for (int level = 0; level < Window.LEVELS; level++) {
            if (windows[level].departed()) {
                return level;
            }
        }
        return -1;
    }

    public boolean suspicious() {
        for (Window window : windows) {
            if (window.high()) {
                return true;
            }
        }
        return false;
    }

    /** Whether the signal is in this regime, as far as the window at this level and the shorter ones can tell. */
    public boolean matches(int level) {
        for (int below = 0; below < level; below++) {
            if (windows[below].high()) {
                return false;
            }
        }
        return windows[level].settled();
    }

    /** Forgets what the windows from this level up hold. */
    public void empty(int from) {
        for (int level = from; level < Window.LEVELS; level++) {
            windows[level].empty();
        }
    }

    /** Its open pane and its windows. */
    public record Snapshot(Decimator.Snapshot decimator, double[][] slots, List<Window.Snapshot> windows) {}

    public Snapshot snapshot() {
        return new Snapshot(
                decimator.snapshot(),
                new SampleBuffer(buffer).copy(0, decimator.size),
                Arrays.stream(windows).map(Window::snapshot).toList());
    }

    public void restore(Snapshot saved) {
        decimator = new Decimator(saved.decimator());
        for (int level = 0; level < windows.length; level++) {
            windows[level].restore(saved.windows().get(level));
        }
        for (int o = 0; o < buffer.length; o++) {
            System.arraycopy(saved.slots()[o], 0, buffer[o], 0, decimator.size);
        }
    }
}
