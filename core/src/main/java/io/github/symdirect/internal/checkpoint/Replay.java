package io.github.symdirect.internal.checkpoint;

import io.github.symdirect.internal.sample.Point;
import io.github.symdirect.internal.sample.Sample;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Logged samples that a resumed run takes in place of calling the objective, each once and in any order. */
public final class Replay {
    private final List<Sample> samples;
    /** For each point, its first sample that has not been taken. */
    private final Map<Point, Integer> first = new HashMap<>();
    /** For each sample, the next one at the same point, or −1. */
    private final int[] next;

    public Replay(List<Sample> samples) {
        this.samples = samples;
        next = new int[samples.size()];
        for (int i = next.length - 1; i >= 0; i--) {
            Integer later = first.put(new Point(samples.get(i).x), i);
            next[i] = later == null ? -1 : later;
        }
    }

    public boolean isUsedUp() {
        return first.isEmpty();
    }

    public @Nullable Sample take(double[] x) {
        Integer index = isUsedUp() ? null : first.remove(new Point(x));
        if (index == null) {
            return null;
        }
        Sample sample = samples.get(index);
        if (next[index] >= 0) {
            first.put(new Point(sample.x), next[index]);
        }
        return sample;
    }
}
