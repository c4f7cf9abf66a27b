package org.ergoscope.app.recording.table;

/** The limits that hold for every format. They bound what a damaged or hostile header can cost. */
public final class Bounds {
    /** Arrays, channels or groups in a file: more than any instrument has. */
    public static final int MOST_ARRAYS = 10_000;

    /** Columns that are read side by side. */
    public static final int MOST_COLUMNS = 2000;

    /** Levels of groups, structs or objects. */
    public static final int DEEPEST = 64;

    /** Bytes that compressed data may unpack to, however well it is packed. */
    private static final long ALWAYS_UNPACKED = 128L << 20;

    /** Measured samples pack to a half or a twentieth. Only a run of equal bytes nears deflate's best, 1,032 to 1. */
    private static final long BEST_PACKING = 200;

    private Bounds() {}

    public static void checkUnpacked(Source source, long unpacked, long packed, String wayOut) {
        if (unpacked > ALWAYS_UNPACKED && unpacked / BEST_PACKING > packed) {
            throw source.error(
                    "It unpacks to over 128 MB and over 200 times its size, which is past the limit. " + wayOut);
        }
    }

    public static void checkArrays(Source source, int count) {
        if (count > MOST_ARRAYS) {
            throw source.error("It has over 10,000 arrays, channels or groups, which is past the limit."
                    + " Save the signals that you need in a file of their own.");
        }
    }
}
