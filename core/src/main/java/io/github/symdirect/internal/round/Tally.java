package io.github.symdirect.internal.round;

/** The best point and the running counts of a search. Only the thread that owns the buckets touches it. */
public final class Tally {
    public final double[] bestPoint;
    public double bestValue = Double.POSITIVE_INFINITY;
    /** What counts against the budget. */
    public long evaluations;
    /** The points that the search has asked for, those that the cache answered included. */
    public long samples;
    /** The samples that are centres of boxes. */
    public long boxSamples;

    public long iterations;

    // The current boxes inside Δ and partly so, and those dropped so far.
    public long inside;
    public long partial;
    public long outside;

    public Tally(int dimension) {
        bestPoint = new double[dimension];
    }

    /** Counts a new box that is inside Δ or partly so. */
    public void count(byte position) {
        partial += position;
        inside += 1 - position;
    }
}
