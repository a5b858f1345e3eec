package io.github.symdirect.internal.sample;

import org.jspecify.annotations.Nullable;

/** Coordinates as the key of a hash table. Zero and negative zero are the same coordinate. */
public final class Point {
    private final double[] x;
    private final int hash;

    /** Keeps {@code x}, which must not change afterwards. */
    public Point(double[] x) {
        this.x = x;
        long mixed = 0;
        for (double coordinate : x) {
            // Whole numbers differ only in their high bits, on which Arrays.hashCode collides often.
            mixed = (Long.rotateLeft(mixed, 29) ^ Double.doubleToLongBits(coordinate + 0.0)) * 0x9E3779B97F4A7C15L;
            mixed ^= mixed >>> 32;
        }
        hash = (int) mixed;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        if (!(other instanceof Point that) || hash != that.hash || x.length != that.x.length) {
            return false;
        }
        for (int i = 0; i < x.length; i++) {
            if (x[i] != that.x[i]) {
                return false;
            }
        }
        return true;
    }

    @Override
    public int hashCode() {
        return hash;
    }
}
