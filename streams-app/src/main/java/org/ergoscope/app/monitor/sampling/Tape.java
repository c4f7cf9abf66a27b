package org.ergoscope.app.monitor.sampling;

import java.util.Arrays;
import org.ergoscope.app.monitor.saved.In;
import org.ergoscope.app.monitor.saved.Parts;
import org.ergoscope.app.monitor.saved.StateSink;

/** A growing series of slots, saved in chunks of which only the last is ever written again. */
public final class Tape {
    private static final int CHUNK = 1024;

    private final double[][] values;
    private int saved;
    private int owner = Parts.UNSAVED;

    public Tape(int observables) {
        values = new double[observables][0];
    }

    public Tape(double[][] values) {
        this.values = values;
    }

    /** The series, with room for at least {@code size} slots. */
    public double[][] room(int size) {
        if (values[0].length < size) {
            int length = Math.max(size, values[0].length + values[0].length / 2);
            Arrays.setAll(values, o -> Arrays.copyOf(values[o], length));
        }
        return values;
    }

    public double[][] copy(int from, int to) {
        double[][] copy = new double[values.length][];
        Arrays.setAll(copy, o -> Arrays.copyOfRange(values[o], from, to));
        return copy;
    }

    public void save(int size, Parts parts, StateSink sink) {
        owner = parts.claim(owner);
        for (int chunk = saved / CHUNK; saved < size; chunk++) {
            saved = Math.min(size, (chunk + 1) * CHUNK);
            for (double[] observable : values) {
                parts.part().samples(observable, chunk * CHUNK, saved);
            }
            parts.put(owner, chunk, sink);
        }
    }

    public static Tape restore(int size, int observables, Parts.Saved saved) {
        saved.head().require(size <= 2 * Sampler.CAPACITY);
        Tape tape = new Tape(new double[observables][size]);
        tape.owner = saved.head().count();
        tape.saved = size;
        for (int at = 0; at < size; at += CHUNK) {
            In in = saved.part(tape.owner, at / CHUNK);
            int length = Math.min(CHUNK, size - at);
            for (double[] observable : tape.values) {
                System.arraycopy(in.samples(length), 0, observable, at, length);
            }
        }
        return tape;
    }
}
