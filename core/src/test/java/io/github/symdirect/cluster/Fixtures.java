package io.github.symdirect.cluster;

import io.github.symdirect.Workers;
import io.github.symdirect.cluster.internal.data.Kernel;
import io.github.symdirect.cluster.internal.data.SortedValues;

/** Gives the tests of the inner packages the inputs that this package prepares for them. */
public final class Fixtures {
    private Fixtures() {}

    public static Kernel kernel(Distance distance) {
        return distance.kernel();
    }

    /** Returns the distinct values of positive weight. The weights may be null. */
    public static SortedValues sorted(double[] values, double[] weights) {
        return SortedRows.of(values, weights, ClusterOptions.builder().k(1).build(), Workers.sequential())
                .fitted();
    }
}
