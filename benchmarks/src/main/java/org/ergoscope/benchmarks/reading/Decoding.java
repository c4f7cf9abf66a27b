package org.ergoscope.benchmarks.reading;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.Locale;
import java.util.stream.IntStream;
import org.ergoscope.app.input.Block;
import org.ergoscope.app.wire.BinaryBlocks;
import org.ergoscope.app.wire.JsonBlocks;
import org.ergoscope.app.wire.Records;

/** Samples decoded per second of one thread's CPU time, for each format of record. */
final class Decoding {
    private static final long NANOS = 1_500_000_000;

    private Decoding() {}

    static void run() {
        double[] values = IntStream.range(0, 4096)
                .mapToDouble(i -> Math.round(1e4 * (4.5 + Math.sin(0.1238 * i))) / 1e4)
                .toArray();
        Block block = Block.of(1_772_366_400_000_001_000L, 1e6, 0, values);
        System.out.println("| Record | Bytes a sample | Million samples/s |");
        System.out.println("|---|---:|---:|");
        measure("Binary block, int16", BinaryBlocks.encode(block, BinaryBlocks.Type.INT16));
        measure("Binary block, float32", BinaryBlocks.encode(block, BinaryBlocks.Type.FLOAT32));
        measure("JSON block", JsonBlocks.encode(block));
        measure(
                "JSON single sample",
                JsonBlocks.encode(Block.of(block.time(), Block.UNKNOWN_RATE, Block.NO_INDEX, 4.41)));
        measure(
                "Telegraf JSON",
                "{\"fields\":{\"p\":4.41},\"name\":\"tank\",\"tags\":{\"host\":\"pc1\"},\"timestamp\":1772366400000}"
                        .getBytes(UTF_8));
        measure("Line protocol", "tank,host=pc1 p=4.41 1772366400000000000\n".getBytes(UTF_8));
    }

    private static void measure(String name, byte[] record) {
        samplesPerSecond(record);
        System.out.printf(
                Locale.ROOT,
                "| %s | %.1f | %.1f |%n",
                name,
                (double) record.length / decode(record),
                samplesPerSecond(record) / 1e6);
    }

    private static double samplesPerSecond(byte[] record) {
        ThreadMXBean threads = ManagementFactory.getThreadMXBean();
        long start = threads.getCurrentThreadCpuTime();
        long samples = 0;
        while (threads.getCurrentThreadCpuTime() - start < NANOS) {
            for (int i = 0; i < 200; i++) {
                samples += decode(record);
            }
        }
        return samples * 1e9 / (threads.getCurrentThreadCpuTime() - start);
    }

    private static int decode(byte[] record) {
        return Records.decode("vf6/current", record, 0).get(0).block().length();
    }
}
