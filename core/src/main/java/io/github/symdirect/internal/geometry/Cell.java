package io.github.symdirect.internal.geometry;

/**
 * One side of a box, as an exact interval of the ternary grid packed in a long.
 *
 * <pre>
 * bits 63..6  center, counted in finest cells from the middle of the bounds (signed)
 * bits  5..0  level: the side is 3^-level of the bounds
 * </pre>
 *
 * Zero is therefore the whole interval.
 */
public final class Cell {
    /** 3^33 is the last power of three that a double holds exactly. */
    public static final int FINEST_LEVEL = 33;

    private static final int LEVEL_BITS = 6;
    private static final int LEVEL_MASK = (1 << LEVEL_BITS) - 1;
    private static final long[] WIDTH = widths();
    private static final double UNIT_PER_CELL = 2.0 / WIDTH[0];

    private Cell() {}

    public static int level(long cell) {
        return (int) cell & LEVEL_MASK;
    }

    /** Returns the lower (−1), middle (0) or upper (1) third. */
    public static long third(long cell, int which) {
        return cell + 1 + ((which * WIDTH[level(cell) + 1]) << LEVEL_BITS);
    }

    public static long middleThird(long cell) {
        return cell + 1;
    }

    /** Returns the center, counted in finest cells. */
    public static long gridCenter(long cell) {
        return cell >> LEVEL_BITS;
    }

    /** Returns the first of the finest cells within this one. */
    public static long lowest(long cell) {
        return gridCenter(cell) - (WIDTH[level(cell)] >> 1);
    }

    /** Returns the last of the finest cells within this one. */
    public static long highest(long cell) {
        return gridCenter(cell) + (WIDTH[level(cell)] >> 1);
    }

    /** Returns the center in unit coordinates, where the bounds are [−1, 1]. */
    public static double center(long cell) {
        return (double) gridCenter(cell) * UNIT_PER_CELL;
    }

    /** Returns the length of a side at this level as a share of the bounds. */
    public static double share(int level) {
        return (double) WIDTH[level] / (double) WIDTH[0];
    }

    private static long[] widths() {
        // Long enough for any level bits, which spares every look-up its bounds check.
        long[] widths = new long[LEVEL_MASK + 2];
        widths[FINEST_LEVEL] = 1;
        for (int level = FINEST_LEVEL - 1; level >= 0; level--) {
            widths[level] = 3 * widths[level + 1];
        }
        return widths;
    }
}
