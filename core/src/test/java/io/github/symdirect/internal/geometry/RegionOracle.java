package io.github.symdirect.internal.geometry;

/** Places a box of any shape against Δ, straight from the definition. */
public final class RegionOracle {
    private RegionOracle() {}

    public static byte classify(long[] cells, int offset, int ordered) {
        byte position = SortedRegion.INSIDE;
        for (int i = offset; i < offset + ordered; i++) {
            for (int before = offset; before < i; before++) {
                if (Cell.lowest(cells[i]) > Cell.highest(cells[before])) {
                    return SortedRegion.OUTSIDE;
                } else if (Cell.highest(cells[i]) >= Cell.lowest(cells[before])) {
                    position = SortedRegion.PARTIAL;
                }
            }
        }
        return position;
    }
}
