package io.github.symdirect.internal.geometry;

/**
 * Places a box against Δ, where the first {@code ordered} sides descend.
 *
 * <p>The paper's Theorem 1(ii) and Algorithm 1 look for a vertex in Δ, and so drop boxes such as [⅓,⅔] × [0,1] × [⅓,⅔]
 * that meet Δ with none. A box overlaps Δ exactly when each side starts below the smallest upper end before it. One that
 * only touches Δ's boundary adds no point that its neighbours lack, and counts as outside.
 */
public final class SortedRegion {
    // INSIDE and PARTIAL double as the low bit of a bucket entry.
    public static final byte INSIDE = 0;
    public static final byte PARTIAL = 1;
    public static final byte OUTSIDE = 2;

    private SortedRegion() {}

    public static byte classify(long[] cells, int offset, int ordered) {
        byte position = INSIDE;
        long ceiling = Long.MAX_VALUE;
        long previousLowest = Long.MAX_VALUE;
        for (int i = offset; i < offset + ordered; i++) {
            long lowest = Cell.lowest(cells[i]);
            long highest = Cell.highest(cells[i]);
            if (lowest > ceiling) {
                return OUTSIDE;
            }
            if (highest >= previousLowest) {
                position = PARTIAL;
            }
            ceiling = Math.min(ceiling, highest);
            previousLowest = lowest;
        }
        return position;
    }

    /**
     * Returns the highest place that a longest side can take within Δ. In a box that overlaps Δ, and whose sides differ
     * by at most one level, the nearest different side before it decides.
     */
    public static long ceiling(long[] cells, int offset, int side) {
        int before = side - 1;
        while (before >= 0 && cells[offset + before] == cells[offset + side]) {
            before--;
        }
        return before < 0 ? Long.MAX_VALUE : Cell.highest(cells[offset + before]);
    }

    /** Returns the lowest place, as {@link #ceiling} does the highest. */
    public static long floor(long[] cells, int offset, int side, int ordered) {
        int after = side + 1;
        while (after < ordered && cells[offset + after] == cells[offset + side]) {
            after++;
        }
        return after == ordered ? Long.MIN_VALUE : Cell.lowest(cells[offset + after]);
    }

    /** Counts the neighbouring sides that overlap each other. A box with none is inside Δ. */
    public static int crossings(long[] cells, int offset, int ordered) {
        int crossings = 0;
        for (int i = offset + 1; i < offset + ordered; i++) {
            // A sign bit, because a branch here would often be mispredicted.
            crossings += (int) ((Cell.lowest(cells[i - 1]) - 1 - Cell.highest(cells[i])) >>> 63);
        }
        return crossings;
    }

    /** Counts one side's crossings, given where the side before it starts and the side after it ends. */
    public static int crossings(long above, long cell, long below) {
        return (Cell.highest(cell) >= above ? 1 : 0) + (Cell.lowest(cell) <= below ? 1 : 0);
    }
}
