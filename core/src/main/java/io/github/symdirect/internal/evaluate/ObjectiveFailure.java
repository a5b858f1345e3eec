package io.github.symdirect.internal.evaluate;

/** The objective threw. The entry point turns this into the public exception. */
public final class ObjectiveFailure extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** The point at fault, or the first of a batch. */
    public final double[] point;
    /** Whether a batch objective threw. */
    public final boolean inBatch;

    /** {@code where} completes "the objective failed ...", and the point follows it. */
    ObjectiveFailure(String where, double[] point, boolean inBatch, Throwable cause) {
        super(where, cause);
        this.point = point.clone();
        this.inBatch = inBatch;
    }

    static ObjectiveFailure at(double[] point, Throwable cause) {
        return new ObjectiveFailure("at", point, false, cause);
    }

    static ObjectiveFailure inBatch(int size, double[] first, Throwable cause) {
        return new ObjectiveFailure("in a batch of " + size + " points that starts with", first, true, cause);
    }

    /**
     * An objective that blocks can only answer an interrupt by throwing, and that is a stop and no error. Call this on
     * the search's thread between rounds, since that thread clears its interrupt while it waits for workers.
     */
    public void throwUnlessInterrupted() {
        if (wrapsInterrupt()) {
            Thread.currentThread().interrupt();
        } else if (!Thread.currentThread().isInterrupted()) {
            throw this;
        }
    }

    boolean wrapsInterrupt() {
        Throwable cause = this;
        // Bounded, because a chain of causes can be a loop.
        for (int depth = 0; cause != null && depth < 16; depth++) {
            if (cause instanceof InterruptedException) {
                return true;
            }
            cause = cause.getCause();
        }
        return false;
    }
}
