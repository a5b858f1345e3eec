package io.github.symdirect.cli.cluster;

import io.github.symdirect.cli.common.Numbers;
import io.github.symdirect.cluster.Clusters;
import java.util.Arrays;

/** What it takes to label a value: the centres, and the breaks between them. */
final class Model {
    private final double[] breaks;
    private final String[] centers;

    Model(double[] centers, double[] breaks) {
        this.breaks = breaks;
        this.centers = Arrays.stream(centers).mapToObj(Numbers::exact).toArray(String[]::new);
    }

    /** Returns the cluster of a value, or -1 for NaN. */
    int label(double value) {
        return Clusters.label(breaks, value);
    }

    String center(int cluster) {
        return centers[cluster];
    }
}
