package io.github.symdirect.cluster.internal.exact;

/** The sweep for l2: a cluster costs what it does about the anchor, less weight × (mean − anchor)². */
final class SquaredSweep extends Sweep {
    SquaredSweep(Course course, Penalty penalty) {
        super(course, penalty);
    }

    @Override
    double offset(double value) {
        return penalty.offset(anchor, value);
    }

    @Override
    void prepare(int pivot, int last) {}

    @Override
    int bestStart(int end, int from, int to, int solved) {
        double endWeight = weights[end];
        double endMoment = moments[end];
        double least = Double.POSITIVE_INFINITY;
        int best = from;
        for (int start = from; start <= to; start++) {
            double moment = endMoment - moments[start];
            double total = costs[start] - moment / (endWeight - weights[start]) * moment;
            if (total <= least) {
                least = total;
                best = start;
            }
        }
        totals[end] = least + costs[end] + penalty.price;
        return best;
    }

    @Override
    double center(int start, int end) {
        return anchor + (moments[end] - moments[start]) / (weights[end] - weights[start]) / penalty.scale;
    }
}
