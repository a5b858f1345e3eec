package io.github.symdirect.internal.geometry;

/**
 * The test against Δ, the region where the first {@code ordered} coordinates descend. Both division rules decide here
 * which children to drop, and which of the others need no test when they are divided in turn.
 *
 * <p>A box overlaps Δ exactly when each side starts below the smallest upper end before it. One that only touches Δ's
 * boundary adds no point that its neighbours lack, and counts as outside. The paper's Theorem 1(ii) and Algorithm 1 look
 * for a vertex in Δ, and so drop boxes such as [⅓,⅔] × [0,1] × [⅓,⅔] that meet Δ with none.
 */
public final class SortedRegion {
    // INSIDE and PARTIAL double as the low bit of a bucket entry.
    public static final byte INSIDE = 0;
    public static final byte PARTIAL = 1;
    public static final byte OUTSIDE = 2;

    private static final int ALL_THIRDS = 0b111;

    private SortedRegion() {}

    /**
     * Returns the thirds of a longest side with which a box that overlaps Δ still does, as a set for {@link #contains}.
     * As the box's sides differ by at most one level, the nearest different side in each direction decides.
     */
    public static int keptThirds(long[] cells, int offset, int ordered, int side) {
        if (side >= ordered) {
            return ALL_THIRDS;
        }
        long whole = cells[offset + side];
        int before = side - 1;
        while (before >= 0 && cells[offset + before] == whole) {
            before--;
        }
        int after = side + 1;
        while (after < ordered && cells[offset + after] == whole) {
            after++;
        }
        long ceiling = before < 0 ? Long.MAX_VALUE : Cell.highest(cells[offset + before]);
        long floor = after == ordered ? Long.MIN_VALUE : Cell.lowest(cells[offset + after]);
        int thirds = 0;
        for (int which = -1; which <= 1; which++) {
            long center = Cell.gridCenter(Cell.third(whole, which));
            thirds |= floor <= center && center <= ceiling ? 1 << (which + 1) : 0;
        }
        return thirds;
    }

    /** Returns whether a set of thirds holds the lower (−1), middle (0) or upper (1) one. */
    public static boolean contains(int thirds, int which) {
        return (thirds >> (which + 1) & 1) == 1;
    }

    /**
     * The same test for a box whose center is sorted and whose sides are cut in order. Only an upper third can then
     * leave Δ, by passing the center of the side before it.
     */
    public static boolean keepsUpperThird(long[] cells, int offset, int ordered, int side) {
        return side == 0
                || side >= ordered
                || Cell.gridCenter(Cell.third(cells[offset + side], 1)) <= Cell.gridCenter(cells[offset + side - 1]);
    }

    /** Places a box that overlaps Δ: it is {@link #INSIDE} if each side ends below the start of the one before it. */
    public static byte position(long[] cells, int offset, int ordered) {
        for (int at = offset + 1; at < offset + ordered; at++) {
            if (Cell.highest(cells[at]) >= Cell.lowest(cells[at - 1])) {
                return PARTIAL;
            }
        }
        return INSIDE;
    }
}
