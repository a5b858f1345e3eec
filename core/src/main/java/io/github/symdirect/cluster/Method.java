package io.github.symdirect.cluster;

import java.util.Locale;

/** How the centers are found. */
public enum Method {
    /**
     * {@link #EXACT} under l1, l2, kl and itakura-saito, and under restrictions. Also, if no budget is set, under capped
     * for up to 5,000 distinct values, and under huber for up to 200,000 over all ks. Otherwise {@link #SYMDIRECT}.
     */
    AUTO,
    /** A global search that takes any distance and proves nothing by itself. */
    SYMDIRECT,
    /** The proven optimum, for every built-in distance; under capped, for up to 5,000 distinct values. */
    EXACT;

    /** Returns the name in lower case, as the command line and saved results spell it. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
