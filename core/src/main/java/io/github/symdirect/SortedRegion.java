package io.github.symdirect;

/**
 * Places a box against Δ, where the first {@code ordered} sides descend.
 *
 * <p>The paper's Theorem 1(ii) and Algorithm 1 look for a vertex in Δ, and so drop boxes such as [⅓,⅔] × [0,1] × [⅓,⅔]
 * that meet Δ with none. A box overlaps Δ exactly when each side starts below the smallest upper end before it. One that
 * only touches Δ's boundary adds no point that its neighbours lack, and counts as outside.
 */
final class SortedRegion {
    // INSIDE and PARTIAL double as the low bit of a bucket entry.
    static final byte INSIDE = 0;
    static final byte PARTIAL = 1;
    static final byte OUTSIDE = 2;

    private SortedRegion() {}

    static byte classify(long[] cells, int offset, int ordered) {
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
}
