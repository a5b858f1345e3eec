package io.github.symdirect.cluster;

import java.util.Locale;

/** How the centres are found. */
public enum Method {
    /**
     * {@link #EXACT} if the distance {@linkplain Distance#hasExactMethod() has it}, under restrictions, and under capped
     * for up to 5,000 distinct values if no budget is set; otherwise {@link #SYMDIRECT}.
     */
    AUTO,
    /** A global search that takes any distance and proves nothing by itself. */
    SYMDIRECT,
    /** The proven optimum, for l1, l2, kl and itakura-saito. */
    EXACT;

    /** Returns the name in lower case, as the command line and saved results spell it. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
