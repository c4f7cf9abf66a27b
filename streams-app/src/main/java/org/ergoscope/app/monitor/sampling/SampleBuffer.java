package org.ergoscope.app.monitor.sampling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ergoscope.app.monitor.snapshot.StoredOnce;

/** A growing series of slots. It is saved in chunks, of which only the last is ever written again. */
public final class SampleBuffer {
    /** In slots. */
    private static final int CHUNK = 2048;

    private final double[][] values;
    private final List<Chunk> fullChunks = new ArrayList<>();

    /** Consecutive slots, by observable. */
    public record Chunk(double[][] slots) implements StoredOnce {}

    public SampleBuffer(int observables) {
        values = new double[observables][0];
    }

    public SampleBuffer(double[][] values) {
        this.values = values;
    }

    public SampleBuffer(int observables, List<Chunk> saved) {
        this(observables);
        int size = 0;
        for (Chunk chunk : saved) {
            int length = chunk.slots()[0].length;
            room(size + length);
            for (int o = 0; o < observables; o++) {
                System.arraycopy(chunk.slots()[o], 0, values[o], size, length);
            }
            size += length;
        }
    }

    /** The series, with room for at least {@code size} slots. Slots that were saved must not be changed. */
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

    /** Its first {@code size} slots. */
    public List<Chunk> snapshot(int size) {
        for (int from = fullChunks.size() * CHUNK; from + CHUNK <= size; from += CHUNK) {
            fullChunks.add(new Chunk(copy(from, from + CHUNK)));
        }
        List<Chunk> chunks = new ArrayList<>(fullChunks);
        if (size % CHUNK > 0) {
            chunks.add(new Chunk(copy(size - size % CHUNK, size)));
        }
        return chunks;
    }
}
