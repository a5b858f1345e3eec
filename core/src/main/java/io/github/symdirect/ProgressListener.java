package io.github.symdirect;

/** Watches a run, and can stop it. */
@FunctionalInterface
public interface ProgressListener {
    /** Called after every round on the thread that minimises; returns false to end the run with the best so far. */
    boolean keepGoing(Progress progress);
}
