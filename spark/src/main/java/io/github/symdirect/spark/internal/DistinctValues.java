package io.github.symdirect.spark.internal;

import io.github.symdirect.cluster.ClusterOptions;
import io.github.symdirect.cluster.Clustering;
import io.github.symdirect.cluster.Clusters;
import it.unimi.dsi.fastutil.doubles.Double2IntOpenHashMap;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.Serializable;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Each distinct value with the number and total weight of its rows. */
final class DistinctValues implements Serializable {
    private static final long serialVersionUID = 1;

    private final DoubleArrayList values = new DoubleArrayList();
    private final LongArrayList counts = new LongArrayList();
    private final ExactSums weights = new ExactSums(0);
    private transient @Nullable Double2IntOpenHashMap slots;

    int size() {
        return values.size();
    }

    void add(double value, double weight) {
        weights.add(count(value, 1), weight);
    }

    void merge(DistinctValues other) {
        for (int i = 0; i < other.size(); i++) {
            weights.add(count(other.values.getDouble(i), other.counts.getLong(i)), other.weights, i);
        }
    }

    /** Counts rows of this value and returns its slot. */
    private int count(double value, long rows) {
        int slot = slots().putIfAbsent(value, size());
        if (slot >= 0) {
            counts.set(slot, counts.getLong(slot) + rows);
            return slot;
        }
        values.add(value);
        counts.add(rows);
        return size() - 1;
    }

    private Double2IntOpenHashMap slots() {
        if (slots == null) {
            slots = new Double2IntOpenHashMap(size());
            slots.defaultReturnValue(-1);
            for (int i = 0; i < size(); i++) {
                slots.put(values.getDouble(i), i);
            }
        }
        return slots;
    }

    /** Returns the result for the rows behind these values, under the keys of {@link Clusters#toMap()}. */
    Map<String, Object> cluster(ClusterOptions options) {
        double[] totals = new double[size()];
        Arrays.setAll(totals, weights::get);
        Clusters clusters = Clustering.cluster(values.toDoubleArray(), totals, options);
        long[] sizes = new long[clusters.k()];
        for (int i = 0; i < size(); i++) {
            sizes[clusters.label(values.getDouble(i))] += counts.getLong(i);
        }
        Map<String, Object> result = new LinkedHashMap<>(clusters.toMap());
        result.put("sizes", Arrays.stream(sizes).boxed().toList());
        return result;
    }
}
