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

/** The records of the fit-requests topic. Values take four bytes where that loses nothing, and else eight. */
final class FitRequests {
    private static final int VERSION = 1;

    private FitRequests() {}

    static byte[] encode(FitRequest request) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (DataOutputStream out = new DataOutputStream(bytes)) {
            out.writeByte(VERSION);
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
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    /** Throws an {@link InputException} for anything but a whole request of a version that this release knows. */
    static FitRequest decode(byte[] bytes) {
        try (DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes))) {
            int version = in.readUnsignedByte();
            if (version != VERSION) {
                throw new InputException(("The fit request has format version %d, and this Ergoscope reads version %d."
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
                    values);
        } catch (IOException | IllegalArgumentException | DateTimeException | ArithmeticException e) {
            throw new InputException("The fit request is damaged.", e);
        }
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
