package io.github.symdirect.cluster.internal.exact;

/** The sweep for l2: a cluster costs what it does about the anchor, less weight × (mean − anchor)². */
final class SquaredSweep extends Sweep {
    SquaredSweep(Course course, int root) {
        super(course, root);
    }

    @Override
    double offset(double value) {
        return penalty.offset(anchor, value);
    }

    @Override
    void prepare(int pivot, int last) {}

    @Override
    double score(int start, int end, int solved) {
        double moment = moments[end] - moments[start];
        return costs[start] - moment / (weights[end] - weights[start]) * moment;
    }

    @Override
    double center(int start, int end) {
        return anchor + (moments[end] - moments[start]) / (weights[end] - weights[start]) / penalty.scale;
    }
}
