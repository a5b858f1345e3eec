package io.github.symdirect.spark.internal;

import org.jspecify.annotations.Nullable;

/** The first pass: counts, extremes and, while there are no more of them than the cap, the distinct values. */
final class ColumnStatistics implements Summary<ColumnStatistics> {
    private static final long serialVersionUID = 1;

    final Range values = new Range();
    final Range weights = new Range();
    /** The values of the rows of positive weight. */
    final Range fitted = new Range();

    long used;
    long skipped;

    /** Null past the cap. */
    @Nullable
    DistinctValues distinct = new DistinctValues();

    private final int cap;

    ColumnStatistics(int cap) {
        this.cap = cap;
    }

    @Override
    public void add(Chunk rows) {
        used += rows.size;
        skipped += rows.skipped;
        for (int i = 0; i < rows.size; i++) {
            values.add(rows.values[i]);
            weights.add(rows.weights[i]);
            if (rows.weights[i] > 0) {
                fitted.add(rows.values[i]);
            }
            if (distinct != null) {
                distinct.add(rows.values[i], rows.weights[i]);
            }
        }
        applyCap();
    }

    @Override
    public void merge(ColumnStatistics other) {
        used += other.used;
        skipped += other.skipped;
        values.add(other.values);
        weights.add(other.weights);
        fitted.add(other.fitted);
        if (distinct == null || other.distinct == null) {
            distinct = null;
        } else {
            distinct.merge(other.distinct);
        }
        applyCap();
    }

    private void applyCap() {
        if (distinct != null && distinct.size() > cap) {
            distinct = null;
        }
    }
}
