package io.github.symdirect.internal.search;

/** Decides from outside when a {@link Search} ends. */
public interface StopCondition {
    /** Is asked on the search's own thread after every round, the last included. */
    boolean isMet(Search search);

    /** Is asked on any worker before each evaluation. True abandons the round, which then is the last. */
    default boolean isUrgent() {
        return false;
    }
}
