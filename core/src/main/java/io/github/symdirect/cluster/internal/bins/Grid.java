package io.github.symdirect.cluster.internal.bins;

import io.github.symdirect.internal.numeric.SortKeys;

/**
 * Divides the sort keys into cells by their leading bits, and numbers the cells in ascending order. A sample decides
 * how many bits count in each binade; one that misleads costs passes, never the optimum. Where values crowd into a small
 * part of a binade, as the timestamps of one day do, only that part is divided, and the outer cells take the rest.
 */
final class Grid {
    static final int BINADES = 1 << 12;
    static final int OFFSET_BITS = 52;
    static final long MAX_OFFSET = (1L << OFFSET_BITS) - 1;

    /** Values too rare for the sample still get clusters if they lie far out, so this many more binades are divided. */
    private static final int TAIL_BINADES = 12;

    /** Each of those binades gets this share of the cells. */
    private static final double TAIL_SHARE = 0x1p-10;

    /** A crowd is divided with a margin of its own width on each side, which only pays if that is half of the binade. */
    private static final int MAX_CROWD_PARTS = 6;

    /** For each binade, the number of trailing bits that a cell ignores. */
    private final int[] shifts = new int[BINADES];
    /** For each binade, what turns the leading bits of a key into its cell, modulo 2^32. */
    private final int[] bases = new int[BINADES];

    /** For each binade, the leading bits of its first and of its last cell, which also take the keys beyond them. */
    private final long[] lowest = new long[BINADES];

    private final long[] highest = new long[BINADES];
    private final int[] firstCells = new int[BINADES + 1];

    /** Makes about {@code cells} cells, beside two for each binade. */
    Grid(Sample sample, int cells) {
        double[] shares = shares(sample);
        for (int binade = 0; binade < BINADES; binade++) {
            long low = key(binade, 0);
            long high = key(binade, MAX_OFFSET);
            int bits = Math.max(1, Math.getExponent(shares[binade] * cells * Math.sqrt(2)));
            shifts[binade] = OFFSET_BITS - bits;
            Sample.Crowd crowd = sample.crowd(binade);
            if (crowd != null && crowd.width() < MAX_OFFSET / MAX_CROWD_PARTS) {
                shifts[binade] = Math.max(0, Math.getExponent((double) crowd.width()) + 1 - bits);
                low = Math.max(low, crowd.low() - crowd.width() - (1L << shifts[binade]));
                high = Math.min(high, crowd.high() + crowd.width() + (1L << shifts[binade]));
            }
            lowest[binade] = low >> shifts[binade];
            highest[binade] = high >> shifts[binade];
            bases[binade] = firstCells[binade] - (int) lowest[binade];
            firstCells[binade + 1] = firstCells[binade] + (int) (highest[binade] - lowest[binade] + 1);
        }
    }

    /**
     * Half of the cells follow the number of values, which keeps the bins short. The others follow the density of
     * optimal centers under l2, which is the cube root of that of the values.
     */
    private static double[] shares(Sample sample) {
        double[] centers = new double[BINADES];
        double allCenters = 0;
        for (int binade = 1; binade < BINADES - 1; binade++) {
            if (sample.count(binade) > 0) {
                double root = StrictMath.cbrt(SortKeys.value(key(binade, MAX_OFFSET / 2)));
                centers[binade] = StrictMath.cbrt(sample.count(binade)) * root * root;
                allCenters += centers[binade];
            }
        }
        double[] shares = new double[BINADES];
        double allShares = 0;
        for (int binade = 1; binade < BINADES - 1; binade++) {
            if (sample.count(binade) > 0) {
                double ofValues = sample.count(binade) / (double) sample.finite();
                // A few outliers must not take more cells than they can fill.
                shares[binade] = ofValues + Math.min(centers[binade] / allCenters, 100 * ofValues);
                allShares += shares[binade];
            }
        }
        for (int binade = 1; binade < BINADES - 1; binade++) {
            if (isNearSample(sample, binade)) {
                shares[binade] = Math.max(shares[binade] / allShares, TAIL_SHARE);
            }
        }
        return shares;
    }

    private static boolean isNearSample(Sample sample, int binade) {
        int inwards = binade < BINADES / 2 ? 1 : -1;
        for (int step = 0; step <= TAIL_BINADES; step++) {
            if (sample.count(binade + step * inwards) > 0) {
                return true;
            }
        }
        return false;
    }

    /** Returns the sort key of a value, with -0.0 taken as 0.0. */
    static long key(double value) {
        return SortKeys.of(value + 0.0);
    }

    private static long key(int binade, long offset) {
        return ((long) (binade - BINADES / 2) << OFFSET_BITS) + offset;
    }

    /** The first and the last binade hold the infinities and NaN. */
    static int binade(long key) {
        return (int) (key >> OFFSET_BITS) + BINADES / 2;
    }

    /** Returns the place of a key in its binade. */
    static long offset(long key) {
        return key & MAX_OFFSET;
    }

    int size() {
        return firstCells[BINADES];
    }

    int firstCell(int binade) {
        return firstCells[binade];
    }

    /** Returns the lowest key of a cell of the binade, or of the cell after its last. */
    long firstKey(int binade, int cell) {
        if (cell == firstCells[binade] || cell == firstCells[binade + 1]) {
            return key(binade, cell == firstCells[binade] ? 0 : MAX_OFFSET + 1);
        }
        return (lowest[binade] + cell - firstCells[binade]) << shifts[binade];
    }

    /** Returns the highest key of a cell of the binade. That of -0.0 never occurs. */
    long lastKey(int binade, int cell) {
        long last = firstKey(binade, cell + 1) - 1;
        return last == SortKeys.of(-0.0) ? last - 1 : last;
    }

    int cell(long key) {
        int binade = binade(key);
        return (int) Math.max(lowest[binade], Math.min(key >> shifts[binade], highest[binade])) + bases[binade];
    }
}
