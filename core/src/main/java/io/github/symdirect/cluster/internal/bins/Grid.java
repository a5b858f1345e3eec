package io.github.symdirect.cluster.internal.bins;

import io.github.symdirect.internal.numeric.SortKeys;

/**
 * Divides the sort keys into cells by their leading bits, and numbers the cells in ascending order. A sample decides
 * how many bits count in each binade; one that misleads costs passes, never the optimum.
 */
final class Grid {
    static final int BINADES = 1 << 12;
    static final int OFFSET_BITS = 52;
    static final long MAX_OFFSET = (1L << OFFSET_BITS) - 1;

    /** Values too rare for the sample still get clusters if they lie far out, so this many more binades are divided. */
    private static final int TAIL_BINADES = 12;

    /** Each of those binades gets this share of the cells. */
    private static final double TAIL_SHARE = 0x1p-10;

    /** For each binade, the number of trailing bits that a cell ignores. */
    private final int[] shifts = new int[BINADES];
    /** For each binade, what turns the leading bits of a key into its cell, modulo 2^32. */
    private final int[] bases = new int[BINADES];

    private final int[] firstCells = new int[BINADES + 1];

    /** Makes about {@code cells} cells, beside two for each binade. */
    Grid(Sample sample, int cells) {
        double[] shares = shares(sample);
        for (int binade = 0; binade < BINADES; binade++) {
            int bits = Math.max(1, Math.getExponent(shares[binade] * cells * Math.sqrt(2)));
            shifts[binade] = OFFSET_BITS - bits;
            bases[binade] = firstCells[binade] - (int) (key(binade, 0) >> shifts[binade]);
            firstCells[binade + 1] = firstCells[binade] + (1 << bits);
        }
    }

    /**
     * Half of the cells follow the number of values, which keeps the bins short. The others follow the density of
     * optimal centres under l2, which is the cube root of that of the values.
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
        return key(binade, (long) (cell - firstCells[binade]) << shifts[binade]);
    }

    /** Returns the highest key of a cell of the binade. That of -0.0 never occurs. */
    long lastKey(int binade, int cell) {
        long last = firstKey(binade, cell + 1) - 1;
        return last == SortKeys.of(-0.0) ? last - 1 : last;
    }

    int cell(long key) {
        int binade = binade(key);
        return (int) (key >> shifts[binade]) + bases[binade];
    }
}
