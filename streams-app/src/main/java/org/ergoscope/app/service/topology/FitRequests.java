package org.ergoscope.app.service.topology;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ergoscope.app.event.FitRequest;
import org.ergoscope.app.input.InputException;
import org.ergoscope.numerics.counts.AmplitudeCounts;
import org.ergoscope.numerics.counts.CountingPlan;
import org.ergoscope.numerics.counts.OscillationCounts;

/**
 * The records of the fit-requests topic. Values take four bytes where that loses nothing, and else eight. Version 2 is
 * version 1 followed by the counts, so a request without counts is written as version 1, which every release reads.
 */
public final class FitRequests {
    private static final int WITHOUT_COUNTS = 1;
    private static final int VERSION = 2;

    private FitRequests() {}

    public static byte[] encode(FitRequest request) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (DataOutputStream out = new DataOutputStream(bytes)) {
            out.writeByte(request.counts() == null ? WITHOUT_COUNTS : VERSION);
            out.writeUTF(request.channel());
            Instant time = request.time();
            out.writeLong(time.getEpochSecond());
            out.writeInt(time.getNano());
            out.writeLong(request.sample());
            out.writeUTF(request.cause().name());
            out.writeUTF(request.regime());
            out.writeDouble(request.rate());
            out.writeDouble(request.delay());
            out.writeInt(request.dimension());
            out.writeUTF(request.unit() == null ? "" : request.unit());
            out.writeByte(request.values().length);
            for (int i = 0; i < request.values().length; i++) {
                out.writeUTF(request.names().get(i));
                write(request.values()[i], out);
            }
            if (request.counts() != null) {
                writeCounts(request.counts(), out);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    /** Throws an {@link InputException} for anything but a whole request of a version that this release knows. */
    public static FitRequest decode(byte[] bytes) {
        try (DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes))) {
            int version = in.readUnsignedByte();
            if (version < WITHOUT_COUNTS || version > VERSION) {
                throw new InputException(
                        ("The fit request has format version %d, and this Ergoscope reads up to version %d."
                                        + " Upgrade the instances that fit before those that monitor.")
                                .formatted(version, VERSION));
            }
            String channel = in.readUTF();
            Instant time = Instant.ofEpochSecond(in.readLong(), in.readInt());
            long sample = in.readLong();
            FitRequest.Cause cause = FitRequest.Cause.valueOf(in.readUTF());
            String regime = in.readUTF();
            double rate = in.readDouble();
            double delay = in.readDouble();
            int dimension = in.readInt();
            String unit = in.readUTF();
            double[][] values = new double[in.readUnsignedByte()][];
            List<String> names = new ArrayList<>();
            for (int i = 0; i < values.length; i++) {
                names.add(in.readUTF());
                values[i] = read(in);
            }
            return new FitRequest(
                    channel,
                    time,
                    sample,
                    cause,
                    regime,
                    rate,
                    delay,
                    dimension,
                    names,
                    unit.isEmpty() ? null : unit,
                    values,
                    version == WITHOUT_COUNTS ? null : readCounts(in));
        } catch (IOException | IllegalArgumentException | DateTimeException | ArithmeticException e) {
            throw new InputException("The fit request is damaged.", e);
        }
    }

    /** Counts are written as values, which hold whole numbers exactly up to 2^53. */
    private static void writeCounts(OscillationCounts counts, DataOutputStream out) throws IOException {
        CountingPlan plan = counts.plan();
        out.writeDouble(plan.rate());
        out.writeDouble(plan.period());
        out.writeInt(plan.hop());
        out.writeDouble(plan.low());
        out.writeDouble(plan.high());
        write(plan.lags().stream().mapToDouble(lag -> lag).toArray(), out);
        for (AmplitudeCounts set : List.of(counts.training(), counts.heldOut())) {
            write(Arrays.stream(set.occupation()).asDoubleStream().toArray(), out);
            write(Arrays.stream(set.transitions()).asDoubleStream().toArray(), out);
            write(set.turns(), out);
        }
    }

    private static OscillationCounts readCounts(DataInputStream in) throws IOException {
        CountingPlan plan = new CountingPlan(
                in.readDouble(),
                in.readDouble(),
                in.readInt(),
                in.readDouble(),
                in.readDouble(),
                Arrays.stream(read(in)).mapToObj(lag -> (int) lag).toList());
        return new OscillationCounts(plan, readSet(in), readSet(in));
    }

    private static AmplitudeCounts readSet(DataInputStream in) throws IOException {
        return new AmplitudeCounts(readWhole(in), readWhole(in), read(in));
    }

    private static long[] readWhole(DataInputStream in) throws IOException {
        return Arrays.stream(read(in)).mapToLong(Math::round).toArray();
    }

    private static void write(double[] values, DataOutputStream out) throws IOException {
        boolean narrow = Arrays.stream(values).allMatch(value -> Double.isNaN(value) || (float) value == value);
        ByteBuffer packed = ByteBuffer.allocate(values.length * (narrow ? Float.BYTES : Double.BYTES));
        for (double value : values) {
            if (narrow) {
                packed.putFloat((float) value);
            } else {
                packed.putDouble(value);
            }
        }
        out.writeBoolean(narrow);
        out.writeInt(values.length);
        out.write(packed.array());
    }

    private static double[] read(DataInputStream in) throws IOException {
        boolean narrow = in.readBoolean();
        int width = narrow ? Float.BYTES : Double.BYTES;
        int length = in.readInt();
        if (length < 0 || length > in.available() / width) {
            throw new IOException("the values are cut short");
        }
        ByteBuffer packed = ByteBuffer.wrap(in.readNBytes(length * width));
        double[] values = new double[length];
        Arrays.setAll(values, unused -> narrow ? packed.getFloat() : packed.getDouble());
        return values;
    }
}
