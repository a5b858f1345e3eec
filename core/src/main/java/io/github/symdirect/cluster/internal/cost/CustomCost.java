package io.github.symdirect.cluster.internal.cost;

import io.github.symdirect.cluster.internal.data.Galloping;
import io.github.symdirect.cluster.internal.data.Kernel;
import io.github.symdirect.cluster.internal.data.SortedValues;
import java.util.Arrays;

/**
 * A caller's distance, which has no prefix sums of its own. While searching, the values on each side of a center are
 * cut into a few pieces, and each piece is stood in for by two points with its weight, mean and variance. That is exact
 * where the distance is linear or quadratic on each side. A finished cluster is always summed value by value.
 */
final class CustomCost extends CenterCost {
    private static final int MAX_PIECES = 32;
    /** The relative error in the starting partition's costs that decides the number of pieces. */
    private static final double PIECE_TOLERANCE = 1e-3;
    /** Values of a finished cluster tried as its center, in case the cost has several minima. */
    private static final int FINAL_TRIALS = 8;

    private static final int REPORTED_TRIALS = 256;

    private final int pieces;

    CustomCost(SortedValues data, Kernel distance, int[] cuts, SegmentedSums.Plan plan) {
        super(data, distance, new SegmentedSums(data, Kernel.L2, plan.withScale(typicalSquares(data, cuts))));
        pieces = piecesFor(cuts);
    }

    /** Returns a sum of squares for the partition that ignores outliers, as the caller's distance may. */
    private static double typicalSquares(SortedValues data, int[] cuts) {
        double[] squares = new double[cuts.length - 1];
        int count = 0;
        for (int i = 0; i < squares.length; i++) {
            int size = cuts[i + 1] - cuts[i];
            if (size > 1) {
                double spread = data.values()[cuts[i + 1] - 1 - size / 4] - data.values()[cuts[i] + size / 4];
                squares[count++] = size * data.weight(cuts[i] + size / 2) * spread * spread;
            }
        }
        Arrays.sort(squares, 0, count);
        return count * squares[Math.max(0, count - 1) / 2];
    }

    private int piecesFor(int[] cuts) {
        double[] costs = new double[cuts.length - 1];
        double total = 0;
        for (int i = 0; i < costs.length; i++) {
            costs[i] = finalCost(cuts[i], cuts[i + 1], values[(cuts[i] + cuts[i + 1]) >>> 1]);
            total += costs[i];
        }
        for (int tried = 1; tried < MAX_PIECES; tried *= 2) {
            double error = 0;
            for (int i = 0; i < costs.length; i++) {
                double center = values[(cuts[i] + cuts[i + 1]) >>> 1];
                error += Math.abs(estimate(cuts[i], cuts[i + 1], center, tried) - costs[i]);
            }
            if (error <= PIECE_TOLERANCE * total) {
                return tried;
            }
        }
        return MAX_PIECES;
    }

    @Override
    public double around(int from, int to, double center) {
        return estimate(from, to, center, pieces);
    }

    private double estimate(int from, int to, double center, int piecesPerSide) {
        if (to - from <= 12 * piecesPerSide) {
            return finalCost(from, to, center);
        }
        int split = firstAbove(center, from, to, (from + to) >>> 1);
        return side(from, split, center, piecesPerSide) + side(split, to, center, piecesPerSide);
    }

    private double side(int from, int to, double center, int count) {
        double sum = 0;
        for (int left = count, begin = from; left > 0; left--) {
            int end = begin + (to - begin) / left;
            sum += end - begin <= 2 ? finalCost(begin, end, center) : twoPoints(begin, end, center);
            begin = end;
        }
        return sum;
    }

    private double twoPoints(int from, int to, double center) {
        double first = values[from];
        double last = values[to - 1];
        double weight = sums.weight(from, to);
        double mean = first + sums.offset(from, to, first) / weight;
        double variance = sums.divergence(from, to, mean) / weight;
        if (!(mean > first && mean < last && variance > 0 && variance < Double.POSITIVE_INFINITY)) {
            return finalCost(from, to, center);
        }
        // One standard deviation to each side, or lopsided if that would leave the piece.
        double below = Math.min(mean - first, Math.max(Math.sqrt(variance), variance / (last - mean)));
        double above = variance / below;
        double low = between(center, clamp(from, to, mean - below));
        double high = between(center, clamp(from, to, mean + above));
        return weight * (low * (above / (below + above)) + high * (below / (below + above)));
    }

    @Override
    public double finalCost(int from, int to, double center) {
        double sum = 0;
        for (int i = from; i < to; i++) {
            sum += data.weight(i) * between(center, values[i]);
        }
        return sum;
    }

    @Override
    public double center(int from, int to, double guess) {
        return new CenterSearch(this, from, to, false).from(guess, 0, 1);
    }

    @Override
    public double finalCenter(int from, int to, double guess) {
        return new CenterSearch(this, from, to, false).from(guess, FINAL_TRIALS, 12);
    }

    @Override
    public double reportedCenter(int from, int to, double finalCenter) {
        double estimated = new CenterSearch(this, from, to, false).from(finalCenter, REPORTED_TRIALS, 12);
        boolean better = finalCost(from, to, estimated) < finalCost(from, to, finalCenter);
        return new CenterSearch(this, from, to, true).from(better ? estimated : finalCenter, 0, 100);
    }

    /** The distance may be asymmetric, so the cut is not the midpoint; where it cannot tell, the midpoint decides. */
    @Override
    public int cut(double left, double right, int from, int to, int guess) {
        return Galloping.first(from, to, guess, i -> prefersRight(left, right, values[i]));
    }

    private double between(double center, double value) {
        double result = distance.between(center, value);
        if (result >= 0) {
            return result;
        }
        throw new IllegalArgumentException("distance " + distance + " must be 0 or more, but is " + result
                + " between the center " + center + " and the value " + value);
    }

    private boolean prefersRight(double left, double right, double value) {
        if (value <= left || value >= right) {
            return value > left;
        }
        double toLeft = between(left, value);
        double toRight = between(right, value);
        return toLeft == toRight ? value > left / 2 + right / 2 : toRight < toLeft;
    }
}
