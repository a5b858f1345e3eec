package io.github.symdirect.bench.targets;

import io.github.symdirect.bench.common.Markdown;
import io.github.symdirect.bench.common.Series;

/** A limit that the median of a ratio must keep. */
record Target(double limit, boolean isFloor) {
    static Target atLeast(double limit) {
        return new Target(limit, true);
    }

    static Target atMost(double limit) {
        return new Target(limit, false);
    }

    String verdict(Series ratio) {
        if (Double.isNaN(ratio.median())) {
            return "not measured";
        }
        boolean met = isFloor ? ratio.median() >= limit : ratio.median() <= limit;
        return met ? "met" : "**missed**";
    }

    @Override
    public String toString() {
        return (isFloor ? "≥ " : "≤ ") + Markdown.number(limit);
    }
}
