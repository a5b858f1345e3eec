package io.github.symdirect.internal.numeric;

/** Maps doubles to longs that are in the same order, for radix sorts and for bins by leading bits. */
public final class SortKeys {
    private SortKeys() {}

    /** Returns a signed key that orders as the value does, with -0.0 just below 0.0. */
    public static long of(double value) {
        return flip(Double.doubleToRawLongBits(value));
    }

    /** Returns the value that has this key. */
    public static double value(long key) {
        return Double.longBitsToDouble(flip(key));
    }

    /** The bits of a negative double grow with its magnitude, so all but the sign are inverted. */
    private static long flip(long bits) {
        return bits ^ ((bits >> 63) >>> 1);
    }
}
