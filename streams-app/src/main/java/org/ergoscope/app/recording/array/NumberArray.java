package org.ergoscope.app.recording.array;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.function.DoubleUnaryOperator;
import org.ergoscope.app.input.InputException;
import org.ergoscope.app.recording.table.ColumnStart;
import org.jspecify.annotations.Nullable;

/** A vector of numbers in a file, which can be read at any place. Reading it in order is quickest. */
public interface NumberArray {
    /** It grows only in a file that is followed. */
    long length();

    /**
     * Copies {@code count} numbers, from number {@code first} on, to {@code into[at]} and up.
     *
     * @param base taken off each number before it is rounded to a double, so that large times keep their precision
     */
    void read(long first, int count, long base, double[] into, int at) throws IOException;

    /** Equal for arrays that lie interleaved, and so are best read together. Null for one that lies alone. */
    default @Nullable Object storage() {
        return null;
    }

    default double get(long index) throws IOException {
        double[] one = new double[1];
        read(index, 1, 0, one, 0);
        return one[0];
    }

    /** Its first values, for a {@link ColumnStart}. None if they are damaged: that is for whoever reads it to hear. */
    default double[] head() {
        double[] head = new double[(int) Math.min(ColumnStart.HEAD, length())];
        try {
            read(0, head.length, 0, head, 0);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InputException e) {
            return new double[0];
        }
        return head;
    }

    /** The same array, with each number passed through a function. */
    default NumberArray map(DoubleUnaryOperator function) {
        return new DerivedArray(this) {
            @Override
            public void read(long first, int count, long base, double[] into, int at) throws IOException {
                NumberArray.this.read(first, count, 0, into, at);
                for (int i = at; i < at + count; i++) {
                    into[i] = function.applyAsDouble(into[i]) - base;
                }
            }
        };
    }

    /** An array that is listed with the others, and gives this error when it is read. */
    static NumberArray unreadable(long length, InputException error) {
        return new NumberArray() {
            @Override
            public long length() {
                return length;
            }

            @Override
            public void read(long first, int count, long base, double[] into, int at) {
                throw error;
            }
        };
    }
}
