package io.github.symdirect.internal.local;

/** Finds how much of a descent's step to take, one trial at a time: back until the value falls, then by parabolas. */
final class LineSearch {
    private static final int MOST_BACKTRACKS = 5;

    /** The share of the step to sample next. */
    double trial;
    /** The best share so far, and the value there. */
    double share;

    double value;

    private double start;
    private double expected;
    private int backtracks;

    /** Starts from a value that the slopes expect a whole step to lower by {@code expectedFall}. */
    void begin(double startValue, double expectedFall) {
        start = startValue;
        expected = expectedFall;
        value = Double.POSITIVE_INFINITY;
        trial = 1;
        backtracks = 0;
    }

    boolean hasFallen() {
        return value < start;
    }

    /** Takes the value at {@link #trial}, and returns whether another trial is wanted. */
    boolean learn(double sampled) {
        if (hasFallen() && !(sampled < value)) {
            return false;
        }
        boolean mayStretch = hasFallen() ? trial > 2 * share : trial == 1;
        share = trial;
        value = sampled;
        if (!hasFallen()) {
            trial = Math.max(vertex(), share / 8);
            return backtracks++ < MOST_BACKTRACKS;
        }
        trial = Math.min(vertex(), 4 * share);
        // Only a step that is clearly short or long is worth another round.
        return mayStretch && (trial > 1.6 * share || trial < 0.7 * share);
    }

    /** Returns where the parabola through the start, its slope and the best sample is least; +∞ if it is not convex. */
    private double vertex() {
        double bend = value - start + expected * share;
        return bend > 0 ? expected * share * share / (2 * bend) : Double.POSITIVE_INFINITY;
    }
}
