package io.github.symdirect.cli.input.bytes;

/** The bounds on input. They lie far above real use and stop a damaged file from eating the machine. */
public final class Limits {
    public static final int FIELD_CHARS = 1 << 24;
    public static final int COLUMNS = 100_000;
    /** The longest array that every JVM can make. */
    public static final int VALUES = Integer.MAX_VALUE - 8;

    private static final long UNPACKED_BYTES = 256L << 20;
    private static final int UNPACKED_RATIO = 200;

    private Limits() {}

    public static void checkUnpacked(long packed, long unpacked) {
        if (unpacked > Math.max(UNPACKED_BYTES, packed * UNPACKED_RATIO)) {
            throw new IllegalArgumentException("it unpacks to more than the limit, which is " + (UNPACKED_BYTES >> 20)
                    + " MB or " + UNPACKED_RATIO + " times its own size; if it is sound, give the data uncompressed");
        }
    }

    public static void checkValues(long count) {
        if (count > VALUES) {
            throw new IllegalArgumentException(
                    "it has more than the limit of " + VALUES + " values; read a part with --lines A..B");
        }
    }

    public static void checkColumns(int count, long line) {
        if (count > COLUMNS) {
            throw new IllegalArgumentException("line " + line + " has more than the limit of " + COLUMNS
                    + " columns; if it is a plain list of numbers, give --list");
        }
    }
}
