package io.github.symdirect;

/** The best point and the running counts of a search. Only the thread that owns the buckets touches it. */
final class Tally {
    final double[] bestPoint;
    double bestValue = Double.POSITIVE_INFINITY;
    long evaluations;
    long boxEvaluations;
    long iterations;
    long inside;
    long partial;
    long outside;

    Tally(int dimension) {
        bestPoint = new double[dimension];
    }

    /** Counts a new box that is inside Δ or partly so. */
    void count(byte position) {
        partial += position;
        inside += 1 - position;
    }
}
