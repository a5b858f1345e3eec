package io.github.symdirect;

/** Why a run ended. */
public enum StopReason {
    /** The best value is within the percent error of the target. */
    TARGET("target"),
    /** The best value is within the requested gap of the proven lower bound. */
    GAP("gap"),
    /** The budget of evaluations is spent. */
    MAX_EVALUATIONS("max-evals"),
    /** The last allowed round has run. */
    MAX_ITERATIONS("max-iterations"),
    /** A box is as small as requested. */
    MIN_SIZE("min-size"),
    /** The time is up. */
    TIME_LIMIT("time-limit"),
    /** The listener asked to stop. */
    LISTENER("listener"),
    /** The calling thread was interrupted. */
    INTERRUPTED("interrupted"),
    /** More boxes would pass the memory limit, or did not fit in the heap. */
    MEMORY_LIMIT("memory-limit"),
    /** Nothing is left to find: every integer point is known, no box can be divided, or the value is unbounded. */
    EXHAUSTED("exhausted"),
    /** The allowed number of evaluations has passed without a real gain. */
    STALL("stall");

    private final String label;

    StopReason(String label) {
        this.label = label;
    }

    /** Returns the name that the command line prints, such as {@code max-evals}. */
    @Override
    public String toString() {
        return label;
    }
}
