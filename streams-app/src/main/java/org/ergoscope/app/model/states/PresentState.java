package org.ergoscope.app.model.states;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.ergoscope.app.event.QuantityFormat;
import org.ergoscope.app.input.Block;
import org.ergoscope.app.input.InputException;
import org.ergoscope.app.model.file.ModelFile;
import org.ergoscope.numerics.data.Trajectory;
import org.ergoscope.numerics.model.VelocityModel.Axis;

/** The state of a model's coordinates at the end of a recording. It keeps only the blocks that its delays reach. */
public final class PresentState {
    private final List<Axis> axes;
    private final int observables;
    private final double longestLag;
    private final Deque<Block> recent = new ArrayDeque<>();

    public PresentState(ModelFile model) {
        axes = model.dynamics().axes();
        observables = model.observables();
        longestLag = axes.stream().mapToDouble(Axis::lag).max().orElseThrow();
    }

    /** Takes the model's observables, in its order. */
    public void add(Block block) {
        recent.addLast(block);
        Block reaching = recent.removeFirst();
        while (recent.size() > 2 && block.time() - recent.getFirst().time() > 1e9 * longestLag) {
            reaching = recent.removeFirst();
        }
        recent.addFirst(reaching);
    }

    /** A delay that falls between two samples is interpolated, so the recording may have another rate than the fit's. */
    public double[] state() {
        RecordingExcerpt excerpt = new RecordingExcerpt(recent.getFirst().names());
        recent.forEach(excerpt::add);
        Trajectory tail = excerpt.trajectory();
        return IntStream.range(0, axes.size())
                .mapToDouble(j -> valueAgo(tail, j % observables, axes.get(j).lag()))
                .toArray();
    }

    private double valueAgo(Trajectory tail, int column, double lag) {
        int last = tail.size() - 1;
        for (int i = last; i >= 0 && tail.joined(i, last - i); i--) {
            double beyond = tail.time(last) - tail.time(i) - lag;
            if (beyond > -1e-6 * tail.step()) {
                double later = tail.value(Math.min(i + 1, last), column);
                double share = i == last ? 0 : beyond / (tail.time(i + 1) - tail.time(i));
                return tail.value(i, column) + share * (later - tail.value(i, column));
            }
        }
        throw new InputException("The model's state needs the recording's last " + QuantityFormat.seconds(longestLag)
                + " without a gap, and the recording does not have that.");
    }
}
