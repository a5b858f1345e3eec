package io.github.symdirect.spark;

import io.github.symdirect.spark.internal.Chunk;
import io.github.symdirect.spark.internal.Rows;
import io.github.symdirect.spark.internal.Summary;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.Optional;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.catalyst.InternalRow;

/** Two columns of a dataset, read by one Spark job for each pass. */
final class SparkRows implements Rows {
    private static final int TREE_DEPTH = 3;

    private final JavaRDD<InternalRow> rows;

    /** Takes columns of doubles without nulls, as {@link Columns#numbers} makes them. */
    SparkRows(Dataset<?> dataset, Column values, Column weights) {
        // Spark's own rows, because its public ones box every number.
        rows = dataset.select(values, weights).queryExecution().toRdd().toJavaRDD();
    }

    @Override
    public <S extends Summary<S>> S summarize(Summary.Factory<S> empty) {
        JavaRDD<Optional<S>> parts = rows.mapPartitions(partition -> {
            S summary = Chunk.feed(partition, SparkRows::read, empty.create());
            return List.of(Optional.of(summary)).iterator();
        });
        // With the last merge on an executor too, the driver gets one summary however many partitions there are.
        Optional<S> all = parts.treeAggregate(Optional.empty(), SparkRows::merge, SparkRows::merge, TREE_DEPTH, true);
        return all.isPresent() ? all.get() : empty.create();
    }

    private static void read(InternalRow row, Chunk chunk) {
        chunk.put(row.getDouble(0), row.getDouble(1));
    }

    private static <S extends Summary<S>> Optional<S> merge(Optional<S> left, Optional<S> right) {
        if (left.isPresent() && right.isPresent()) {
            left.get().merge(right.get());
        }
        return left.isPresent() ? left : right;
    }
}
