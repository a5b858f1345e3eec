package io.github.symdirect.cluster.internal.pass;

/** The sweep for l1 without weights: a cluster costs the moment of its upper half less that of its lower half. */
final class UnweightedAbsoluteSweep extends Sweep {
    UnweightedAbsoluteSweep(Course course, int root) {
        super(course, root);
    }

    @Override
    double score(int start, int end, int solved) {
        return totals[start] + (moments[start] - moments[(start + end) >>> 1] - moments[(start + end + 1) >>> 1]);
    }

    @Override
    double center(int start, int end) {
        return value(first + ((start + end - 1) >>> 1));
    }
}
