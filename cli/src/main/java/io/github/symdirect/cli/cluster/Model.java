package io.github.symdirect.cli.cluster;

import io.github.symdirect.cli.common.Numbers;
import io.github.symdirect.cluster.Clusters;
import org.jspecify.annotations.Nullable;

/** What it takes to label a value: the centres, and the breaks between them. */
final class Model {
    private final double[] breaks;
    private final double[] centers;
    /** Each centre as text, once it has been asked for. Threads that race write the same text. */
    private final @Nullable String[] centerTexts;

    Model(double[] centers, double[] breaks) {
        this.breaks = breaks;
        this.centers = centers;
        centerTexts = new String[centers.length];
    }

    /** Returns the cluster of a value, or -1 for NaN. */
    int label(double value) {
        return Clusters.label(breaks, value);
    }

    String center(int cluster) {
        String text = centerTexts[cluster];
        if (text == null) {
            text = Numbers.exact(centers[cluster]);
            centerTexts[cluster] = text;
        }
        return text;
    }

    /** Returns the array itself. */
    double[] breaks() {
        return breaks;
    }
}
