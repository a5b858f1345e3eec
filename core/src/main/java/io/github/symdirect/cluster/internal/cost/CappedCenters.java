package io.github.symdirect.cluster.internal.cost;

/**
 * The best center of every interval under capped, which is one of its values. A value added at the right end never moves
 * the best center left, and likewise at the other end. So two shorter intervals bound each search, and the table takes
 * quadratic time (Knuth's optimisation).
 */
final class CappedCenters {
    /** Entry [from][to − from − 1] is the index of the interval's best center. */
    private final char[][] best;

    CappedCenters(CappedCost capped) {
        int size = capped.data.size();
        double[] values = capped.values;
        // For each center: the first value above it that is out of reach, and the cost of those before that one.
        int[] reach = new int[size];
        double[] withinReach = new double[size];
        for (int center = 0; center < size; center++) {
            reach[center] = capped.endOfReach(values[center], center, size, center);
            withinReach[center] = capped.sums.offset(center, reach[center], values[center]);
        }
        best = new char[size][];
        // For each center, the cost of the values from the interval's start up to it.
        double[] below = new double[size];
        for (int from = size - 1; from >= 0; from--) {
            for (int center = from + 1; center < size; center++) {
                below[center] += capped.data.weight(from) * Math.min(values[center] - values[from], capped.cap);
            }
            char[] row = new char[size - from];
            best[from] = row;
            row[0] = (char) from;
            for (int length = 1; length < row.length; length++) {
                int to = from + length + 1;
                // Where centers tie, the two bounds can be in either order.
                int low = Math.min(row[length - 1], best[from + 1][length - 1]);
                int high = Math.max(row[length - 1], best[from + 1][length - 1]);
                row[length] = (char) low;
                double least = Double.POSITIVE_INFINITY;
                for (int center = low; center <= high && low < high; center++) {
                    double above = to <= reach[center]
                            ? capped.sums.offset(center, to, values[center])
                            : withinReach[center] + capped.cap * capped.sums.weight(reach[center], to);
                    if (below[center] + above < least) {
                        least = below[center] + above;
                        row[length] = (char) center;
                    }
                }
            }
        }
    }

    /** Returns the index of an interval's best center. */
    int best(int from, int to) {
        return best[from][to - from - 1];
    }
}
