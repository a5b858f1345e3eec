package io.github.symdirect.internal.sample;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Samples that can be looked up by their point, in the order in which they were added. */
public final class Archive {
    /** The sample, its key, the headers of its arrays, and its entries in the table and the list. */
    private static final int BYTES_BESIDE_NUMBERS = 144;

    private final Map<Point, Sample> byPoint = new HashMap<>();
    private final List<Sample> samples = new ArrayList<>();
    private long bytes;

    /** Adds the sample, unless its point is here already. */
    public void add(Sample sample) {
        if (byPoint.putIfAbsent(new Point(sample.x), sample) == null) {
            samples.add(sample);
            bytes += BYTES_BESIDE_NUMBERS + (long) Double.BYTES * (sample.x.length + sample.constraints.length);
        }
    }

    public @Nullable Sample find(double[] x) {
        return samples.isEmpty() ? null : byPoint.get(new Point(x));
    }

    public List<Sample> samples() {
        return samples;
    }

    public int size() {
        return samples.size();
    }

    /** Returns about how much of the heap the samples take. */
    public long bytes() {
        return bytes;
    }
}
