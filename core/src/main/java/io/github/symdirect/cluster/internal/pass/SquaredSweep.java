package io.github.symdirect.cluster.internal.pass;

/** The sweep for l2: a cluster costs what it does about the anchor, less weight × (mean − anchor)². */
final class SquaredSweep extends Sweep {
    /** Numbering so many starts takes eight bits from a total. */
    private static final int MAX_STARTS_AT_ONCE = 256;

    SquaredSweep(Course course, int root) {
        super(course, root);
    }

    @Override
    double score(int start, int end, int solved) {
        double moment = moments[end] - moments[start];
        return costs[start] - moment / (weights[end] - weights[start]) * moment;
    }

    @Override
    boolean solveAtOnce(int low, int high, int from, int to) {
        if (to - from >= MAX_STARTS_AT_ONCE) {
            return false;
        }
        new SquaredMinima(weights, moments, costs, costs, totals, starts, first)
                .solve(low, high, from, to, price.amount);
        return true;
    }

    @Override
    double center(int start, int end) {
        return anchor + (moments[end] - moments[start]) / (weights[end] - weights[start]) / price.scale;
    }
}
