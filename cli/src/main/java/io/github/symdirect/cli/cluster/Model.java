package io.github.symdirect.cli.cluster;

import io.github.symdirect.cli.common.Numbers;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** What it takes to label a value: the centers, the breaks between them, and whether they are on a log scale. */
final class Model {
    private final BreakSearch search;
    private final double[] centers;
    private final boolean log;
    /** Each center as text, once it has been asked for. Threads that race write the same text. */
    private final @Nullable String[] centerTexts;

    Model(double[] centers, double[] breaks, boolean log) {
        search = new BreakSearch(breaks);
        this.centers = centers;
        this.log = log;
        centerTexts = new String[centers.length];
    }

    int k() {
        return centers.length;
    }

    boolean isLog() {
        return log;
    }

    /** On a log scale, a value of 0 or less has a place only if it was isolated, which made it a center. */
    boolean hasPlaceFor(double value) {
        return (log && value <= 0) ? Arrays.binarySearch(centers, value + 0.0) >= 0 : !Double.isNaN(value);
    }

    /** Sets the cluster of each value in a range, or -1 where it has no place. */
    void label(double[] values, int[] labels, int from, int to) {
        search.label(values, labels, from, to);
        markUnplaced(values, labels, from, to);
    }

    /** Sets only the labels that are -1. */
    void markUnplaced(double[] values, int[] labels, int from, int to) {
        for (int i = from; i < to; i++) {
            if (!hasPlaceFor(values[i])) {
                labels[i] = -1;
            }
        }
    }

    String center(int cluster) {
        String text = centerTexts[cluster];
        if (text == null) {
            text = Numbers.exact(centers[cluster]);
            centerTexts[cluster] = text;
        }
        return text;
    }
}
