package io.github.symdirect.cluster;

import io.github.symdirect.Workers;
import java.util.function.BooleanSupplier;

/** Clustering by SymDIRECT. */
final class SymDirectMethod {
    private SymDirectMethod() {}

    @SuppressWarnings("DoNotCallSuggester") // The method is not built yet.
    static Fit solve(
            SortedValues data,
            int k,
            Distance distance,
            long maxEvaluations,
            BooleanSupplier expired,
            Workers workers) {
        throw new UnsupportedOperationException("method symdirect is not built yet");
    }
}
